// Combinational processes: what each drives and reads, and an order of running them after which every signal has settled.
import { type CstepError, diagnostic, inputError, type SourceLocation } from "../../support/errors.js";
import { cellsNamed, lowerPass } from "./architecture.js";
import type { Process } from "./ast.js";
import type { Cell, Context, Scope } from "./context.js";
import { allBits, type Marks, Trial } from "./influence.js";
import { unsupported } from "./lexer.js";
import type { Pass } from "./timing.js";

const NAMES_SHOWN = 8;

/** A process whose declarations have been made. A concurrent assignment is one too. */
export interface Declared {
  readonly process: Process;
  readonly pass: Pass;
  readonly scope: Scope;
  /** Those that its declarations made. */
  readonly variables: readonly number[];
}

/** The bits that a process assigns of one word of a signal. */
interface Driven {
  readonly present: number;
  readonly next: number;
  readonly bits: bigint;
  readonly location?: SourceLocation;
}

export interface Combinational extends Declared {
  readonly trial: Trial;
  readonly driven: readonly Driven[];
}

/** Where a cell is kept, keyed as in `Marks`. */
export function keysOf(cell: Cell): readonly number[] {
  if (cell.kind === "memory") return [~cell.memory];
  return cell.kind === "variables" ? cell.variables : [];
}

export function lowerProcess(context: Context, { process, pass, scope }: Declared, body = pass.body): void {
  context.running = { process, isCombinational: !pass.clock };
  lowerPass(context, body, scope, process.location);
  context.running = undefined;
}

function nameOf({ builder }: Context, key: number): string {
  return `'${(key < 0 ? builder.memories[~key] : builder.variables[key]).name}'`;
}

function drivenBy(context: Context, process: Process): Driven[] {
  const driven = new Map<number, Driven>();
  for (const { leaf, location } of context.drivers.claimsOf(process)) {
    const { storage, index, offset, word } = leaf;
    if (storage.kind !== "variables" || !storage.next)
      throw unsupported("this assignment to an array outside a clocked process", location, "name the signal itself");
    for (const at of index.constant === undefined ? storage.variables.keys() : [Number(index.constant)]) {
      const [present, next] = [storage.variables[at], storage.next[at]];
      const whole = allBits(context.builder.variables[present].type);
      const bits = offset?.constant === undefined ? whole : allBits(word) << offset.constant;
      const earlier = driven.get(present);
      driven.set(present, {
        present,
        next,
        bits: bits | (earlier?.bits ?? 0n),
        location: earlier?.location ?? location,
      });
    }
  }
  return [...driven.values()];
}

/** The driven bits that `marks` influence. */
function influenced({ trial, driven }: Combinational, marks: Marks): Driven[] {
  const own = new Set(driven.map(({ next }) => next));
  const read = [...marks].filter(([key]) => trial.reads.has(key) || own.has(key));
  if (read.length === 0) return [];
  const after = trial.spread(new Map(read));
  return driven.map((part) => ({ ...part, bits: part.bits & (after.get(part.next) ?? 0n) })).filter(({ bits }) => bits);
}

function refuseLatches(context: Context, logic: Combinational): void {
  const latch = influenced(logic, new Map(logic.driven.map(({ next, bits }) => [next, bits]))).at(0);
  if (latch) {
    const advice = "give it a default value first, or a final 'else'";
    const message = `${nameOf(context, latch.present)} is not assigned on every path, which makes a latch; ${advice}`;
    throw inputError("latch", message, latch.location);
  }
  const { variables } = logic;
  const marked = (keys: readonly number[]): Marks =>
    new Map(keys.map((key) => [key, allBits(context.builder.variables[key].type)]));
  if (influenced(logic, marked(variables)).length === 0) return;
  const kept = variables.find((key) => influenced(logic, marked([key])).length > 0) ?? variables[0];
  const message = `${nameOf(context, kept)} can be read before this process assigns it, which makes a latch; assign it first`;
  throw inputError("latch", message, logic.process.location);
}

