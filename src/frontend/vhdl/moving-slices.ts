// The length of a slice whose ends are known only at run time: the ends must differ by a constant.
import type { Node } from "../../ir/behavior.js";
import type { BehaviorBuilder, Value } from "../../ir/builder.js";
import { maximumOf, minimumOf } from "../../ir/types.js";
import { obtain } from "../../support/collections.js";
import { calculate } from "./integers.js";

/** A sum of unknown values, each times a factor, and the least and greatest that it can be. */
interface Linear {
  /** By the number of the unknown, or `ONE`. No factor is 0. */
  readonly terms: ReadonlyMap<number, bigint>;
  readonly low: bigint;
  readonly high: bigint;
}

const ONE = -1;

function sum(...parts: readonly (readonly [Linear, bigint])[]): Linear {
  const terms = new Map<number, bigint>();
  let [low, high] = [0n, 0n];
  for (const [part, times] of parts) {
    for (const [unknown, factor] of part.terms) terms.set(unknown, (terms.get(unknown) ?? 0n) + factor * times);
    low += times * (times < 0n ? part.high : part.low);
    high += times * (times < 0n ? part.low : part.high);
  }
  return { terms: new Map([...terms].filter(([, factor]) => factor !== 0n)), low, high };
}

function constantIn({ terms }: Linear): bigint | undefined {
  return terms.size > Number(terms.has(ONE)) ? undefined : (terms.get(ONE) ?? 0n);
}

/** A node's exact result, before it wraps to its type. */
function linearOf(node: Node, args: readonly Linear[], nodes: readonly Node[]): Linear | undefined {
  const [a, b] = args;
  if (node.kind === "const")
    return { terms: new Map(node.value ? [[ONE, node.value]] : []), low: node.value, high: node.value };
  if (node.kind === "add" || node.kind === "sub") return sum([a, 1n], [b, node.kind === "add" ? 1n : -1n]);
  if (node.kind === "neg") return sum([a, -1n]);
  if (node.kind === "slice" && node.offset === 0) return a;
  if (node.kind === "mul") {
    const [left, right] = args.map(constantIn);
    return left === undefined ? (right === undefined ? undefined : sum([a, right])) : sum([b, left]);
  }
  if (node.kind !== "concat" || args.slice(1).some(({ low }) => low < 0n)) return undefined;
  return args.reduce((high, low, at) => sum([high, 1n << BigInt(nodes[node.args[at]].type.width)], [low, 1n]));
}

/**
 * `to - from`, if it is the same in every run. Both are indices of an array whose length needs `indexBits`, so a wrap
 * to at least that many bits cannot change their distance.
 */
export function constantDistance(
  builder: BehaviorBuilder,
  from: Value,
  to: Value,
  indexBits: number,
): bigint | undefined {
  const difference = calculate(builder, "-", to, from);
  if (difference.constant !== undefined) return difference.constant;
  const { nodes } = difference.block;
  const needed = new Set([difference.node]);
  for (const at of needed) for (const arg of nodes[at].args) needed.add(arg);
  // Both ends compute their own copy of a shared part, so equal nodes get one number.
  const [numbers, known] = [new Map<string, number>(), new Map<number, { number: number; form: Linear }>()];
  const found = (at: number): { number: number; form: Linear } => obtain(known, at, () => analyze(at));
  function analyze(at: number): { number: number; form: Linear } {
    const node = nodes[at];
    const lastStore =
      node.kind === "load" ? nodes.findLastIndex(({ kind }, other) => other < at && kind === "store") : 0;
    const identity = { ...node, name: "", location: "", args: node.args.map((arg) => found(arg).number), lastStore };
    const key = JSON.stringify(Object.entries(identity).sort(), (_, part: unknown) =>
      typeof part === "bigint" ? `${part}` : part,
    );
    const number = obtain(numbers, key, () => numbers.size);
    const [low, high] = [minimumOf(node.type), maximumOf(node.type)];
    const exact = linearOf(
      node,
      node.args.map((arg) => found(arg).form),
      nodes,
    );
    if (exact && exact.low >= low && exact.high <= high) return { number, form: exact };
    const terms = exact && node.type.width >= indexBits ? exact.terms : new Map([[number, 1n]]);
    return { number, form: { terms, low, high } };
  }
  for (const at of [...needed].sort((a, b) => a - b)) found(at);
  return constantIn(found(difference.node).form);
}
