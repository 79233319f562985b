// Objects and their parts: where they are kept, and how they are read and written.
import { constant, type Value } from "../../ir/builder.js";
import { BIT, indexWidth, type IntType, unsignedType } from "../../ir/types.js";
import { range } from "../../support/collections.js";
import { didYouMean } from "../../support/suggest.js";
import { checkLimit } from "../limits.js";
import { type Name, spellingOf } from "./ast.js";
import { type Cell, type Context, number, type Operand, type Place, type Storage } from "./context.js";
import { calculate, holding } from "./integers.js";
import { unsupported } from "./lexer.js";
import {
  type Bounds,
  compatible,
  contains,
  describe,
  formatBounds,
  indexAt,
  isConstrained,
  isScalar,
  leftOf,
  lengthOf,
  LOGIC,
  realOfBits,
  type ScalarType,
  type Type,
  wordCount,
  wordsBefore,
  wordType,
  wordTypes,
} from "./types.js";

type MakeCell = (name: string, type: IntType, values: readonly Value[]) => Cell;

/** Splits values of one type, laid end to end in `words`, into cells. */
function arrange(name: string, type: Type, words: readonly Value[], make: MakeCell): Storage {
  if (type.kind === "array") return arrange(name, type.element, words, make);
  if (type.kind !== "record") return make(name, wordType(type), words);
  const fields = type.fields.map((field, at) => {
    const [start, count] = [wordsBefore(type, at), wordCount(field.type)];
    const own = range(words.length / type.words).flatMap((copy) =>
      words.slice(copy * type.words + start, copy * type.words + start + count),
    );
    return arrange(`${name}.${field.text}`, field.type, own, make);
  });
  return { kind: "fields", fields };
}

export function constantPlace({ type, words }: Operand, name = "table"): Place {
  const storage = arrange(name, type, words, (cell, _, values) => ({ kind: "values", name: cell, values }));
  return { type, class: "constant", storage, index: number(0) };
}

/** New storage that holds `initial` after reset. An array becomes a memory, unless it is to be `scattered`. */
export function allocate(
  { builder }: Context,
  name: string,
  objectClass: Place["class"],
  initial: Operand,
  scattered: boolean,
): Place {
  const storage = arrange(name, initial.type, initial.words, (cell, type, values) => {
    const known = values.map((value) => value.constant ?? 0n);
    if (values.length > 1 && !scattered) {
      const words = known.slice(0, known.findLastIndex((value) => value !== 0n) + 1);
      return {
        kind: "memory",
        memory: builder.memory({ name: cell, type, size: known.length, initial: words, external: false }),
      };
    }
    const make = (): number[] =>
      known.map((value, at) => builder.variable(known.length > 1 ? `${cell}_${at}` : cell, type, value));
    return { kind: "variables", variables: make(), ...(objectClass === "signal" && { next: make() }) };
  });
  return { type: initial.type, class: objectClass, storage, index: number(0) };
}

export function cellsOf(storage: Storage): Cell[] {
  return storage.kind === "fields" ? storage.fields.flatMap(cellsOf) : [storage];
}

/** What an object holds when its declaration gives no value. */
export function leftmost(context: Context, type: Type): Operand {
  if (!isConstrained(type)) throw context.error("unconstrained-type", `${describe(type)} needs an index range here`);
  if (type.kind === "vector" || type.kind === "array") context.bits(Math.min(1, lengthOf(type.bounds)));
  context.charge(wordCount(type) / 4);
  return {
    type,
    words: wordTypes(type).map((part) => constant(isScalar(part) ? leftOf(part) : 0n, wordType(part))),
  };
}

/** `wanted`, if a value of the type `given` fits it. An unconstrained type takes the value's bounds. */
function fitted(context: Context, given: Type, wanted: Type): Type {
  if (!compatible(given, wanted)) throw context.mismatch(describe(wanted), given);
  if (isScalar(wanted) || wanted.kind === "record" || given.kind === "record") return wanted;
  const bounds = wanted.bounds ?? given.bounds;
  if (lengthOf(bounds) !== lengthOf(given.bounds))
    throw context.error("length-mismatch", `expected ${lengthOf(bounds)} elements, not ${lengthOf(given.bounds)}`);
  if (wanted.kind !== "array" || given.kind !== "array") return { ...wanted, bounds };
  return { ...wanted, bounds, element: fitted(context, given.element, wanted.element) };
}

/** A place seen through an alias or a parameter. A scalar keeps its own subtype, which says how it is held. */
export function retype(context: Context, place: Place, wanted: Type): Place {
  const type = fitted(context, place.type, wanted);
  return isScalar(type) ? place : { ...place, type };
}

