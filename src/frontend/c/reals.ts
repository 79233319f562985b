// Floating-point operators. The builder folds them on constants; one that the hardware would need is refused later.
import { COMPARISONS, type OperationKind } from "../../ir/behavior.js";
import type { Value } from "../../ir/builder.js";
import type { FloatOperation } from "../../ir/floats.js";
import { BIT, type IntType } from "../../ir/types.js";
import type { Context, Operand, Real } from "./context.js";
import { bitsOf, type CType, describeType, FLOAT, INT, type RealType } from "./types.js";

export function applyFloat(
  context: Context,
  operation: FloatOperation,
  operands: readonly Value[],
  type: IntType,
): Value {
  const { builder } = context;
  const result = builder.emit({ kind: "float", operation }, operands, type);
  const isInfinite =
    result.constant === undefined &&
    operation !== "elementary" &&
    operands.every(({ constant }) => constant !== undefined);
  if (isInfinite && builder.reachable)
    throw context.error("bad-number", "this floating constant is not a finite number of its type");
  return result;
}

export function toReal(context: Context, operand: Operand, type: RealType): Real {
  if (operand.kind === "real" && operand.type.bytes === type.bytes) return operand;
  if (operand.kind !== "real" && operand.kind !== "integer")
    throw context.error("type-mismatch", `a number is needed here, not ${describeType(operand.type)}`);
  const operation = operand.kind === "real" ? "convert" : "from-integer";
  return { kind: "real", type, value: applyFloat(context, operation, [operand.value], bitsOf(type)) };
}

/** The usual arithmetic conversions, where either type is floating. */
export function commonRealType(a: CType, b: CType): RealType {
  const reals = [a, b].filter((type) => type.kind === "real");
  return reals.reduce((wider, type) => (type.bytes > wider.bytes ? type : wider), FLOAT);
}

export function applyToReals(
  context: Context,
  operator: string,
  kind: OperationKind,
  left: Operand,
  right: Operand,
): Operand {
  const isArithmetic = ["add", "sub", "mul", "div"].includes(kind);
  if (!isArithmetic && !COMPARISONS.has(kind))
    throw context.error("type-mismatch", `'${operator}' needs integers, not floating point`);
  const type = commonRealType(left.type, right.type);
  const operands = [left, right].map((operand) => toReal(context, operand, type).value);
  const value = applyFloat(context, kind as FloatOperation, operands, isArithmetic ? bitsOf(type) : BIT);
  return isArithmetic
    ? { kind: "real", type, value }
    : { kind: "integer", type: INT, value: context.builder.cast(value, INT) };
}
