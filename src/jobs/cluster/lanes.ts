import { LANES } from "../lanes.js";
import type { TaskName } from "../tasks.js";

/**
 * An errand is one task that a job hands to any worker. Errands wait for nothing and have room of their own on every
 * worker, so a job that waits for them cannot keep them out. Candidates are quick, and must not wait behind tool runs.
 */
export const ERRAND_LANES = ["candidate", "point"] as const;
export const ALL_LANES = [...LANES, ...ERRAND_LANES] as const;

export type ErrandLane = (typeof ERRAND_LANES)[number];
export type AnyLane = (typeof ALL_LANES)[number];

export function laneOfErrand(name: TaskName): ErrandLane {
  return name === "evaluate" ? "candidate" : "point";
}

export function isErrandLane(lane: AnyLane): lane is ErrandLane {
  return ERRAND_LANES.some((known) => known === lane);
}
