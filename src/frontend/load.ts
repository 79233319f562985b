import { posix } from "node:path";
import type { Behavior } from "../ir/behavior.js";
import { validateBehavior } from "../ir/validate.js";
import { withExcerpts } from "../support/caret.js";
import { normalizeText } from "../support/decode.js";
import { inputError } from "../support/errors.js";
import { designOf, type LoadedDesign, type LoadedProgram } from "./design.js";
import { LIMITS } from "./limits.js";
import { type IncludedFile, type IncludeReader, type Language, type Source, unitsOf } from "./source.js";

type Compiler = (source: Source, read: IncludeReader) => Behavior | LoadedDesign | LoadedProgram;

const COMPILERS: Readonly<Record<Language, () => Promise<Compiler>>> = {
  c: async () => (await import("./c/compile.js")).compileC,
  vhdl: async () => (await import("./vhdl/compile.js")).compileVhdl,
  dot: async () => (await import("./dot/compile.js")).compileDot,
  json: async () => (await import("./json/compile.js")).compileJson,
};

/** The paths that `#include "name"` may mean in the file `from`, in the order that they are tried. */
export function includeCandidates({ includeFolders = [] }: Source, name: string, from: string): string[] {
  if (posix.isAbsolute(name)) return [posix.normalize(name)];
  return [posix.dirname(from), ...includeFolders].map((folder) => posix.join(folder, name));
}

/** Looks only among the files that the source carries. */
function includeReader(source: Source): IncludeReader {
  const files = new Map(
    source.includes?.map(({ name, content }): [string, IncludedFile] => [
      posix.normalize(name),
      { name, content: normalizeText(content, name) },
    ]),
  );
  return (name, from) =>
    [...includeCandidates(source, name, from), posix.normalize(name)].map((path) => files.get(path)).find(Boolean);
}

/** Runs any stage so that its located errors quote the file of the source that they point into. */
export async function quotingSource<T>(source: Source, run: () => T | Promise<T>): Promise<T> {
  try {
    return await run();
  } catch (error) {
    throw withExcerpts(error, (file) => {
      const text = [...unitsOf(source), ...(source.includes ?? [])].find(({ name }) => name === file)?.content;
      return text && normalizeText(text, file);
    });
  }
}

function validated(design: LoadedDesign): LoadedDesign {
  return {
    ...design,
    elaborate: () => {
      const elaborated = design.elaborate();
      validateBehavior(elaborated.behavior);
      return elaborated;
    },
  };
}

function rejectForeignOptions({
  file,
  language,
  sources = [],
  lengths = [],
  defines = [],
  generics = [],
}: Source): void {
  if (language !== "c" && sources.length > 0)
    throw inputError(
      "invalid-option",
      `cannot link '${sources[0].name}': only C may come in several files, and ${file} is not C`,
    );
  if (language !== "c" && lengths.length > 0)
    throw inputError(
      "invalid-option",
      `cannot set the length of '${lengths[0].name}': only C has pointers (--length), and ${file} is not C`,
    );
  if (language !== "c" && defines.length > 0)
    throw inputError(
      "invalid-option",
      `cannot define the macro '${defines[0].name}': only C has macros (-D), and ${file} is not C`,
    );
  if (language !== "vhdl" && generics.length > 0)
    throw inputError(
      "invalid-option",
      `cannot set the generic '${generics[0].name}': only VHDL has generics (-G), and ${file} is not VHDL`,
    );
}

function firstRepeat(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}

function checkLists(source: Source): void {
  const { lengths = [] } = source;
  const unit = firstRepeat(unitsOf(source).map(({ name }) => posix.normalize(name)));
  if (unit !== undefined) throw inputError("invalid-option", `the file '${unit}' is given twice`);
  const pointer = firstRepeat(lengths.map(({ name }) => name));
  if (pointer !== undefined) throw inputError("invalid-option", `the length of '${pointer}' is given twice`);
  const { most } = LIMITS.words;
  const wrong = lengths.find(({ length }) => !(Number.isInteger(length) && length >= 1 && length <= most));
  if (wrong)
    throw inputError("invalid-option", `the length of '${wrong.name}' must be a whole number from 1 to ${most}`);
}

/** Reads a source in any language. It touches no file. */
export async function compileSource(source: Source): Promise<LoadedDesign | LoadedProgram> {
  rejectForeignOptions(source);
  checkLists(source);
  const compile = await COMPILERS[source.language]();
  const text = normalizeText(source.text, source.file);
  const sources = source.sources?.map(({ name, content }) => ({ name, content: normalizeText(content, name) }));
  const compiled = await quotingSource(source, () => compile({ ...source, text, sources }, includeReader(source)));
  if ("program" in compiled) return compiled;
  if ("asGiven" in compiled) return validated(compiled);
  validateBehavior(compiled);
  return designOf(compiled);
}
