// What a name denotes: a type, a range, or an object or a part of one.
import type { Value } from "../../ir/builder.js";
import { indexWidth } from "../../ir/types.js";
import type { CstepError } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import { checkLimit } from "../limits.js";
import type { Application, Expression, Name } from "./ast.js";
import { boundsOfPrefix } from "./attributes.js";
import { BUILTINS, constantOf } from "./builtins.js";
import { type Context, type Meaning, number, type Place } from "./context.js";
import { lowerAs, lowerValue } from "./expressions.js";
import { unsupported } from "./lexer.js";
import { constantDistance } from "./moving-slices.js";
import { constantPlace, elementOf, fieldOf, sliceOf } from "./places.js";
import { MATH_NAMES, mayBeReal, realMeaning, realOf } from "./reals.js";
import {
  type Bounds,
  depthOf,
  INTEGER,
  isScalar,
  lengthOf,
  REAL,
  type ScalarType,
  type Type,
  wordCount,
} from "./types.js";

const REFUSED = new Map([
  ["uniform", "random numbers"],
  ["time", "times"],
  ["now", "times"],
  ["string", "text"],
  ["character", "text"],
  ["line", "text"],
  ["std_match", "std_match"],
  ["rising_edge", "a clock edge other than one around the whole process"],
  ["falling_edge", "a clock edge other than one around the whole process"],
]);

export function undeclared(context: Context, { key, text, location }: Name): CstepError {
  const refused = REFUSED.get(key);
  if (refused) return unsupported(refused, location);
  const known = [...context.scope.visible().map(({ names }) => names), ...BUILTINS].flatMap((names) => [
    ...names.keys(),
  ]);
  if (context.scope.uses("math_real")) known.push(...MATH_NAMES);
  return context.at(location, () =>
    context.error("undeclared-name", `'${text}' is not declared${didYouMean(text, known)}`),
  );
}

/** The declarations of a simple name, or of one selected from a package. */
export function meaningsOf(context: Context, name: Expression): Meaning[] {
  if (name.kind === "name") {
    const meanings = context.scope.meanings(name.key);
    return meanings.length > 0 ? meanings : realMeaning(name.key);
  }
  if (name.kind !== "field") return [];
  const { prefix } = name;
  const isInWork = prefix.kind === "field" && prefix.prefix.kind === "name" && prefix.prefix.key === "work";
  const owner = isInWork ? prefix.field : prefix;
  if (owner.kind !== "name" || (!isInWork && context.scope.find(owner.key))) return [];
  const meaning = context.packages.get(owner.key)?.names.get(name.field.key);
  return meaning ? [meaning] : [];
}

export function typeMark(context: Context, name: Expression): Type | undefined {
  if (name.kind === "attribute" && name.attribute === "subtype") return lowerPlace(context, name.prefix).type;
  const meaning = meaningsOf(context, name).at(0);
  return meaning?.kind === "type" ? meaning.type : undefined;
}

/** Checks the size of a composite type. */
export function limited<T extends Type>(context: Context, type: T): T {
  if (type.kind === "vector" && type.bounds) context.bits(lengthOf(type.bounds));
  if (type.kind === "array" && type.bounds) context.bits(Math.min(1, lengthOf(type.bounds)));
  checkLimit("words", wordCount(type), context.location);
  checkLimit("nesting", depthOf(type), context.location);
  return type;
}

export function lowerSubtype(context: Context, syntax: Expression): Type {
  return context.at(syntax.location, () => {
    if (syntax.kind === "apply")
      return constrain(
        context,
        lowerSubtype(context, syntax.prefix),
        syntax.items.map(({ value }) => value),
      );
    const reals = realSubtype(context, syntax.kind === "ranged" ? syntax.bounds : syntax);
    if (reals) return reals;
    if (syntax.kind === "ranged" || syntax.kind === "range") {
      const bounds = lowerBounds(context, syntax);
      if (lengthOf(bounds) === 0) throw unsupported("a subtype with an empty range", syntax.location);
      return { ...(syntax.kind === "range" ? INTEGER : scalarMark(context, syntax.mark)), bounds };
    }
    const type = typeMark(context, syntax);
    if (type) return type;
    if (syntax.kind === "name" && !context.scope.find(syntax.key)) throw undeclared(context, syntax);
    throw context.error("type-mismatch", "expected a type");
  });
}

function realSubtype(context: Context, range: Expression | undefined): Type | undefined {
  if (range?.kind !== "range" || !mayBeReal(context, range.left)) return undefined;
  const first = lowerValue(context, range.left);
  if (first.type.kind !== "real") return undefined;
  return {
    ...REAL,
    reals: { left: realOf(context, first), right: realOf(context, lowerAs(context, range.right, REAL)) },
  };
}

export function scalarMark(context: Context, mark: Expression): ScalarType {
  const type = lowerSubtype(context, mark);
  if (!isScalar(type) || type.kind === "real") throw context.mismatch("a discrete type", type);
  return type;
}

function constrain(context: Context, type: Type, [first, ...rest]: readonly Expression[]): Type {
  if (isScalar(type) || type.kind === "record" || type.bounds || (type.kind === "vector" && rest.length > 0))
    throw context.mismatch("an unconstrained array type", type);
  const inner = type.kind === "array" && rest.length > 0 ? { element: constrain(context, type.element, rest) } : {};
  return limited(context, { ...type, ...inner, bounds: lowerBounds(context, first) });
}

