// A deadline binds the schedule, with each loop counted once. A front shows whole calls, and hardware as it was built.
import type { Constraints } from "../schedule/problem.js";
import { maxOf } from "../support/collections.js";
import { type Diagnostic, diagnostic } from "../support/errors.js";
import { toTicks } from "../support/time.js";
import type { Point } from "./report.js";

function beyond(limit: number | undefined, times: readonly number[]): { count: string; most: number } | undefined {
  const late = times.filter((time) => toTicks(time) > toTicks(limit ?? Infinity));
  if (late.length === 0) return undefined;
  return { count: `${late.length} of the front's points`, most: Number(maxOf(late, (time) => time).toFixed(2)) };
}

/** Explains every figure of a front that is beyond what was asked for. */
export function deadlineNotes(front: readonly Point[], { latency, clock }: Constraints): Diagnostic[] {
  const built = front.flatMap(({ asBuilt, steps }) => (asBuilt ? [{ clock: asBuilt.clock, steps }] : []));
  const calls = beyond(
    latency,
    front.map(({ figures }) => figures.latency),
  );
  const passes = beyond(
    latency,
    built.map((point) => point.steps * point.clock),
  );
  const clocks = beyond(
    clock,
    built.map((point) => point.clock),
  );
  const notes = {
    "loops-counted-once":
      calls &&
      `the deadline of ${latency} ns counts each loop once, and a whole call takes longer in ${calls.count}, up to ${calls.most} ns; a limit on the metric 'latency' binds the whole call`,
    "deadline-missed-as-built":
      passes && `binding lengthens ${passes.count} beyond the deadline of ${latency} ns, up to ${passes.most} ns`,
    "clock-missed-as-built":
      clocks && `binding lengthens the clock of ${clocks.count} beyond the ${clock} ns given, up to ${clocks.most} ns`,
  };
  return Object.entries(notes).flatMap(([code, message]) => (message ? [diagnostic(code, message)] : []));
}
