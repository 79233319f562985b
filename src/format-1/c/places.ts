// Objects: making them, finding their parts, and reading and writing them.
import { constant, type Value } from "../../ir/builder.js";
import { range } from "../../support/collections.js";
import { didYouMean } from "../../support/suggest.js";
import { convert, INDEX, integer } from "./arithmetic.js";
import type { Context, Operand, Place, Pointer, PointerStorage, Storage } from "./context.js";
import { checkLimit } from "../limits.js";
import { toReal } from "./reals.js";
import { refuse } from "./refusals.js";
import {
  asConst,
  type CType,
  describeType,
  dottedName,
  type Field,
  isConst,
  namedMembers,
  type RealType,
  wordCount,
} from "./types.js";

interface Allocation {
  /** The contents after reset, by the dotted name of each member. With them, const objects become constants. */
  readonly contents?: ReadonlyMap<string, readonly bigint[]>;
  readonly external?: boolean;
  /** Its name is not from the source, so operations do not take it. */
  readonly anonymous?: boolean;
}

export function allocate(context: Context, name: string, type: CType, allocation: Allocation = {}): Place {
  const { builder } = context;
  const { contents, external = false, anonymous = false } = allocation;
  const storageOf = (path: string, part: CType, size: number | undefined, fixed: boolean): Storage => {
    context.charge(8);
    if (part.kind === "array" && part.length > 0)
      return storageOf(path, part.element, (size ?? 1) * part.length, fixed);
    if (part.kind === "struct") {
      const member = (field: Field): Storage => storageOf(dottedName(path, field), field.type, size, fixed);
      return { kind: "struct", members: new Map(part.fields.map((field) => [field.name, member(field)])) };
    }
    if (part.kind === "real") throw refuse("float", context.location);
    if (part.kind === "pointer" && size !== undefined) throw refuse("pointer-array", context.location, path);
    if (part.kind === "pointer") return { kind: "pointer", name: path };
    if (part.kind !== "integer")
      throw context.error("unknown-size", `'${path}' has no size; give it a type and, for an array, a length`);
    const initial = Array.from<bigint | undefined, bigint>(contents?.get(path) ?? [], (word) => word ?? 0n);
    if (size !== undefined) {
      const word = { width: part.width, signed: part.signed };
      const memory = builder.memory({ name: path, type: word, size, initial, external });
      return { kind: "memory", memory, isTable: fixed };
    }
    if (fixed) return { kind: "constant", value: constant(initial.at(0) ?? 0n, part) };
    const variable = builder.variable(path, part, initial.at(0));
    return { kind: "variable", variable, name: anonymous ? undefined : path };
  };
  checkLimit("words", wordCount(type), context.location);
  return { type, storage: storageOf(name, type, undefined, contents !== undefined && isConst(type)) };
}

/** A floating object is only a name for the constant that it starts with. */
export function nameReal(context: Context, type: RealType, operand: Operand | undefined): Place {
  if (!operand) throw refuse("float", context.location);
  return { type, storage: { kind: "real", value: toReal(context, operand, type) } };
}

/** The variables, memories and pointers that make up an object. */
export function leavesOf(storage: Storage): Storage[] {
  return storage.kind === "struct" ? [...storage.members.values()].flatMap(leavesOf) : [storage];
}

export function memberOf(context: Context, place: Place, name: string): Place {
  const { type, storage } = place;
  if (type.kind !== "struct" || storage.kind !== "struct") {
    const hint = type.kind === "pointer" ? "; use '->'" : "";
    throw context.error("type-mismatch", `${describeType(type)} has no member '${name}'${hint}`);
  }
  const field = type.fields.find((candidate) => candidate.name === name);
  const member = storage.members.get(name);
  if (field && member) return { ...place, storage: member, type: type.isConst ? asConst(field.type) : field.type };
  const members = new Map(namedMembers(type));
  const positions = members.get(name);
  if (positions) return placeAt(context, place, positions);
  const hint = didYouMean(name, members.keys());
  throw context.error("unknown-member", `${describeType(type)} has no member '${name}'${hint}`);
}

/** An element of an array, or a member of a struct, by its position. */
export function partOf(context: Context, place: Place, position: number): Place {
  const { type } = place;
  if (type.kind === "struct") return memberOf(context, place, type.fields[position].name);
  if (type.kind !== "array") return place;
  const first = place.index ? scaled(context, place.index, type.length) : constant(0n, INDEX);
  const index = context.builder.compute("add", [first, constant(BigInt(position), INDEX)], INDEX);
  return { type: type.element, storage: place.storage, index };
}

export function placeAt(context: Context, place: Place, path: readonly number[]): Place {
  return path.reduce((outer, at) => partOf(context, outer, at), place);
}

export function partCount(type: CType): number {
  if (type.kind === "array") return type.length;
  return type.kind === "struct" ? type.fields.length : 0;
}

