import type { Behavior } from "../../ir/behavior.js";
import { CstepError, inputError, type SourceLocation } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import type { IncludeReader, Source } from "../../frontend/source.js";
import type { FunctionDeclaration } from "./ast.js";
import { Context } from "./context.js";
import { parseUnit } from "./parse-declarations.js";
import { MOST_ERRORS } from "./parse-expressions.js";
import { lowerTop } from "./ports.js";
import { preprocess } from "./preprocessor.js";
import { lowerStatement } from "./statements.js";

export function compileC(source: Source, read: IncludeReader): Behavior {
  const start = { file: source.file, line: 1, column: 1 };
  const { functions, assertions } = parseUnit(preprocess(source, read), start);
  const defined = [...functions.values()].filter((declaration) => declaration.definition);
  const top = source.top === undefined ? inferTop(defined, start) : findTop(defined, source.top);
  throwErrorsOf(reachedFrom(top, functions));
  const context = new Context(functions);
  for (const assertion of assertions) lowerStatement(context, assertion, { return: context.builder.block("unused") });
  return lowerTop(context, top);
}

function throwErrorsOf(functions: readonly FunctionDeclaration[]): void {
  const inOrder = functions.toSorted((a, b) => a.location.line - b.location.line);
  const errors = inOrder.flatMap(({ definition }) => definition?.errors ?? []);
  if (errors.length > 0) throw new CstepError("input", errors.slice(0, MOST_ERRORS));
}

function reachedFrom(top: FunctionDeclaration, all: ReadonlyMap<string, FunctionDeclaration>): FunctionDeclaration[] {
  const reached = new Set([top]);
  for (const { definition } of reached) {
    for (const name of definition?.mentions ?? []) {
      const callee = all.get(name);
      if (callee) reached.add(callee);
    }
  }
  return [...reached];
}

function findTop(defined: readonly FunctionDeclaration[], name: string): FunctionDeclaration {
  const top = defined.find((declaration) => declaration.name === name);
  if (top) return top;
  const names = defined.map((declaration) => declaration.name);
  const hint = didYouMean(name, names) || (names.length > 0 ? `; the functions are ${names.join(", ")}` : "");
  throw inputError("unknown-top", `no function named '${name}' is defined${hint}`);
}

/** The function that nothing but `main` uses. Among several, one in the main file and not static is preferred. */
function inferTop(defined: readonly FunctionDeclaration[], start: SourceLocation): FunctionDeclaration {
  if (defined.length === 0) throw inputError("no-function", "there is no function to synthesize", start);
  const preferring = (
    among: readonly FunctionDeclaration[],
    wanted: (declaration: FunctionDeclaration) => boolean,
  ): readonly FunctionDeclaration[] => (among.some(wanted) ? among.filter(wanted) : among);
  const kernels = preferring(defined, ({ name }) => name !== "main");
  const used = new Set(
    kernels.flatMap(({ name, definition }) => [...(definition?.mentions ?? [])].filter((other) => other !== name)),
  );
  const unused = preferring(kernels, ({ name }) => !used.has(name));
  const own = preferring(unused, ({ location }) => location.file === start.file);
  const candidates = preferring(own, ({ isStatic }) => !isStatic);
  // When every function is used there is recursion, which lowering any of them reports.
  if (candidates.length === 1 || candidates.every(({ name }) => used.has(name))) return candidates[0];
  throwErrorsOf(kernels);
  const names = candidates.map(({ name }) => name).join(", ");
  const message = `several functions could be the top one (${names}); choose one with --top`;
  throw inputError("ambiguous-top", message, candidates[1].location);
}
