import type { Attribute, Expression } from "./ast.js";
import { constantOf } from "./builtins.js";
import { type Context, integer, number, type Operand, word } from "./context.js";
import { calculate } from "./integers.js";
import { unsupported } from "./lexer.js";
import { lowerPlace, lowerScalar, movingBounds, scalarMark, typeMark } from "./names.js";
import { convert } from "./places.js";
import { real } from "./reals.js";
import { BOOLEAN, type Bounds, highOf, INTEGER, isScalar, lengthOf, lowOf, type ScalarType } from "./types.js";

const ENDS = new Map<string, (bounds: Bounds) => bigint>([
  ["left", ({ left }) => left],
  ["right", ({ right }) => right],
  ["low", lowOf],
  ["high", highOf],
]);

/** The range that an attribute speaks of, and the type of its values. */
export function boundsOfPrefix(
  context: Context,
  { prefix, attribute }: Attribute,
  dimension?: Expression,
): [ScalarType, Bounds] {
  let type = typeMark(context, prefix) ?? lowerPlace(context, prefix).type;
  for (
    let at = dimension ? constantOf(context, lowerScalar(context, dimension)[1], "a dimension") : 1n;
    at !== 1n;
    at--
  ) {
    if (type.kind !== "array") throw context.error("out-of-range", "the array has no such dimension");
    type = type.element;
  }
  if (type.kind === "record" || !type.bounds) throw context.mismatch("a scalar or a constrained array", type);
  if (type.kind === "real") throw context.mismatch("a discrete type or an array", type);
  if (type.bounds.isMoving && attribute !== "length" && attribute !== "ascending") throw movingBounds(context);
  if (type.kind === "logic") throw unsupported("attributes of bit types", context.location);
  return [isScalar(type) ? type : INTEGER, type.bounds];
}

export function lowerAttribute(context: Context, syntax: Attribute, argument?: Expression): Operand {
  const { attribute, prefix, location } = syntax;
  if (argument && ["pos", "val", "succ", "pred"].includes(attribute)) {
    const type = scalarMark(context, prefix);
    if (type.name === "std_logic") throw unsupported("attributes of std_logic", location);
    const [, value] = lowerScalar(context, argument, type);
    if (attribute === "pos") return word(INTEGER, value);
    const step =
      attribute === "val" ? value : calculate(context.builder, attribute === "succ" ? "+" : "-", value, number(1));
    return type.kind === "integer" ? word(INTEGER, step) : convert(context, word(type, step), type);
  }
  const end = ENDS.get(attribute);
  if (!end && attribute !== "length" && attribute !== "ascending")
    throw unsupported(`the attribute '${attribute} as a value`, location);
  const marked = typeMark(context, prefix);
  if (end && marked?.kind === "real" && marked.reals) {
    const { left, right } = marked.reals;
    return real(end({ left: 0n, right: 1n, ascending: left <= right }) ? right : left);
  }
  const [type, bounds] = boundsOfPrefix(context, syntax, argument);
  if (end) return word(type, number(end(bounds)));
  return attribute === "length" ? integer(lengthOf(bounds)) : word(BOOLEAN, number(Number(bounds.ascending)));
}
