import { quotingSource } from "../frontend/load.js";
import type { Source } from "../frontend/source.js";
import type { Library, Module } from "../library/library.js";
import { areaOfNeeds, stepsBound } from "../schedule/bounds.js";
import { Budget } from "../schedule/budget.js";
import { solveAtBestClock } from "../schedule/clock/search.js";
import { type PipelineBounds, pipelineBounds } from "../schedule/modulo/cycle-bounds.js";
import { atClock, pose, type Posed } from "../schedule/pose.js";
import type { Problem } from "../schedule/problem.js";
import { listSchedule } from "../schedule/strategies/list.js";
import { heuristic } from "../schedule/strategy.js";
import { stepsWithinLimits, summedWidth, unitBounds } from "../schedule/unit-bounds/unit-bounds.js";
import { type Diagnostic, infeasibleError } from "../support/errors.js";
import { toNanoseconds, toTicks } from "../support/time.js";
import { type NotedDataflow, readDataflow } from "./design.js";
import type { ScheduleOptions } from "./options.js";
import { withHintsAsFarAsFeasible } from "./pipeline-hints.js";
import { libraryOf } from "./schedule.js";

export type BoundsOptions = Omit<ScheduleOptions, "scheduler" | "seed" | "timeLimit" | "goal">;

/** For the operations that only these modules can perform. Groups may overlap, and then share their units. */
export interface UnitBound {
  readonly modules: readonly string[];
  readonly kinds: readonly string[];
  readonly operations: number;
  /** The fewest units of these modules together. */
  readonly count: number;
  /** The least sum of their widths, in bits. */
  readonly summedWidth: number;
  /** The least width of each, falling. */
  readonly widths: readonly number[];
}

/** What no schedule at this clock can beat. */
export interface BoundsReport {
  readonly top: string;
  readonly library: string;
  /** In nanoseconds: the one given, or else the best for list scheduling. */
  readonly clock: number;
  /** The fewest steps with any number of units. */
  readonly criticalPath: number;
  /** The fewest steps within the unit limits. */
  readonly steps: number;
  /** `steps` times `clock`. */
  readonly latency: number;
  /** The steps for which `units` and `unitArea` hold: those asked for, or else `steps`. */
  readonly deadline: number;
  readonly units: readonly UnitBound[];
  readonly unitArea: number;
  /** Modules in `units` that the library lacks: the port of each memory, and free gates. */
  readonly addedModules: readonly Module[];
  /** For a design of one block, and for each pipelined loop. */
  readonly pipelines: readonly PipelineBounds[];
  /** Of reading the source. */
  readonly notes: readonly Diagnostic[];
}

async function problemOf(posed: Posed): Promise<Problem> {
  const { clock } = posed.constraints;
  if (clock !== undefined) return atClock(posed, toTicks(clock));
  const scheduler = { strategy: heuristic(listSchedule), proves: false, seed: 1, budget: Budget.of() };
  return (await solveAtBestClock(posed, scheduler)).problem;
}

async function reportBounds(
  { dataflow, notes }: NotedDataflow,
  library: Library,
  options: BoundsOptions,
): Promise<BoundsReport> {
  const posed = pose({ dataflow, library, constraints: options });
  const { planner } = posed;
  const problem = await problemOf(posed);
  const { resources } = problem;
  const steps = stepsWithinLimits(problem, planner);
  const [clock, latency] = [problem.clock, steps * problem.clock].map(toNanoseconds);
  const deadline = problem.deadline ?? steps;
  if (deadline < steps) {
    const least = `${steps} steps of ${clock} ns (${latency} ns)`;
    throw infeasibleError("deadline-too-short", `the deadline is too short: no schedule takes less than ${least}`);
  }
  const groups = unitBounds(problem, planner, deadline);
  return {
    top: dataflow.name,
    library: library.name,
    clock,
    criticalPath: stepsBound({ ...problem, capacities: [] }, planner),
    steps,
    latency,
    deadline,
    units: groups.map((group) => ({
      modules: group.resources.map((resource) => resources[resource].module.name),
      kinds: group.kinds,
      operations: group.operations,
      count: group.widths.length,
      summedWidth: summedWidth(group),
      widths: group.widths,
    })),
    addedModules: resources.map(({ module }) => module).filter((module) => !library.modules.includes(module)),
    pipelines: pipelineBounds(problem, options.ii ?? dataflow.pipeline?.ii),
    unitArea: areaOfNeeds(
      problem,
      planner.needs,
      groups.map(({ widths }) => widths.length),
    ),
    notes,
  };
}

/** Lower bounds on steps, units and their widths, without a search. */
export function analyzeBounds(source: Source, options: BoundsOptions = {}): Promise<BoundsReport> {
  return quotingSource(source, async () => {
    const library = await libraryOf(options);
    return withHintsAsFarAsFeasible(
      options,
      (given) => readDataflow(source, given, library),
      (design) => reportBounds(design, library, options),
    );
  });
}
