// What the nodes of the IR make of linear values.
import { COMPARISONS, type ComputeNode, type ConcatNode, type Node, type SliceNode } from "../behavior.js";
import { evaluate } from "../semantics.js";
import { BIT, holds, type IntType, unsignedType, wrap } from "../types.js";
import {
  addScaled,
  type Conditions,
  type Induction,
  type Linear,
  offset,
  scaled,
  type Value,
  wrapped,
} from "./linear.js";

type Known = bigint | Induction;

export function cast<V extends Value>(value: V, type: IntType, conditions: Conditions): V | Known {
  if (value === null) return value;
  if (typeof value === "bigint") return wrap(value, type);
  return holds(type, value.type) ? value : wrapped(conditions.lowBits(value, type.width), type);
}

export function isHigh(bit: Known, conditions: Conditions): boolean {
  return typeof bit === "bigint" ? bit !== 0n : conditions.compare(bit, 0n, (sign) => sign !== 0);
}

/** Linear when the steps are multiples of the divisor. Otherwise it stays constant for a while. */
function shiftedRight(value: Known, count: bigint, conditions: Conditions): Linear {
  const form = conditions.exact(value);
  const constant = form.constant >> count;
  const steps = form.steps.map((step) => step >> count);
  if (steps.every((step, depth) => step << count === form.steps[depth])) return { constant, steps };
  conditions.requireWithin(form, constant << count, ((constant + 1n) << count) - 1n);
  return { constant, steps: [] };
}

/** The result before it is wrapped. Undefined when it is not linear. */
function formOf(
  node: ComputeNode | SliceNode | ConcatNode,
  operands: readonly Known[],
  nodes: readonly Node[],
  conditions: Conditions,
): Linear | undefined {
  const [a, b] = operands;
  const low = (value: Known): Linear => conditions.lowBits(value, node.type.width);
  switch (node.kind) {
    case "add":
    case "sub":
      return addScaled(low(a), node.kind === "add" ? 1n : -1n, low(b));
    case "neg":
    case "not":
      return offset(scaled(low(a), -1n), node.kind === "not" ? -1n : 0n);
    case "mul":
      if (typeof a === "bigint") return scaled(low(b), a);
      return typeof b === "bigint" ? scaled(low(a), b) : undefined;
    case "shl":
      return typeof b === "bigint" && b < node.type.width ? scaled(low(a), 1n << b) : undefined;
    case "shr":
      return typeof b === "bigint" && b < nodes[node.args[0]].type.width ? shiftedRight(a, b, conditions) : undefined;
    case "slice":
      return shiftedRight(a, BigInt(node.offset), conditions);
    case "concat":
      return operands.slice(1).reduce((high, part, at) => {
        const { width } = nodes[node.args[at + 1]].type;
        return addScaled(conditions.exact(cast(part, unsignedType(width), conditions)), 1n << BigInt(width), high);
      }, conditions.exact(a));
    default:
      return undefined;
  }
}

/** The value of a node with an operand that varies. Undefined when it is not linear. A selection is not taken here. */
export function evaluateLinear(
  node: ComputeNode | SliceNode | ConcatNode,
  operands: readonly Known[],
  nodes: readonly Node[],
  conditions: Conditions,
): Known | undefined {
  const [a, b] = operands;
  if (COMPARISONS.has(node.kind)) {
    const comparison = { ...node, type: BIT };
    const test = (sign: number): boolean => evaluate(comparison, [BigInt(sign), 0n], nodes) !== 0n;
    return wrap(BigInt(conditions.compare(a, b, test)), node.type);
  }
  if (node.kind === "slice" && node.offset === 0) return cast(a, node.type, conditions);
  const [mask, masked] = typeof a === "bigint" ? [a, b] : [b, a];
  if (node.kind === "and" && typeof mask === "bigint" && mask > 0n && (mask & (mask + 1n)) === 0n) {
    return cast(cast(masked, unsignedType(mask.toString(2).length), conditions), node.type, conditions);
  }
  const form = formOf(node, operands, nodes, conditions);
  return form && wrapped(form, node.type);
}
