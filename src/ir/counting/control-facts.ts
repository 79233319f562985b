// What a behaviour tells of its control flow beyond the edges.
import { groupBy, unique } from "../../support/collections.js";
import { type Behavior, successorsOf } from "../behavior.js";
import { type LoopNest, loopNest, type Successors, type Visits } from "../control-flow.js";
import { expandContexts } from "./contexts.js";
import { expectedVisits } from "./frequencies.js";
import { countTrips, type TripCount } from "./trip-counts.js";

/** The ways that a call may take, as a graph with a node for each block and context. */
interface Ways {
  readonly successors: Successors;
  /** By node, its block. Null for a node that takes no time. */
  readonly origins: readonly (number | null)[];
  /** By header. */
  readonly trips: ReadonlyMap<number, TripCount>;
}

export interface ControlFacts {
  /** By block, for one call. They are expected ones if there are `ways`. */
  readonly visits: Visits;
  /** Absent when every call makes the same visits. */
  readonly ways?: Ways;
  /** Only with shared functions, whose returns make cycles that are no loops. By header, the blocks of each true loop. */
  readonly loops?: ReadonlyMap<number, readonly number[]>;
}

/** A function that is also called from outside a loop is no part of it, so a loop that starts with its call gets another head. */
function trueLoops({ loops }: LoopNest, origins: Ways["origins"]): Map<number, number[]> {
  const copies = groupBy(origins.keys(), (node) => origins[node]);
  const blocksOf = (nodes: Iterable<number>): number[] => unique([...nodes].flatMap((node) => origins[node] ?? []));
  const found = new Map<number, number[]>();
  // A loop has a copy for each call of its own function. Inner loops come first.
  for (const alike of groupBy(loops, ({ members }) => blocksOf(members).sort().join()).values()) {
    const nodes = new Set(alike.flatMap(({ members }) => members));
    const own = blocksOf(nodes).filter((block) => copies.get(block)?.every((node) => nodes.has(node)));
    const header = own.find((block) => !found.has(block));
    if (header !== undefined) found.set(header, own);
  }
  return found;
}

export function controlFactsOf(original: Behavior): ControlFacts {
  const { behavior, origins } = expandContexts(original);
  const byBlock = ({ runs, repeats }: Visits): Visits => {
    const [blockRuns, blockRepeats] = [runs, repeats].map((counts) => {
      const sums = original.blocks.map(() => 0);
      origins.forEach((block, node) => block !== null && (sums[block] += counts[node]));
      return sums;
    });
    return { runs: blockRuns, repeats: blockRepeats };
  };
  const all = behavior.blocks.map(({ exit }) => successorsOf(exit));
  const nest = loopNest(all);
  const { constant, trips, taken } = countTrips(behavior, all, nest);
  const shared = behavior === original ? {} : { loops: trueLoops(nest, origins) };
  if (constant) return { visits: byBlock(constant), ...shared };
  // In an irreducible graph, fewer edges could give other headers than those that were counted.
  const successors = nest.loops.every(({ sideEntries }) => sideEntries.length === 0) ? taken : all;
  const probabilities = behavior.blocks.map(({ exit }) => (exit.kind === "branch" ? exit.probability : undefined));
  const hintedTrips = behavior.blocks.map(({ loop }) => loop?.trips);
  const visits = byBlock(expectedVisits(successors, { probabilities, hintedTrips, trips }));
  return { visits, ways: { successors, origins, trips }, ...shared };
}

interface Controlled {
  readonly regions: readonly { readonly successors: readonly number[] }[];
  readonly control?: ControlFacts;
}

/** Of a graph that came from no behaviour, only the edges are known. */
export function controlOf({ regions, control }: Controlled): ControlFacts {
  if (control) return control;
  const successors = regions.map((region) => region.successors);
  return { visits: expectedVisits(successors), ways: { successors, origins: [...regions.keys()], trips: new Map() } };
}
