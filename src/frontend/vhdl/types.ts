import { BIT, type IntType, maximumOf, minimumOf, typeHolding } from "../../ir/types.js";
import { sumOf } from "../../support/collections.js";

export interface Bounds {
  readonly left: bigint;
  readonly right: bigint;
  readonly ascending: boolean;
  /** Of a slice at a run-time position: only the length and the direction are the slice's own. */
  readonly isMoving?: true;
}

/** Bits and enumeration literals are held as their positions, and a real as its bits. `std_logic` has only '0' and '1'. */
export interface ScalarType {
  readonly kind: "integer" | "enumeration" | "logic" | "real";
  readonly name: string;
  readonly bounds: Bounds;
  /** The range of a real subtype. */
  readonly reals?: { readonly left: number; readonly right: number };
}

/** An array of bits, held as one number whose top bit is the leftmost. A literal's has no name until it is used. */
export interface VectorType {
  readonly kind: "vector";
  readonly name?: string;
  readonly bounds?: Bounds;
}

/** An array of several dimensions is an array of arrays. */
export interface ArrayType {
  readonly kind: "array";
  readonly name: string;
  readonly element: Type;
  readonly bounds?: Bounds;
  /** The leftmost index of a value that takes its bounds from its length. */
  readonly first: bigint;
}

export interface RecordType {
  readonly kind: "record";
  readonly name: string;
  readonly fields: readonly { readonly key: string; readonly text: string; readonly type: Type }[];
  readonly words: number;
  readonly depth: number;
}

export type Type = ScalarType | VectorType | ArrayType | RecordType;

export function upwards(left: bigint, right: bigint): Bounds {
  return { left, right, ascending: true };
}

export function integerType(low: bigint, high: bigint): ScalarType {
  return { kind: "integer", name: "integer", bounds: upwards(low, high) };
}

export function vectorType(name: string | undefined, length: number): VectorType {
  return { kind: "vector", name, bounds: { left: BigInt(length - 1), right: 0n, ascending: false } };
}

/** The integers of a signed word. */
export function wordOf(width: number): ScalarType {
  return integerType(minimumOf({ width, signed: true }), maximumOf({ width, signed: true }));
}

export const INTEGER = wordOf(32);
export const BOOLEAN: ScalarType = { kind: "enumeration", name: "boolean", bounds: upwards(0n, 1n) };
export const LOGIC: ScalarType = { kind: "logic", name: "std_logic", bounds: upwards(0n, 1n) };
export const REAL: ScalarType = {
  kind: "real",
  name: "real",
  bounds: upwards(0n, (1n << 64n) - 1n),
  reals: { left: -Number.MAX_VALUE, right: Number.MAX_VALUE },
};

export function realBits(value: number): bigint {
  return new BigUint64Array(Float64Array.of(value).buffer)[0];
}

export function realOfBits(bits: bigint): number {
  return new Float64Array(BigUint64Array.of(bits).buffer)[0];
}

export function leftOf({ bounds, reals }: ScalarType): bigint {
  return reals ? realBits(reals.left) : bounds.left;
}

export function isScalar(type: Type): type is ScalarType {
  return type.kind === "integer" || type.kind === "enumeration" || type.kind === "logic" || type.kind === "real";
}

export function isBoolean(type: Type): boolean {
  return type.name === BOOLEAN.name;
}

export function lowOf({ left, right, ascending }: Bounds): bigint {
  return ascending ? left : right;
}

export function highOf({ left, right, ascending }: Bounds): bigint {
  return ascending ? right : left;
}

export function contains(bounds: Bounds, value: bigint): boolean {
  return lowOf(bounds) <= value && value <= highOf(bounds);
}

/** 0 for an unconstrained array. */
export function lengthOf(bounds: Bounds | undefined): number {
  return bounds ? Math.max(0, Number(highOf(bounds) - lowOf(bounds)) + 1) : 0;
}

/** How far from the left an index lies. */
export function positionOf({ left, ascending }: Bounds, index: bigint): number {
  return Number(ascending ? index - left : left - index);
}

export function indexAt({ left, ascending }: Bounds, position: number): bigint {
  return left + BigInt(ascending ? position : -position);
}

export function formatBounds({ left, right, ascending }: Bounds): string {
  return `${left} ${ascending ? "to" : "downto"} ${right}`;
}

export function isConstrained(type: Type): boolean {
  return type.kind === "record" || type.bounds !== undefined;
}

/** How a scalar or a vector is held. */
export function wordType(type: ScalarType | VectorType): IntType {
  if (type.kind === "vector") return { width: lengthOf(type.bounds), signed: type.name === "signed" };
  return type.kind === "logic" ? BIT : typeHolding(lowOf(type.bounds), highOf(type.bounds));
}

/** The number of scalars and vectors in a value. */
export function wordCount(type: Type): number {
  if (type.kind === "array") return lengthOf(type.bounds) * wordCount(type.element);
  return type.kind === "record" ? type.words : 1;
}

export function depthOf(type: Type): number {
  if (type.kind === "array") return 1 + depthOf(type.element);
  return type.kind === "record" ? type.depth : 0;
}

/** The types of those words, from left to right. */
export function wordTypes(type: Type): (ScalarType | VectorType)[] {
  if (type.kind === "record") return type.fields.flatMap((field) => wordTypes(field.type));
  if (type.kind !== "array") return [type];
  const element = wordTypes(type.element);
  return Array.from({ length: lengthOf(type.bounds) }, () => element).flat();
}

export function wordsBefore({ fields }: RecordType, field: number): number {
  return sumOf(fields.slice(0, field), ({ type }) => wordCount(type));
}

export function describe(type: Type): string {
  const name = type.name ?? "vector";
  return (type.kind === "vector" || type.kind === "array") && type.bounds
    ? `${name}(${formatBounds(type.bounds)})`
    : name;
}

/** Whether a value of one type may stand for the other, lengths apart. */
export function compatible(a: Type, b: Type): boolean {
  if (a.kind !== b.kind) return false;
  if (a.kind !== "vector") return a.kind === "logic" || a.name === b.name;
  return a.name === undefined || b.name === undefined || a.name === b.name;
}
