import { designOf, type LoadedDesign } from "../frontend/design.js";
import { compileSource, quotingSource } from "../frontend/load.js";
import type { Source } from "../frontend/source.js";
import type { Behavior } from "../ir/behavior.js";
import type { Diagnostic } from "../support/errors.js";

/** A function that is copied to several places gives the same note for each. */
function inSourceOrder(notes: readonly Diagnostic[]): Diagnostic[] {
  const distinct = [...new Map(notes.map((note) => [JSON.stringify(note), note])).values()];
  const files = distinct.map(({ file }) => file);
  return distinct.sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0));
}

/** Reads a source in any language, as far as a behaviour that has not been optimised. */
export async function loadDesign(source: Source, callsOverlap = false): Promise<LoadedDesign> {
  const compiled = await compileSource(source);
  if (!("program" in compiled)) return compiled;
  const { lowerProgram } = await import("../optimize/program/lower-program.js");
  const { behavior, notes } = await quotingSource(source, () => lowerProgram(compiled.program, callsOverlap));
  return {
    ...designOf(behavior),
    elaborate: () => ({ behavior, notes: inSourceOrder([...compiled.notes, ...notes]) }),
  };
}

export function loadBehavior(source: Source): Promise<Behavior> {
  return quotingSource(source, async () => (await loadDesign(source)).elaborate().behavior);
}
