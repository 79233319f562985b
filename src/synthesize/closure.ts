// The scheduler can only guess at multiplexers, fan-out and wires. When the bound design misses its clock, the miss is
// taken from every path and the design is scheduled again, as in Mintz and Dangelo, "Timing Estimation for Behavioral
// Descriptions".
import { explainTiming } from "../estimate/timing/estimate-timing.js";
import { roundedUp } from "../schedule/clock/candidates.js";
import { Planner } from "../schedule/planner.js";
import { minimised, type Schedule } from "../schedule/schedule.js";
import { quickBound } from "../schedule/strategy.js";
import { CstepError, diagnostic, infeasibleError } from "../support/errors.js";
import { type Ticks, toNanoseconds, toTicks } from "../support/time.js";
import { allocate, type BuiltDesign, type PreparedDesign } from "./allocate.js";
import { concede } from "./concession.js";
import type { RunContext, SynthesisOptions } from "./options.js";

const MOST_ROUNDS = 6;
/** The least that a round takes from every path, as a share of the clock. It doubles with each round. */
const LEAST_TIGHTENING = 0.04;
/** The clock is lengthened this many times in search of one to suggest, by at least this factor. */
const MOST_SUGGESTIONS = 6;
const SUGGESTION_GROWTH = 1.03;
export const DEFAULT_CLOCK_STEP = 0.01;
/** Where placement decides the clock, an estimate keeps this many of its model's mean errors in hand. */
const ERRORS_IN_HAND = 2;

/** The shortest clock at which a design works, in nanoseconds. */
export type ClockJudge = (design: BuiltDesign) => number | Promise<number>;

/** Tools that cannot be told of multicycle paths cannot be told of false ones either. Only the second clock times ports. */
export function estimatedClock({ library, estimate: { timing } }: BuiltDesign): number {
  return library.multicyclePaths === false
    ? Math.max(timing.staticClock, timing.sensitizableClock)
    : timing.sensitizableClock;
}

function safetyFactor({ library: { timingModel, cells } }: PreparedDesign): number {
  return cells ? 1 : 1 + ERRORS_IN_HAND * (timingModel?.error?.mean ?? 0);
}

function onClockStep(period: Ticks, { library }: PreparedDesign): Ticks {
  return roundedUp(period, toTicks(library.clockStep ?? DEFAULT_CLOCK_STEP));
}

interface Attempt {
  readonly built: BuiltDesign;
  readonly needs: Ticks;
  /** With room for the error of an estimate. */
  readonly wants: Ticks;
}

function meetsClock({ built, needs }: Attempt): boolean {
  return needs <= built.schedule.problem.clock;
}

function isSafe({ built, wants }: Attempt): boolean {
  return wants <= built.schedule.problem.clock;
}

/** A path of several cycles lacks the difference in each of them. */
function missOf({ built, needs, wants }: Attempt): Ticks {
  const { sensitizableClock, criticalPathCycles } = built.estimate.timing;
  return (wants - built.schedule.problem.clock) * (needs === toTicks(sensitizableClock) ? criticalPathCycles : 1);
}

class Closure {
  constructor(
    private readonly design: PreparedDesign,
    private readonly context: RunContext,
    private readonly judge: ClockJudge,
  ) {}

  async attempt(options: SynthesisOptions, margin: Ticks): Promise<Attempt> {
    const built = await allocate(this.design, options, this.context, margin);
    const needs = toTicks(await this.judge(built));
    return {
      built,
      needs,
      wants: this.judge === estimatedClock ? Math.ceil(needs * safetyFactor(this.design)) : needs,
    };
  }

  /** The first attempt that is safe, or else the first that meets its clock, or else the one that comes nearest. */
  async tighten(options: SynthesisOptions, first: Attempt): Promise<Attempt> {
    let [last, nearest] = [first, first];
    for (let round = 0, margin = 0; round < MOST_ROUNDS && !isSafe(last); round++) {
      const { clock, overhead } = last.built.schedule.problem;
      const room = (clock - overhead) / 2;
      margin += Math.ceil(Math.min(room, Math.max(missOf(last), clock * LEAST_TIGHTENING * 2 ** round)));
      const next = await this.attempt(options, margin).catch(unlessInfeasible);
      if (!next) break;
      last = next;
      if (isSafe(last) || (!meetsClock(nearest) && last.needs < nearest.needs)) nearest = last;
    }
    return nearest;
  }

