// The control steps of a whole call, from those of its regions.
import { type LoopNest, loopNest, type Successors, type Visits } from "../ir/control-flow.js";
import { controlOf } from "../ir/counting/control-facts.js";
import type { Dataflow } from "../ir/dataflow.js";
import { sumOf } from "../support/collections.js";
import type { RegionSchedule, Schedule } from "./schedule.js";

type Lengths = readonly Pick<RegionSchedule, "steps" | "ii">[];

export interface CallRange {
  /** No call is shorter. */
  readonly shortest: number;
  /** No call is longer. Null when no bound is known. */
  readonly longest: number | null;
  readonly expected: number;
}

/** A round of a pipelined loop adds only `ii` steps to the round before it. */
export function cyclesOver({ runs, repeats }: Visits, regions: Lengths): number {
  return sumOf(regions.entries(), ([at, { steps, ii = steps }]) => runs[at] * steps - repeats[at] * (steps - ii));
}

/** The shortest or the longest way through a call, with each loop at the trips given. */
function extremeCycles(
  { order, position, loops, viaHeaders }: LoopNest,
  lengths: Lengths,
  pick: (a: number, b: number) => number,
  tripsOf: (header: number) => number,
): number {
  // A header bears all rounds of its loop but the last.
  const costs = lengths.map(({ steps }) => steps);
  const starts = new Float64Array(costs.length);
  const endOf = (block: number): number => starts[block] + costs[block];
  const across = (blocks: readonly number[], ends: readonly number[]): number => {
    for (const block of blocks) starts[block] = block === blocks[0] ? 0 : NaN;
    for (const block of blocks) {
      for (const next of viaHeaders[block]) {
        if (position[next] <= position[block]) continue;
        starts[next] = Number.isNaN(starts[next]) ? endOf(block) : pick(starts[next], endOf(block));
      }
    }
    return ends.map(endOf).reduce((a, b) => pick(a, b));
  };
  for (const { header, members, latches } of loops) {
    const again = tripsOf(header) - 1;
    if (again > 0) costs[header] += again * (lengths[header].ii ?? across(members, latches));
  }
  const returns = order.filter((block) => viaHeaders[block].length === 0);
  return returns.length > 0 ? across(order, returns) : Infinity;
}

/** A search asks for the range of one graph at many lengths. */
const nests = new WeakMap<Successors, LoopNest>();

export function cycleRange(dataflow: Dataflow, regions: Lengths): CallRange {
  const { visits, ways } = controlOf(dataflow);
  const mean = cyclesOver(visits, regions);
  if (!ways) return { shortest: mean, longest: mean, expected: mean };
  const { successors, origins, trips } = ways;
  const nest = nests.get(successors) ?? loopNest(successors);
  nests.set(successors, nest);
  const lengths = origins.map((block) => (block === null ? { steps: 0 } : regions[block]));
  const most = extremeCycles(nest, lengths, Math.max, (header) => trips.get(header)?.most ?? Infinity);
  // A call may skip any part of a loop that it can enter in the middle.
  for (const { members, sideEntries } of nest.loops) {
    for (const block of sideEntries.length > 0 ? members : []) lengths[block] = { steps: 0 };
  }
  const least = extremeCycles(nest, lengths, Math.min, (header) => trips.get(header)?.least ?? 1);
  // Of a call that never returns, only the beginning is certain.
  const shortest = least < Infinity ? least : regions[0].steps;
  return { shortest, longest: most < Infinity ? most : null, expected: Math.min(most, Math.max(shortest, mean)) };
}

/** The control steps that every call passes through. Null when they depend on the data, or are too many to be exact. */
export function callCycles({ problem, regions }: Schedule): number | null {
  const { shortest, longest } = cycleRange(problem.dataflow, regions);
  return shortest === longest && Number.isSafeInteger(longest) ? longest : null;
}
