// C's conversions and operators on values that are already lowered.
import { COMPARISONS, type OperationKind } from "../../ir/behavior.js";
import { constant, unwidened, type Value } from "../../ir/builder.js";
import { BIT, unsignedType } from "../../ir/types.js";
import type { Context, Integer, Operand, Pointer } from "./context.js";
import { applyToReals, toReal, truncate } from "./reals.js";
import { refuse } from "./refusals.js";
import { commonType, compatible, type CType, describeType, INT, type IntegerType, LONG, promoted } from "./types.js";

const OPERATIONS: Readonly<Record<string, OperationKind>> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "div",
  "%": "rem",
  "&": "and",
  "|": "or",
  "^": "xor",
  "<<": "shl",
  ">>": "shr",
  "==": "eq",
  "!=": "ne",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
};

/** The type of an index into an array. */
export const INDEX = INT;

export function integer(context: Context, value: Value, type: IntegerType): Integer {
  return { kind: "integer", type, value: context.builder.cast(value, type) };
}

export function asInteger(context: Context, operand: Operand): Integer {
  if (operand.kind === "integer") return operand;
  throw context.error("type-mismatch", `an integer is needed here, not ${describeType(operand.type)}`);
}

export function truthOf(context: Context, operand: Operand): Value {
  if (operand.kind === "pointer") return constant(BigInt(operand.address !== null), BIT);
  if (operand.kind === "real") return constant(BigInt(operand.value[0] !== 0n), BIT);
  return context.builder.truth(asInteger(context, operand).value);
}

export function convertInteger(context: Context, operand: Operand, type: IntegerType): Integer {
  if (type.flavor === "bool") return integer(context, truthOf(context, operand), type);
  if (operand.kind === "pointer") throw refuse("pointer-cast", context.location);
  if (operand.kind === "real") return truncate(operand.value, type);
  return integer(context, asInteger(context, operand).value, type);
}

function isNull(operand: Operand): boolean {
  return operand.kind === "pointer" ? !operand.address : operand.kind === "integer" && operand.value.constant === 0n;
}

export function convert(context: Context, operand: Operand, type: CType): Operand {
  if (type.kind === "void") return { kind: "void", type };
  if (type.kind === "integer") return convertInteger(context, operand, type);
  if (type.kind === "real") return toReal(context, operand, type);
  if (type.kind === "pointer") {
    if (isNull(operand)) return { kind: "pointer", type, address: null };
    if (operand.kind === "pointer" && compatible(operand.type, type)) return { ...operand, type };
    throw refuse("pointer-cast", context.location);
  }
  if (compatible(operand.type, type)) return operand;
  throw context.error("type-mismatch", `${describeType(type)} is needed here, not ${describeType(operand.type)}`);
}

function negateBit(context: Context, bit: Value): Value {
  return context.builder.compute("not", [bit], BIT);
}

export function applyUnary(context: Context, operator: string, operand: Operand): Operand {
  if (operator === "!") {
    const bare = operand.kind === "integer" ? unwidened(operand.value) : truthOf(context, operand);
    if (bare.type.width === 1) return integer(context, negateBit(context, bare), INT);
    return integer(context, context.builder.compute("eq", [bare, constant(0n, bare.type)], BIT), INT);
  }
  if (operand.kind === "real")
    return applyToReals(context, operator, integer(context, constant(0n, INT), INT), operand);
  const type = promoted(asInteger(context, operand).type);
  const { value } = convertInteger(context, operand, type);
  if (operator === "+") return integer(context, value, type);
  return integer(context, context.builder.compute(operator === "-" ? "neg" : "not", [value], type), type);
}

export function applyBinary(context: Context, operator: string, left: Operand, right: Operand): Operand {
  const { builder } = context;
  const kind = OPERATIONS[operator];
  if (left.kind === "real" || right.kind === "real") return applyToReals(context, operator, left, right);
  if (left.kind === "pointer") return applyToPointer(context, kind, left, right);
  if (right.kind === "pointer" && ["add", "eq", "ne"].includes(kind)) return applyToPointer(context, kind, right, left);
  const [a, b] = [asInteger(context, left), asInteger(context, right)];
  if (kind === "shl" || kind === "shr") {
    const type = promoted(a.type);
    // A negative count reads as a huge one.
    const count = builder.cast(b.value, unsignedType(promoted(b.type).width));
    return integer(context, builder.compute(kind, [a.value, count], type), type);
  }
  const type = commonType(a.type, b.type);
  const operands = [builder.cast(a.value, type), builder.cast(b.value, type)];
  if (COMPARISONS.has(kind)) return integer(context, builder.compute(kind, operands, BIT), INT);
  return integer(context, builder.compute(kind, operands, type), type);
}

function applyToPointer(context: Context, kind: OperationKind, pointer: Pointer, other: Operand): Operand {
  const { builder } = context;
  const { address } = pointer;
  if (other.kind === "integer" && (kind === "add" || kind === "sub")) {
    if (other.value.constant === 0n) return pointer;
    if (!address?.index) throw refuse("unsized-pointer", context.location);
    const index = builder.compute(kind, [address.index, other.value], INDEX);
    return { ...pointer, address: { ...address, index } };
  }
  const converted = convert(context, other, pointer.type);
  const second = converted.kind === "pointer" ? converted.address : null;
  const sameStorage = address?.storage === second?.storage;
  if (sameStorage && address?.index && second?.index) {
    const indices = [address.index, second.index];
    if (kind === "sub") return integer(context, builder.compute(kind, indices, INDEX), LONG);
    if (COMPARISONS.has(kind)) return integer(context, builder.compute(kind, indices, BIT), INT);
  }
  if (kind === "eq" || kind === "ne")
    return integer(context, constant(BigInt(sameStorage === (kind === "eq")), BIT), INT);
  throw context.error("type-mismatch", "pointers can only be moved, or compared and subtracted within one array");
}
