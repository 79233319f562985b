// Solutions as files.
import { basename, dirname } from "node:path";
import { makeRecipe, rebuildOptions, type Recipe } from "../edit/recipe.js";
import { inputError } from "../support/errors.js";
import { synthesize } from "../synthesize/synthesize.js";
import { readText, writeFiles } from "./files.js";
import { flagOf, type SynthesisFlags } from "./flags.js";
import { withProgress } from "./output.js";
import { holdsSolution, synthesisOptions } from "./request.js";
import { synthesizeToFolder, writeSynthesis, type WrittenSynthesis } from "./synthesis.js";

/** These change no hardware, so they may come with a solution file. */
const RUN_FLAGS = ["out", "json", "save", "verify", "calls", "simulators", "vectors", "pins"];

const solutionFiles = (): Promise<typeof import("../edit/solution-file.js")> => import("../edit/solution-file.js");

export async function readSolution(file: string, verify?: boolean): Promise<Recipe> {
  const { isSolutionFile, parseSolutionFile } = await solutionFiles();
  const text = readText(file);
  if (!isSolutionFile(text))
    throw inputError("invalid-solution", `'${file}' is no solution; 'cstep synth --save' writes one`);
  const recipe = parseSolutionFile(text, file);
  return { ...recipe, options: { ...recipe.options, verify } };
}

export async function save({ source, options, report }: WrittenSynthesis, input: string, path?: string): Promise<void> {
  if (path === undefined) return;
  const content = (await solutionFiles()).printSolutionFile(makeRecipe(source, options, report));
  writeFiles(dirname(path), [{ name: basename(path), content }], input);
}

export function requireSavable({ save: path }: Pick<SynthesisFlags, "save">): void {
  if (path !== undefined && !/\.jsonc?$/i.test(path))
    throw inputError("invalid-input", `a solution's file must end in .json, and '${path}' does not`);
}

async function rebuild(file: string, flags: SynthesisFlags): Promise<WrittenSynthesis> {
  if (flags.sources)
    throw inputError("invalid-input", `cannot link '${flags.sources[0]}': a saved solution holds all its files`);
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

/** Builds a design or a saved solution, writes its files and, if asked, saves it. */
export async function buildAndSave(file: string, flags: SynthesisFlags): Promise<WrittenSynthesis> {
  requireSavable(flags);
  const written = (await holdsSolution(file, flags))
    ? await rebuild(file, flags)
    : await synthesizeToFolder(file, flags, await synthesisOptions(flags));
  await save(written, file, flags.save);
  return written;
}