/** A value as an object of a type takes it. */
export function convert(context: Context, { type: given, words }: Operand, wanted: Type): Operand {
  const type = fitted(context, given, wanted);
  const converted = wordTypes(type).map((part, at) => {
    if (part.kind === "real") checkReal(context, words[at], part);
    else if (isScalar(part)) checkWithin(context, words[at], part.bounds);
    return context.builder.cast(words[at], wordType(part));
  });
  return { type, words: converted };
}

function checkWithin(context: Context, value: Value, bounds: Bounds): void {
  if (value.constant !== undefined && !contains(bounds, value.constant))
    throw context.error("out-of-range", `${value.constant} is outside the range ${formatBounds(bounds)}`);
}

function checkReal(context: Context, { constant: bits }: Value, { reals }: ScalarType): void {
  if (bits === undefined || !reals) return;
  const [value, low, high] = [realOfBits(bits), Math.min(reals.left, reals.right), Math.max(reals.left, reals.right)];
  if (value < low || value > high)
    throw context.error("out-of-range", `${value} is outside the range ${low} to ${high}`);
}

/** How many elements of the innermost arrays a type spans. */
function spanOf(type: Type): number {
  return type.kind === "array" ? lengthOf(type.bounds) * spanOf(type.element) : 1;
}

function distance({ builder }: Context, from: Value, to: Value, length: number): Value {
  const type = unsignedType(indexWidth(length));
  return builder.cast(calculate(builder, "-", to, from, type), type);
}

/** The part of an array or a vector that starts at `left`, or in a vector ends at `right`. */
function part(context: Context, place: Place, type: Type, left: Value, right: Value): Place {
  const { builder } = context;
  const whole = place.type;
  if ((whole.kind !== "array" && whole.kind !== "vector") || !whole.bounds) throw context.mismatch("an array", whole);
  const { bounds } = whole;
  for (const end of [left, right]) checkWithin(context, end, bounds);
  const between = (a: Value, b: Value): Value =>
    bounds.ascending ? distance(context, a, b, lengthOf(bounds)) : distance(context, b, a, lengthOf(bounds));
  if (whole.kind === "vector") {
    const offset = calculate(builder, "+", place.offset ?? number(0), between(right, number(bounds.right)));
    return { ...place, type, offset };
  }
  const skipped = calculate(builder, "*", between(number(bounds.left), left), number(spanOf(whole.element)));
  return { ...place, type, index: calculate(builder, "+", place.index, skipped) };
}

export function elementOf(context: Context, place: Place, index: Value): Place {
  return part(context, place, place.type.kind === "array" ? place.type.element : LOGIC, index, index);
}

/** `ends` are given for a slice at a run-time position. */
export function sliceOf(context: Context, place: Place, bounds: Bounds, ends?: readonly [Value, Value]): Place {
  const { type } = place;
  if (type.kind !== "array" && type.kind !== "vector") throw context.mismatch("an array", type);
  if (bounds.ascending !== type.bounds?.ascending)
    throw context.error("out-of-range", `this slice runs against the direction of ${describe(type)}`);
  context.bits(Math.min(1, lengthOf(bounds)));
  return part(context, place, { ...type, bounds }, ...(ends ?? ([number(bounds.left), number(bounds.right)] as const)));
}

function fieldAt(context: Context, place: Place, type: Type, at: number): Place {
  const storage = place.storage.kind === "fields" ? place.storage.fields[at] : place.storage;
  return { ...place, type, storage, index: calculate(context.builder, "*", place.index, number(spanOf(type))) };
}

export function fieldOf(context: Context, place: Place, { key, text }: Name): Place {
  if (place.type.kind !== "record") throw context.mismatch("a record", place.type);
  const { fields, name } = place.type;
  const at = fields.findIndex((field) => field.key === key);
  if (at >= 0) return fieldAt(context, place, fields[at].type, at);
  const hint = didYouMean(
    text,
    fields.map((field) => field.text),
  );
  throw context.error("undeclared-name", `${name} has no field '${text}'${hint}`);
}

export interface Leaf extends Place {
  readonly storage: Cell;
  readonly word: IntType;
  /** What follows the object's name to name this part, as the source would spell it. */
  readonly suffix: string;
}

/** The scalars and vectors of a place, from left to right. */
export function leavesOf(context: Context, place: Place, suffix = ""): Leaf[] {
  const { type, storage } = place;
  context.charge(1);
  if (type.kind === "record")
    return type.fields.flatMap((field, at) =>
      leavesOf(context, fieldAt(context, place, field.type, at), `${suffix}.${spellingOf(field)}`),
    );
  if (type.kind !== "array")
    return storage.kind === "fields" ? [] : [{ ...place, storage, word: wordType(type), suffix }];
  const { bounds } = type;
  const indices = bounds ? range(lengthOf(bounds)).map((position) => indexAt(bounds, position)) : [];
  return indices.flatMap((index) => leavesOf(context, elementOf(context, place, number(index)), `${suffix}(${index})`));
}

