import { randomBytes } from "node:crypto";
import type { Stamp } from "./records.js";

let lastTick = 0;

function digitsOf(tick: number): string {
  return tick.toString(16).padStart(14, "0");
}

/** Sorts before the ids of that millisecond, and after all earlier ones. */
export function firstIdAt(time: Date): string {
  const digits = digitsOf(Math.max(time.getTime(), 0) * 1000);
  return digits.length > 14 ? "g" : digits;
}

/** An id that sorts after every earlier one of this process. It needs no sequence, so it suits any database. */
export function newStamp(): Stamp {
  const now = new Date();
  lastTick = Math.max(lastTick + 1, now.getTime() * 1000);
  return {
    id: digitsOf(lastTick) + randomBytes(5).toString("hex"),
    createdAt: now.toISOString(),
  };
}
