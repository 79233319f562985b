import { CstepError, type Diagnostic, inputError, type SourceLocation } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import type { LoadedProgram } from "../design.js";
import { type IncludeReader, type Source, unitsOf } from "../source.js";
import { Context, ProgramDraft } from "./context.js";
import { type DefinedFunction, isDefined } from "./functions.js";
import { Linkage } from "./linkage.js";
import { parseUnit, type TranslationUnit } from "./parse-declarations.js";
import { MOST_ERRORS } from "./parse-expressions.js";
import { pragmasNamed } from "./parse-pragmas.js";
import { lowerTop } from "./ports.js";
import { preprocess } from "./preprocessor.js";
import { lowerStatement } from "./statements.js";
import { markUnreachedWriters } from "./unreached.js";

export function compileC(source: Source, read: IncludeReader): LoadedProgram {
  const ignored = pragmasNamed(source.ignorePragmas ?? []);
  const notes: Diagnostic[] = [];
  const units = unitsOf(source).map(({ name: file, content: text }) => {
    const tokens = preprocess({ ...source, file, text }, read, (note) => notes.push(note));
    return parseUnit(tokens, { file, line: 1, column: 1 }, ignored);
  });
  const linkage = new Linkage(units);
  const start = { file: source.file, line: 1, column: 1 };
  const top =
    source.top === undefined ? inferTop(linkage, units, start) : findTop(linkage.defined.filter(isDefined), source.top);
  throwErrorsOf(reachedFrom(top, linkage));
  const draft = new ProgramDraft(linkage);
  for (const assertion of units.flatMap((unit) => unit.assertions)) lowerStatement(new Context(draft), assertion);
  const program = lowerTop(draft, top, source.lengths);
  markUnreachedWriters(draft, top);
  return { program, notes: [...notes, ...units.flatMap((unit) => unit.notes), ...draft.notes] };
}

function throwErrorsOf(functions: readonly DefinedFunction[]): void {
  const inOrder = functions.toSorted((a, b) => a.location.line - b.location.line);
  const errors = inOrder.flatMap(({ definition }) => definition.errors);
  if (errors.length > 0) throw new CstepError("input", errors.slice(0, MOST_ERRORS));
}

function usedBy(user: DefinedFunction, linkage: Linkage): DefinedFunction[] {
  return [...user.definition.mentions].flatMap((name) => linkage.mentioned(user, name) ?? []).filter(isDefined);
}

function reachedFrom(top: DefinedFunction, linkage: Linkage): DefinedFunction[] {
  const reached = new Set([top]);
  for (const user of reached) for (const callee of usedBy(user, linkage)) reached.add(callee);
  return [...reached];
}

function findTop(defined: readonly DefinedFunction[], name: string): DefinedFunction {
  const named = defined.filter((declaration) => declaration.name === name);
  const top = named.find(({ isStatic }) => !isStatic) ?? named.at(0);
  if (top) return top;
  const names = defined.map((declaration) => declaration.name);
  const hint = didYouMean(name, names) || (names.length > 0 ? `; the functions are ${names.join(", ")}` : "");
  throw inputError("unknown-top", `no function named '${name}' is defined${hint}`);
}

/** The function that nothing but `main` uses. Among several, one in the main file and not static is preferred. */
function inferTop(linkage: Linkage, units: readonly TranslationUnit[], start: SourceLocation): DefinedFunction {
  const defined = linkage.defined.filter(isDefined);
  if (defined.length === 0) throw inputError("no-function", "there is no function to synthesize", start);
  const preferring = (
    among: readonly DefinedFunction[],
    wanted: (declaration: DefinedFunction) => boolean,
  ): readonly DefinedFunction[] => (among.some(wanted) ? among.filter(wanted) : among);
  const kernels = preferring(defined, ({ name }) => name !== "main");
  const inTables = units.flatMap(({ functions, mentions }) =>
    [...mentions].flatMap((name) => functions.get(name) ?? []),
  );
  const used = new Set([
    ...inTables.map((declaration) => linkage.functionOf(declaration)),
    ...kernels.flatMap((user) => usedBy(user, linkage).filter((other) => other !== user)),
  ]);
  const unused = preferring(kernels, (declaration) => !used.has(declaration));
  const own = preferring(unused, ({ location }) => location.file === start.file);
  const candidates = preferring(own, ({ isStatic }) => !isStatic);
  // When every function is used, they call each other.
  if (candidates.length === 1 || candidates.every((declaration) => used.has(declaration))) return candidates[0];
  throwErrorsOf(kernels);
  const names = candidates.map(({ name }) => name).join(", ");
  const message = `several functions could be the top one (${names}); choose one with --top`;
  throw inputError("ambiguous-top", message, candidates[1].location);
}