function readCell(context: Context, cell: Cell, index: Value): Value {
  const { builder } = context;
  if (cell.kind === "memory") return builder.load(cell.memory, index);
  const count = cell.kind === "values" ? cell.values.length : cell.variables.length;
  const valueAt = (at: number): Value => (cell.kind === "values" ? cell.values[at] : builder.read(cell.variables[at]));
  if (index.constant !== undefined) return valueAt(Number(index.constant));
  const values = range(count).map(valueAt);
  const { type } = values[0];
  const initial = values.flatMap((value) => value.constant ?? []);
  context.charge(count / 16);
  if (cell.kind === "values" && initial.length === count) {
    cell.rom ??= builder.memory({ name: cell.name, type: holding(initial), size: count, initial, external: false });
    return builder.cast(builder.load(cell.rom, index), type);
  }
  const isAt = (at: number): Value => builder.compute("eq", [index, number(at)], BIT);
  return values.reduce((rest, value, at) => builder.compute("select", [isAt(at), value, rest], type));
}

function writeCell(context: Context, cell: Cell, index: Value, value: Value): void {
  const { builder } = context;
  if (cell.kind === "memory") builder.store(cell.memory, index, value);
  if (cell.kind !== "variables") return;
  if (index.constant !== undefined) {
    const variable = cell.variables[Number(index.constant)];
    builder.name(value, builder.variables[variable].name);
    builder.write(variable, value);
    return;
  }
  cell.variables.forEach((variable, at) => {
    const isHit = builder.compute("eq", [index, number(at)], BIT);
    builder.write(variable, builder.compute("select", [isHit, value, builder.read(variable)], value.type));
  });
}

export function load(context: Context, place: Place): Operand {
  const words = leavesOf(context, place).map(({ storage, index, offset, word }) =>
    context.builder.compute("shr", [readCell(context, storage, index), offset ?? number(0)], word),
  );
  return { type: place.type, words };
}

/** `whole` with some of its bits replaced. */
function insert({ builder }: Context, whole: Value, bits: Value, offset: Value): Value {
  const { type } = whole;
  const { width } = bits.type;
  if (offset.constant === undefined) {
    const moved = (value: Value): Value =>
      builder.compute("shl", [builder.cast(value, unsignedType(width)), offset], type);
    const kept = builder.compute("and", [whole, builder.compute("not", [moved(number(-1))], type)], type);
    return builder.compute("or", [kept, moved(bits)], type);
  }
  const between = (low: number, high: number): Value[] =>
    high > low ? [builder.slice(whole, low, unsignedType(high - low))] : [];
  const low = Number(offset.constant);
  return builder.concat([...between(low + width, type.width), bits, ...between(0, low)], type);
}

function storeLeaf(context: Context, { storage, index, offset }: Leaf, value: Value): void {
  const cell =
    storage.kind === "variables" && storage.next && !context.concurrent
      ? { ...storage, variables: storage.next }
      : storage;
  writeCell(context, cell, index, offset ? insert(context, readCell(context, cell, index), value, offset) : value);
}

export function store(context: Context, place: Place, operand: Operand): void {
  const { words } = convert(context, operand, place.type);
  const waiting: [Leaf, Value][] = [];
  leavesOf(context, place).forEach((leaf, at) => {
    if (leaf.class === "signal")
      context.drivers.claim(context.concurrent ?? context.running?.process, leaf, context.location);
    if (leaf.class === "signal" && leaf.storage.kind === "memory" && !context.concurrent)
      waiting.push([leaf, words[at]]);
    else storeLeaf(context, leaf, words[at]);
  });
  if (waiting.length > 0) defer(context, waiting);
}

/** Rather than keep a second copy of a signal array, an assignment notes what it is to store when the pass ends. */
function defer(context: Context, stores: readonly [Leaf, Value][]): void {
  const { builder, location } = context;
  if (context.rolledLoops > 0)
    throw unsupported("assigning to a signal array in a loop that is not unrolled", location, "use a variable");
  checkLimit("trips", stores.length, location);
  const hold = (value: Value): (() => Value) => {
    if (value.constant !== undefined) return () => value;
    const variable = builder.variable("pending", value.type);
    builder.write(variable, value);
    return () => builder.read(variable);
  };
  const held = stores.map(([leaf, value]) => ({
    leaf,
    index: hold(leaf.index),
    offset: leaf.offset && hold(leaf.offset),
    value: hold(value),
  }));
  const isDue = builder.variable("is_pending", BIT);
  builder.write(isDue, number(1));
  context.deferred.push(() => {
    builder.location = location;
    context.when(builder.read(isDue), () => {
      for (const { leaf, index, offset, value } of held)
        storeLeaf(context, { ...leaf, index: index(), offset: offset?.() }, value());
    });
    builder.write(isDue, number(0));
  });
}
