import type { JobRequest } from "../store/records.js";
import type { JobLimits } from "./limits.js";

/** Explorations and fronts are long, so they run one of a kind at a time, beside the others and not in their place. */
export const LANES = ["short", "explore", "implement-front"] as const;

export type Lane = (typeof LANES)[number];

export function laneOf({ kind }: JobRequest): Lane {
  return kind === "explore" || kind === "implement-front" ? kind : "short";
}

/** How many of the lane's jobs one process runs at a time. */
export function widthOf(lane: Lane, { workers }: JobLimits): number {
  return lane === "short" ? workers : 1;
}
