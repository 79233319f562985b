// The library entry point. Whatever is exported here is kept working in later releases.
import { explore as exploreWithKnobs } from "./explore/explore.js";
import type { ExploreContext, ExploreOptions } from "./explore/options.js";
import type { ExplorationReport } from "./explore/report.js";
import type { Source } from "./frontend/source.js";
import type { RunContext, SynthesisOptions as OptionsWithKnobs } from "./synthesize/options.js";
import type { SynthesisReport } from "./synthesize/report.js";
import { synthesize as synthesizeWithKnobs } from "./synthesize/synthesize.js";

/** These tune cstep's own searches, and may change with them. */
type Knob =
  "binderEffort" | "scheduleWork" | "stretchesClock" | "shortensClock" | "keptDesign" | "droppedHints" | "executor";

export type SynthesisOptions = Omit<OptionsWithKnobs, Knob>;
export type ExplorationOptions = Omit<ExploreOptions, Knob>;
export type ExplorationContext = Omit<ExploreContext, Knob>;

/** Schedules, binds, estimates, emits and verifies. A failed simulation is part of the report. */
export const synthesize: (
  source: Source,
  options?: SynthesisOptions,
  context?: RunContext,
) => Promise<SynthesisReport> = synthesizeWithKnobs;

/** Searches for the designs that no other beats in every objective. A cancelled search gives the points that it has. */
export const explore: (
  source: Source,
  options?: ExplorationOptions,
  context?: ExplorationContext,
) => Promise<ExplorationReport> = exploreWithKnobs;

// Sources and libraries
export type { IncludedFile, Language, Source } from "./frontend/source.js";
export type { Library, Module } from "./library/library.js";
export { BUILT_IN_LIBRARIES, builtInLibrary } from "./library/load.js";
export { parseLibrary } from "./library/parse.js";
export { describeDesign } from "./synthesize/design.js";
export { exportGraph } from "./synthesize/graph.js";

// Analysis, scheduling and synthesis
export type { GeneratedFile, HdlPort } from "./emit/generated.js";
export type { Goal } from "./fuzzy/goal.js";
export type { Chaining, Constraints, UnitLimit } from "./schedule/problem.js";
export { analyzeBounds, type BoundsOptions, type BoundsReport } from "./synthesize/bounds.js";
export { analyzeClocks, type ClockOptions, type ClockReport } from "./synthesize/clock.js";
export type { Decisions } from "./synthesize/decisions.js";
export type { RunContext, ScheduleOptions } from "./synthesize/options.js";
export type { DesignSummary, EstimateReport, ScheduleReport, SynthesisReport } from "./synthesize/report.js";
export { schedule } from "./synthesize/schedule.js";
export type { Vector, Verification } from "./verify/verification.js";

// The real tools
export { implementFront, type PointMeasurement } from "./explore/implement-front.js";
export {
  type Implementation,
  type ImplementationOptions,
  type ImplementationReport,
  implementReport as implement,
} from "./synthesize/implement.js";

// Fronts
export { bestPoint, byGoal, byWeights, optionsFor, type Ranking } from "./explore/choose.js";
export { frontCsv } from "./explore/csv.js";
export type { Figures, Metric, MetricValues } from "./explore/metrics.js";
export type { ExplorationProgress, ExplorationReport, Point as DesignPoint } from "./explore/report.js";

// Edits and solution files
export { type MetricChange, metricChanges } from "./edit/changes.js";
export type { Edit, EditKind } from "./edit/edit.js";
export { findHints, type HintsReport } from "./edit/hints.js";
export { makeRecipe, type Recipe } from "./edit/recipe.js";
export { editSolution, rebuild, resynthesize, type ResynthesisOptions, type Revision } from "./edit/revise.js";
export { parseSolutionFile, printSolutionFile } from "./edit/solution-file.js";

// Failures
export { formatDiagnostic } from "./support/caret.js";
export { CstepError, type Diagnostic, type FailureKind } from "./support/errors.js";
