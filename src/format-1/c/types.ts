// C's types on LP64, and its rules for converting between integers.
import { sumOf } from "../../support/collections.js";
import { inputError, type SourceLocation } from "../../support/errors.js";

export interface IntegerType {
  readonly kind: "integer";
  readonly width: number;
  readonly signed: boolean;
  /** A `_BitInt` is never promoted, and converting to `_Bool` tests for zero. */
  readonly flavor?: "bool" | "bit-precise" | "bit-field";
}

/** Only constants have such a type. */
export interface RealType {
  readonly kind: "real";
  readonly bytes: number;
  /** The bits of the significand. */
  readonly precision: number;
  readonly maxExponent: number;
}

export interface Field {
  /** An anonymous struct. Its members count as those of the outer one, and its name is none that C can spell. */
  readonly isAnonymous?: boolean;
  readonly name: string;
  readonly type: CType;
}

export type CType = { readonly isConst?: boolean } & (
  | IntegerType
  | RealType
  | { readonly kind: "void" }
  | { readonly kind: "pointer"; readonly target: CType }
  /** `length` is 0 while it is unknown. */
  | { readonly kind: "array"; readonly element: CType; readonly length: number }
  /** Two structs are the same type when they share `fields`. */
  | { readonly kind: "struct"; readonly tag: string; readonly fields: readonly Field[] }
);

export function integerType(width: number, signed: boolean): IntegerType {
  return { kind: "integer", width, signed };
}

export const VOID: CType = { kind: "void" };
export const BOOL: IntegerType = { ...integerType(1, false), flavor: "bool" };
export const CHAR = integerType(8, true);
export const INT = integerType(32, true);
export const LONG = integerType(64, true);
export const SIZE = integerType(64, false);
export const FLOAT: RealType = { kind: "real", bytes: 4, precision: 24, maxExponent: 127 };
export const DOUBLE: RealType = { kind: "real", bytes: 8, precision: 53, maxExponent: 1023 };
export const LONG_DOUBLE: RealType = { kind: "real", bytes: 16, precision: 64, maxExponent: 16383 };

/** The members that a type has by name, each with the positions of the fields that lead to it. */
export function namedMembers(type: CType): [name: string, positions: number[]][] {
  if (type.kind !== "struct") return [];
  return type.fields.flatMap((field, at): [string, number[]][] =>
    field.isAnonymous ? namedMembers(field.type).map(([name, inner]) => [name, [at, ...inner]]) : [[field.name, [at]]],
  );
}

/** What the source calls a field of the object `outer`. */
export function dottedName(outer: string, field: Field): string {
  return field.isAnonymous ? outer : `${outer}.${field.name}`;
}

export function asConst(type: CType): CType {
  return type.kind === "array" ? { ...type, element: asConst(type.element) } : { ...type, isConst: true };
}

export function isConst(type: CType): boolean {
  return type.kind === "array" ? isConst(type.element) : type.isConst === true;
}

export function promoted(type: IntegerType): IntegerType {
  if (type.flavor === "bit-precise") return type;
  return type.width < INT.width ? INT : integerType(type.width, type.signed);
}

/** The usual arithmetic conversions. */
export function commonType(left: IntegerType, right: IntegerType): IntegerType {
  const [a, b] = [promoted(left), promoted(right)];
  if (a.width !== b.width) return a.width > b.width ? a : b;
  return { ...(a.flavor ? b : a), signed: a.signed && b.signed };
}

/** Whether two types are the same, qualifiers aside. */
export function compatible(a: CType, b: CType): boolean {
  if (a.kind === "integer" && b.kind === "integer") return a.width === b.width && a.signed === b.signed;
  if (a.kind === "pointer" && b.kind === "pointer") return compatible(a.target, b.target);
  if (a.kind === "array" && b.kind === "array") return a.length === b.length && compatible(a.element, b.element);
  if (a.kind === "struct" && b.kind === "struct") return a.fields === b.fields;
  return a.kind === b.kind;
}

export function layoutOf(type: CType, location: SourceLocation | undefined): { size: number; alignment: number } {
  const roundUp = (size: number, unit: number): number => Math.ceil(size / unit) * unit;
  if (type.kind === "pointer") return { size: 8, alignment: 8 };
  if (type.kind === "real") return { size: type.bytes, alignment: type.bytes };
  if (type.kind === "integer" && type.flavor !== "bit-field") {
    const alignment = [1, 2, 4].find((bytes) => type.width <= bytes * 8) ?? 8;
    return { size: roundUp(type.width / 8, alignment), alignment };
  }
  if (type.kind === "array" && type.length > 0) {
    const { size, alignment } = layoutOf(type.element, location);
    return { size: size * type.length, alignment };
  }
  if (type.kind !== "struct")
    throw inputError("unknown-size", "void, bit-fields and arrays without a length have no size here", location);
  let [size, alignment] = [0, 1];
  for (const field of type.fields) {
    const inner = layoutOf(field.type, location);
    size = roundUp(size, inner.alignment) + inner.size;
    alignment = Math.max(alignment, inner.alignment);
  }
  return { size: roundUp(size, alignment), alignment };
}

/** The integers and pointers in an object. */
export function wordCount(type: CType): number {
  if (type.kind === "array") return type.length * wordCount(type.element);
  return type.kind === "struct"
    ? Math.max(
        1,
        sumOf(type.fields, (field) => wordCount(field.type)),
      )
    : 1;
}

export function describeType(type: CType): string {
  if (type.kind === "struct") return `struct ${type.tag}`.trim();
  return {
    integer: "an integer",
    real: "a floating-point number",
    void: "void",
    pointer: "a pointer",
    array: "an array",
  }[type.kind];
}
