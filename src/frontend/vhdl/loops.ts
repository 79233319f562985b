// A loop is unrolled, or rotated: tested once before it starts and then at the bottom.
import type { Draft, Value } from "../../ir/builder.js";
import { BIT } from "../../ir/types.js";
import { checkLimit } from "../limits.js";
import { assignmentsIn, type Loop, type Name, namesIn, rootOf, type Statement, within } from "./ast.js";
import { type Context, number, Scope, word } from "./context.js";
import { lowerCondition } from "./expressions.js";
import { extremesOf, holding } from "./integers.js";
import { lowerSpan, type Span } from "./names.js";
import { cellsOf, constantPlace } from "./places.js";
import { lowerStatements } from "./statements.js";
import { type Bounds, indexAt, INTEGER, lengthOf } from "./types.js";

/** The most trips that are always unrolled, and that are when the parameter picks bits or is passed to a subprogram. */
const FEW_TRIPS = 16;
const SOME_TRIPS = 64;

export function lowerLoop(context: Context, loop: Loop): void {
  const end = context.builder.block("loop_end");
  if (loop.iteration) lowerFor(context, loop, loop.iteration.parameter, lowerSpan(context, loop.iteration.range), end);
  else lowerWhile(context, loop, end);
  context.builder.enter(end);
}

export function lowerJump(context: Context, { kind, label, condition }: Statement & { kind: "exit" | "next" }): void {
  const { builder } = context;
  const loop = context.frame.loops.findLast((candidate) => !label || candidate.label === label.key);
  if (!loop)
    throw context.error(
      "misplaced-statement",
      `this '${kind}' is not inside ${label ? `the loop '${label.text}'` : "a loop"}`,
    );
  const onward = builder.block("loop_body");
  builder.branch(condition ? lowerCondition(context, condition) : number(1), loop[kind], onward);
  builder.enter(onward);
}

function lowerTrip(context: Context, { label, body }: Loop, exit: Draft, scope = context.scope): void {
  const { builder, frame } = context;
  const next = builder.block("loop_next");
  frame.loops.push({ label, exit, next });
  context.inside(scope, () => {
    lowerStatements(context, body);
  });
  frame.loops.pop();
  builder.jump(next);
  builder.enter(next);
}

function lowerRolled(context: Context, header: Draft, trips: number | undefined, lowerBody: () => void): void {
  context.builder.enterLoop(header, () => false, trips === undefined ? undefined : { trips });
  if (!context.builder.reachable) return;
  context.rolledLoops++;
  lowerBody();
  context.rolledLoops--;
}

function lowerWhile(context: Context, loop: Loop, end: Draft): void {
  const { builder } = context;
  const test = (onward: Draft): void => {
    if (builder.reachable)
      builder.branch(loop.condition ? lowerCondition(context, loop.condition) : number(1), onward, end);
  };
  if (context.frame.isStatic) {
    for (let trip = 0; builder.reachable; trip++) {
      checkLimit("trips", trip, loop.location);
      const body = builder.block("while_body");
      test(body);
      builder.enter(body);
      lowerTrip(context, loop, end);
    }
    return;
  }
  const header = builder.block("while_body");
  test(header);
  lowerRolled(context, header, undefined, () => {
    lowerTrip(context, loop, end);
    test(header);
  });
}

function lowerFor(context: Context, loop: Loop, parameter: Name, span: Span, end: Draft): void {
  const { builder } = context;
  const { left, right, ascending } = span;
  const bounds =
    left.constant !== undefined && right.constant !== undefined
      ? { left: left.constant, right: right.constant, ascending }
      : undefined;
  const type = span.type.kind === "integer" ? { ...INTEGER, bounds: bounds ?? INTEGER.bounds } : span.type;
  const trip = (index: Value): void => {
    const scope = new Scope(context.scope);
    const subtype = type.kind === "enumeration" ? { ...type, bounds: bounds ?? type.bounds } : type;
    scope.declare(parameter, { kind: "object", place: constantPlace(word(subtype, index)) });
    lowerTrip(context, loop, end, scope);
  };
  if (bounds && deservesUnrolling(context, loop, parameter, bounds)) {
    for (let at = 0; at < lengthOf(bounds) && builder.reachable; at++) {
      checkLimit("trips", at + 1, loop.location);
      trip(number(indexAt(bounds, at)));
    }
    builder.jump(end);
    return;
  }
  const held = holding([...extremesOf(left), ...extremesOf(right)]);
  const counter = builder.variable(parameter.text, held);
  const header = builder.block("for_body");
  builder.write(counter, left);
  builder.branch(builder.compute(ascending ? "le" : "ge", [left, right], BIT), header, end);
  lowerRolled(context, header, bounds && lengthOf(bounds), () => {
    trip(builder.read(counter));
    const index = builder.read(counter);
    builder.write(counter, builder.compute(ascending ? "add" : "sub", [index, number(1)], held));
    builder.branch(builder.compute("ne", [index, right], BIT), header, end);
  });
}

function deservesUnrolling(context: Context, { body }: Loop, { key }: Name, bounds: Bounds): boolean {
  const { scope } = context;
  const trips = lengthOf(bounds);
  if (context.frame.isStatic || trips <= FEW_TRIPS) return true;
  const assignsSignalArray = assignmentsIn(body).some(({ target, isSignal }) => {
    const meaning = scope.find(rootOf(target));
    return (
      isSignal && meaning?.kind === "object" && cellsOf(meaning.place.storage).some(({ kind }) => kind === "memory")
    );
  });
  const needsConstant = [...within(body)].some((syntax) => {
    if (syntax.kind === "binary") return syntax.operator === "**" && namesIn(syntax.right).includes(key);
    if (syntax.kind !== "apply" || !namesIn(syntax.items).includes(key)) return false;
    if (syntax.items.some(({ value }) => value.kind === "range")) return true;
    const meaning = scope.find(rootOf(syntax));
    return (
      trips <= SOME_TRIPS &&
      (meaning?.kind === "subprograms" || (meaning?.kind === "object" && meaning.place.type.kind === "vector"))
    );
  });
  // Only constant indices show that combinational logic assigns every element.
  const fillsWires = assignmentsIn(body).some(({ target }) => namesIn(target).includes(key));
  return assignsSignalArray || needsConstant || (fillsWires && context.running?.isCombinational === true);
}