export function isRange(context: Context, syntax: Expression): boolean {
  const head = syntax.kind === "apply" ? syntax.prefix : syntax;
  if (head.kind === "attribute") return head.attribute === "range" || head.attribute === "reverse_range";
  return syntax.kind === "range" || syntax.kind === "ranged" || typeMark(context, syntax) !== undefined;
}

export interface Span {
  readonly type: ScalarType;
  readonly left: Value;
  readonly right: Value;
  readonly ascending: boolean;
}

export function lowerScalar(context: Context, syntax: Expression, expected?: Type): [ScalarType, Value] {
  const { type, words } = lowerValue(context, syntax, expected);
  if (!isScalar(type) || type.kind === "real")
    throw context.at(syntax.location, () => context.mismatch("an integer or an enumeration value", type));
  return [type, words[0]];
}

/** A range whose ends may be known only at run time. */
export function lowerSpan(context: Context, syntax: Expression, expected?: Type): Span {
  if (syntax.kind === "range") {
    const [type, left] = lowerScalar(context, syntax.left, expected);
    return { type, left, right: lowerScalar(context, syntax.right, type)[1], ascending: syntax.ascending };
  }
  if (syntax.kind === "ranged") {
    if (!syntax.bounds) throw context.error("syntax-error", "'range <>' belongs in an array type");
    return lowerSpan(context, syntax.bounds, scalarMark(context, syntax.mark));
  }
  const span = (type: ScalarType, { left, right, ascending }: Bounds): Span => ({
    type,
    left: number(left),
    right: number(right),
    ascending,
  });
  const head = syntax.kind === "apply" ? syntax.prefix : syntax;
  if (head.kind !== "attribute" || !isRange(context, head)) {
    const type = scalarMark(context, syntax);
    if (type.name === "std_logic") throw unsupported("std_logic as a range", syntax.location, "use bit");
    return span(type, type.bounds);
  }
  const [type, bounds] = boundsOfPrefix(context, head, syntax.kind === "apply" ? syntax.items[0].value : undefined);
  return span(
    type,
    head.attribute === "range" ? bounds : { left: bounds.right, right: bounds.left, ascending: !bounds.ascending },
  );
}

export function lowerBounds(context: Context, syntax: Expression): Bounds {
  return context.at(syntax.location, () => {
    const { left, right, ascending } = lowerSpan(context, syntax);
    const [from, to] = [left, right].map((end) => constantOf(context, end, "the bounds of this range"));
    return { left: from, right: to, ascending };
  });
}

/** Whether a name is that of an object or a part of one, rather than a call, a conversion or a literal. */
export function isPlace(context: Context, name: Expression): boolean {
  const meaning = meaningsOf(context, name).at(0);
  if (meaning) return meaning.kind === "object";
  if (name.kind !== "apply") return name.kind === "field";
  const callee = meaningsOf(context, name.prefix).at(0);
  if (callee?.kind === "subprograms")
    return callee.overloads.every(({ subprogram }) => subprogram.parameters.length === 0);
  return callee ? callee.kind === "object" : name.prefix.kind === "apply" || name.prefix.kind === "field";
}

/** Any other expression gives a constant place, so that it too can be indexed. */
export function lowerPlace(context: Context, name: Expression): Place {
  return context.at(name.location, () => {
    const meaning = meaningsOf(context, name).at(0);
    if (meaning?.kind === "object") return meaning.place;
    if (name.kind === "apply" && isPlace(context, name)) return lowerIndexed(context, name);
    if (name.kind === "field" && !meaning) return fieldOf(context, lowerPlace(context, name.prefix), name.field);
    return constantPlace(lowerValue(context, name));
  });
}

export function movingBounds(context: Context): CstepError {
  return unsupported(
    "using the indices of a slice at a run-time position",
    context.location,
    "assign it to a variable first",
  );
}

function lowerSlice(context: Context, place: Place, range: Expression, wholeLength: number): Place {
  const { left, right, ascending } = context.at(range.location, () => lowerSpan(context, range));
  if (left.constant !== undefined && right.constant !== undefined)
    return sliceOf(context, place, { left: left.constant, right: right.constant, ascending });
  const last = context.at(range.location, () => {
    const [low, high] = ascending ? [left, right] : [right, left];
    const distance = constantDistance(context.builder, low, high, indexWidth(wholeLength));
    if (distance === undefined) {
      const advice = "write both ends with the same variable, as in 'n + 7 downto n'";
      throw context.error("not-constant", `the length of this slice must be known when compiling; ${advice}`);
    }
    if (wholeLength > 0 && distance >= wholeLength)
      throw context.error(
        "out-of-range",
        `this slice has ${distance + 1n} elements, and the whole only ${wholeLength}`,
      );
    return distance;
  });
  const bounds = { left: ascending ? 0n : last, right: ascending ? last : 0n, ascending, isMoving: true } as const;
  return sliceOf(context, place, bounds, [left, right]);
}

function lowerIndexed(context: Context, { prefix, items }: Application): Place {
  return items.reduce(
    (place, { value }) => {
      const bounds = place.type.kind === "record" ? undefined : place.type.bounds;
      if (bounds?.isMoving) throw movingBounds(context);
      return isRange(context, value)
        ? lowerSlice(context, place, value, lengthOf(bounds))
        : elementOf(context, place, lowerScalar(context, value)[1]);
    },
    lowerPlace(context, prefix),
  );
}
