// C's conversions and operators on values that are already lowered.
import { COMPARISONS, type OperationKind } from "../../ir/behavior.js";
import { constant, unwidened, type Value } from "../../ir/builder.js";
import { POINTER } from "../../ir/program.js";
import { nodeOf, operandsOf } from "../../ir/program-builder.js";
import { BIT, unsignedType } from "../../ir/types.js";
import type { Context, Integer, Operand, Pointer, Scalar } from "./context.js";
import { layoutOf } from "./layout.js";
import { applyFloat, applyToReals, toReal } from "./reals.js";
import {
  commonType,
  type CType,
  describeType,
  INT,
  type IntegerType,
  LONG,
  type PointerType,
  pointsToData,
  promoted,
  sameStruct,
  type ScalarType,
} from "./types.js";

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

export function literal(value: number, type: IntegerType): Integer {
  return { kind: "integer", type, value: constant(BigInt(value), type) };
}

export function scalar(type: ScalarType, value: Value): Scalar {
  return { kind: type.kind, type, value } as Scalar;
}

export function integer(context: Context, value: Value, type: IntegerType): Integer {
  return { kind: "integer", type, value: context.builder.cast(value, type) };
}

export function asInteger(context: Context, operand: Operand): Integer {
  if (operand.kind === "integer") return operand;
  throw context.error("type-mismatch", `an integer is needed here, not ${describeType(operand.type)}`);
}

export function asPointer(context: Context, operand: Operand): Pointer {
  if (operand.kind === "pointer") return operand;
  throw context.error("type-mismatch", `a pointer or an array is needed here, not ${describeType(operand.type)}`);
}

export function truthOf(context: Context, operand: Operand): Value {
  if (operand.kind === "real") return applyFloat(context, "ne", [operand.value, constant(0n, operand.value.type)], BIT);
  return context.builder.truth((operand.kind === "pointer" ? operand : asInteger(context, operand)).value);
}

export function convertInteger(context: Context, operand: Operand, type: IntegerType): Integer {
  if (type.flavor === "bool") return integer(context, truthOf(context, operand), type);
  if (operand.kind === "real") return integer(context, applyFloat(context, "to-integer", [operand.value], type), type);
  if (operand.kind !== "pointer") return integer(context, asInteger(context, operand).value, type);
  const { value } = operand;
  return integer(
    context,
    pointsToData(operand.type) ? context.builder.emit({ kind: "to-integer" }, [value], POINTER) : value,
    type,
  );
}

function convertPointer(context: Context, operand: Operand, type: PointerType): Pointer {
  if (operand.kind === "pointer" && pointsToData(operand.type) === pointsToData(type)) return { ...operand, type };
  const { value } = convertInteger(context, operand.kind === "pointer" ? operand : asInteger(context, operand), {
    ...LONG,
    signed: false,
  });
  // An address that comes straight back keeps its targets. Any other may be anywhere in any object that is exposed.
  if (pointsToData(type) && nodeOf(value)?.kind === "to-integer")
    return { kind: "pointer", type, value: operandsOf(value)[0] };
  return {
    kind: "pointer",
    type,
    value: pointsToData(type) ? context.builder.emit({ kind: "to-pointer" }, [value], POINTER) : value,
  };
}

export function convert(context: Context, operand: Operand, type: CType): Operand {
  if (type.kind === "void") return { kind: "void", type };
  if (type.kind === "integer") return convertInteger(context, operand, type);
  if (type.kind === "real") return toReal(context, operand, type);
  if (type.kind === "pointer") return convertPointer(context, operand, type);
  if (sameStruct(operand.type, type)) return operand;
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
  if (operand.kind === "real" && operator !== "~")
    return operator === "+"
      ? operand
      : { ...operand, value: applyFloat(context, "neg", [operand.value], operand.value.type) };
  const type = promoted(asInteger(context, operand).type);
  const { value } = convertInteger(context, operand, type);
  if (operator === "+") return integer(context, value, type);
  return integer(context, context.builder.compute(operator === "-" ? "neg" : "not", [value], type), type);
}

export function applyBinary(context: Context, operator: string, left: Operand, right: Operand): Operand {
  const { builder } = context;
  const kind = OPERATIONS[operator];
  if (left.kind === "real" || right.kind === "real") return applyToReals(context, operator, kind, left, right);
  if (left.kind === "pointer") return applyToPointer(context, kind, left, right);
  if (right.kind === "pointer" && kind === "add") return applyToPointer(context, kind, right, left);
  if (right.kind === "pointer" && COMPARISONS.has(kind))
    return applyToPointer(context, kind, convertPointer(context, left, right.type), right);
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

/** As in gcc, a pointer to void moves by bytes. */
function strideOf(context: Context, { target }: PointerType): number {
  return target.kind === "void" ? 1 : layoutOf(target, context.location).size;
}

function applyToPointer(context: Context, kind: OperationKind, pointer: Pointer, other: Operand): Operand {
  const { builder } = context;
  if (COMPARISONS.has(kind))
    return integer(
      context,
      builder.compute(kind, [pointer.value, convertPointer(context, other, pointer.type).value], BIT),
      INT,
    );
  if (other.kind === "pointer" && kind === "sub") {
    const stride = strideOf(context, pointer.type) || 1;
    return integer(context, builder.emit({ kind: "difference", stride }, [pointer.value, other.value], LONG), LONG);
  }
  if (other.kind !== "integer" || (kind !== "add" && kind !== "sub"))
    throw context.error("type-mismatch", "pointers can only be moved, compared and subtracted");
  const stride = strideOf(context, pointer.type) * (kind === "add" ? 1 : -1);
  return { ...pointer, value: builder.step({ kind: "offset", stride }, pointer.value, unwidened(other.value)) };
}
