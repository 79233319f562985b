// The shape function of clock against execution time. As the clock falls, each state takes more cycles, and the
// controller grows. Juan, Gajski and Chaiyakul estimate its delay from the number of states; here each point is built.
import { cycleRange } from "../schedule/latency.js";
import { range, sumOf, unique } from "../support/collections.js";
import { type Ticks, toNanoseconds, toTicks } from "../support/time.js";
import { atShortestClock, clockStepOf, retimed } from "./clock.js";
import { isRefusal, predict, type Prediction, trialsFor } from "./predict.js";
import type { Draft, Subject } from "./subject.js";

/** The sweep goes from this many times the solution's clock down to this share of it. */
const [LONGEST, SHORTEST] = [4, 1 / 6];
/** Each clock tried is at least this much below the last. */
const LEAST_FALL = 0.02;

function fitted(draft: Draft, clock: Ticks): Draft | null {
  try {
    return atShortestClock(retimed(draft, clock));
  } catch (error) {
    if (isRefusal(error)) return null;
    throw error;
  }
}

/** For each number of cycles, the shortest clock that the scheduler's delays allow. Falling. */
function cornerClocks(draft: Draft): Ticks[] {
  const corners = new Map<string, Ticks>();
  const least = Math.max(draft.problem.clock * SHORTEST, toTicks(draft.design.library.minClock ?? 0));
  for (let clock = draft.problem.clock * LONGEST; clock >= least;) {
    const found = fitted(draft, clock);
    if (!found || found.problem.clock > clock + clockStepOf(draft)) break;
    const { problem, regions } = found;
    corners.set(
      `${cycleRange(problem.dataflow, regions).expected} ${sumOf(regions, ({ steps }) => steps)}`,
      problem.clock,
    );
    clock = Math.floor(Math.min(clock, problem.clock) * (1 - LEAST_FALL));
  }
  return [...corners.values()];
}

function spread<Item>(items: readonly Item[], most: number): Item[] {
  if (items.length <= most) return [...items];
  return unique(range(most).map((at) => items[Math.round((at * (items.length - 1)) / (most - 1))]));
}

export async function shapeFunction(subject: Subject): Promise<Prediction[]> {
  const points: Prediction[] = [];
  for (const clock of spread(cornerClocks(subject.draft), trialsFor(subject))) {
    const point = await predict(subject, { kind: "set-clock", clock: toNanoseconds(clock), fitClock: true });
    if (point) points.push(point);
  }
  // More cycles are worth having only for a shorter clock.
  const corners: Prediction[] = [];
  for (const point of points.sort((a, b) => a.callCycles - b.callCycles || a.clock - b.clock))
    if (point.clock < (corners.at(-1)?.clock ?? Infinity)) corners.push(point);
  return corners;
}
