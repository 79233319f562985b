// Where a solution loses time, and what to do about it.
import { explainTiming } from "../estimate/timing/estimate-timing.js";
import { sumOf } from "../support/collections.js";
import { toNanoseconds } from "../support/time.js";
import { estimatedClock } from "../synthesize/closure.js";
import { boundDecisions } from "../synthesize/decisions.js";
import { difference } from "./changes.js";
import { type ExecutionPath, executionPaths } from "./paths.js";
import type { Prediction } from "./predict.js";
import type { Recipe } from "./recipe.js";
import { shapeFunction } from "./shape.js";
import { openSubject, statePlaces } from "./subject.js";
import { suggestEdits, type Suggestion } from "./suggest.js";

/** A row of the state-actions table. The solution's report has the state's actions and successors. */
export interface StateRow {
  readonly state: string;
  /** The ids of those at work in it. */
  readonly operations: readonly string[];
  /** The shortest clock that it allows. */
  readonly delay: number;
  readonly slack: number;
}

/** Times are in nanoseconds. */
export interface HintsReport {
  readonly states: readonly StateRow[];
  readonly totalSlack: number;
  /** Down to this, `set-clock` adds no state. It is rounded up to a hundredth, so that it works as it is shown. */
  readonly shortestClock: number;
  readonly paths: readonly ExecutionPath[];
  readonly pathCount: number;
  readonly shape: readonly Prediction[];
  readonly suggestions: readonly Suggestion[];
}

export async function findHints(recipe: Recipe): Promise<HintsReport> {
  const subject = await openSubject(recipe);
  const { netlist, library, schedule, bound } = subject.built;
  const { blocks } = boundDecisions(bound);
  const clock = toNanoseconds(schedule.problem.clock);
  const delays = explainTiming(netlist, library).states;
  const timed = statePlaces(subject).map((place, at) => ({ ...place, delay: delays[at].clock }));
  const states = timed.map(({ name, block, step, delay }) => ({
    state: name,
    operations: blocks[block].operations
      .filter(({ start, cycles }) => start <= step && step < start + cycles)
      .map(({ id }) => id),
    delay,
    slack: difference(clock, delay),
  }));
  const shape = await shapeFunction(subject);
  return {
    states,
    totalSlack: difference(
      clock * states.length,
      sumOf(states, ({ delay }) => delay),
    ),
    shortestClock: Math.ceil(difference(estimatedClock(subject.built) * 100, 0)) / 100,
    ...executionPaths(subject),
    shape,
    suggestions: await suggestEdits(subject, timed, shape),
  };
}
