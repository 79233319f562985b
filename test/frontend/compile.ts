import { runInInterpreter } from "../../fuzz/calls.js";
import { loadBehavior, loadDesign } from "../../src/synthesize/load.js";
import type { Source } from "../../src/frontend/source.js";
import type { Behavior } from "../../src/ir/behavior.js";
import { CstepError } from "../../src/support/errors.js";

export function compile(text: string, options: Partial<Source> = {}) {
  return loadBehavior({ file: "test.c", language: "c", text, ...options });
}

export async function notesOf(text: string, options: Partial<Source> = {}) {
  return (await loadDesign({ file: "test.c", language: "c", text, ...options })).elaborate().notes;
}

export const run = (behavior: Behavior, ...calls: bigint[][]) =>
  runInInterpreter(
    behavior,
    calls.map((values) => ({ values, arrays: [] })),
  ).map((result) => result.values);

export async function errorsOf(text: string, options: Partial<Source> = {}) {
  try {
    await compile(text, options);
  } catch (error) {
    if (error instanceof CstepError && error.kind === "input") return error.diagnostics;
    throw error;
  }
  throw new Error("the source was accepted");
}
