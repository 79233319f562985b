import { peakUnits } from "../schedule/serial.js";
import { stepsAlone } from "../schedule/timing.js";
import { maxOf, sumOf } from "../support/collections.js";
import { leastPassing } from "../support/least-passing.js";
import { type Ticks, toNanoseconds, toTicks } from "../support/time.js";
import { DEFAULT_CLOCK_STEP } from "../synthesize/closure.js";
import { conflict } from "./edit.js";
import { type Draft, problemAt } from "./subject.js";
import { BlockTiming } from "./timing.js";

/** Each step is a state, so a far too short clock would build a controller without end. */
const MOST_STEPS_OF_ONE = 4096;

export function clockStepOf({ design }: Draft): Ticks {
  return toTicks(design.library.clockStep ?? DEFAULT_CLOCK_STEP);
}

/** Overlapped blocks keep their steps, and the verifier says whether they still work. `margin` is kept free. */
export function retimed(draft: Draft, clock: Ticks, margin = 0): Draft {
  const problem = problemAt(draft, clock, margin);
  const units = peakUnits(draft.problem, draft.regions);
  const slowest = maxOf(problem.choices.flat(2), (choice) => stepsAlone(problem, choice));
  if (slowest > MOST_STEPS_OF_ONE)
    throw conflict(
      `at ${toNanoseconds(clock)} ns an operation would take ${slowest} steps; the most is ${MOST_STEPS_OF_ONE}`,
    );
  const regions = draft.regions.map((region, block) =>
    region.ii === undefined ? new BlockTiming(problem, block).retimed(region, units) : region,
  );
  return { ...draft, problem, margin, regions };
}

/** At the shortest clock that lets every operation keep its steps. Closure lengthens it if the bound design needs more. */
export function atShortestClock(draft: Draft): Draft {
  const [step, roomy] = [clockStepOf(draft), problemAt(draft, draft.problem.clock)];
  const timings = draft.regions.map((_, block) => new BlockTiming(roomy, block));
  const works = (multiple: number): boolean =>
    draft.regions.every(({ placements }, block) =>
      timings[block].needs(placements, multiple * step).every(({ ready }, at) => ready <= placements[at].ready),
    );
  const floor = Math.max(roomy.overhead + 1, roomy.singleCycleFrom ?? 0, toTicks(draft.design.library.minClock ?? 0));
  // No clock helps an operation that starts before its operand, so the search stops where any chain would fit.
  const ceiling = floor + sumOf(roomy.choices.flat(2), ({ delay }) => delay);
  if (!works(Math.ceil(ceiling / step))) return draft;
  const options = { ...draft.options, clock: undefined, shortensClock: undefined };
  const problem = problemAt(draft, leastPassing(Math.ceil(floor / step), works) * step);
  const regions = draft.regions.map((region, block) =>
    region.ii === undefined
      ? { ...region, placements: new BlockTiming(problem, block).resized(region.placements, new Set()) }
      : region,
  );
  return { ...draft, options, problem, margin: 0, regions };
}
