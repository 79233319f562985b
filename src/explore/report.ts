// The results of an exploration as plain JSON.
import type { Diagnostic } from "../support/errors.js";
import type { Decisions } from "../synthesize/decisions.js";
import type { SynthesisOptions } from "../synthesize/options.js";
import type { ScheduleReport } from "../synthesize/report.js";
import type { CyclicReport, UtilityReport } from "./imprecise-report.js";
import type { Figures, Metric, MetricValues } from "./metrics.js";

/** What a search may vary. Each key replaces the user's option. */
export type Overrides = Pick<
  SynthesisOptions,
  "clock" | "units" | "steps" | "latency" | "ii" | "chaining" | "maxChain" | "scheduler" | "binder" | "seed"
>;

/** One design to build: constraints to schedule under or, with `decisions`, a ready-made schedule. */
export interface Candidate extends Overrides, Pick<SynthesisOptions, "decisions" | "binderEffort" | "scheduleWork"> {}

/** What a point that was only scheduled comes to once it is bound. */
export interface AsBuilt {
  readonly clock: number;
  readonly figures: Figures;
  readonly decisions: Decisions;
}

/** `optionsFor` gives the options with which `synthesize` builds it. */
export interface Point extends ScheduleReport {
  readonly figures: Figures;
  /** What it changes in the exploration's options. */
  readonly overrides: Overrides;
  /** They have a binding unless the exploration stopped at schedules. Their design is also that of `asBuilt`. */
  readonly decisions: Decisions;
  /** On a finished front of schedules, where the library's registers and multiplexers take time. */
  readonly asBuilt?: AsBuilt;
}

export interface ExplorationProgress {
  /** The candidates built so far. */
  readonly evaluated: number;
  /** The share of the budget or time that is spent, from 0 to 1. */
  readonly fraction: number;
  /** The size of the front so far. */
  readonly points: number;
}

/** What a strategy has to say of its own work, such as how each candidate was settled. */
export interface StrategyTable {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number | null)[])[];
}

export interface ExplorationReport {
  readonly top: string;
  readonly library: string;
  readonly strategy: string;
  readonly objectives: readonly Metric[];
  readonly limits: MetricValues;
  readonly dataSets: number;
  /** Whether points were bound and estimated, or only scheduled. */
  readonly level: "hardware" | "schedule";
  /** True only when the whole front is proved. */
  readonly exact: boolean;
  /** Whether it was stopped early. The front is then what had been found. */
  readonly cancelled: boolean;
  /** The candidates that were built. */
  readonly evaluated: number;
  /** The points within the limits that no other beats in every objective, by rising latency. */
  readonly front: readonly Point[];
  /** The index in `front` of the point that ranks first. Null when it is empty. */
  readonly best: number | null;
  readonly tables: readonly StrategyTable[];
  /** From the strategies that select modules by utility. */
  readonly utilities?: UtilityReport;
  /** From the strategy "fuzzy-cyclic". */
  readonly cyclic?: CyclicReport;
  readonly notes: readonly Diagnostic[];
}
