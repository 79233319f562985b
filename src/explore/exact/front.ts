// The exact front of latency against unit area: its schedules, and how much of it is proved.
import { clockCandidates } from "../../schedule/clock/candidates.js";
import { pose, type Posed, type Request } from "../../schedule/pose.js";
import type { Schedule } from "../../schedule/schedule.js";
import { AREA_TOLERANCE } from "../../schedule/strategy.js";
import { verifySchedule } from "../../schedule/verify.js";
import { type Ticks, toTicks } from "../../support/time.js";
import { type Account, Ledger, type Settlement } from "./ledger.js";
import type { Stair, Staircase } from "./staircase.js";
import { Walk, type WalkContext } from "./walk.js";

interface FrontContext extends Omit<WalkContext, "onStair"> {
  /** Told of each schedule that is the best so far for its latency. A later one may replace it. */
  readonly onSchedule?: (schedule: Schedule) => Promise<void>;
}

export interface ExactFront {
  /** By rising latency. Each has a lower bound on the area within its latency. Empty when none meets the deadline. */
  readonly schedules: readonly Schedule[];
  /** False when the clocks were too many, so that a sample stood for them. */
  readonly allClocks: boolean;
  /** How many candidates, each a clock with a deadline in steps, were settled in each way. None open proves the front. */
  readonly settled: Readonly<Record<Settlement, number>>;
}

/** Posed with a deadline, operations wait for the full width of their units, so any two of them may share one. */
function poseShared(request: Request): Posed {
  const { constraints } = request;
  const posed = pose({ ...request, constraints: { ...constraints, steps: constraints.steps ?? 1 } });
  return { ...posed, constraints };
}

function clocksOf({ design, planner, library, constraints }: Posed): { clocks: Ticks[]; complete: boolean } {
  if (constraints.clock !== undefined) return { clocks: [toTicks(constraints.clock)], complete: true };
  const { clocks, shortest, complete } = clockCandidates(design, planner.graphs, library);
  return { clocks: [...clocks, shortest], complete };
}

function scheduleOf({ accounts }: Ledger, { clock, latency, plan }: Stair, allClocks: boolean): Schedule {
  const { regions, offsets, steps, units, area } = plan;
  const { problem } = accounts.find((account) => account.clock === clock) as Account;
  const bound = Math.min(...accounts.map((account) => account.leastArea(account.stepsBefore(latency + 1))));
  const optimal = area <= bound * AREA_TOLERANCE;
  const proof = { objective: "unit-area", optimal, lowerBound: optimal ? area : bound, allClocks } as const;
  const schedule = { problem, regions, offsets, steps, units, ...proof };
  verifySchedule(schedule);
  return schedule;
}

/** Counts each deadline from the last that ends before the front to the first that ends after it. */
function tally({ accounts }: Ledger, staircase: Staircase): Record<Settlement, number> {
  const settled = { dominated: 0, bound: 0, heuristic: 0, search: 0, open: 0 };
  const corners = staircase.corners();
  for (const account of accounts) {
    let steps = Math.max(1, account.stepsBefore(corners[0].latency));
    for (const { latency, area } of corners) {
      const most = account.stepsBefore(latency);
      if (latency < Infinity) for (; steps <= most; steps++) settled[account.settlement(steps, area)]++;
      else if (steps <= most) settled[account.settlement(most, area)]++;
    }
  }
  return settled;
}

/** Over every automatic clock or the given one, and all modules, within the limits and the deadline. */
export async function exactFront(request: Request, { onSchedule, ...context }: FrontContext): Promise<ExactFront> {
  const posed = poseShared(request);
  const { clocks, complete } = clocksOf(posed);
  const ledger = new Ledger(posed, clocks);
  const toSchedule = (stair: Stair): Schedule => scheduleOf(ledger, stair, complete);
  const walk = new Walk(posed.planner, ledger, { ...context, onStair: (stair) => onSchedule?.(toSchedule(stair)) });
  await walk.run();
  const settled = tally(ledger, walk.staircase);
  const schedules = walk.staircase.stairs.map(toSchedule);
  return { schedules, allClocks: complete, settled };
}
