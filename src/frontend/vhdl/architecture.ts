// An architecture of at most one process. One call:
// the concurrent assignments settle, the process makes a pass, its signals change, and they settle again.
import type { SourceLocation } from "../../support/errors.js";
import { assignmentsIn, namesReadIn, rootOf, type Statement } from "./ast.js";
import { type Cell, type Context, NetworkNeeded, type Scope } from "./context.js";
import { unsupported } from "./lexer.js";
import { cellsOf } from "./places.js";
import { lowerStatements } from "./statements.js";
import type { Pass } from "./timing.js";

export function cellsNamed(scope: Scope, keys: Iterable<string>): Cell[] {
  return [...keys].flatMap((key) => {
    const meaning = scope.find(key);
    return meaning?.kind === "object" ? cellsOf(meaning.place.storage) : [];
  });
}

/** Each after those whose targets it reads. */
function inDependenceOrder(context: Context, statements: readonly Statement[]): Statement[] {
  const { scope } = context;
  const ordered: Statement[] = [];
  let waiting = statements.map((statement) => ({
    statement,
    reads: cellsNamed(scope, namesReadIn(statement)),
    writes: cellsNamed(
      scope,
      assignmentsIn(statement).map(({ target }) => rootOf(target)),
    ),
  }));
  while (waiting.length > 0) {
    context.charge(waiting.length);
    const unsettled = new Set(waiting.flatMap(({ writes }) => writes));
    const blocked = new Set(waiting.filter(({ reads }) => reads.some((cell) => unsettled.has(cell))));
    if (blocked.size === waiting.length) throw new NetworkNeeded();
    for (const entry of waiting) if (!blocked.has(entry)) ordered.push(entry.statement);
    waiting = [...blocked];
  }
  return ordered;
}

function settle(context: Context, statements: readonly Statement[]): void {
  for (const statement of statements) {
    context.concurrent = statement;
    lowerStatements(context, [statement]);
  }
  context.concurrent = undefined;
}

/** A simulator would run such a process again within the same call. */
function wakesItself(context: Context, inner: Scope, triggers: readonly string[]): boolean {
  for (const trigger of new Set(triggers)) {
    const cells = new Set(cellsNamed(inner, [trigger]));
    for (const cell of cells) {
      for (const driver of context.drivers.of(cell)) {
        if (!driver) return true;
        for (const source of cellsNamed(context.scope, namesReadIn(driver))) cells.add(source);
      }
    }
  }
  return false;
}

/** The storage of the ports and of the signals. */
export function signalsOf({ scope }: Context): Cell[] {
  return [...new Set(scope.visible().flatMap((visible) => cellsNamed(visible, visible.names.keys())))];
}

/** The signals that `lower` assigns keep their values until it ends. */
export function lowerWithSignals(context: Context, lower: () => void): void {
  const { builder } = context;
  const pairs = signalsOf(context).flatMap((cell) =>
    cell.kind === "variables" ? (cell.next ?? []).map((next, at) => [cell.variables[at], next]) : [],
  );
  for (const [present, next] of pairs) builder.write(next, builder.read(present));
  lower();
  for (const [present, next] of pairs) builder.write(present, builder.read(next));
  for (const commit of context.deferred.splice(0)) commit();
}

export function lowerPass(context: Context, body: readonly Statement[], scope: Scope, location?: SourceLocation): void {
  context.inside(scope, () => {
    lowerStatements(context, body);
  });
  if (!context.builder.reachable)
    throw unsupported("a pass that never ends", location, "remove the endless loop: a process repeats by itself");
}

/** `inner` is the scope of the process, and `location` its place. */
export function lowerCall(
  context: Context,
  concurrent: readonly Statement[],
  pass: Pass,
  inner: Scope,
  location?: SourceLocation,
): void {
  const ordered = inDependenceOrder(context, concurrent);
  settle(context, ordered);
  lowerWithSignals(context, () => {
    lowerPass(context, pass.body, inner, location);
  });
  settle(context, ordered);
  if (wakesItself(context, inner, pass.triggers)) throw new NetworkNeeded();
}