function noteUnlisted(
  context: Context,
  { process, pass, scope, trial }: Combinational,
  signals: readonly Cell[],
): void {
  if (process.sensitivity === "all") return;
  const listed = new Set(cellsNamed(scope, pass.triggers));
  const unlisted = signals.flatMap((cell) =>
    listed.has(cell) ? [] : (keysOf(cell).find((key) => trial.reads.has(key)) ?? []),
  );
  if (unlisted.length === 0) return;
  const names = unlisted.map((key) => nameOf(context, key)).join(", ");
  const message = `the sensitivity list lacks ${names}; the hardware follows every signal that is read, unlike a simulator`;
  context.note(diagnostic("incomplete-sensitivity", message, process.location));
}

export function analyze(context: Context, declared: Declared, signals: readonly Cell[]): Combinational {
  const trial = new Trial(context.builder, () => {
    lowerProcess(context, declared);
  });
  const logic = { ...declared, trial, driven: drivenBy(context, declared.process) };
  refuseLatches(context, logic);
  noteUnlisted(context, logic, signals);
  return logic;
}

/** The marks after the process has run. */
export function spreadThrough(logic: Combinational, marks: Marks): Marks {
  const after = new Map(marks);
  for (const { present, bits } of logic.driven) after.set(present, (after.get(present) ?? 0n) & ~bits);
  for (const { present, bits } of influenced(logic, marks)) after.set(present, (after.get(present) ?? 0n) | bits);
  for (const { present } of logic.driven) if (after.get(present) === 0n) after.delete(present);
  return after;
}

/** A process appears again if some of its inputs depend on others of its outputs, as in a simulator's delta cycles. */
export function settlingOrder(context: Context, all: readonly Combinational[]): Combinational[] {
  const stale = new Map<number, bigint>();
  for (const { present, bits } of all.flatMap(({ driven }) => driven))
    stale.set(present, (stale.get(present) ?? 0n) | bits);
  const order: Combinational[] = [];
  for (let marks: Marks = stale; marks.size > 0;) {
    const before = marks;
    const waiting = all.filter(({ driven }) => driven.some(({ present, bits }) => bits & (before.get(present) ?? 0n)));
    context.charge(waiting.length);
    const progresses = (logic: Combinational): boolean => {
      const after = spreadThrough(logic, before);
      return logic.driven.some(({ present }) => after.get(present) !== before.get(present));
    };
    const chosen =
      waiting.find(({ trial }) => ![...trial.reads].some((key) => before.has(key))) ??
      waiting.find((logic) => influenced(logic, before).length === 0) ??
      waiting.find(progresses);
    if (!chosen) throw loopError(context, waiting, before);
    order.push(chosen);
    marks = spreadThrough(chosen, before);
  }
  return order;
}

/** Every stale signal waits for another, so following them ends in a cycle. */
function loopError(context: Context, waiting: readonly Combinational[], stale: Marks): CstepError {
  const awaited = new Map<number, { source: number; location?: SourceLocation }>();
  for (const [source, bits] of stale)
    for (const { present, location } of waiting.flatMap((logic) => influenced(logic, new Map([[source, bits]]))))
      if (source !== present || !awaited.has(present)) awaited.set(present, { source, location });
  const path = [...stale.keys()].slice(0, 1);
  const sourceOf = (key: number): number => awaited.get(key)?.source ?? key;
  while (!path.includes(sourceOf(path[path.length - 1]))) path.push(sourceOf(path[path.length - 1]));
  const [first, ...others] = path.slice(path.indexOf(sourceOf(path[path.length - 1])));
  const names = others.slice(0, NAMES_SHOWN).map((key) => nameOf(context, key));
  const rest = others.length > NAMES_SHOWN ? ` and ${others.length - NAMES_SHOWN} more` : "";
  const through = others.length > 0 ? ` through ${names.join(", ")}${rest}` : "";
  const message = `${nameOf(context, first)} depends on itself${through}, which makes a combinational loop; put a register in it`;
  return inputError("combinational-loop", message, awaited.get(first)?.location);
}

export function lowerSettling(context: Context, order: readonly Combinational[]): void {
  const { builder } = context;
  for (const logic of order) {
    for (const { present, next } of logic.driven) builder.write(next, builder.read(present));
    lowerProcess(context, logic);
    for (const { present, next } of logic.driven) builder.write(present, builder.read(next));
  }
}
