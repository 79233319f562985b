// How often each block is expected to run. Branch probabilities flow through each loop, from the innermost outwards
// (Wu and Larus, "Static Branch Frequency and Program Profile Analysis").
import { type LoopNest, loopNest, type NestedLoop, type Successors, type Visits } from "../control-flow.js";
import type { TripCount } from "./trip-counts.js";

/** For a loop of which neither the source nor its constants say anything. */
const ASSUMED_TRIPS = 8;
/** For a loop that is expected never to end. */
const MOST_TRIPS = 1e9;
/** Where inner loops leave a loop too often, its own exits keep this part of their chance, so that what follows runs. */
const LEAST_SHARE = 1 / 4;
/** Each halves the range of the logarithm of the chance of leaving a loop. */
const BISECTIONS = 44;
/** Keeps the noise of floats out of counts that are whole. */
const DIGITS = 7;

/** What is known of control flow beyond the edges. */
export interface FlowHints {
  /** By block, the hinted chance of its first successor. */
  readonly probabilities?: readonly (number | undefined)[];
  /** By header, the hinted trips. */
  readonly hintedTrips?: readonly (number | undefined)[];
  /** By header. */
  readonly trips?: ReadonlyMap<number, TripCount>;
}

/** A hint holds within the range that constants leave. */
function statedTrips({ trips, hintedTrips }: FlowHints, header: number): number | undefined {
  const { least = 1, most = Infinity, mean = Infinity } = trips?.get(header) ?? {};
  const hinted = hintedTrips?.[header];
  if (hinted !== undefined) return Math.min(most, Math.max(least, Math.min(MOST_TRIPS, hinted)));
  if (mean < Infinity) return mean;
  return least > ASSUMED_TRIPS ? least : undefined;
}

class Flow {
  /** By block and successor. */
  readonly chances: number[][];
  /** By block, in the latest call of `through`. */
  readonly runs: Float64Array;
  /** By header, its runs for each entry. */
  private readonly trips: Float64Array;
  private readonly settled = new Set<number>();

  constructor(
    private readonly nest: LoopNest,
    private readonly hints: FlowHints,
  ) {
    this.chances = nest.viaHeaders.map((targets, block) => {
      const first = hints.probabilities?.[block] ?? 0.5;
      return targets.length > 1 ? [first, 1 - first] : [1];
    });
    this.runs = new Float64Array(this.chances.length);
    this.trips = new Float64Array(this.chances.length).fill(1);
  }

  /** Finds the runs of these blocks, which are in order, when the first is entered once. */
  through(blocks: readonly number[]): void {
    const { runs, nest } = this;
    for (const block of blocks) runs[block] = Number(block === blocks[0]);
    for (const block of blocks) {
      runs[block] *= this.trips[block];
      const targets = nest.viaHeaders[block];
      for (let at = 0; at < targets.length; at++) {
        if (nest.position[targets[at]] > nest.position[block])
          runs[targets[at]] += runs[block] * this.chances[block][at];
      }
    }
  }

  /** Gives the loop's exits the chance that leads to its expected trips. Inner loops must be settled. */
  settle({ header, members, blocks }: NestedLoop): void {
    const successors = this.nest.viaHeaders;
    const leaving = members.flatMap((block) => {
      const side = successors[block].findIndex((target) => !blocks.has(target));
      return side < 0 ? [] : [{ block, side }];
    });
    const exits = leaving.filter(({ block }) => !this.settled.has(block));
    const unhinted = exits.filter(({ block }) => this.hints.probabilities?.[block] === undefined);
    const stated = statedTrips(this.hints, header);
    const hinted = unhinted.length < exits.length;
    // Stated trips overrule the hints on exits only when no other exit can give way.
    const yielding = unhinted.length > 0 ? unhinted : exits;
    const free = stated === undefined && hinted ? [] : yielding;
    const tripsAt = (chance: number): number => {
      for (const { block, side } of free)
        this.chances[block] = side === 0 ? [chance, 1 - chance] : [1 - chance, chance];
      this.through(members);
      return 1 / leaving.reduce((sum, { block, side }) => sum + this.runs[block] * this.chances[block][side], 0);
    };
    const wanted = stated ?? ASSUMED_TRIPS;
    let [low, high] = [LEAST_SHARE / wanted / free.length, 1];
    for (let round = 0; round < BISECTIONS && free.length > 0; round++) {
      const middle = Math.sqrt(low * high);
      if (tripsAt(middle) > wanted) low = middle;
      else high = middle;
    }
    this.trips[header] = Math.min(tripsAt(high), Math.max(MOST_TRIPS, stated ?? 0));
    for (const { block } of exits) this.settled.add(block);
  }
}

/** An edge that enters a loop in the middle is taken to enter at its header. */
export function expectedVisits(successors: Successors, hints: FlowHints = {}): Visits {
  const nest = loopNest(successors);
  const flow = new Flow(nest, hints);
  for (const loop of nest.loops) flow.settle(loop);
  flow.through(nest.order);
  const visits = (share: (block: number) => number): number[] =>
    successors.map((_, block) => Number((flow.runs[block] * share(block)).toPrecision(DIGITS)));
  const again = (block: number): number =>
    successors[block].reduce((sum, next, at) => sum + (next === block ? flow.chances[block][at] : 0), 0);
  return { runs: visits(() => 1), repeats: visits(again) };
}
