import { diagnostic, inputError } from "../support/errors.js";
import { Budget, type BudgetLimits, DEFAULT_WORK } from "./budget.js";
import { type ClockOutcome, type Scheduler, solveAtBestClock } from "./clock/search.js";
import { shortlistedProblems } from "./clock/shortlist.js";
import { meetsDeadline, missedDeadline, type Retry } from "./missed-deadline.js";
import type { Planner } from "./planner.js";
import { pose, type Posed, type Request } from "./pose.js";
import type { Schedule } from "./schedule.js";
import { INCLUSION_SCHEDULERS, loadStrategy, SCHEDULERS } from "./strategies/index.js";
import { isOptimal, quickBound, type Strategy } from "./strategy.js";
import { verifySchedule } from "./verify.js";

/** The schedulers that raise their bound by search. */
const PROVERS = ["exact", "ilp"];

/** One given clock is worth more work than the search over many, which every default run pays for. */
const FIXED_CLOCK_WORK = 4 * DEFAULT_WORK;
/** For each try at other limits, after a deadline was missed. */
const RETRY_WORK = DEFAULT_WORK / 10;

export interface ScheduleRequest extends Request, Pick<BudgetLimits, "timeLimit" | "isCancelled"> {
  readonly scheduler?: string;
  readonly seed?: number;
  /** In place of one made from `timeLimit` and `isCancelled`. */
  readonly budget?: Budget;
}

function budgetOf({ budget, timeLimit, isCancelled, constraints }: ScheduleRequest): Budget {
  if (timeLimit !== undefined && !(timeLimit > 0 && Number.isFinite(timeLimit))) {
    throw inputError("invalid-input", `the time limit must be a positive number of seconds, not ${timeLimit}`);
  }
  const work = timeLimit === undefined && constraints.clock !== undefined ? FIXED_CLOCK_WORK : undefined;
  return budget ?? Budget.of({ work, timeLimit, isCancelled });
}

function retryOf(request: ScheduleRequest, scheduler: Scheduler): Retry {
  // Any plan that meets the deadline will do, whatever its area.
  const strategy: Strategy = (problem, planner, context) =>
    scheduler.strategy(problem, planner, { ...context, cutoff: 0 });
  return (units) =>
    solveAtBestClock(pose({ ...request, constraints: { ...request.constraints, units } }), {
      ...scheduler,
      strategy,
      budget: Budget.of({ work: RETRY_WORK, isCancelled: request.isCancelled }),
    });
}

function toSchedule(outcome: ClockOutcome): Schedule {
  const { problem, lowerBound, allClocks, notes } = outcome;
  const { regions, offsets, steps, units } = outcome.plan;
  const optimal = isOptimal(problem, outcome);
  return { problem, regions, offsets, steps, units, optimal, lowerBound, allClocks, notes };
}

/** Modulo scheduling has one method of its own, and a random one. */
function randomSeed({ scheduler, seed = 1 }: ScheduleRequest): number | undefined {
  return scheduler === "random" ? seed : undefined;
}

async function withOverlappedCalls(request: ScheduleRequest, ii: number | "min"): Promise<Schedule> {
  const { overlapCalls, requireOverlappable } = await import("./modulo/calls.js");
  requireOverlappable(request.dataflow);
  const posed = pose(request);
  const schedule = overlapCalls({
    ii,
    isHint: request.constraints.ii === undefined,
    ...shortlistedProblems(posed),
    planner: posed.planner,
    budget: budgetOf(request),
    seed: randomSeed(request),
  });
  verifySchedule(schedule);
  return schedule;
}

async function withOverlappedLoops(schedule: Schedule, planner: Planner, request: ScheduleRequest): Promise<Schedule> {
  if (!request.dataflow.regions.some(({ overlap, cannotOverlap }) => overlap ?? cannotOverlap)) return schedule;
  const { overlapLoops } = await import("./modulo/loops.js");
  return overlapLoops(schedule, planner, budgetOf(request), randomSeed(request));
}

function delaysOf({ design }: Posed): string {
  return design.choices
    .flat(2)
    .map(({ delay }) => delay)
    .join();
}

/** A deadline that shared units of full width miss may still be met by narrow units, which are faster. */
async function rescueDeadline(
  request: ScheduleRequest,
  posed: Posed,
  missed: ClockOutcome,
  scheduler: Scheduler,
): Promise<ClockOutcome> {
  const unshared = { ...request, sharesForDeadline: false };
  const narrow = pose(unshared);
  const outcome = delaysOf(narrow) === delaysOf(posed) ? missed : await solveAtBestClock(narrow, scheduler);
  if (!meetsDeadline(outcome)) throw await missedDeadline(outcome, narrow, retryOf(unshared, scheduler));
  const note = diagnostic("narrow-units", "to meet the deadline, narrow operations may need units of their own");
  // The area counts every unit at full width, so nothing is proved of it.
  return { ...outcome, lowerBound: 0, allClocks: false, notes: [...(outcome.notes ?? []), note] };
}

/** Inclusion scheduling chains only to meet a deadline, so without one its clock must not count on chains. */
async function solveWithoutChains(posed: Posed, scheduler: Scheduler): Promise<ClockOutcome> {
  const { design, planner, constraints } = posed;
  const hasDeadline = (constraints.steps ?? constraints.latency) !== undefined;
  if (hasDeadline || design.chaining === "none") return solveAtBestClock(posed, scheduler);
  const outcome = await solveAtBestClock({ ...posed, design: { ...design, chaining: "none" } }, scheduler);
  // A bound must hold for the schedules that do chain.
  const problem = { ...outcome.problem, chaining: design.chaining };
  return { ...outcome, problem, lowerBound: quickBound(problem, planner), allClocks: false };
}

/** Picks the clock, schedules every region and verifies the result. */
export async function scheduleDataflow(request: ScheduleRequest): Promise<Schedule> {
  const { scheduler: name = SCHEDULERS[0], seed = 1, constraints } = request;
  if (constraints.pinnedOperations?.length) {
    const free = await scheduleDataflow({ ...request, constraints: { ...constraints, pinnedOperations: undefined } });
    return (await import("./pinned.js")).honourPins(free, constraints.pinnedOperations, seed);
  }
  const strategy = await loadStrategy(name);
  const ii = constraints.ii ?? request.dataflow.pipeline?.ii;
  if (ii !== undefined) return withOverlappedCalls(request, ii);
  const posed = pose(request);
  const scheduler = { strategy, proves: PROVERS.includes(name), seed, budget: budgetOf(request) };
  const first = await (INCLUSION_SCHEDULERS.includes(name) ? solveWithoutChains : solveAtBestClock)(posed, scheduler);
  const outcome = meetsDeadline(first) ? first : await rescueDeadline(request, posed, first, scheduler);
  const schedule = await withOverlappedLoops(toSchedule(outcome), posed.planner, request);
  verifySchedule(schedule);
  return schedule;
}