function scaled({ builder }: Context, index: Value, factor: number): Value {
  const shift = Math.log2(factor);
  if (Number.isInteger(shift)) return builder.compute("shl", [index, constant(BigInt(shift), INDEX)], INDEX);
  return builder.compute("mul", [index, constant(BigInt(factor), INDEX)], INDEX);
}

export function addressOf(place: Place): Pointer {
  const { type, storage, index } = place;
  return { kind: "pointer", type: { kind: "pointer", target: type }, address: { storage, index } };
}

export function dereference(context: Context, operand: Operand): Place {
  if (operand.kind !== "pointer")
    throw context.error("type-mismatch", `a pointer or an array is needed here, not ${describeType(operand.type)}`);
  const type = operand.type.target;
  if (operand.address) return { ...operand.address, type };
  if (context.builder.reachable) throw context.error("null-pointer", "this pointer is null");
  return allocate(context, "null", type);
}

export function checkBounds(context: Context, index: Value, length: number, what: string): void {
  const at = index.constant;
  if (at !== undefined && (at < 0n || at >= length) && context.builder.reachable)
    throw context.error("index-out-of-bounds", `index ${at} is outside ${what}`);
}

function checkedIndex(context: Context, memory: number, index: Value = constant(0n, INDEX)): Value {
  const { name, size } = context.builder.memories[memory];
  checkBounds(context, index, size, `'${name}', which has ${size} elements`);
  return index;
}

/** The value of an object. An array gives a pointer to its first element. */
export function load(context: Context, place: Place): Operand {
  const { builder } = context;
  const { type, storage } = place;
  if (storage.kind === "real") return storage.value;
  if (type.kind === "array") return addressOf(partOf(context, place, 0));
  if (type.kind === "pointer" && storage.kind === "pointer") return loadPointer(context, storage, type);
  if (type.kind !== "integer" || storage.kind === "struct" || storage.kind === "pointer")
    return { kind: "struct", type, place };
  if (storage.kind === "constant") return integer(context, storage.value, type);
  if (storage.kind === "variable") return integer(context, builder.read(storage.variable), type);
  const index = checkedIndex(context, storage.memory, place.index);
  if (!storage.isTable || index.constant === undefined)
    return integer(context, builder.load(storage.memory, index), type);
  return integer(context, constant(builder.memories[storage.memory].initial[Number(index.constant)] ?? 0n, type), type);
}

function loadPointer(context: Context, { name, target, index }: PointerStorage, type: Pointer["type"]): Pointer {
  if (target === undefined && context.builder.reachable)
    throw context.error("unset-pointer", `'${name}' is used before it points anywhere; initialise it`);
  const address = target
    ? { storage: target, index: index === undefined ? undefined : context.builder.read(index) }
    : null;
  return { kind: "pointer", type, address };
}

/** Converts a value to the type of a place and puts it there. Gives the value as stored. */
export function store(context: Context, place: Place, operand: Operand): Operand {
  const { builder } = context;
  const { storage } = place;
  if (storage.kind === "real") throw refuse("float", context.location);
  const stored = convert(context, operand, place.type);
  if (storage.kind === "constant" || (storage.kind === "memory" && storage.isTable))
    throw context.error("assignment-to-const", "this object is const, so it cannot be changed");
  if (stored.kind === "struct") copy(context, place, stored.place);
  else if (stored.kind === "pointer" && storage.kind === "pointer") storePointer(context, storage, stored);
  else if (stored.kind === "integer" && storage.kind === "memory")
    builder.store(storage.memory, checkedIndex(context, storage.memory, place.index), stored.value);
  else if (stored.kind === "integer" && storage.kind === "variable") {
    if (storage.name) builder.name(stored.value, storage.name);
    builder.write(storage.variable, stored.value);
  }
  return stored;
}

/** Ties a pointer to its target. `initial` is its index after reset. */
export function aim(context: Context, storage: PointerStorage, { address }: Pointer, initial = 0n): void {
  const target = address?.storage ?? null;
  if (storage.target === undefined) {
    storage.target = target;
    if (address?.index) storage.index = context.builder.variable(storage.name, INDEX, initial);
  } else if (storage.target !== target && context.builder.reachable)
    throw refuse("pointer-target", context.location, storage.name);
}

function storePointer(context: Context, storage: PointerStorage, pointer: Pointer): void {
  aim(context, storage, pointer);
  const index = pointer.address?.index;
  if (index && storage.index !== undefined) context.builder.write(storage.index, index);
}

export function copy(context: Context, to: Place, from: Place): void {
  context.charge(1);
  if (to.type.kind !== "array" && to.type.kind !== "struct") store(context, to, load(context, from));
  for (const at of range(partCount(to.type))) copy(context, partOf(context, to, at), partOf(context, from, at));
}

/** Keeps a struct's present value, which later side effects could change. */
export function snapshot(context: Context, operand: Operand): Operand {
  if (operand.kind !== "struct") return operand;
  const place = allocate(context, "copy", operand.type, { anonymous: true });
  copy(context, place, operand.place);
  return { ...operand, place };
}
