// What a user asks of an exploration, as plain data.
import type { RunContext, SynthesisOptions } from "../synthesize/options.js";
import type { Executor } from "./executor.js";
import type { MetricValues } from "./metrics.js";
import type { ExplorationProgress, ExplorationReport, Point } from "./report.js";

/** The constraints of `SynthesisOptions` narrow the space: every point keeps to a given clock, unit limit or deadline. */
export interface ExploreOptions extends Omit<SynthesisOptions, "decisions"> {
  /** Names from `METRICS`. The default is latency and area. */
  readonly objectives?: readonly string[];
  /** The most that a point may have of a metric; of throughput, the least. */
  readonly limits?: MetricValues;
  /** How much each metric counts in choosing the best point. By default the objectives count alike. */
  readonly weights?: MetricValues;
  /** One of `STRATEGIES`. The default is "exact" for latency against unit area, and otherwise "local-search". */
  readonly strategy?: string;
  /** How many candidates to build. The default falls with the size of the design. */
  readonly budget?: number;
  /** The seconds for which to search, in place of the default budget. */
  readonly timeLimit?: number;
  /** The N of the time for N data sets. The default is 1000. */
  readonly dataSets?: number;
  /** The threads that build candidates. It never changes the answer. The default is one for each core. */
  readonly workers?: number;
}

/** What an exploration settles before it searches. */
export type ExplorationPlan = Pick<ExplorationReport, "strategy" | "objectives" | "limits" | "dataSets" | "level"> &
  Pick<ExploreOptions, "weights" | "goal">;

export interface ExploreContext extends RunContext {
  /** Told before the first point. A search that finds none with a `pipeline` hint starts over, and tells it again. */
  readonly onPlan?: (plan: ExplorationPlan) => void;
  /** Told each point as it enters the front. A later one may push it out again. */
  readonly onPoint?: (point: Point) => void;
  /** Told after each candidate. */
  readonly onAdvance?: (progress: ExplorationProgress) => void;
  /** Builds the candidates, in place of this machine's threads. The caller closes it. */
  readonly executor?: Executor;
}
