import { groupBy } from "../support/collections.js";

/** By block, the blocks that may follow it. Control enters at block 0. */
export type Successors = readonly (readonly number[])[];

interface Edge {
  readonly from: number;
  readonly to: number;
}

export interface Loop {
  readonly header: number;
  /** The blocks that jump back to the header. */
  readonly latches: readonly number[];
  /** With the header, and with the blocks of inner loops. */
  readonly blocks: ReadonlySet<number>;
}

/** By block, for one call. */
export interface Visits {
  readonly runs: readonly number[];
  /** The runs that follow a run of the same block. */
  readonly repeats: readonly number[];
}

/** The reachable blocks, each before its successors except along back edges. */
export function reversePostorder(successors: Successors): number[] {
  const finished: number[] = [];
  const seen = new Set([0]);
  const stack = [{ block: 0, left: successors[0].length }];
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    if (top.left === 0) {
      finished.push(top.block);
      stack.pop();
      continue;
    }
    const next = successors[top.block][--top.left];
    if (!seen.has(next)) stack.push({ block: next, left: successors[next].length });
    seen.add(next);
  }
  return finished.reverse();
}

/** The edges without which no cycle remains. */
export function backEdges(successors: Successors): Edge[] {
  const order = reversePostorder(successors);
  const position: number[] = [];
  order.forEach((block, index) => (position[block] = index));
  return order.flatMap((from) =>
    successors[from].filter((to) => position[to] <= position[from]).map((to) => ({ from, to })),
  );
}

function predecessorsOf(successors: Successors): number[][] {
  const predecessors = successors.map((): number[] => []);
  successors.forEach((targets, from) => targets.forEach((to) => predecessors[to].push(from)));
  return predecessors;
}

/** One loop for each header: the blocks that reach a latch without passing the header. */
export function naturalLoops(successors: Successors): Loop[] {
  const predecessors = predecessorsOf(successors);
  return [...groupBy(backEdges(successors), (edge) => edge.to)].map(([header, edges]) => {
    const latches = edges.map((edge) => edge.from);
    const blocks = new Set([header, ...latches]);
    // Iteration over a set reaches the members that are added meanwhile.
    for (const block of blocks) if (block !== header) predecessors[block].forEach((from) => blocks.add(from));
    return { header, latches, blocks };
  });
}

export interface NestedLoop extends Loop {
  /** `blocks` in reverse postorder, so the header is first. */
  readonly members: readonly number[];
  /** The blocks but the header at which control may enter. A natural loop has none. */
  readonly sideEntries: readonly number[];
}

export interface LoopNest {
  /** The reachable blocks in reverse postorder. */
  readonly order: readonly number[];
  /** By block, its place in `order`. */
  readonly position: readonly number[];
  /** Inner ones first. Two loops are disjoint, or one holds the other. */
  readonly loops: readonly NestedLoop[];
  /** The graph with each edge into the middle of a loop moved to that loop's header, which makes it reducible. */
  readonly viaHeaders: Successors;
}

/** The loops of any graph, reducible or not (Havlak, "Nesting of Reducible and Irreducible Loops"). */
export function loopNest(successors: Successors): LoopNest {
  const order = reversePostorder(successors);
  const position = successors.map(() => -1);
  order.forEach((block, index) => (position[block] = index));
  const predecessors = predecessorsOf(successors).map((sources) => sources.filter((from) => position[from] >= 0));
  const viaHeaders = [...successors];
  const loops = order.toReversed().flatMap((header): NestedLoop[] => {
    const isAhead = (block: number): boolean => position[block] < position[header];
    const latches = predecessors[header].filter((from) => !isAhead(from));
    if (latches.length === 0) return [];
    const blocks = new Set([header, ...latches]);
    const sideEntries = new Set<number>();
    for (const block of blocks) {
      for (const from of block === header ? [] : predecessors[block]) {
        if (!isAhead(from)) blocks.add(from);
        else {
          sideEntries.add(block);
          viaHeaders[from] = viaHeaders[from].map((to, at) => (successors[from][at] === block ? header : to));
        }
      }
    }
    const members = [...blocks].sort((a, b) => position[a] - position[b]);
    return [{ header, latches, blocks, members, sideEntries: [...sideEntries] }];
  });
  return { order, position, loops, viaHeaders };
}
