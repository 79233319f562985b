// The commands that read or write a solution as a file.
import { basename, dirname } from "node:path";
import { metricChanges } from "../../edit/changes.js";
import type { Edit, EditKind } from "../../edit/edit.js";
import { makeRecipe, rebuildOptions, type Recipe } from "../../edit/recipe.js";
import type { Constraints } from "../../schedule/problem.js";
import { inputError } from "../../support/errors.js";
import { synthesize } from "../../synthesize/synthesize.js";
import { changeLines, hintLines } from "../edit-summary.js";
import { readText, writeFiles } from "../files.js";
import type { SynthesisFlags } from "../flags.js";
import { printJson, printLines, withProgress } from "../output.js";
import { synthesisOptions } from "../request.js";
import { printSynthesis, synthesizeToFolder, writeSynthesis, type WrittenSynthesis } from "./synth.js";

export interface SavingFlags extends SynthesisFlags {
  readonly save?: string;
}

export type EditFlags = Pick<SavingFlags, "save" | "out" | "verify" | "json"> & Omit<Edit, "kind"> & Constraints;

/** These change no hardware, so they may come with a solution file. */
const RUN_FLAGS = ["out", "json", "save", "verify", "calls", "simulators", "vectors"];

const CONSTRAINTS = ["clock", "units", "steps", "latency", "ii", "chaining", "maxChain"];

const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

const solutionFiles = (): Promise<typeof import("../../edit/solution-file.js")> =>
  import("../../edit/solution-file.js");

async function readSolution(file: string, verify?: boolean): Promise<Recipe> {
  const { isSolutionFile, parseSolutionFile } = await solutionFiles();
  const text = readText(file);
  if (!isSolutionFile(text))
    throw inputError("invalid-solution", `'${file}' is no solution; 'cstep synth --save' writes one`);
  const recipe = parseSolutionFile(text, file);
  return { ...recipe, options: { ...recipe.options, verify } };
}

async function holdsSolution(file: string, { language }: SynthesisFlags): Promise<boolean> {
  return language === undefined && /\.jsonc?$/i.test(file) && (await solutionFiles()).isSolutionFile(readText(file));
}

async function save({ source, options, report }: WrittenSynthesis, input: string, path?: string): Promise<void> {
  if (path === undefined) return;
  const content = (await solutionFiles()).printSolutionFile(makeRecipe(source, options, report));
  writeFiles(dirname(path), [{ name: basename(path), content }], input);
}

function requireSavable({ save: path }: Pick<SavingFlags, "save">): void {
  if (path !== undefined && !/\.jsonc?$/i.test(path))
    throw inputError("invalid-input", `a solution's file must end in .json, and '${path}' does not`);
}

async function rebuild(file: string, flags: SavingFlags): Promise<WrittenSynthesis> {
  const other = Object.keys(flags).find((flag) => !RUN_FLAGS.includes(flag));
  if (other !== undefined)
    throw inputError("invalid-input", `${flagOf(other)} does not apply to a saved solution; 'cstep edit' changes one`);
  const recipe = await readSolution(file, flags.verify);
  const saved = rebuildOptions(recipe);
  const { calls = saved.calls, simulators = saved.simulators, vectors = saved.vectors } = await synthesisOptions(flags);
  const options = { ...saved, calls, simulators, vectors };
  const report = await withProgress((context) => synthesize(recipe.source, options, context));
  return writeSynthesis({ source: recipe.source, options, report }, file, flags);
}

export async function runSynth(file: string, flags: SavingFlags): Promise<void> {
  requireSavable(flags);
  const written = (await holdsSolution(file, flags))
    ? await rebuild(file, flags)
    : await synthesizeToFolder(file, flags, await synthesisOptions(flags));
  await save(written, file, flags.save);
  printSynthesis(written, flags);
}

function requireConstraints(fields: object): void {
  const other = Object.keys(fields).find((name) => !CONSTRAINTS.includes(name));
  if (other !== undefined)
    throw inputError(
      "invalid-edit",
      `resynthesize takes ${CONSTRAINTS.map(flagOf).join(", ")}, and not ${flagOf(other)}`,
    );
}

export async function runEdit(file: string, kind: EditKind | "resynthesize", flags: EditFlags): Promise<void> {
  requireSavable(flags);
  const { save: path, out, verify, json, ...fields } = flags;
  const { editSolution, resynthesize } = await import("../../edit/revise.js");
  if (kind === "resynthesize") requireConstraints(fields);
  const parent = await readSolution(file, verify);
  const { recipe, report } = await withProgress((context) =>
    kind === "resynthesize"
      ? resynthesize(parent, fields, context)
      : editSolution(parent, { kind, ...fields }, context),
  );
  const { source, library, options } = recipe;
  const changes = metricChanges(await synthesize(source, { ...rebuildOptions(parent), verify: false }), report);
  const written = await writeSynthesis({ source, options: { ...options, library }, report }, file, { out });
  await save(written, file, path);
  printSynthesis(written, { json, verify }, { changes });
  if (!json) printLines(changeLines(changes));
}

export async function runHints(file: string, { json }: Pick<SynthesisFlags, "json">): Promise<void> {
  const { findHints } = await import("../../edit/hints.js");
  const hints = await findHints(await readSolution(file));
  if (json) printJson(hints);
  else printLines(hintLines(hints));
}
