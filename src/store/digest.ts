import { createHash } from "node:crypto";
import type { Source } from "../frontend/source.js";

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)));
}

/** Equal for equal data, in whatever order its keys are. */
export function digestOf(data: unknown): string {
  return createHash("sha256").update(JSON.stringify(data, withSortedKeys)).digest("hex");
}

/** An empty list says the same as none. */
export function sourceDigest(source: Source): string {
  const given = Object.entries(source).filter(([, value]) => !Array.isArray(value) || value.length > 0);
  return digestOf(Object.fromEntries(given));
}
