// What the standard and IEEE packages declare.
import type { Value } from "../../ir/builder.js";
import { type Context, number, type Operand, word } from "./context.js";
import { choose, resize } from "./integers.js";
import { applyBinary, applyUnary } from "./operators.js";
import { LOGICAL } from "./parse-expressions.js";
import { convert } from "./places.js";
import {
  BOOLEAN,
  INTEGER,
  integerType,
  LOGIC,
  type Type,
  vectorType,
  type VectorType,
  wordOf,
  wordType,
} from "./types.js";
import { numberOf, shift, vector } from "./vectors.js";

const CLASSIC_WIDTH = 16;
const SLV = "std_logic_vector";

export const IEEE_PACKAGES = [
  ...["1164", "arith", "unsigned", "signed", "misc"].map((name) => `std_logic_${name}`),
  ...["std", "bit", "std_unsigned", "bit_unsigned"].map((name) => `numeric_${name}`),
  "math_real",
];

export function declareStandard(context: Context): void {
  const types: Record<string, Type> = {
    boolean: BOOLEAN,
    integer: INTEGER,
    natural: integerType(0n, INTEGER.bounds.right),
    positive: integerType(1n, INTEGER.bounds.right),
    bit: context.dialect === "words" ? wordOf(context.dataWidth ?? CLASSIC_WIDTH) : { ...LOGIC, name: "bit" },
    std_logic: LOGIC,
    std_ulogic: LOGIC,
    std_ulogic_vector: { kind: "vector", name: SLV },
    integer_vector: { kind: "array", name: "integer_vector", element: INTEGER, first: 0n },
    boolean_vector: { kind: "array", name: "boolean_vector", element: BOOLEAN, first: 0n },
  };
  for (const name of ["bit_vector", SLV, "signed", "unsigned"]) types[name] = { kind: "vector", name };
  const { names } = context.standard;
  for (const [name, type] of Object.entries(types)) names.set(name, { kind: "type", type });
  ["false", "true"].forEach((name, at) =>
    names.set(name, { kind: "literals", overloads: [word(BOOLEAN, number(at))] }),
  );
}

export function constantOf(context: Context, { constant: value }: Value, what: string): bigint {
  if (value === undefined) throw context.error("not-constant", `${what} must be known when compiling`);
  return value;
}

function asVector(context: Context, { type }: Operand): VectorType {
  if (type.kind !== "vector") throw context.mismatch("a vector", type);
  return type;
}

function asInteger(context: Context, { type, words }: Operand): Value {
  if (type.kind !== "integer") throw context.mismatch("an integer", type);
  return words[0];
}

/** VHDL-2008 lets a vector stand for its length. */
function sized(context: Context, name: string | undefined, size: Operand): VectorType {
  const length =
    size.type.kind === "vector"
      ? size.words[0].type.width
      : Number(constantOf(context, asInteger(context, size), "a length"));
  return vectorType(name, context.bits(length).width);
}

type Builtin = (context: Context, first: Operand, second: Operand) => Operand;

const toInteger: Builtin = (context, from) => {
  if (["array", "record", "real"].includes(from.type.kind)) throw context.mismatch("a vector", from.type);
  const value = numberOf(context, from);
  return word(INTEGER, value.type.width >= 32 ? context.builder.cast(value, wordType(INTEGER)) : value);
};

const toVector =
  (name: string): Builtin =>
  (context, from, size) => {
    if (["array", "record", "real"].includes(from.type.kind))
      throw context.mismatch("an integer or a vector", from.type);
    return vector(context, sized(context, name, size), numberOf(context, from));
  };

const retyped =
  (name: string): Builtin =>
  (context, from) => {
    asVector(context, from);
    return vector(context, vectorType(name, from.words[0].type.width), from.words[0]);
  };

const extended =
  (signed: boolean): Builtin =>
  (context, from, size) =>
    vector(
      context,
      sized(context, SLV, size),
      context.builder.cast(from.words[0], { ...wordType(asVector(context, from)), signed }),
    );

const shifted =
  (operator: string): Builtin =>
  (context, from, count) =>
    shift(context, operator, asVector(context, from), from.words[0], asInteger(context, count));

const resized: Builtin = (context, from, size) => {
  const type = sized(context, asVector(context, from).name, size);
  return word(type, resize(context.builder, from.words[0], wordType(type)));
};

const extreme =
  (operator: string): Builtin =>
  (context, a, b) => {
    const prefers = applyBinary(context, operator, a, b).words[0];
    if (a.type.kind === "real") return prefers.constant ? a : b;
    if (a.type.kind === "vector" && b.type.kind === "vector") {
      const [x, y] = [numberOf(context, a), numberOf(context, b)];
      return vector(
        context,
        vectorType(a.type.name, Math.max(x.type.width, y.type.width)),
        choose(context.builder, prefers, x, y),
      );
    }
    return word(INTEGER, choose(context.builder, prefers, asInteger(context, a), asInteger(context, b)));
  };

const toBit: Builtin = (context, from) => convert(context, from, LOGIC);

/** By the number of their arguments. */
export const BUILTINS: readonly ReadonlyMap<string, Builtin>[] = [
  new Map(),
  new Map([
    ...Object.entries({
      to_integer: toInteger,
      conv_integer: toInteger,
      to_bit: toBit,
      to_stdulogic: toBit,
      to_bitvector: retyped("bit_vector"),
      to_stdlogicvector: retyped(SLV),
      to_stdulogicvector: retyped(SLV),
    }),
    ...LOGICAL.map((gate): [string, Builtin] => [`${gate}_reduce`, (context, from) => applyUnary(context, gate, from)]),
  ]),
  new Map(
    Object.entries({
      resize: resized,
      to_unsigned: toVector("unsigned"),
      to_signed: toVector("signed"),
      conv_unsigned: toVector("unsigned"),
      conv_signed: toVector("signed"),
      conv_std_logic_vector: toVector(SLV),
      ext: extended(false),
      sxt: extended(true),
      shift_left: shifted("sll"),
      shift_right: (context: Context, from: Operand, count: Operand) =>
        shifted(from.type.name === "signed" ? "sra" : "srl")(context, from, count),
      rotate_left: shifted("rol"),
      rotate_right: shifted("ror"),
      minimum: extreme("<"),
      maximum: extreme(">"),
    }),
  ),
];
