// Objects: finding their parts, and reading and writing them.
import { constant, unwidened, type Value } from "../../ir/builder.js";
import { POINTER, type ProgramObject } from "../../ir/program.js";
import { readScalar, scalarCount } from "../../ir/shape.js";
import { didYouMean } from "../../support/suggest.js";
import { checkLimit } from "../limits.js";
import { asPointer, convert, scalar } from "./arithmetic.js";
import type { Binding, Context, MemoryPlace, Operand, Place, Pointer } from "./context.js";
import { layoutOf, scalarShape, shapeOf } from "./layout.js";
import {
  bitsOf,
  type CType,
  describeType,
  fieldsOf,
  isScalar,
  namedMembers,
  pointerTo,
  qualified,
  SIZE,
} from "./types.js";

export type ObjectBinding = Binding & { readonly object: number };

export function describeObject(
  context: Context,
  name: string,
  type: CType,
  role: ProgramObject["role"],
): ProgramObject {
  const { location } = context;
  if (type.kind === "void" || (type.kind === "array" && type.length === 0))
    throw context.error("unknown-size", `'${name}' has no size; give it a type and, for an array, a length`);
  const shape = shapeOf(type, location);
  checkLimit("words", scalarCount(shape), location);
  return { name, shape, role, location };
}

export function allocate(
  context: Context,
  name: string,
  type: CType,
  role: ProgramObject["role"],
  more?: Partial<ProgramObject>,
): ObjectBinding {
  context.charge(8);
  return { type, object: context.program.objects.push({ ...describeObject(context, name, type, role), ...more }) - 1 };
}

/** Storage that the source has no name for. */
export function temporary(context: Context, name: string, type: CType): Binding {
  if (isScalar(type)) return { type, variable: context.builder.variable(name, bitsOf(type)) };
  return allocate(context, name, type, "temporary");
}

export function objectPlace({ builder }: Context, { type, object }: ObjectBinding): MemoryPlace {
  return { type, pointer: builder.emit({ kind: "address", object }, [], POINTER), known: { object, offset: 0 } };
}

export function placeOf(context: Context, binding: Binding): Place {
  if ("object" in binding) return objectPlace(context, binding);
  return "referenced" in binding ? { type: binding.type, pointer: context.builder.read(binding.referenced) } : binding;
}

function fieldOf(context: Context, { type, pointer, known }: MemoryPlace, position: number): MemoryPlace {
  const { type: inner, offset, bit } = fieldsOf(type)[position];
  const step = {
    kind: "member",
    outerSize: layoutOf(type, context.location).size,
    offset,
    shape: shapeOf(inner, context.location, bit),
  } as const;
  return {
    type: qualified(inner, type),
    pointer: context.builder.step(step, pointer),
    bit,
    known: known && { ...known, offset: known.offset + offset },
  };
}

export function elementOf(context: Context, place: MemoryPlace, index: Value): MemoryPlace {
  const { type, pointer, known } = place;
  if (type.kind !== "array") return place;
  const stride = layoutOf(type.element, context.location).size;
  const step = { kind: "offset", stride, within: stride * type.length || undefined } as const;
  return {
    type: type.element,
    pointer: context.builder.step(step, pointer, unwidened(index)),
    known:
      known && index.constant !== undefined
        ? { ...known, offset: known.offset + stride * Number(index.constant) }
        : undefined,
  };
}

/** The part that a path of element and member positions leads to. */
export function placeAt(context: Context, place: MemoryPlace, path: readonly number[]): MemoryPlace {
  return path.reduce(
    (outer, at) =>
      outer.type.kind === "struct"
        ? fieldOf(context, outer, at)
        : elementOf(context, outer, constant(BigInt(at), SIZE)),
    place,
  );
}

