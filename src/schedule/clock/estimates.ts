// Four ways to pick a clock without scheduling. Each operation counts on its fastest module, with the overhead, and as
// often as its region is expected to run.
import { leastBy, maxOf, sumOf, unique } from "../../support/collections.js";
import type { Ticks } from "../../support/time.js";
import type { RegionGraph } from "../graph.js";
import type { Unclocked } from "../pose.js";
import type { Planner } from "../planner.js";
import { type Candidates, commonDivisor, fastestDelay, roundedUp } from "./candidates.js";

/** Weighted slacks this close, as a share of the clock, are equal. */
const TIE = 1e-9;

/** By delay from register to register, how often it occurs. */
type Occurrences = ReadonlyMap<Ticks, number>;

export interface ClockRating {
  readonly clock: Ticks;
  /** The mean time that an operation leaves unused in its last step. */
  readonly averageSlack: number;
  /** The share of a step that this slack leaves. */
  readonly utilization: number;
}

interface ClockEstimates {
  /** Every operation takes one step. */
  readonly maxDelay: ClockRating;
  /** Narayan and Gajski, "System Clock Estimation based on Clock Wastage Minimization". */
  readonly bestUtilization: ClockRating;
  /** Chang, Gajski and Narayan, "An Optimal Clock Period Selection Method Based on Slack Minimization Criteria". */
  readonly leastSlack: ClockRating;
  /** Ramanujam and others, "A Heuristic for Clock Selection in High-Level Synthesis". Rated on critical paths. */
  readonly criticalPath: ClockRating;
  /** The longest clock without any slack, whether the library allows it or not. */
  readonly zeroSlack: Ticks;
  /** For each candidate, over all operations and over those on critical paths. */
  readonly ratings: readonly { readonly overall: ClockRating; readonly critical: ClockRating }[];
}

function rate(occurrences: Occurrences, clock: Ticks): ClockRating {
  const total = sumOf(occurrences.values(), (count) => count);
  const slack = sumOf(occurrences, ([delay, count]) => count * (Math.max(clock, roundedUp(delay, clock)) - delay));
  const averageSlack = total > 0 ? slack / total : 0;
  return { clock, averageSlack, utilization: 1 - averageSlack / clock };
}

/** By operation, the share of the region's longest paths that pass through it. */
function criticalShares({ size, operands }: RegionGraph, delays: readonly Ticks[]): number[] {
  const ends: Ticks[] = [];
  /** The logarithm of the number of longest paths that end in each operation: the number itself may overflow. */
  const ways: number[] = [];
  const latest = (among: readonly number[]): number[] => {
    const end = maxOf(among, (at) => ends[at]);
    return among.filter((at) => ends[at] === end);
  };
  const waysInto = (among: readonly number[]): number => {
    const most = maxOf(among, (at) => ways[at]);
    return among.length === 0 ? 0 : most + Math.log(sumOf(among, (at) => Math.exp(ways[at] - most)));
  };
  const critical = delays.map((delay, at) => {
    const before = latest(unique(operands.other.subarray(operands.first[at], operands.first[at + 1])));
    ends.push(delay + (before.length > 0 ? ends[before[0]] : 0));
    ways.push(waysInto(before));
    return before;
  });
  const shares = delays.map(() => 0);
  const spread = (share: number, among: readonly number[]): void => {
    const all = waysInto(among);
    for (const at of among) shares[at] += share * Math.exp(ways[at] - all);
  };
  spread(1, latest([...delays.keys()]));
  for (let at = size - 1; at >= 0; at--) spread(shares[at], critical[at]);
  return shares;
}

export function estimateClocks(design: Unclocked, { graphs, layout }: Planner, candidates: Candidates): ClockEstimates {
  const [all, critical] = [new Map<Ticks, number>(), new Map<Ticks, number>()];
  graphs.forEach((graph, region) => {
    const delays = graph.choices.map((choices) => fastestDelay(choices) + design.overhead);
    const shares = criticalShares(graph, delays);
    const runs = layout.visits.runs[region];
    delays.forEach((delay, at) => {
      all.set(delay, (all.get(delay) ?? 0) + runs);
      critical.set(delay, (critical.get(delay) ?? 0) + runs * shares[at]);
    });
  });
  const { shortest, step } = candidates;
  const slowest = maxOf(all.keys(), (delay) => roundedUp(delay, step), shortest);
  const clocks = unique([slowest, ...candidates.clocks.filter((clock) => clock < slowest), shortest]);
  // The clocks fall, so the longest wins a tie.
  const best = (occurrences: Occurrences, cost: (rating: ClockRating) => number): ClockRating =>
    leastBy(
      clocks.map((clock) => rate(occurrences, clock)),
      (rating) => Math.round(cost(rating) / TIE),
    ) ?? rate(occurrences, slowest);
  return {
    maxDelay: rate(all, slowest),
    bestUtilization: best(all, ({ utilization }) => -utilization),
    leastSlack: best(all, ({ averageSlack }) => averageSlack / slowest),
    criticalPath: best(critical, ({ utilization }) => -utilization),
    zeroSlack: commonDivisor([...all.keys()]),
    ratings: candidates.clocks.map((clock) => ({ overall: rate(all, clock), critical: rate(critical, clock) })),
  };
}
