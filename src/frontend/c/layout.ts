// Sizes, alignments and offsets, as gcc has them on x86-64.
import { arrayShape, type ScalarShape, type Shape, wordShape } from "../../ir/shape.js";
import { maxOf } from "../../support/collections.js";
import { inputError, type SourceLocation } from "../../support/errors.js";
import {
  bitsOf,
  type CType,
  describeType,
  type Field,
  isScalar,
  type Layout,
  namedMembers,
  pointsToData,
  type ScalarType,
  type StructLayout,
  type StructType,
} from "./types.js";

/** The largest union that is one word. */
const WORD_BYTES = 8;

function roundUp(size: number, unit: number): number {
  return Math.ceil(size / unit) * unit;
}

function naturalLayout(type: CType, location: SourceLocation | undefined): Layout {
  if (type.kind === "struct") return type.layout();
  if (type.kind === "array") {
    const { size, alignment } = layoutOf(type.element, location);
    return { size: size * type.length, alignment };
  }
  if (!isScalar(type)) throw inputError("unknown-size", `${describeType(type)} has no size`, location);
  const { width } = bitsOf(type);
  const isLoose = type.kind === "integer" && type.flavor === "bit-precise";
  const alignment = [1, 2, 4, 8].find((bytes) => width <= bytes * 8) ?? (isLoose ? 8 : 16);
  return { size: roundUp(width / 8, alignment), alignment };
}

export function layoutOf(type: CType, location: SourceLocation | undefined): Layout {
  const { size, alignment } = naturalLayout(type, location);
  return { size, alignment: type.alignment ?? alignment };
}

/** A member as it is declared. A bit-field has the type that it is cut from. */
export interface Unplaced extends Pick<Field, "name" | "type" | "isAnonymous"> {
  readonly width?: number;
  readonly isPacked: boolean;
  readonly alignment: number;
  readonly location: SourceLocation;
}

export function layOutStruct(
  members: readonly Unplaced[],
  isUnion: boolean,
  least: number,
  packing = Infinity,
): StructLayout {
  const fields: Field[] = [];
  let [end, alignment] = [0, least];
  for (const { name, type, isAnonymous, width, isPacked, location, ...asked } of members) {
    const natural = layoutOf(type, location);
    const own = Math.min(packing, Math.max(asked.alignment, isPacked ? 1 : natural.alignment));
    const unit = 8 * natural.alignment;
    let start = isUnion ? 0 : end;
    if (width === undefined || asked.alignment > 1) start = roundUp(start, 8 * own);
    const straddles = width !== undefined && (start % unit) + width > 8 * natural.size;
    if (width === 0 || (straddles && !isPacked && packing === Infinity)) start = roundUp(start, unit);
    end = Math.max(end, start + (width ?? 8 * natural.size));
    if (!name) continue;
    alignment = Math.max(alignment, own);
    const offset = Math.floor(start / 8);
    if (width === undefined || type.kind !== "integer") fields.push({ name, type, isAnonymous, offset });
    else fields.push({ name, type: { ...type, width, flavor: type.flavor ?? "bit-field" }, offset, bit: start % 8 });
  }
  return { fields, size: roundUp(end / 8, alignment), alignment };
}

export function scalarShape(type: ScalarType, bit?: number): ScalarShape {
  const bits = bitsOf(type);
  if (bit !== undefined) return { kind: "scalar", size: Math.ceil((bit + bits.width) / 8), type: bits, bit };
  return {
    kind: "scalar",
    size: layoutOf(type, undefined).size,
    type: bits,
    isPointer: pointsToData(type),
    isFunction: type.kind === "pointer" && !pointsToData(type),
  };
}

const structShapes = new WeakMap<StructLayout, Shape>();

function unionShape({ size, fields }: StructLayout): Shape {
  if (size <= WORD_BYTES) return wordShape(size);
  const widest = maxOf(fields, ({ type }) => layoutOf(type, undefined).alignment, 1);
  const word = [WORD_BYTES, 4, 2].find((bytes) => bytes <= widest && size % bytes === 0) ?? 1;
  return arrayShape(wordShape(word), size / word);
}

/** An anonymous union is one piece of storage, which goes by the name of its first member. */
function shownName({ name, type, isAnonymous }: Field): string {
  if (!isAnonymous) return name;
  return (type.kind === "struct" && type.isUnion && namedMembers(type).at(0)?.[0]) || "";
}

function structShape(type: StructType, location: SourceLocation | undefined): Shape {
  const layout = type.layout();
  const known = structShapes.get(layout);
  if (known) return known;
  const fields = layout.fields
    .map((field) => ({ name: shownName(field), offset: field.offset, shape: shapeOf(field.type, location, field.bit) }))
    .filter(({ shape }) => shape.size > 0);
  const shape: Shape =
    type.isUnion && layout.size > 0 ? unionShape(layout) : { kind: "struct", size: layout.size, fields };
  structShapes.set(layout, shape);
  return shape;
}

export function shapeOf(type: CType, location: SourceLocation | undefined, bit?: number): Shape {
  if (isScalar(type)) return scalarShape(type, bit);
  if (type.kind === "array") return arrayShape(shapeOf(type.element, location), type.length);
  if (type.kind === "struct") return structShape(type, location);
  throw inputError("unknown-size", `${describeType(type)} has no size`, location);
}
