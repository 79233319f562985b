import { quotingSource } from "../frontend/load.js";
import type { Source } from "../frontend/source.js";
import { criteriaOf, type Goal, type GoalFigures } from "../fuzzy/goal.js";
import type { Library } from "../library/library.js";
import { builtInLibrary, DEFAULT_LIBRARY } from "../library/load.js";
import { callsOverlap, minimised, type Schedule } from "../schedule/schedule.js";
import { scheduleDataflow } from "../schedule/solve.js";
import { INCLUSION_SCHEDULERS } from "../schedule/strategies/index.js";
import { sumOf } from "../support/collections.js";
import { inputError } from "../support/errors.js";
import { toNanoseconds } from "../support/time.js";
import { readDataflow, summarizeBlocks, summarizeOperations } from "./design.js";
import type { RunContext, ScheduleOptions } from "./options.js";
import { withHintsAsFarAsFeasible } from "./pipeline-hints.js";
import { deadlineNotes, reportCall } from "./report-call.js";
import type { ScheduleReport } from "./report.js";

async function statedLibrary(library: string | Library): Promise<Library> {
  if (typeof library === "string") return builtInLibrary(library);
  const { validateLibrary } = await import("../library/parse.js");
  return validateLibrary(library);
}

async function requireJudgeable(goal: Goal, { name, modules }: Library): Promise<void> {
  const { validateGoal } = await import("../fuzzy/parse-goal.js");
  if (criteriaOf(validateGoal(goal)).includes("power") && modules.every(({ power }) => power === undefined))
    throw inputError("invalid-goal", `the goal names power, and the library '${name}' has no figures for it`);
}

/** The library at the possibility asked for. It must have the figures that the goal names. */
export async function libraryOf({ library = DEFAULT_LIBRARY, possibility, goal }: ScheduleOptions): Promise<Library> {
  const stated = await statedLibrary(library);
  if (goal !== undefined) await requireJudgeable(goal, stated);
  if (possibility === undefined) return stated;
  return (await import("../library/imprecise.js")).atPossibility(stated, possibility);
}

export function reportSchedule(schedule: Schedule, library: Library, options: ScheduleOptions): ScheduleReport {
  const { dataflow, resources, clock } = schedule.problem;
  const { regions, offsets, steps } = schedule;
  const call = reportCall(schedule);
  const used = resources
    .map((resource, index) => ({ ...resource, count: schedule.units[index] }))
    .filter(({ count }) => count > 0);
  return {
    top: dataflow.name,
    library: library.name,
    clock: toNanoseconds(clock),
    steps,
    latency: toNanoseconds(steps * clock),
    ...call,
    ii: callsOverlap(schedule) ? (regions[0].ii ?? null) : null,
    optimal: schedule.optimal,
    objective: minimised(schedule),
    lowerBound: schedule.lowerBound,
    units: Object.fromEntries(
      used.filter(({ memory }) => memory === undefined).map(({ module, count }) => [module.name, count]),
    ),
    unitArea: sumOf(used, ({ area, count }) => area * count),
    addedModules: used.map(({ module }) => module).filter((module) => !library.modules.includes(module)),
    blocks: summarizeBlocks(dataflow).map((block, index) => ({
      ...block,
      start: offsets[index],
      steps: regions[index].steps,
      ii: regions[index].ii ?? null,
    })),
    operations: summarizeOperations(dataflow).flatMap((operations, block) =>
      operations.map((operation, index) => {
        const { resource, start, cycles } = regions[block].placements[index];
        return { ...operation, module: resources[resource].module.name, start: offsets[block] + start, cycles };
      }),
    ),
    notes: [...(schedule.notes ?? []), ...deadlineNotes(call, options)],
  };
}

/** With what a goal or inclusion scheduling adds. `built` are the hardware's figures, but for the latency. */
export async function reportInFull(
  schedule: Schedule,
  library: Library,
  options: ScheduleOptions,
  built?: Omit<GoalFigures, "latency">,
): Promise<ScheduleReport> {
  const report = reportSchedule(schedule, library, options);
  if (!options.goal && !INCLUSION_SCHEDULERS.includes(options.scheduler ?? "")) return report;
  const { reportImprecise } = await import("./report-imprecise.js");
  return reportImprecise(
    report,
    schedule,
    library,
    options,
    built && { ...built, latency: report.callLatency.expected },
  );
}

/** Solves the scheduling problem alone: no binding, and no hardware. */
export function schedule(
  source: Source,
  options: ScheduleOptions = {},
  context: RunContext = {},
): Promise<ScheduleReport> {
  return quotingSource(source, async () => {
    context.onProgress?.("reading");
    const library = await libraryOf(options);
    const { scheduler, seed, timeLimit } = options;
    const request = { library, constraints: options, scheduler, seed, timeLimit, isCancelled: context.isCancelled };
    return withHintsAsFarAsFeasible(
      options,
      (given) => readDataflow(source, given, library),
      async ({ dataflow, notes }) => {
        context.onProgress?.("scheduling");
        const report = await reportInFull(await scheduleDataflow({ ...request, dataflow }), library, options);
        return { ...report, notes: [...notes, ...report.notes] };
      },
    );
  });
}
