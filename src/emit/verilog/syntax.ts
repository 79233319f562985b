// How Verilog-2001 spells literals, declarations, wires and primitives.
import { chunksOf } from "../../support/collections.js";
import { linesOf } from "../../rtl/netlist.js";
import { type Wire, type WirePart, partsOf } from "../../rtl/wire.js";
import type { Primitive, Step } from "../logic/logic.js";
import type { Signal } from "../signal.js";
import { sumWriter } from "../sum-of-products.js";

type Shape = Pick<Signal, "width" | "scalar" | "oneHot">;

export function literal(value: bigint, width: number): string {
  const bits = BigInt.asUintN(width, value);
  return width === 1 ? `1'b${bits}` : `${width}'h${bits.toString(16).toUpperCase()}`;
}

/** Each row of `length` words as one literal, with the first word in the lowest bits. */
export function rows(words: readonly bigint[], width: number, length: number): string[] {
  const join = (rest: bigint, word: bigint): bigint => (rest << BigInt(width)) | BigInt.asUintN(width, word);
  return chunksOf(words, length).map((row) => literal(row.reduceRight(join, 0n), length * width));
}

export function unknown(width: number): string {
  return `${width}'bx`;
}

/** A value of a control signal, or null while it does not matter. */
export function code(value: number | null, signal: Shape): string {
  const { width, oneHot } = signal;
  const lines = linesOf(signal, value ?? undefined);
  return oneHot || width === 1 ? `${width}'b${lines.toString(2).padStart(width, "0")}` : `${width}'d${lines}`;
}

/** A name as it is declared, after its range. */
export function sized(name: string, { width, scalar }: Shape): string {
  return scalar ? name : `[${width - 1}:0] ${name}`;
}

export const anyOf = sumWriter({ zero: "1'b0", one: "1'b1", not: "!", and: "&&", or: "||" });

/** A port's direction, padded so that the types line up. */
export function mode(direction: "in" | "out"): string {
  return `${direction}put`.padEnd(6);
}

/** The names that are assigned in `always` blocks, and so must be declared `reg`. */
export function procedural(
  steps: readonly Step[],
  signals: readonly Signal[],
  registers: readonly Step[] = [],
): Set<string> {
  const assigned = [...steps.filter((step) => step.kind === "choice" && !signals[step.select].oneHot), ...registers];
  return new Set(assigned.map(({ target }) => signals[target].name));
}

function slice({ name, width }: Signal, low: number, length: number): string {
  if (length === width) return name;
  return length === 1 ? `${name}[${low}]` : `${name}[${low + length - 1}:${low}]`;
}

function term(part: WirePart, signals: readonly Signal[]): string {
  if (part.kind === "constant") return literal(part.value, part.width);
  if (part.kind === "repeat") return `{${part.width}{${slice(signals[part.net], part.index, 1)}}}`;
  return slice(signals[part.net], part.low, part.width);
}

/** An unsigned expression exactly as wide as the wire. */
export function vector(wire: Wire, signals: readonly Signal[]): string {
  const terms = partsOf(wire).map((part) => term(part, signals));
  return terms.length === 1 ? terms[0] : `{${terms.join(", ")}}`;
}

/** Each takes its operands as plain vectors, and as the numbers that they stand for. */
const PRIMITIVES: Record<Primitive, (vectors: string[], numbers: string[]) => string> = {
  add: (terms) => terms.join(" + "),
  sub: ([a, b]) => `${a} - ${b}`,
  neg: ([a]) => `-${a}`,
  mul: (_, [a, b]) => `${a} * ${b}`,
  divide: ([a, b]) => `divided(${a}, ${b})`,
  and: ([a, b]) => `${a} & ${b}`,
  or: ([a, b]) => `${a} | ${b}`,
  xor: ([a, b]) => `${a} ^ ${b}`,
  not: ([a]) => `~${a}`,
  shl: ([a, count]) => `${a} << ${count}`,
  shr: ([, count], [a]) => `${a} >>> ${count}`,
  eq: ([a, b]) => `${a} == ${b}`,
  lt: (_, [a, b]) => `${a} < ${b}`,
  select: ([condition, a, b]) => `${condition} ? ${a} : ${b}`,
};

/** The right-hand side of a step that is one assignment. */
export function expression(step: Exclude<Step, { kind: "choice" }>, signals: readonly Signal[]): string {
  if (step.kind !== "compute") return vector(step.value, signals);
  const vectors = step.args.map((arg) => vector(arg, signals));
  return PRIMITIVES[step.primitive](vectors, step.signed ? vectors.map((text) => `$signed(${text})`) : vectors);
}
