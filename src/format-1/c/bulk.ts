// Work on many elements at once: `memset`, `memcpy`, `memmove`, and the loop behind them.
import { constant, type Value } from "../../ir/builder.js";
import { BIT } from "../../ir/types.js";
import { range } from "../../support/collections.js";
import { asInteger, convertInteger, INDEX, integer } from "./arithmetic.js";
import type { Context, Operand, Place } from "./context.js";
import { checkLimit } from "../limits.js";
import { addressOf, copy, dereference, partCount, partOf, store } from "./places.js";
import { refuse } from "./refusals.js";
import { CHAR, compatible, layoutOf } from "./types.js";

/** More elements than this are handled by a loop. */
export const MOST_WITHOUT_LOOP = 32;

export const BULK_FUNCTIONS: ReadonlySet<string> = new Set(["memset", "memcpy", "memmove"]);

/** Runs `body`, which writes memories only, for each index below `count`. */
export function repeat({ builder }: Context, name: string, count: number, body: (index: Value) => void): void {
  const counter = builder.variable(`${name}_index`, INDEX);
  const [header, end] = [builder.block(name), builder.block(`${name}_end`)];
  builder.write(counter, constant(0n, INDEX));
  builder.jump(header);
  builder.enterLoop(header, (variable) => variable !== counter, { trips: count });
  body(builder.read(counter));
  builder.write(counter, builder.compute("add", [builder.read(counter), constant(1n, INDEX)], INDEX));
  builder.branch(builder.compute("lt", [builder.read(counter), constant(BigInt(count), INDEX)], BIT), header, end);
  builder.enter(end);
}

function firstElement(context: Context, pointer: Operand): Place {
  let place = dereference(context, pointer);
  while (place.type.kind === "array") place = partOf(context, place, 0);
  return place;
}

function moved(context: Context, place: Place, by: Value): Place {
  if (place.index) return { ...place, index: context.builder.compute("add", [place.index, by], INDEX) };
  if (by.constant === 0n) return place;
  throw refuse("unsized-pointer", context.location);
}

function fill(context: Context, place: Place, byte: Value): void {
  const { type } = place;
  context.charge(1);
  for (const at of range(partCount(type))) fill(context, partOf(context, place, at), byte);
  if (type.kind === "pointer") throw refuse("pointer-cast", context.location);
  if (type.kind === "real") throw refuse("float", context.location);
  if (type.kind !== "integer") return;
  const bytes = range(Math.ceil(type.width / CHAR.width)).map(() => byte);
  store(context, place, integer(context, context.builder.concat(bytes, type), type));
}

/** Whether a copy must start at its far end, so as not to overwrite what it has yet to read. */
function goesBackwards(context: Context, to: Place, from: Place): boolean {
  if (to.storage !== from.storage || !to.index || !from.index) return false;
  if (to.index.constant !== undefined && from.index.constant !== undefined)
    return to.index.constant > from.index.constant;
  throw context.error("not-constant", "memmove within one array needs constant offsets; write a loop");
}

export function applyBulk(context: Context, name: string, [target, source, size]: readonly Operand[]): Operand {
  const { builder } = context;
  const to = firstElement(context, target);
  const count = Number(asInteger(context, size).value.constant) / layoutOf(to.type, context.location).size;
  if (!Number.isInteger(count) || count < 0)
    throw context.error("not-constant", `${name} needs a constant size in whole elements; write a loop`);
  checkLimit("words", count, context.location);
  if (to.type.isConst) throw context.error("assignment-to-const", "this object is const, so it cannot be changed");
  const from = name === "memset" ? undefined : firstElement(context, source);
  if (from && !compatible(from.type, to.type)) throw refuse("pointer-cast", context.location, name);
  const backwards = from && name === "memmove" && goesBackwards(context, to, from);
  const step = (index: Value): void => {
    const by = backwards ? builder.compute("sub", [constant(BigInt(count - 1), INDEX), index], INDEX) : index;
    if (from) copy(context, moved(context, to, by), moved(context, from, by));
    else fill(context, moved(context, to, by), convertInteger(context, source, CHAR).value);
  };
  if (count > MOST_WITHOUT_LOOP) repeat(context, name, count, step);
  else for (const at of range(count)) step(constant(BigInt(at), INDEX));
  return addressOf(to);
}
