// Functions and procedures are inlined.
import { diagnostic } from "../../support/errors.js";
import { checkLimit } from "../limits.js";
import type { Association, Expression, ObjectDeclaration, Subprogram } from "./ast.js";
import { type Callable, type Context, type Frame, type Operand, type Place, Scope } from "./context.js";
import { declareAll, declareLocal } from "./declarations.js";
import { hasEffects, lowerAs, needsContext } from "./expressions.js";
import { unsupported } from "./lexer.js";
import { isPlace, lowerPlace, lowerSubtype, meaningsOf, undeclared } from "./names.js";
import { allocate, cellsOf, constantPlace, convert, leftmost, load, retype, store } from "./places.js";
import { mayBeReal } from "./reals.js";
import { lowerStatements } from "./statements.js";
import { compatible, formatBounds, isScalar, type Type } from "./types.js";

/** The actual of each parameter, or undefined where its default applies. */
type Actuals = readonly (Expression | undefined)[];

function associate({ parameters }: Subprogram, items: readonly Association[]): Actuals | undefined {
  const actuals: (Expression | undefined)[] = parameters.map(() => undefined);
  for (const [position, { choices, value }] of items.entries()) {
    const formal = choices.at(0);
    const at = formal
      ? parameters.findIndex(({ name }) => formal.kind === "name" && name.key === formal.key)
      : position;
    if (at < 0 || at >= parameters.length || actuals[at]) return undefined;
    actuals[at] = value;
  }
  return parameters.every(({ initial }, at) => actuals[at] ?? initial) ? actuals : undefined;
}

function declaredType(context: Context, { scope }: Callable, subtype: Expression): Type {
  return context.inside(scope, () => lowerSubtype(context, subtype));
}

function resolve(
  context: Context,
  name: Expression,
  items: readonly Association[],
  isFunction: boolean,
  expected?: Type,
): [Callable, Actuals] {
  const meanings = meaningsOf(context, name);
  if (meanings.length === 0 && name.kind === "name") throw undeclared(context, name);
  let candidates = meanings
    .flatMap((meaning) => (meaning.kind === "subprograms" ? meaning.overloads : []))
    .flatMap((callable): [Callable, Actuals][] => {
      const actuals = associate(callable.subprogram, items);
      return actuals && isFunction === (callable.subprogram.result !== undefined) ? [[callable, actuals]] : [];
    });
  if (candidates.length > 1) {
    const types = new Map<Expression | undefined, Type>();
    for (const { value } of items) if (!needsContext(context, value)) types.set(value, probe(context, value));
    candidates = candidates.filter(([callable, actuals]) =>
      callable.subprogram.parameters.every(({ subtype }, at) => {
        const [given, wanted] = [types.get(actuals[at]), declaredType(context, callable, subtype)];
        const literal = actuals[at]?.kind;
        if (literal === "character" || literal === "string")
          return wanted.kind === (literal === "string" ? "vector" : "logic");
        return !given || compatible(given, wanted);
      }),
    );
  }
  if (candidates.length > 1 && expected)
    candidates = candidates.filter(
      ([callable]) =>
        callable.subprogram.result && compatible(declaredType(context, callable, callable.subprogram.result), expected),
    );
  const what = isFunction ? "function" : "procedure";
  if (candidates.length === 0)
    throw context.error("no-such-subprogram", `no ${what} of this name takes these arguments`);
  if (candidates.some(([{ scope }], at) => at > 0 && scope === candidates[0][0].scope))
    throw context.error("ambiguous-name", `several ${what}s take these arguments; qualify them`);
  return candidates[0];
}

/** Lowers an argument only for its type. The unused code is dropped later, so it must have no effects. */
function probe(context: Context, syntax: Expression): Type {
  if (hasEffects(context, syntax))
    throw unsupported(
      "an impure call as an argument of an overloaded subprogram",
      syntax.location,
      "assign it to a variable first",
    );
  return lowerPlace(context, syntax).type;
}

/** Whether a call of a name that math_real declares means that function. The source may overload it, say for integers. */
export function callsMathReal(context: Context, name: Expression, items: readonly Association[]): boolean {
  if (items.some(({ choices }) => choices.length > 0)) return false;
  const meanings = meaningsOf(context, name);
  if (meanings.length === 0) return true;
  const [{ value }] = items;
  if (meanings[0].kind !== "subprograms" || !mayBeReal(context, value) || probe(context, value).kind !== "real")
    return false;
  const takesReal = (callable: Callable): boolean =>
    associate(callable.subprogram, items) !== undefined &&
    declaredType(context, callable, callable.subprogram.parameters[0].subtype).kind === "real";
  return !meanings.some((meaning) => meaning.kind === "subprograms" && meaning.overloads.some(takesReal));
}

