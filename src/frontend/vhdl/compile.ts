import type { Behavior } from "../../ir/behavior.js";
import { type Diagnostic, inputError } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import { designOf, type Elaborated, type LoadedDesign } from "../design.js";
import { LIMITS } from "../limits.js";
import type { Source } from "../source.js";
import { lowerCall } from "./architecture.js";
import { type Expression, findNamed, type ObjectDeclaration, type Unit, within } from "./ast.js";
import { declareStandard } from "./builtins.js";
import { Context, type Dialect, DialectNeeded, NetworkNeeded, Scope } from "./context.js";
import { declareAll } from "./declarations.js";
import { Cursor } from "./lexer.js";
import { parseExpression } from "./parse-expressions.js";
import { parseUnits } from "./parse-units.js";
import { declarePorts, withImpliedPorts } from "./ports.js";
import { isNetwork, lowerNetwork, networkOf, wiredSignals } from "./processes.js";
import { passOf } from "./timing.js";

export function compileVhdl(source: Source): LoadedDesign {
  const elaborated = elaborateVhdl(source, { translateOff: true });
  return { ...designOf(elaborated.behavior), elaborate: () => elaborated };
}

/** Solutions of format 1 are rebuilt through here, so a source that release 0.1 took must keep its IR, node for node. */
export function elaborateVhdl(source: Source, { translateOff }: { translateOff: boolean }): Elaborated {
  const { dataWidth } = source;
  if (dataWidth !== undefined && !(Number.isInteger(dataWidth) && dataWidth >= 1 && dataWidth <= LIMITS.width.most))
    throw inputError("invalid-option", `the data width must be a whole number from 1 to ${LIMITS.width.most}`);
  const notes: Diagnostic[] = [];
  const units = parseUnits(new Cursor(source.text, source.file, { translateOff, notes }));
  const entity = findTop(units, source);
  const architecture = units.findLast(({ kind, name }) => kind === "architecture" && name.key === entity.name.key);
  if (!architecture)
    throw inputError("no-architecture", `'${entity.name.text}' has no architecture in this file`, entity.name.location);
  const generics = overridden(entity, source);
  let lower = isNetwork(architecture) ? lowerProcesses : lowerEntity;
  for (let dialect: Dialect = "standard"; ;) {
    try {
      const context = new Context(dialect, dataWidth);
      declareStandard(context);
      declarePackages(context, units);
      const behavior = lower(context, { ...entity, generics }, architecture);
      return { behavior, notes: [...notes, ...context.notes.values()].sort((a, b) => (a.line ?? 0) - (b.line ?? 0)) };
    } catch (error) {
      if (error instanceof NetworkNeeded) lower = lowerProcesses;
      else if (error instanceof DialectNeeded) dialect = error.dialect;
      else throw error;
    }
  }
}

function findTop(units: readonly Unit[], { top, file }: Source): Unit {
  const entities = units.filter(({ kind }) => kind === "entity");
  const names = entities.map(({ name }) => name.text);
  if (top !== undefined) {
    const named = findNamed(entities, top);
    if (named) return named;
    throw inputError("unknown-top", `no entity named '${top}' is declared${didYouMean(top, names)}`);
  }
  if (entities.length === 1) return entities[0];
  if (entities.length === 0)
    throw inputError("no-entity", "there is no entity to synthesize", { file, line: 1, column: 1 });
  const message = `several entities could be the top one (${names.join(", ")}); choose one with --top`;
  throw inputError("ambiguous-top", message, entities[1].name.location);
}

function parseGeneric(name: string, text: string): Expression {
  const cursor = new Cursor(text, `<generic ${name}>`);
  const value = parseExpression(cursor);
  if (cursor.peek().kind !== "end") throw cursor.expected("the end of the value");
  return value;
}

function overridden({ generics }: Unit, source: Source): ObjectDeclaration[] {
  const values = new Map<string, Expression>();
  for (const { name, value } of source.generics ?? []) {
    const named = findNamed(generics, name);
    if (!named) {
      const hint = didYouMean(
        name,
        generics.map((generic) => generic.name.text),
      );
      throw inputError("unknown-generic", `the entity has no generic '${name}'${hint}`);
    }
    values.set(named.name.key, parseGeneric(name, value));
  }
  return generics.map((generic) => {
    const { key, text, location } = generic.name;
    const initial = values.get(key) ?? generic.initial;
    if (!initial)
      throw inputError(
        "missing-generic",
        `'${text}' has no default; give it a value with --generic ${text}=VALUE`,
        location,
      );
    return { ...generic, initial };
  });
}

/** A package and its body share one scope. Subprograms come first, so that a constant may call one. */
function declarePackages(context: Context, units: readonly Unit[]): void {
  for (const { name, context: clauses, declarations } of units.filter(({ kind }) => kind === "package")) {
    const body = units.findLast((unit) => unit.kind === "body" && unit.name.key === name.key);
    const all = [...clauses, ...(body?.context ?? []), ...declarations, ...(body?.declarations ?? [])];
    const scope = new Scope(context.standard);
    context.inside(scope, () => {
      declareAll(
        context,
        all.toSorted((a, b) => Number(b.kind === "subprogram") - Number(a.kind === "subprogram")),
      );
    });
    context.packages.set(name.key, scope);
  }
}

function lowerProcesses(context: Context, entity: Unit, architecture: Unit): Behavior {
  const network = networkOf(architecture);
  declareAll(context, [...entity.context, ...architecture.context, ...entity.generics]);
  const { inputs, outputs } = declarePorts(context, entity.ports, network.clock);
  const declarations = [...entity.declarations, ...architecture.declarations];
  const wired = wiredSignals(network, declarations);
  declareAll(context, declarations, ({ key }) => wired.has(key));
  lowerNetwork(context, network);
  return context.builder.finish(entity.name.text, inputs, outputs);
}

function lowerEntity(context: Context, entity: Unit, architecture: Unit): Behavior {
  const { processes, concurrent } = architecture;
  const process = processes.at(0);
  const pass = process ? passOf(process) : { body: [], triggers: [] };
  declareAll(context, [...entity.context, ...architecture.context, ...entity.generics]);
  let ports = declarePorts(context, entity.ports, pass.clock);
  declareAll(context, [...entity.declarations, ...architecture.declarations]);
  const inner = new Scope(context.scope);
  context.inside(inner, () => {
    declareAll(context, process?.declarations ?? []);
  });
  lowerCall(context, concurrent, pass, inner, process?.location);
  const neverWaits = process && !process.sensitivity && ![...within(process.body)].some(({ kind }) => kind === "wait");
  if (neverWaits && context.dialect !== "standard") ports = withImpliedPorts(context, ports, process, inner);
  return context.builder.finish(entity.name.text, ports.inputs, ports.outputs);
}
