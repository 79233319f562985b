// Rough costs. Passes run before any unit is chosen, so they compare code by these and not by a library's figures.
import { type Block, isWiring, type Node } from "../../ir/behavior.js";
import { maxOf } from "../../support/collections.js";

/** In adder delays. Every other operation takes one. */
const DELAYS: Partial<Record<Node["kind"], number>> = {
  mul: 3,
  div: 16,
  rem: 16,
  load: 2,
  select: 0.25,
  and: 0.25,
  or: 0.25,
  xor: 0.25,
  not: 0.25,
};

export function delayOf(node: Pick<Node, "kind">): number {
  return ["const", "read", "slice", "concat"].includes(node.kind) ? 0 : (DELAYS[node.kind] ?? 1);
}

/** The delay of the longest path. */
export function depthOf({ nodes }: Block): number {
  const arrivals: number[] = [];
  for (const node of nodes) arrivals.push(maxOf(node.args, (arg) => arrivals[arg]) + delayOf(node));
  return maxOf(arrivals, (arrival) => arrival);
}

export function operationsOf({ nodes }: Block): Node[] {
  return nodes.filter((node) => !isWiring(node));
}

/** By node, how many operands, writes and exits take its value. */
export function useCounts({ nodes, writes, exit }: Block): number[] {
  const uses = nodes.map(() => 0);
  for (const { args } of nodes) for (const arg of args) uses[arg]++;
  for (const { value } of writes) uses[value]++;
  if (exit.kind === "branch") uses[exit.condition]++;
  return uses;
}
