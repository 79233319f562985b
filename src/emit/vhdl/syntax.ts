// How VHDL spells literals, types, wires and primitives, in forms that both VHDL-93 and VHDL-2008 accept.
import { chunksOf } from "../../support/collections.js";
import { linesOf } from "../../rtl/netlist.js";
import { type Bit, type Wire, type WirePart, partsOf, sameBit } from "../../rtl/wire.js";
import type { Primitive, Step } from "../logic/logic.js";
import type { Signal } from "../signal.js";
import { sumWriter } from "../sum-of-products.js";

/** Up to this many zeros read better as a literal than as a call. */
const SHORT_PADDING = 4;

function binary(value: bigint, width: number): string {
  return `"${BigInt.asUintN(width, value).toString(2).padStart(width, "0")}"`;
}

/** Always a bit string, because integer literals stop at 31 bits. */
export function literal(value: bigint, width: number): string {
  if (width % 4 !== 0) return binary(value, width);
  const digits = BigInt.asUintN(width, value).toString(16).toUpperCase();
  return `x"${digits.padStart(width / 4, "0")}"`;
}

const WORDS_IN_A_ROW = 8;

/** The words of an aggregate, a line's worth at a time. */
export function rows(words: readonly bigint[], width: number): string[] {
  return chunksOf(words, WORDS_IN_A_ROW).map((row) => row.map((word) => literal(word, width)).join(", "));
}

/** A value of a control signal, or null while it does not matter. */
export function code(value: number | null, signal: Signal): string {
  const lines = linesOf(signal, value ?? undefined);
  return signal.scalar ? `'${lines}'` : binary(lines, signal.width);
}

export function typeOf({ width, scalar }: Pick<Signal, "width" | "scalar">): string {
  return scalar ? "std_logic" : `std_logic_vector(${width - 1} downto 0)`;
}

export const anyOf = sumWriter({ zero: "'0'", one: "'1'", not: "not ", and: "and", or: "or" });

/** A port's direction, padded so that the types line up. */
export function mode(direction: "in" | "out"): string {
  return direction.padEnd(3);
}

export function bit(source: Bit, signals: readonly Signal[]): string {
  if (typeof source === "number") return `'${source}'`;
  const { name, scalar } = signals[source.net];
  return scalar ? name : `${name}(${source.index})`;
}

function slice({ name, width, scalar }: Signal, low: number, length: number): string {
  if (scalar) return `std_logic_vector'(0 => ${name})`;
  return length === width ? name : `${name}(${low + length - 1} downto ${low})`;
}

function term(part: WirePart, signals: readonly Signal[], alone: boolean): string {
  if (part.kind === "constant") return literal(part.value, part.width);
  if (part.kind === "repeat") return `sign_extend(${slice(signals[part.net], part.index, 1)}, ${part.width})`;
  if (part.width === 1 && !alone) return bit({ net: part.net, index: part.low }, signals);
  return slice(signals[part.net], part.low, part.width);
}

/** An expression of type `std_logic_vector`. */
export function vector(wire: Wire, signals: readonly Signal[]): string {
  const top = wire[wire.length - 1];
  const below = wire.findLastIndex((other) => !sameBit(other, top)) + 1;
  const run = wire.length - below;
  if (typeof top !== "number" && run > 1) {
    return `sign_extend(${vector(wire.slice(0, below + 1), signals)}, ${wire.length})`;
  }
  if (top === 0 && run > SHORT_PADDING && wire.some((other) => typeof other !== "number")) {
    return `zero_extend(${vector(wire.slice(0, below), signals)}, ${wire.length})`;
  }
  const parts = partsOf(wire);
  return parts.map((part) => term(part, signals, parts.length === 1)).join(" & ");
}

/** Each takes its operands as plain vectors, and as the numbers that they stand for. */
const PRIMITIVES: Record<Primitive, (vectors: string[], numbers: string[]) => string> = {
  add: (_, terms) => `std_logic_vector(${terms.join(" + ")})`,
  sub: (_, [a, b]) => `std_logic_vector(${a} - ${b})`,
  neg: ([a]) => `std_logic_vector(-signed(${a}))`,
  mul: (_, [a, b]) => `std_logic_vector(${a} * ${b})`,
  divide: (_, [a, b]) => `divided(${a}, ${b})`,
  and: ([a, b]) => `${a} and ${b}`,
  or: ([a, b]) => `${a} or ${b}`,
  xor: ([a, b]) => `${a} xor ${b}`,
  not: ([a]) => `not ${a}`,
  shl: ([, count], [a]) => `shifted_left(${a}, ${count})`,
  shr: ([, count], [a]) => `shifted_right(${a}, ${count})`,
  eq: ([a, b]) => `is_equal(${a}, ${b})`,
  lt: (_, [a, b]) => `is_less(${a}, ${b})`,
  select: (vectors) => `either(${vectors.join(", ")})`,
};

/** The right-hand side of a step that is one assignment. */
export function expression(step: Exclude<Step, { kind: "choice" }>, signals: readonly Signal[]): string {
  if (step.kind !== "compute") return vector(step.value, signals);
  const vectors = step.args.map((arg) => vector(arg, signals));
  const numbers = vectors.map((text) => `${step.signed ? "signed" : "unsigned"}(${text})`);
  return PRIMITIVES[step.primitive](vectors, numbers);
}
