import { type CstepError, inputError, type SourceLocation } from "../../support/errors.js";

/** Legal C that has no hardware here, each with what to do instead. */
const REFUSALS = {
  float:
    "floating point (float, double) is not supported at run time; use fixed point: integers scaled by a power of two",
  recursion: "recursion is not supported; rewrite it as a loop, with an array as the stack if it needs one",
  heap: "the heap is not supported; use a static array of a fixed size",
  goto: "goto is not supported; use a loop with break or continue, or an early return",
  union: "a union is not supported; use a struct, or shifts and masks to reinterpret bits",
  "function-pointer": "a function pointer is not supported; call functions by name, and choose with a switch",
  variadic: "a function with a variable number of arguments is not supported; pass an array",
  "input-output": "hardware has no input or output stream; use parameters, and keep printing in main",
  assembly: "inline assembly is not supported; write it in C",
  generic: "_Generic is not supported; name the function or value for the type",
  "statement-expression": "a jump out of a statement expression is not supported; use a plain block",
  "pointer-array": "an array of pointers is not supported; use an array of indices, or one of several dimensions",
  "pointer-cast": "a conversion that reinterprets a pointer is not supported; keep its type, and use shifts and masks",
  "pointer-target": "a pointer must keep to one variable or array; choose between values, or index one array",
  "unsized-pointer":
    "this pointer has no known size, so it cannot be indexed or moved; declare the parameter as an array, as in 'int a[16]'",
  "nested-case": "a case label inside another statement is not supported; put it directly in the switch",
} as const;

export type Refusal = keyof typeof REFUSALS;

export function refuse(what: Refusal, location: SourceLocation | undefined, name?: string): CstepError {
  return inputError(`unsupported-${what}`, `${name === undefined ? "" : `'${name}': `}${REFUSALS[what]}`, location);
}
