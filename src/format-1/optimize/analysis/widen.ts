// Makes the analysis of loops end: a bound that moves jumps to the next value at which it is likely to rest.
import type { Behavior } from "../../../ir/behavior.js";
import { type IntType, maximumOf, minimumOf } from "../../../ir/types.js";
import { isComparison } from "../comparisons.js";
import { between, type Fact, greatest, join, least, trailingOnes } from "./fact.js";

const COMMON_STOPS = [0n, 1n, 0xffn, 0xffffn];
const MOST_STOPS = 16;

/** By variable, the values around the constants that it, or it plus a step, is compared with. */
export function stopsOf({ blocks, variables }: Behavior): bigint[][] {
  const stops = variables.map(() => new Set(COMMON_STOPS));
  for (const { nodes } of blocks) {
    const sources: (number | undefined)[] = [];
    for (const node of nodes) {
      const source = node.args.map((arg) => sources[arg]).find((variable) => variable !== undefined);
      if (node.kind === "read") sources.push(node.variable);
      else sources.push(["slice", "add", "sub"].includes(node.kind) ? source : undefined);
      if (source === undefined || !isComparison(node.kind) || stops[source].size >= MOST_STOPS) continue;
      for (const operand of node.args.map((arg) => nodes[arg])) {
        if (operand.kind === "const") for (const step of [-1n, 0n, 1n]) stops[source].add(operand.value + step);
      }
    }
  }
  return stops.map((values) => [...values]);
}

export function widen(old: Fact, next: Fact, type: IntType, stops: readonly bigint[]): Fact {
  const { low, high, zeros } = join(old, next);
  return between(
    low === old.low ? low : greatest(minimumOf(type), ...stops.filter((stop) => stop <= low)),
    high === old.high ? high : least(maximumOf(type), ...stops.filter((stop) => stop >= high)),
    trailingOnes(zeros),
  );
}
