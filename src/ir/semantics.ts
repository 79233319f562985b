import type { ComputeNode, ConcatNode, Node, OperationKind, SliceNode } from "./behavior.js";
import { wrap } from "./types.js";

/** Gives the exact result, as far as it shows in `width` bits. It ignores the operands that it does not have. */
type Operator = (a: bigint, b: bigint, c: bigint, width: number) => bigint;

export const OPERATORS: Readonly<Record<OperationKind, Operator>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  neg: (a) => -a,
  mul: (a, b) => a * b,
  div: (a, b) => (b === 0n ? 0n : a / b),
  rem: (a, b) => (b === 0n ? a : a % b),
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  not: (a) => ~a,
  shl: (a, b, _, width) => (b >= width ? 0n : a << b),
  shr: (a, b) => a >> b,
  eq: (a, b) => (a === b ? 1n : 0n),
  ne: (a, b) => (a !== b ? 1n : 0n),
  lt: (a, b) => (a < b ? 1n : 0n),
  le: (a, b) => (a <= b ? 1n : 0n),
  gt: (a, b) => (a > b ? 1n : 0n),
  ge: (a, b) => (a >= b ? 1n : 0n),
  select: (a, b, c) => (a ? b : c),
};

/** The value of a node that depends on its operands alone. `nodes` is its block, for the operands' types. */
export function evaluate(
  node: ComputeNode | SliceNode | ConcatNode,
  operands: readonly bigint[],
  nodes: readonly Node[],
): bigint {
  const { kind, type } = node;
  if (kind === "slice") return wrap(operands[0] >> BigInt(node.offset), type);
  if (kind !== "concat") return wrap(OPERATORS[kind](operands[0], operands[1], operands[2], type.width), type);
  const joined = operands.reduce((high, low, index) => {
    const { width } = nodes[node.args[index]].type;
    return (high << BigInt(width)) | BigInt.asUintN(width, low);
  });
  return wrap(joined, type);
}
