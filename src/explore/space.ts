// Reads and checks a request, and settles how far its points are built.
import { hasPower } from "../estimate/power.js";
import type { LoadedDesign } from "../frontend/design.js";
import type { Source } from "../frontend/source.js";
import { criteriaOf } from "../fuzzy/goal.js";
import { dataflowOf } from "../ir/extract-dataflow.js";
import { validateConstraints } from "../schedule/constraints.js";
import { overheadOf } from "../schedule/resources.js";
import { unique } from "../support/collections.js";
import { CstepError, type Diagnostic, diagnostic, inputError } from "../support/errors.js";
import { notesOf, readDesign } from "../synthesize/design.js";
import { libraryOf } from "../synthesize/schedule.js";
import { entriesOf, type Metric, metricNamed, type MetricValues } from "./metrics.js";
import type { ExploreOptions } from "./options.js";
import type { Space } from "./strategy.js";

const DEFAULT_OBJECTIVES = ["latency", "area"];
const DEFAULT_DATA_SETS = 1000;
const MOST_WORKERS = 256;
const NEED_BINDING: readonly Metric[] = ["area", "power", "registers"];

function requireThat(holds: boolean, message: string): void {
  if (!holds) throw inputError("invalid-exploration", message);
}

function validate({ objectives, limits, weights, budget, dataSets, workers, timeLimit }: ExploreOptions): void {
  requireThat(objectives?.length !== 0, "an exploration needs at least one objective");
  for (const [what, count] of Object.entries({
    budget,
    "number of data sets": dataSets,
    "number of workers": workers,
  })) {
    const valid = count === undefined || (Number.isSafeInteger(count) && count >= 1);
    requireThat(valid, `the ${what} must be a whole number, at least 1, not ${count}`);
  }
  requireThat((workers ?? 1) <= MOST_WORKERS, `there can be at most ${MOST_WORKERS} workers, not ${workers}`);
  const timed = timeLimit === undefined || (timeLimit > 0 && Number.isFinite(timeLimit));
  requireThat(timed, `the time limit must be a positive number of seconds, not ${timeLimit}`);
  for (const [metric, value] of [...entriesOf(limits), ...entriesOf(weights)])
    requireThat(value >= 0 && Number.isFinite(value), `a limit or weight on ${metric} must be from 0 up, not ${value}`);
}

/** All that a request compares, limits, weighs or judges. A goal makes do with the area of the units. */
export function metricsOf({ objectives, limits, options }: Pick<Space, "objectives" | "limits" | "options">): Metric[] {
  const judged = criteriaOf(options.goal ?? {}).filter((criterion) => criterion !== "area");
  return unique([
    ...objectives,
    ...judged,
    ...[...entriesOf(limits), ...entriesOf(options.weights)].map(([metric]) => metric),
  ]);
}

/** Why a design cannot become hardware, or null when it can. */
function lackOfMeaning(design: LoadedDesign): string | null {
  try {
    design.elaborate();
    return null;
  } catch (error) {
    if (error instanceof CstepError && error.kind === "input") return error.diagnostics[0].message;
    throw error;
  }
}

function unbound(metric: Metric): Metric {
  return metric === "area" ? "unit-area" : metric;
}

function unboundValues(values?: MetricValues): MetricValues {
  return Object.fromEntries(entriesOf(values).map(([metric, value]) => [unbound(metric), value]));
}

export interface ReadSpace {
  readonly space: Space;
  readonly notes: readonly Diagnostic[];
  readonly changesWhenBuilt?: boolean;
}

export async function readSpace(source: Source, options: ExploreOptions): Promise<ReadSpace> {
  validate(options);
  const { goal, weights } = options;
  requireThat(!goal || entriesOf(weights).length === 0, "give either a goal or weights to choose the best point by");
  const library = await libraryOf(options);
  const usual = [...DEFAULT_OBJECTIVES, ...criteriaOf(goal ?? {})];
  const objectives = unique((options.objectives ?? usual).map(metricNamed));
  const design = await readDesign(source, options, library);
  const [dataflow, notes] = [design.dataflow(), notesOf(design)];
  validateConstraints(options, dataflow, library);
  const { limits = {}, dataSets = DEFAULT_DATA_SETS, seed = 1 } = options;
  const space: Space = { options, library, dataflow, level: "schedule", objectives, limits, dataSets, seed };
  const metrics = metricsOf(space);
  requireThat(
    hasPower(library) || !metrics.includes("power"),
    `the library '${library.name}' has no figures for power`,
  );
  if (!metrics.some((metric) => NEED_BINDING.includes(metric)))
    return { space, notes, changesWhenBuilt: overheadOf(library) > 0 && lackOfMeaning(design) === null };

  const lack = lackOfMeaning(design);
  if (lack === null)
    return { space: { ...space, level: "hardware", dataflow: dataflowOf(design.elaborate().behavior) }, notes };
  requireThat(!metrics.includes("registers"), `a graph that cannot be bound has no registers to count: ${lack}`);
  return {
    space: {
      ...space,
      options: { ...options, weights: unboundValues(options.weights) },
      objectives: unique(objectives.map(unbound)),
      limits: unboundValues(limits),
    },
    notes: [
      ...notes,
      diagnostic("schedules-only", `this graph cannot be bound, so area and power are those of its units: ${lack}`),
    ],
  };
}
