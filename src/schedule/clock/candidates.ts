// A clock can be shortened, at no cost, until some operation or chain just fills its steps. So the best is a whole
// fraction of such a delay (Chaudhuri, Blythe and Walker, "A Solution Methodology for Exact Design Space Exploration in
// a Three-Dimensional Design Space").
import type { Library } from "../../library/library.js";
import { maxOf, range, sumOf, unique } from "../../support/collections.js";
import { type Ticks, toTicks } from "../../support/time.js";
import type { RegionGraph } from "../graph.js";
import type { Unclocked } from "../pose.js";
import type { Choice } from "../problem.js";
import { chainDelays, longestChain } from "./chains.js";

const MOST_CANDIDATES = 2048;
/** When candidates are too many, this many clocks stand for them. */
const SAMPLES = 256;
/** Without `minClock` or an overhead, no operation is cut into more steps. */
const MOST_STEPS_PER_OPERATION = 16;
/** For a design in which nothing takes time. */
const FALLBACK_CLOCK = toTicks(1);
/** Multiples of the overhead: no clock is shorter than the first, and cheap operations may chain up to the second. */
const SHORTEST_IN_OVERHEADS = 2;
const CHAINED_IN_OVERHEADS = 3;

/** The automatic clocks are the multiples of `step` from `shortest` to `longest`. */
interface ClockRange {
  readonly shortest: Ticks;
  readonly longest: Ticks;
  readonly step: Ticks;
}

export interface Candidates extends ClockRange {
  /** Falling, and never empty. `shortest` is worth trying too, even where it is not among them. */
  readonly clocks: readonly Ticks[];
  /** False when they are only a sample, so that another clock of the range may be better. */
  readonly complete: boolean;
}

export function roundedUp(period: Ticks, step: Ticks): Ticks {
  return Math.ceil(period / step) * step;
}

/** Each way to perform an operation, once. Give it fewer to see the clocks of a set of modules. */
export function distinctChoices({ choices }: Pick<Unclocked, "choices">): Choice[] {
  const all = unique(choices.flat()).flat();
  return [...new Map(all.map((choice) => [`${choice.resource} ${choice.delay}`, choice])).values()];
}

export function fastestDelay(choices: readonly Choice[]): Ticks {
  return Math.min(...choices.map(({ delay }) => delay));
}

/** The longest clock that leaves no slack after any of these delays. */
export function commonDivisor(delays: readonly Ticks[]): Ticks {
  const divisor = (a: Ticks, b: Ticks): Ticks => (b === 0 ? a : divisor(b, a % b));
  return delays.reduce(divisor, 0);
}

function clockRange(design: Unclocked, graphs: readonly RegionGraph[], library: Library): ClockRange {
  const { overhead, chaining, maxChain } = design;
  const step = library.clockStep === undefined ? 1 : toTicks(library.clockStep);
  // A module that takes no time must not leave the clock equal to the overhead.
  const allowed = (period: Ticks): Ticks =>
    roundedUp(Math.max(period, overhead + 1, design.singleCycleFrom ?? 0, toTicks(library.minClock ?? 0)), step);
  const within = (floor: Ticks, ceiling: Ticks): ClockRange => ({
    shortest: allowed(library.minClock === undefined ? floor : 0),
    longest: allowed(ceiling),
    step,
  });
  if (overhead > 0) {
    // One step for everything is always quickest, but shares nothing and is not what anyone wants of real hardware.
    const oneStep = maxOf(unique(design.choices.flat()), fastestDelay) + overhead;
    const chained = chaining === "none" ? 0 : CHAINED_IN_OVERHEADS * overhead;
    return within(Math.min(oneStep, SHORTEST_IN_OVERHEADS * overhead), Math.max(oneStep, chained));
  }
  const delays = distinctChoices(design).map(({ delay }) => delay);
  const slowest = maxOf(delays, (delay) => delay);
  if (slowest === 0) return within(FALLBACK_CLOCK, library.minClock === undefined ? FALLBACK_CLOCK : 0);
  const floor = Math.max(commonDivisor(delays), slowest / MOST_STEPS_PER_OPERATION);
  return within(floor, chaining === "none" ? slowest : longestChain(graphs, maxChain));
}

/** Every clock of the range where they are few, and else some at equal ratios. */
function sampled(limits: ClockRange): Candidates {
  const { shortest, longest, step } = limits;
  const count = (longest - shortest) / step + 1;
  const complete = count <= MOST_CANDIDATES;
  const clocks = complete
    ? range(count).map((at) => longest - at * step)
    : range(SAMPLES).map((at) => roundedUp(longest * (shortest / longest) ** (at / SAMPLES), step));
  return { ...limits, clocks: unique(clocks), complete };
}

/** A delay that may be cut into steps, and what each of those steps spends besides. */
interface Divisible {
  readonly delay: Ticks;
  readonly perStep: Ticks;
  readonly mostSteps: number;
}

export function clockCandidates(design: Unclocked, graphs: readonly RegionGraph[], library: Library): Candidates {
  const { overhead, chaining, maxChain, resources } = design;
  const limits = clockRange(design, graphs, library);
  const { shortest, longest, step } = limits;
  const single = chaining === "single";
  const chains = chaining === "none" ? [] : chainDelays(graphs, maxChain, single ? longest - overhead : Infinity);
  if (chains === null) return sampled(limits);

  const path = (delay: Ticks, mostSteps: number): Divisible => ({ delay: delay + overhead, perStep: 0, mostSteps });
  const divisible = [
    ...distinctChoices(design).map(({ delay, resource }) =>
      resources[resource].module.pipelined ? { delay, perStep: overhead, mostSteps: Infinity } : path(delay, Infinity),
    ),
    ...chains.map((delay) => path(delay, single ? 1 : Infinity)),
  ];
  const found = new Set<Ticks>();
  for (const { delay, perStep, mostSteps } of divisible) {
    for (let steps = Math.max(1, Math.ceil(delay / (longest - perStep))); steps <= mostSteps;) {
      const clock = roundedUp(Math.ceil(delay / steps) + perStep, step);
      if (clock < shortest) break;
      if (found.add(clock).size > MOST_CANDIDATES) return sampled(limits);
      if (clock === shortest) break;
      steps = Math.ceil(delay / (clock - step - perStep));
    }
  }
  return { ...limits, clocks: found.size > 0 ? [...found].sort((a, b) => b - a) : [shortest], complete: true };
}

/** Ever longer clocks above the range, for a deadline that none within it meets. The last fits every chain. */
export function longerClocks({ choices, overhead }: Unclocked, { longest, step }: ClockRange): Ticks[] {
  const whole = maxOf(choices, (region) => sumOf(region, (list) => maxOf(list, ({ delay }) => delay))) + overhead;
  const clocks: Ticks[] = [];
  for (let clock = longest; clock < whole; clocks.push(clock)) clock = roundedUp(Math.min(whole, clock * 1.25), step);
  return clocks;
}
