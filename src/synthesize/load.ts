import { designOf, type LoadedDesign } from "../frontend/design.js";
import { compileSource, quotingSource } from "../frontend/load.js";
import type { Source } from "../frontend/source.js";
import type { Behavior } from "../ir/behavior.js";
import { groupBy, unique } from "../support/collections.js";
import { CstepError, type Diagnostic } from "../support/errors.js";

/** More places than this with the same message share one note. */
const MOST_REPEATS = 3;

/** A function that is copied to several places gives the same note for each. */
function condensed(notes: readonly Diagnostic[]): Diagnostic[] {
  const files = unique(notes.map(({ file }) => file));
  const inOrder = (a: Diagnostic, b: Diagnostic): number =>
    files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0);
  const distinct = [...new Map(notes.map((note) => [JSON.stringify(note), note])).values()].sort(inOrder);
  return [...groupBy(distinct, ({ file, message }) => `${file} ${message}`).values()]
    .flatMap(([first, ...others]) => {
      const lines = unique(others.map(({ line }) => line)).join(", ");
      return others.length < MOST_REPEATS
        ? [first, ...others]
        : [{ ...first, message: `${first.message} (also on lines ${lines})` }];
    })
    .sort(inOrder);
}

/** Reads a source in any language, as far as a behaviour that has not been optimised. */
export async function loadDesign(source: Source, callsOverlap = false): Promise<LoadedDesign> {
  const compiled = await compileSource(source);
  if (!("program" in compiled)) return compiled;
  const { lowerProgram } = await import("../optimize/program/lower-program.js");
  const { behavior, notes } = await quotingSource(source, () => {
    try {
      return lowerProgram(compiled.program, callsOverlap);
    } catch (error) {
      if (!(error instanceof CstepError) || error.diagnostics[0].code !== "unsupported-unsized-pointer") throw error;
      // A mistake in the pragma that should have given the length is the likely cause.
      throw new CstepError(error.kind, [
        ...error.diagnostics,
        ...compiled.notes.filter(({ message }) => /pragma.*interface/i.test(message)),
      ]);
    }
  });
  return {
    ...designOf(behavior),
    elaborate: () => ({ behavior, notes: condensed([...compiled.notes, ...notes]) }),
  };
}

export function loadBehavior(source: Source): Promise<Behavior> {
  return quotingSource(source, async () => (await loadDesign(source)).elaborate().behavior);
}
