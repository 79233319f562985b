// New solutions from an old one: by an edit, or by a new automatic run.
import type { Elaborated } from "../frontend/design.js";
import { quotingSource } from "../frontend/load.js";
import type { Constraints } from "../schedule/problem.js";
import { CstepError, diagnostic, inputError } from "../support/errors.js";
import { prepareDesign } from "../synthesize/build.js";
import { boundDecisions } from "../synthesize/decisions.js";
import type { RunContext } from "../synthesize/options.js";
import type { SynthesisReport } from "../synthesize/report.js";
import { synthesize } from "../synthesize/synthesize.js";
import { applyEdit } from "./apply.js";
import type { Edit } from "./edit.js";
import { rebuildOptions, type Recipe, type RecipeOptions } from "./recipe.js";
import { clockChange, clockOf, openSubject } from "./subject.js";

/** Those that a new run may be given. */
export const CONSTRAINT_NAMES = ["clock", "units", "steps", "latency", "ii", "chaining", "maxChain"];

export interface ResynthesisOptions extends Constraints {
  /** Also drops those of the solution's constraints that are not given again. */
  readonly replaceConstraints?: boolean;
}

export interface Revision {
  /** Rebuilds the report, and is what further edits start from. */
  readonly recipe: Recipe;
  readonly report: SynthesisReport;
}

function revision(parent: Recipe, options: RecipeOptions, report: SynthesisReport): Revision {
  return { recipe: { ...parent, options, decisions: report.decisions }, report };
}

/** Builds the same hardware again, without a search. */
export function rebuild(recipe: Recipe, context: RunContext = {}): Promise<SynthesisReport> {
  return synthesize(recipe.source, rebuildOptions(recipe), context);
}

export async function editSolution(recipe: Recipe, edit: Edit, context: RunContext = {}): Promise<Revision> {
  context.onProgress?.("editing");
  const { source } = recipe;
  const { subject, options, built } = await quotingSource(source, async () => {
    const subject = await openSubject(recipe);
    return { subject, ...(await applyEdit(subject, edit)) };
  });
  const decisions = boundDecisions(built.bound);
  const edited = { ...rebuildOptions({ ...recipe, options, decisions }), keptDesign: built.read };
  const report = await synthesize(source, edited, context);
  const foreseen = [clockOf(subject.built), edit.clock].includes(report.clock);
  const note = diagnostic("clock-changed", `the edit changed the clock ${clockChange(subject, report.clock)}`);
  return revision(recipe, options, foreseen ? report : { ...report, notes: [...report.notes, note] });
}

/** Pins and branches name operations, which a fresh compilation might number otherwise. */
async function designToKeep(
  recipe: Recipe,
  { pinnedOperations = [], branches = [], ii }: RecipeOptions,
): Promise<Elaborated | undefined> {
  if (pinnedOperations.length + branches.length === 0) return undefined;
  const { read } = await quotingSource(recipe.source, () => prepareDesign(recipe.source, rebuildOptions(recipe)));
  if (ii !== undefined && branches.length === 0 && read.behavior.blocks.length > 1)
    throw inputError(
      "cannot-overlap",
      "calls cannot overlap while pins hold operations in their blocks; unpin them first",
    );
  return read;
}

/** Searches again, around the pins. A step means little at another clock, so with pins a free clock stays as it was. */
export async function resynthesize(
  recipe: Recipe,
  { replaceConstraints, ...changes }: ResynthesisOptions = {},
  context: RunContext = {},
): Promise<Revision> {
  const { source, library, decisions } = recipe;
  const stretchesClock = changes.clock === undefined ? recipe.options.stretchesClock : undefined;
  const dropped = replaceConstraints && Object.fromEntries(CONSTRAINT_NAMES.map((name) => [name, undefined]));
  const asked = { ...recipe.options, ...dropped, ...changes, stretchesClock, decisions: undefined };
  const keepsClock = asked.clock === undefined && (asked.pinnedOperations?.length ?? 0) > 0;
  const options = keepsClock ? { ...asked, clock: decisions.clock, stretchesClock: true } : asked;
  const keptDesign = await designToKeep(recipe, options);
  try {
    return revision(recipe, options, await synthesize(source, { ...options, library, keptDesign }, context));
  } catch (error) {
    const missed = error instanceof CstepError && error.diagnostics[0].code === "pins-not-met";
    if (!missed || Object.keys(changes).length > 0) throw error;
    // The search around pins is not exhaustive, and the solution itself shows that they can be met.
    const report = await rebuild({ ...recipe, options }, context);
    const note = diagnostic("schedule-kept", "the search found no other schedule that keeps the pins");
    return revision(recipe, options, { ...report, notes: [...report.notes, note] });
  }
}
