// C's types on LP64, and its rules for converting between integers.
import { floatType } from "../../ir/floats.js";
import { POINTER } from "../../ir/program.js";
import type { IntType } from "../../ir/types.js";
import type { FunctionSyntax } from "./ast.js";

export interface IntegerType {
  readonly kind: "integer";
  readonly width: number;
  readonly signed: boolean;
  /** A `_BitInt` is never promoted, and converting to `_Bool` tests for zero. */
  readonly flavor?: "bool" | "bit-precise" | "bit-field";
}

export interface RealType {
  readonly kind: "real";
  readonly bytes: number;
}

export interface Field {
  /** An anonymous struct. Its members count as those of the outer one, and its name is none that C can spell. */
  readonly isAnonymous?: boolean;
  readonly name: string;
  readonly type: CType;
  readonly offset: number;
  /** Only for a bit-field: its lowest bit within the byte at `offset`. */
  readonly bit?: number;
}

export interface Layout {
  readonly size: number;
  readonly alignment: number;
}

export interface StructLayout extends Layout {
  readonly fields: readonly Field[];
}

export interface StructType {
  readonly kind: "struct";
  readonly tag: string;
  readonly isUnion: boolean;
  readonly isDefined: () => boolean;
  /** Worked out on first use, so that a struct can point to itself. */
  readonly layout: () => StructLayout;
}

export interface Qualifiers {
  readonly isConst?: boolean;
  readonly isVolatile?: boolean;
}

export type CType = Qualifiers & { readonly alignment?: number } & (
    | IntegerType
    | RealType
    | StructType
    | { readonly kind: "void" }
    | { readonly kind: "pointer"; readonly target: CType }
    | { readonly kind: "function"; readonly syntax: FunctionSyntax }
    /** `length` is 0 while it is unknown. */
    | { readonly kind: "array"; readonly element: CType; readonly length: number }
  );

export type PointerType = CType & { readonly kind: "pointer" };
export type ScalarType = CType & { readonly kind: "integer" | "real" | "pointer" };

export function isScalar(type: CType): type is ScalarType {
  return type.kind === "integer" || type.kind === "real" || type.kind === "pointer";
}

export function pointerTo(target: CType): PointerType {
  return { kind: "pointer", target };
}

/** A pointer to a function is only a number in the IR. */
export function pointsToData(type: CType): boolean {
  return type.kind === "pointer" && type.target.kind !== "function";
}

/** The type that holds a scalar in the IR. */
export function bitsOf(type: ScalarType): IntType {
  if (type.kind === "integer") return { width: type.width, signed: type.signed };
  return type.kind === "real" ? floatType(type.bytes) : POINTER;
}

export function fieldsOf(type: CType): readonly Field[] {
  return type.kind === "struct" ? type.layout().fields : [];
}

/** The type of the part that a path of element and member positions leads to. */
export function typeAt(type: CType, path: readonly number[]): CType {
  return path.reduce(
    (outer, at) => (outer.kind === "array" ? outer.element : (fieldsOf(outer).at(at)?.type ?? outer)),
    type,
  );
}

export function integerType(width: number, signed: boolean): IntegerType {
  return { kind: "integer", width, signed };
}

export const VOID: CType = { kind: "void" };
export const BOOL: IntegerType = { ...integerType(1, false), flavor: "bool" };
export const CHAR = integerType(8, true);
export const INT = integerType(32, true);
export const LONG = integerType(64, true);
export const SIZE = integerType(64, false);
export const FLOAT: RealType = { kind: "real", bytes: 4 };
export const DOUBLE: RealType = { kind: "real", bytes: 8 };
export const LONG_DOUBLE: RealType = { kind: "real", bytes: 16 };

/** The members that a type has by name, each with the positions of the fields that lead to it. */
export function namedMembers(type: CType): [name: string, positions: number[]][] {
  return fieldsOf(type).flatMap((field, at): [string, number[]][] =>
    field.isAnonymous ? namedMembers(field.type).map(([name, inner]) => [name, [at, ...inner]]) : [[field.name, [at]]],
  );
}

export function qualified(type: CType, { isConst, isVolatile }: Qualifiers): CType {
  if (!isConst && !isVolatile) return type;
  if (type.kind === "array") return { ...type, element: qualified(type.element, { isConst, isVolatile }) };
  return { ...type, isConst: isConst || type.isConst, isVolatile: isVolatile || type.isVolatile };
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

/** Each file has its own copy of a struct's definition, so copies count as one type. */
export function sameStruct(a: CType, b: CType): boolean {
  if (a.kind !== "struct" || b.kind !== "struct" || a.tag !== b.tag) return false;
  const [one, other] = [a.layout(), b.layout()];
  const spelled = ({ size, fields }: StructLayout): string =>
    `${size} ${fields.map(({ name, offset }) => `${name} ${offset}`).join()}`;
  return one === other || spelled(one) === spelled(other);
}

export function describeType(type: CType): string {
  if (type.kind === "struct") return `${type.isUnion ? "union" : "struct"} ${type.tag}`.trim();
  return {
    integer: "an integer",
    real: "a floating-point number",
    void: "void",
    pointer: "a pointer",
    array: "an array",
    function: "a function",
  }[type.kind];
}