/** A parameter without an index range takes the bounds of its argument, and those of a moving slice are not known. */
function withFixedBounds(context: Context, { name }: ObjectDeclaration, place: Place): Place {
  const { type } = place;
  if ((type.kind !== "vector" && type.kind !== "array") || !type.bounds?.isMoving) return place;
  const bounds = { ...type.bounds, isMoving: undefined };
  const message = `this slice is at a run-time position, so the parameter '${name.text}' sees it as ${formatBounds(bounds)}`;
  context.note(diagnostic("renumbered-slice", message, context.location));
  return { ...place, type: { ...type, bounds } };
}

interface Argument {
  readonly place: Place;
  /** Where a scalar is copied to when the call ends. */
  readonly actual?: Place;
}

function pass(
  context: Context,
  callable: Callable,
  parameter: ObjectDeclaration,
  actual: Expression | undefined,
): Argument {
  const { mode, name, initial } = parameter;
  const type = declaredType(context, callable, parameter.subtype);
  if (!actual)
    return { place: constantPlace(context.inside(callable.scope, () => lowerAs(context, initial ?? name, type))) };
  if (mode === "in" && (type.kind !== "array" || !isPlace(context, actual)))
    return { place: constantPlace(lowerAs(context, actual, type), name.text) };
  const place = lowerPlace(context, actual);
  if (mode === "in") return { place: { ...retype(context, place, type), class: "constant" } };
  const wanted = parameter.class === "signal" ? "signal" : "variable";
  if (place.class !== wanted)
    throw context.error("not-assignable", `'${name.text}' needs a ${wanted} that can be assigned`);
  if (wanted === "signal" || !isScalar(type)) return { place: retype(context, place, type) };
  const start = mode === "out" ? leftmost(context, type) : convert(context, load(context, place), type);
  return { place: declareLocal(context, name.text, start), actual: place };
}

function inline(context: Context, callable: Callable, actuals: Actuals): Place | undefined {
  const { builder, callStack } = context;
  const { subprogram } = callable;
  const { name, parameters, result, isPure } = subprogram;
  const passed = parameters.map((parameter, at) => pass(context, callable, parameter, actuals[at]));
  const isStatic = isPure && passed.every(({ place }) => isConstant(place));
  if (callStack.includes(subprogram) && !isStatic)
    throw unsupported(`recursion ('${name.text}')`, context.location, "use a loop");
  checkLimit("calls", callStack.push(subprogram), context.location);
  const scope = new Scope(callable.scope);
  parameters.forEach((parameter, at) => {
    scope.declare(parameter.name, { kind: "object", place: withFixedBounds(context, parameter, passed[at].place) });
  });
  const end = builder.block(`${name.text}_end`);
  const frame: Frame = {
    loops: [],
    isStatic,
    returns: { end, type: result && declaredType(context, callable, result) },
  };
  const lowerBody = (): void => {
    declareAll(context, subprogram.declarations);
    lowerStatements(context, subprogram.body);
  };
  context.inside(scope, lowerBody, frame);
  builder.jump(end);
  builder.enter(end);
  callStack.pop();
  for (const { place, actual } of passed) if (actual && builder.reachable) store(context, actual, load(context, place));
  return frame.returns?.result;
}

function isConstant({ storage, index }: Place): boolean {
  const isKnown = cellsOf(storage).every(
    (cell) => cell.kind === "values" && cell.values.every((value) => value.constant !== undefined),
  );
  return isKnown && index.constant !== undefined;
}

export function lowerFunctionCall(
  context: Context,
  name: Expression,
  items: readonly Association[],
  expected?: Type,
): Operand {
  const result = inline(context, ...resolve(context, name, items, true, expected));
  if (!result) throw context.error("missing-return", "this call never reaches a return statement");
  return load(context, result);
}

export function lowerProcedureCall(context: Context, call: Expression): void {
  const [name, items] = call.kind === "apply" ? [call.prefix, call.items] : [call, []];
  inline(context, ...resolve(context, name, items, false));
}

export function lowerReturn(context: Context, value: Expression | undefined): void {
  const { returns } = context.frame;
  if (!returns || Boolean(returns.type) !== Boolean(value))
    throw context.error(
      "misplaced-statement",
      "'return' takes a value in a function, none in a procedure, and cannot end a process",
    );
  if (returns.type && value) {
    const operand = lowerAs(context, value, returns.type);
    returns.result ??= allocate(context, "result", "variable", leftmost(context, operand.type), true);
    store(context, returns.result, operand);
  }
  context.builder.jump(returns.end);
}
