// How an object is laid out in memory, as far as hardware cares. Sizes are in bytes, and the byte order is little-endian.
import { sumOf } from "../support/collections.js";
import { type IntType, wrap } from "./types.js";

export interface ScalarShape {
  readonly kind: "scalar";
  readonly size: number;
  readonly type: IntType;
  readonly isPointer?: boolean;
  /** It stands for a function, and is otherwise an integer. */
  readonly isFunction?: boolean;
  /** Only for a bit-field: its lowest bit within its first byte. Its size is then the bytes that it touches. */
  readonly bit?: number;
}

export interface ShapeField {
  /** Empty where the source gives none. */
  readonly name: string;
  readonly offset: number;
  readonly shape: Shape;
}

export interface StructShape {
  readonly kind: "struct";
  readonly size: number;
  /** They do not overlap: a union is a scalar or an array of words. */
  readonly fields: readonly ShapeField[];
}

export interface ArrayShape {
  readonly kind: "array";
  readonly size: number;
  readonly element: Shape;
  readonly length: number;
}

export type Shape = ScalarShape | StructShape | ArrayShape;

/** What only has a meaning inside the design. */
export function isReference(shape: Shape): boolean {
  return shape.kind === "scalar" && (shape.isPointer === true || shape.isFunction === true);
}

export function arrayShape(element: Shape, length: number): ArrayShape {
  return { kind: "array", size: element.size * length, element, length };
}

/** An unsigned integer that fills `size` bytes. */
export function wordShape(size: number): ScalarShape {
  return { kind: "scalar", size, type: { width: 8 * size, signed: false } };
}

export function scalarCount(shape: Shape): number {
  if (shape.kind === "array") return shape.length * scalarCount(shape.element);
  return shape.kind === "struct" ? sumOf(shape.fields, (field) => scalarCount(field.shape)) : 1;
}

/** Whether the bits of one scalar can stand in for those of the other. */
export function sameScalar(a: ScalarShape, b: ScalarShape): boolean {
  return a.size === b.size && a.type.width === b.type.width && a.bit === b.bit && !a.isPointer === !b.isPointer;
}

export function sameShape(a: Shape, b: Shape): boolean {
  if (a === b) return true;
  if (a.kind === "scalar" && b.kind === "scalar") return sameScalar(a, b);
  if (a.kind === "array" && b.kind === "array") return a.length === b.length && sameShape(a.element, b.element);
  if (a.kind !== "struct" || b.kind !== "struct" || a.size !== b.size) return false;
  return (
    a.fields.length === b.fields.length &&
    a.fields.every(({ offset, shape }, at) => offset === b.fields[at].offset && sameShape(shape, b.fields[at].shape))
  );
}

function bytesAt(image: Uint8Array, offset: number, size: number): bigint {
  let bits = 0n;
  for (let at = size - 1; at >= 0; at--) bits = (bits << 8n) | BigInt(image[offset + at] ?? 0);
  return bits;
}

/** Bytes beyond the end of the image are 0. */
export function readScalar(image: Uint8Array, offset: number, { size, type, bit = 0 }: ScalarShape): bigint {
  return wrap(bytesAt(image, offset, size) >> BigInt(bit), type);
}

export function writeScalar(image: Uint8Array, offset: number, { size, type, bit }: ScalarShape, value: bigint): void {
  let bits = value;
  if (bit !== undefined) {
    const mask = ((1n << BigInt(type.width)) - 1n) << BigInt(bit);
    bits = (bytesAt(image, offset, size) & ~mask) | ((value << BigInt(bit)) & mask);
  }
  for (let at = 0; at < size; at++, bits >>= 8n) image[offset + at] = Number(bits & 0xffn);
}
