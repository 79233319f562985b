// An edit is predicted by making it: the design is built and estimated, and only simulation is left out.
import { cycleRange } from "../schedule/latency.js";
import { CstepError } from "../support/errors.js";
import { toNanoseconds } from "../support/time.js";
import type { BuiltDesign } from "../synthesize/allocate.js";
import { applyEdit } from "./apply.js";
import { difference } from "./changes.js";
import type { Edit } from "./edit.js";
import { operationPlaces, type Subject } from "./subject.js";

/** The operations that the predictions for one list may build in all, and the bounds on their number. */
const WORK = 1200;
const [FEWEST_TRIALS, MOST_TRIALS] = [4, 16];

/** Times are in nanoseconds. */
export interface Prediction {
  readonly edit: Edit;
  readonly clock: number;
  /** Expected, for one call. */
  readonly callCycles: number;
  readonly callLatency: number;
  readonly controllerDelay: number;
  readonly gain: number;
  readonly areaChange: number;
}

export function trialsFor({ draft }: Subject): number {
  return Math.max(FEWEST_TRIALS, Math.min(MOST_TRIALS, Math.floor(WORK / operationPlaces(draft.problem).length)));
}

function timesOf({
  schedule: { problem, regions },
}: BuiltDesign): Pick<Prediction, "clock" | "callCycles" | "callLatency"> {
  const callCycles = cycleRange(problem.dataflow, regions).expected;
  return { clock: toNanoseconds(problem.clock), callCycles, callLatency: toNanoseconds(callCycles * problem.clock) };
}

export function isRefusal(error: unknown): boolean {
  return error instanceof CstepError && (error.kind === "input" || error.kind === "infeasible");
}

/** Null for an edit that would be refused. */
export async function predict(subject: Subject, edit: Edit): Promise<Prediction | null> {
  try {
    const { built } = await applyEdit(subject, edit);
    const times = timesOf(built);
    return {
      edit,
      ...times,
      controllerDelay: built.estimate.timing.criticalPathShares.controller,
      gain: difference(timesOf(subject.built).callLatency, times.callLatency),
      areaChange: difference(built.estimate.area.total, subject.built.estimate.area.total),
    };
  } catch (error) {
    if (isRefusal(error)) return null;
    throw error;
  }
}
