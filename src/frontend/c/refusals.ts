import { NO_FLOATS } from "../../ir/floats.js";
import { type CstepError, inputError, type SourceLocation } from "../../support/errors.js";

/** Legal C that has no hardware here, each with what to do instead. */
const REFUSALS = {
  float: NO_FLOATS,
  heap: "the heap is not supported; use a static array of a fixed size",
  variadic: "a variable number of arguments cannot be read; pass an array",
  goto: "a computed goto is not supported; use a switch",
  "input-output": "hardware has no files and does no formatting; use parameters, and keep this in main",
  assembly: "inline assembly is not supported; write it in C",
  generic: "_Generic is not supported; name the function or value for the type",
} as const;

export type Refusal = keyof typeof REFUSALS;

export function refuse(what: Refusal, location: SourceLocation | undefined, name?: string): CstepError {
  return inputError(`unsupported-${what}`, `${name === undefined ? "" : `'${name}': `}${REFUSALS[what]}`, location);
}
