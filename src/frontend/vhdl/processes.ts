// An architecture of several processes. One call: the combinational ones settle, the clock's edge comes to all the
// others at once, and the combinational ones settle again.
import { cellsNamed, lowerWithSignals, signalsOf } from "./architecture.js";
import { assignmentsIn, type Declaration, type Process, rootOf, type Statement, type Unit, within } from "./ast.js";
import {
  analyze,
  type Combinational,
  type Declared,
  keysOf,
  lowerProcess,
  lowerSettling,
  settlingOrder,
  spreadThrough,
} from "./combinational.js";
import { type Context, Scope } from "./context.js";
import { declareAll } from "./declarations.js";
import { allBits, type Marks } from "./influence.js";
import { unsupported } from "./lexer.js";
import { type Pass, passOf } from "./timing.js";

export interface Network {
  readonly members: readonly Pick<Declared, "process" | "pass">[];
  readonly clock: Pass["clock"];
}

function processOf(statement: Statement): Process {
  return { sensitivity: "all", declarations: [], body: [statement], location: statement.location };
}

/** Whether the architecture is more than one process between concurrent assignments. */
export function isNetwork({ processes, concurrent }: Unit): boolean {
  return (
    processes.length > 1 ||
    concurrent.some((statement) => statement.kind === "call" || passOf(processOf(statement)).clock)
  );
}

export function networkOf({ processes, concurrent }: Unit): Network {
  const members = [...processes, ...concurrent.map(processOf)].map((process) => ({ process, pass: passOf(process) }));
  const clocks = members.flatMap(({ pass }) => pass.clock ?? []);
  const other = clocks.find(({ name, level }) => name.key !== clocks[0].name.key || level !== clocks[0].level);
  if (other) throw unsupported("a second clock or clock edge", other.name.location, "use one edge, and an enable");
  return { members, clock: clocks.at(0) };
}

/** The signals that cannot be memories: those of combinational logic, and the registers that copy them whole. */
export function wiredSignals({ members }: Network, declarations: readonly Declaration[]): Set<string> {
  const logic = members.filter(({ pass }) => !pass.clock).map(({ process }) => process);
  const wired = new Set(
    [...within(logic)].flatMap((syntax) => {
      if (syntax.kind === "assign") return syntax.isSignal ? rootOf(syntax.target) : [];
      return syntax.kind === "call" && syntax.call.kind === "apply"
        ? syntax.call.items.map(({ value }) => rootOf(value))
        : [];
    }),
  );
  for (const alias of [...within([declarations, logic])].filter((syntax) => syntax.kind === "alias").reverse())
    if (wired.has(alias.name.key)) wired.add(rootOf(alias.target));
  for (const { target, value } of assignmentsIn(members.map(({ process }) => process)))
    if (target.kind === "name" && value.kind === "name" && wired.has(value.key)) wired.add(target.key);
  return wired;
}

function declareProcess(context: Context, { process, pass }: Network["members"][number]): Declared {
  const scope = new Scope(context.scope);
  const firstVariable = context.builder.variables.length;
  context.inside(scope, () => {
    declareAll(context, process.declarations, () => !pass.clock);
  });
  return { process, pass, scope, variables: [...context.builder.variables.keys()].slice(firstVariable) };
}

/** Such a reset would change after the edge, and start its process again within the call. */
function refuseInnerResets(context: Context, clocked: readonly Declared[], order: readonly Combinational[]): void {
  const registers = clocked.flatMap(({ process }) =>
    context.drivers.claimsOf(process).flatMap(({ leaf }) => keysOf(leaf.storage)),
  );
  const marked: Marks = new Map(
    registers.map((key) => [key, key < 0 ? 1n : allBits(context.builder.variables[key].type)]),
  );
  const changing = order.reduce((marks, logic) => spreadThrough(logic, marks), marked);
  for (const { process, pass, scope } of clocked) {
    const reset = pass.triggers.find((key) =>
      cellsNamed(scope, [key])
        .flatMap(keysOf)
        .some((held) => changing.has(held)),
    );
    if (reset !== undefined)
      throw unsupported(
        `an asynchronous reset that comes from a register ('${reset}')`,
        process.location,
        "test it inside the clock edge's 'if'",
      );
  }
}

/** Without its places, so that two pieces of syntax can be compared. */
function spelling(syntax: unknown): string {
  return JSON.stringify(syntax, (key, value: unknown) =>
    key === "location" ? undefined : typeof value === "bigint" ? `${value}` : value,
  );
}

export function lowerNetwork(context: Context, { members }: Network): void {
  const declared = members.map((member) => declareProcess(context, member));
  const clocked = declared.filter(({ pass }) => pass.clock);
  const signals = signalsOf(context);
  const logic = declared.filter(({ pass }) => !pass.clock).map((process) => analyze(context, process, signals));
  const order = settlingOrder(context, logic);
  const step = (bodyOf: (pass: Pass) => readonly Statement[]): void => {
    lowerWithSignals(context, () => {
      for (const process of clocked) lowerProcess(context, process, bodyOf(process.pass));
    });
    lowerSettling(context, order);
  };
  lowerSettling(context, order);
  // An asynchronous reset acts before the edge. That shows only to a process that is not held by the same reset.
  const resets = new Set(clocked.map(({ pass }) => spelling(pass.reset?.arms.map(({ condition }) => condition) ?? [])));
  if (resets.size > 1) step(({ reset }) => (reset ? [reset] : []));
  if (clocked.length > 0) step(({ body }) => body);
  refuseInnerResets(context, clocked, order);
}