  /** Tries each longer clock before naming it. A deadline in time may leave none. */
  async suggestion(options: SynthesisOptions, nearest: Ticks): Promise<string> {
    for (let round = 0, wanted = nearest; round < MOST_SUGGESTIONS; round++) {
      const longer = { ...options, clock: toNanoseconds(onClockStep(wanted, this.design)) };
      const first = await this.attempt(longer, 0).catch(unlessInfeasible);
      if (!first) break;
      const result = await this.tighten(longer, first);
      if (meetsClock(result)) return `a clock of ${longer.clock} ns works`;
      wanted = Math.max(result.needs, wanted * SUGGESTION_GROWTH);
    }
    return "no longer clock was found that meets the other constraints too";
  }
}

function unlessInfeasible(error: unknown): null {
  if (error instanceof CstepError && error.kind === "infeasible") return null;
  throw error;
}

/** A bound for one clock says nothing of a longer one, at which operations may take fewer steps. */
function boundAt(clock: Ticks, schedule: Schedule): number {
  const { problem, regions, lowerBound, allClocks } = schedule;
  const objective = minimised(schedule);
  if (allClocks) return objective === "unit-area" ? lowerBound : Math.floor((lowerBound * problem.clock) / clock);
  // The quick bounds know nothing of overlap.
  if (regions.some(({ ii }) => ii !== undefined)) return 0;
  return quickBound({ ...problem, clock }, new Planner({ ...problem, clock: Infinity, deadline: null }));
}

/** A longer clock is always safe, and nobody asked for the shorter. What was proved of that one no longer holds. */
function stretched(built: BuiltDesign, clock: Ticks): BuiltDesign {
  const { schedule } = built;
  const [was, is] = [schedule.problem.clock, clock].map(toNanoseconds);
  const note = diagnostic("clock-stretched", `scheduled for ${was} ns, the bound design needs a clock of ${is} ns`);
  const lowerBound = boundAt(clock, schedule);
  return {
    ...built,
    schedule: { ...schedule, problem: { ...schedule.problem, clock }, optimal: false, lowerBound },
    notes: [...built.notes, note],
  };
}

/** The tables allow for more than many a bound design needs. What was proved of their clock says nothing of this one. */
function shortened(built: BuiltDesign, clock: Ticks): BuiltDesign {
  const { schedule, netlist, library } = built;
  if (clock >= schedule.problem.clock) return built;
  const [was, is] = [schedule.problem.clock, clock].map(toNanoseconds);
  const { unbufferedClock } = explainTiming(netlist, library);
  const proviso = unbufferedClock > is ? ` with buffers, and at ${unbufferedClock.toFixed(2)} ns without` : "";
  const message = `scheduled for ${was} ns, the bound design is estimated to work at ${is} ns${proviso}`;
  return {
    ...built,
    schedule: { ...schedule, problem: { ...schedule.problem, clock }, optimal: false },
    notes: [...built.notes, diagnostic("clock-shortened", message)],
  };
}

/** Gives a design that meets its clock as `judge` sees it, or says which clock can be met. */
export async function closeTiming(
  design: PreparedDesign,
  options: SynthesisOptions,
  context: RunContext,
  judge: ClockJudge = estimatedClock,
): Promise<BuiltDesign> {
  const closure = new Closure(design, context, judge);
  const first = await closure.attempt(options, 0);
  if (options.shortensClock && options.decisions && options.clock !== undefined && meetsClock(first))
    return shortened(first.built, Math.max(toTicks(options.clock), first.needs));
  if (isSafe(first)) return first.built;
  const ideal = first.built.schedule;
  const longer = onClockStep(first.wants, design);
  const clockIsFree = options.clock === undefined || options.stretchesClock === true;
  const mayStretch = clockIsFree && ideal.steps * longer <= toTicks(options.latency ?? Infinity);
  if (!mayStretch && options.decisions && meetsClock(first)) return first.built;
  if (mayStretch || options.decisions) return stretched(first.built, longer);

  const result = await closure.tighten(options, first);
  if (result === first && meetsClock(first)) return first.built;
  if (meetsClock(result))
    return concede(ideal, result.built, "clock-closed", "once bound, the first schedule missed its clock");
  const [clock, needs] = [result.built.schedule.problem.clock, result.needs].map(toNanoseconds);
  const advice = await closure.suggestion(options, result.needs);
  throw infeasibleError(
    "clock-not-met",
    `with its multiplexers and controller the design needs ${needs.toFixed(2)} ns, more than the clock of ${clock} ns; ${advice}`,
  );
}
