import { inputError, type SourceLocation } from "../support/errors.js";

/** Far above real use. They turn a hang or a stack overflow into a quick refusal. */
export const LIMITS = {
  characters: { most: 32_000_000, of: "characters of source" },
  tokens: { most: 6_000_000, of: "tokens" },
  expansion: { most: 12_000_000, of: "steps of macro expansion" },
  includes: { most: 64, of: "nested includes" },
  macroNesting: { most: 200, of: "nested macro calls" },
  nesting: { most: 500, of: "levels of nesting" },
  calls: { most: 64, of: "nested calls" },
  recursion: { most: 256, of: "levels of recursion" },
  trips: { most: 4096, of: "unrolled trips of one loop" },
  work: { most: 500_000, of: "operations after inlining and unrolling" },
  words: { most: 1_048_576, of: "integers in one array or struct" },
  width: { most: 1024, of: "bits in an integer" },
} as const;

export function checkLimit(name: keyof typeof LIMITS, count: number, location: SourceLocation | undefined): void {
  const { most, of } = LIMITS[name];
  if (count > most) throw inputError("limit-exceeded", `this exceeds the limit of ${most} ${of}`, location);
}
