import type { Node } from "../../../ir/behavior.js";
import { BIT } from "../../../ir/types.js";
import { type Comparison, isComparison, MIRRORED, OPPOSITE } from "../comparisons.js";
import { type Fact, fits, valueOf, within } from "./fact.js";

/** The bounds on `a`, given that `a kind b` is true. */
function boundsFrom(kind: Comparison, a: Fact, b: Fact): [low: bigint, high: bigint] {
  if (kind === "eq") return [b.low, b.high];
  if (kind === "ne") return [a.low + BigInt(a.low === valueOf(b)), a.high - BigInt(a.high === valueOf(b))];
  if (kind === "lt" || kind === "le") return [a.low, b.high - BigInt(kind === "lt")];
  return [b.low + BigInt(kind === "gt"), a.high];
}

/** The sharper facts that hold where a branch's condition has a given value, or nothing if it cannot have it. */
export function assume(
  nodes: readonly Node[],
  facts: readonly Fact[],
  condition: number,
  value: bigint,
): Map<number, Fact> | undefined {
  const sharper = new Map<number, Fact>();
  const factOf = (at: number): Fact => sharper.get(at) ?? facts[at];
  const pending: [node: number, low: bigint, high: bigint][] = [[condition, value, value]];
  for (const [at, low, high] of pending) {
    const [old, node] = [factOf(at), nodes[at]];
    if (low <= old.low && high >= old.high) continue;
    const fact = within(old, low, high);
    if (!fact) return undefined;
    const followed = sharper.has(at);
    sharper.set(at, fact);
    if (followed) continue;
    const [a, b] = node.args;
    if (isComparison(node.kind)) {
      const kind = fact.low ? node.kind : OPPOSITE[node.kind];
      pending.push(
        [a, ...boundsFrom(kind, factOf(a), factOf(b))],
        [b, ...boundsFrom(MIRRORED[kind], factOf(b), factOf(a))],
      );
    } else if (node.kind === "slice" && node.offset === 0 && fits(facts[a], node.type)) {
      pending.push([a, fact.low, fact.high]);
    } else if (node.type.width === 1 && !node.type.signed && node.args.every((arg) => fits(facts[arg], BIT))) {
      if (node.kind === "not") pending.push([a, 1n - fact.low, 1n - fact.low]);
      if (node.kind === (fact.low ? "and" : "or")) pending.push([a, fact.low, fact.low], [b, fact.low, fact.low]);
    }
  }
  return sharper;
}
