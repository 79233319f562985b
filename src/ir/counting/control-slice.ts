// The part of a behaviour that decides its branches. Counting runs nothing else.
import { obtain } from "../../support/collections.js";
import { type Block, isAccess, type Node } from "../behavior.js";

export interface ControlSlice {
  /** The variables in it. */
  readonly variables: ReadonlySet<number>;
  /** By the nodes of a block, which copies of the block share, those in it. */
  readonly nodes: ReadonlyMap<readonly Node[], readonly boolean[]>;
}

/** By node, whether it depends on a load whatever the variables hold. */
function loaded(nodes: readonly Node[]): boolean[] {
  const found: boolean[] = [];
  for (const node of nodes) {
    const args = node.kind === "select" ? node.args.slice(0, 1) : node.args;
    found.push(isAccess(node) || args.some((arg) => found[arg]));
  }
  return found;
}

/** What the branches of the `deciding` blocks depend on. It leaves out what comes from memory, which is never known. */
export function controlSlice(blocks: readonly Block[], deciding: readonly Block[]): ControlSlice {
  type Place = readonly [nodes: readonly Node[], at: number];
  const sources = new Map<number, Place[]>();
  const marks = new Map<readonly Node[], boolean[]>();
  const unknown = new Map<readonly Node[], boolean[]>();
  for (const { nodes, writes } of blocks) {
    if (marks.has(nodes)) continue;
    marks.set(nodes, new Array<boolean>(nodes.length).fill(false));
    for (const { variable, value } of writes) obtain(sources, variable, () => []).push([nodes, value]);
  }
  const variables = new Set<number>();
  const pending = deciding.flatMap(({ nodes, exit }): Place[] =>
    exit.kind === "branch" ? [[nodes, exit.condition]] : [],
  );
  for (const [nodes, at] of pending) {
    const marked = marks.get(nodes) as boolean[];
    if (marked[at] || obtain(unknown, nodes, () => loaded(nodes))[at]) continue;
    marked[at] = true;
    const node = nodes[at];
    for (const arg of node.args) pending.push([nodes, arg]);
    if (node.kind !== "read" || variables.has(node.variable)) continue;
    variables.add(node.variable);
    for (const place of sources.get(node.variable) ?? []) pending.push(place);
  }
  return { variables, nodes: marks };
}