export function memberOf(context: Context, place: Place, name: string): Place {
  const { type } = place;
  const members = new Map(namedMembers(type));
  const positions = members.get(name);
  if (positions && "pointer" in place) return placeAt(context, place, positions);
  if (type.kind === "struct")
    throw context.error(
      "unknown-member",
      `${describeType(type)} has no member '${name}'${didYouMean(name, members.keys())}`,
    );
  const hint = type.kind === "pointer" ? "; use '->'" : "";
  throw context.error("type-mismatch", `${describeType(type)} has no member '${name}'${hint}`);
}

export function addressOf({ type, pointer }: MemoryPlace): Pointer {
  return { kind: "pointer", type: pointerTo(type), value: pointer };
}

export function dereference(context: Context, operand: Operand): MemoryPlace {
  const { type, value } = asPointer(context, operand);
  if (type.target.kind === "function")
    throw context.error("type-mismatch", "a pointer to data is needed here, not one to a function");
  return { type: type.target, pointer: value };
}

/** The object that a place is in, if that is known and constant. */
function tableOf({ program }: Context, { known }: MemoryPlace): ProgramObject | undefined {
  const object = known && program.objects[known.object];
  return object?.isConst && object.image ? object : undefined;
}

/** The value of an object. An array gives a pointer to its first element. */
export function load(context: Context, place: Place): Operand {
  const { builder } = context;
  const { type } = place;
  if (!("pointer" in place))
    return isScalar(type)
      ? scalar(type, "constant" in place ? place.constant : builder.read(place.variable))
      : { kind: "void", type };
  if (type.kind === "array") return addressOf({ type: type.element, pointer: place.pointer });
  if (!isScalar(type)) return type.kind === "struct" ? { kind: "struct", type, place } : { kind: "void", type };
  const shape = scalarShape(type, place.bit);
  const table = tableOf(context, place);
  if (table?.image && place.known && !table.pointers?.size)
    return scalar(type, constant(readScalar(table.image, place.known.offset, shape), shape.type));
  return scalar(
    type,
    builder.emit({ kind: "fetch", shape, isVolatile: type.isVolatile }, [place.pointer, context.guard], shape.type),
  );
}

/** Converts a value to the type of a place and puts it there. Gives the value as stored. */
export function store(context: Context, place: Place, operand: Operand): Operand {
  const { builder } = context;
  const stored = convert(context, operand, place.type);
  if ("constant" in place || ("pointer" in place && tableOf(context, place)))
    throw context.error("assignment-to-const", "this object is const, so it cannot be changed");
  if (stored.kind === "void") throw context.error("type-mismatch", "void cannot be assigned");
  if (stored.kind === "struct") {
    if ("pointer" in place) copy(context, place, stored.place);
  } else if ("variable" in place) builder.write(place.variable, stored.value);
  else
    builder.emit({ kind: "put", shape: scalarShape(stored.type, place.bit), isVolatile: place.type.isVolatile }, [
      place.pointer,
      stored.value,
    ]);
  return stored;
}

export function sizeOf(context: Context, type: CType): Value {
  return constant(BigInt(layoutOf(type, context.location).size), SIZE);
}

export function copy(context: Context, to: MemoryPlace, from: MemoryPlace): void {
  context.builder.emit({ kind: "copy", mayOverlap: false, volatile: [to.type.isVolatile, from.type.isVolatile] }, [
    to.pointer,
    from.pointer,
    sizeOf(context, to.type),
  ]);
}

/** Keeps a struct's present value, which later side effects could change. */
export function snapshot(context: Context, operand: Operand, name = "copy"): Operand {
  if (operand.kind !== "struct") return operand;
  const place = objectPlace(context, allocate(context, name, operand.type, "temporary"));
  copy(context, place, operand.place);
  return { ...operand, place };
}

/** Sets the scalars of an object to 0, apart from those in arrays. */
export function clearScalars(context: Context, place: Place): void {
  const { type } = place;
  context.charge(1);
  if (isScalar(type)) store(context, place, scalar(type, constant(0n, bitsOf(type))));
  else if (type.kind === "struct" && !type.isUnion && "pointer" in place)
    for (const at of fieldsOf(type).keys()) clearScalars(context, fieldOf(context, place, at));
}
