// Apart from the passes themselves, so that the shells can list them without loading them.
import { inputError } from "../../support/errors.js";
import { nearestOrAll } from "../../support/suggest.js";

export const PASSES = [
  "constants",
  "algebra",
  "scalar-arrays",
  "common-subexpressions",
  "dead-code",
  "tree-balancing",
  "loop-rotation",
  "copy-propagation",
  "if-conversion",
  "jump-threading",
  "strength-reduction",
  "exclusive-sharing",
  "known-bits",
  "ranges",
  "demanded-bits",
] as const;

export type PassName = (typeof PASSES)[number];

/** Stands for every pass. */
export const ALL_PASSES = "all";

/** The passes that a user's list names. */
export function passesNamed(names: readonly string[]): ReadonlySet<string> {
  const known: readonly string[] = [...PASSES, ALL_PASSES];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return new Set(names.includes(ALL_PASSES) ? PASSES : names);
  const advice = nearestOrAll(unknown, known);
  throw inputError("unknown-pass", `there is no pass named '${unknown}'${advice}`);
}
