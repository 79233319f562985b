import { quotingSource } from "../frontend/load.js";
import type { Source } from "../frontend/source.js";
import type { Library } from "../library/library.js";
import { clockCandidates } from "../schedule/clock/candidates.js";
import { chainingClocks, slackDominance, undominated } from "../schedule/clock/dominance.js";
import { type ClockRating, estimateClocks } from "../schedule/clock/estimates.js";
import { pose } from "../schedule/pose.js";
import type { Diagnostic } from "../support/errors.js";
import { toNanoseconds } from "../support/time.js";
import { type NotedDataflow, readDataflow } from "./design.js";
import type { ScheduleOptions } from "./options.js";
import { libraryOf } from "./schedule.js";

/** Without `chaining`, no chains are considered. */
export type ClockOptions = Pick<
  ScheduleOptions,
  "library" | "possibility" | "chaining" | "maxChain" | "disabledPasses"
>;

export interface CandidateRating extends ClockRating {
  /** The utilisation of the operations on critical paths. */
  readonly activityFactor: number;
}

/** Times are in nanoseconds. */
export interface ClockReport {
  readonly top: string;
  readonly library: string;
  /** Falling. */
  readonly candidates: readonly number[];
  /** False when the candidates are too many, and these are a sample. */
  readonly complete: boolean;
  /** The candidates that no other dominates or, with chaining, those at which such a chain can form. */
  readonly pruned: readonly number[];
  /** One for each candidate. */
  readonly ratings: readonly CandidateRating[];
  readonly maxDelay: ClockRating;
  readonly bestUtilization: ClockRating;
  readonly leastSlack: ClockRating;
  /** Its figures are those of the operations on critical paths. */
  readonly criticalPath: ClockRating;
  /** The longest clock without slack, allowed or not. Null when nothing takes time. */
  readonly zeroSlackClock: number | null;
  /** Of reading the source. */
  readonly notes: readonly Diagnostic[];
}

function inNanoseconds({ clock, utilization, averageSlack }: ClockRating): ClockRating {
  return { clock: toNanoseconds(clock), utilization, averageSlack: toNanoseconds(averageSlack) };
}

export function reportClocks(
  { dataflow, notes }: NotedDataflow,
  library: Library,
  options: ClockOptions = {},
): ClockReport {
  const { chaining = "none", maxChain } = options;
  const { design, planner } = pose({ dataflow, library, constraints: { chaining, maxChain } });
  const candidates = clockCandidates(design, planner.graphs, library);
  const { clocks, complete } = candidates;
  const pruned =
    chaining === "none" ? undominated(clocks, slackDominance(design)) : chainingClocks(clocks, design, planner.graphs);
  const estimates = estimateClocks(design, planner, candidates);
  return {
    top: dataflow.name,
    library: library.name,
    candidates: clocks.map(toNanoseconds),
    complete,
    pruned: pruned.map(toNanoseconds),
    ratings: estimates.ratings.map(({ overall, critical }) => ({
      ...inNanoseconds(overall),
      activityFactor: critical.utilization,
    })),
    maxDelay: inNanoseconds(estimates.maxDelay),
    bestUtilization: inNanoseconds(estimates.bestUtilization),
    leastSlack: inNanoseconds(estimates.leastSlack),
    criticalPath: inNanoseconds(estimates.criticalPath),
    zeroSlackClock: estimates.zeroSlack > 0 ? toNanoseconds(estimates.zeroSlack) : null,
    notes,
  };
}

/** Lists and rates the clocks that are worth trying, without scheduling. */
export function analyzeClocks(source: Source, options: ClockOptions = {}): Promise<ClockReport> {
  return quotingSource(source, async () => {
    const library = await libraryOf(options);
    return reportClocks(await readDataflow(source, options, library), library, options);
  });
}
