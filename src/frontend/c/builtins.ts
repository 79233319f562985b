// The functions that need no definition.
import type { OperationKind } from "../../ir/behavior.js";
import { type BehaviorBuilder, constant, unwidened, type Value } from "../../ir/builder.js";
import { BIT, typeHolding, unsignedType } from "../../ir/types.js";
import { range } from "../../support/collections.js";
import { convertInteger, integer } from "./arithmetic.js";
import type { Expression } from "./ast.js";
import type { Context, Operand } from "./context.js";
import { INT, integerType, type IntegerType, LONG } from "./types.js";

/** What gcc takes `__builtin_expect` to mean. */
const EXPECTED = 0.9;

interface Builtin {
  readonly arity: number;
  /** Of the first argument: no builtin computes with a second. */
  readonly parameter: IntegerType;
  readonly result: IntegerType;
  readonly build: (builder: BehaviorBuilder, value: Value) => Value;
}

function bitsOf(builder: BehaviorBuilder, value: Value): Value[] {
  return range(value.type.width).map((bit) => builder.slice(value, bit, BIT));
}

/** Combines bits in a balanced tree. A sum is only as wide as it can grow. */
function reduceBits(builder: BehaviorBuilder, kind: OperationKind, bits: readonly Value[]): Value {
  if (bits.length === 1) return bits[0];
  const half = bits.length >> 1;
  const halves = [bits.slice(0, half), bits.slice(half)].map((part) => reduceBits(builder, kind, part));
  return builder.compute(kind, halves, kind === "add" ? typeHolding(0n, BigInt(bits.length)) : BIT);
}

function significantBits(builder: BehaviorBuilder, value: Value): Value[] {
  const bare = unwidened(value);
  return bitsOf(builder, bare.type.signed ? value : bare);
}

/** The zeros before the first one, by halving. All zeros give their number. */
function leadingZeros(builder: BehaviorBuilder, bits: readonly Value[]): Value {
  if (bits.length === 1) return builder.compute("not", bits, BIT);
  const half = bits.length / 2;
  const [first, second] = [bits.slice(0, half), bits.slice(half)].map((part) => leadingZeros(builder, part));
  const type = typeHolding(0n, BigInt(bits.length));
  const firstIsEmpty = builder.slice(first, Math.log2(half), BIT);
  const beyond = builder.compute("add", [second, constant(BigInt(half), type)], type);
  return builder.compute("select", [firstIsEmpty, beyond, first], type);
}

function absolute(builder: BehaviorBuilder, value: Value): Value {
  const negative = builder.slice(value, value.type.width - 1, BIT);
  return builder.compute("select", [negative, builder.compute("neg", [value], value.type), value], value.type);
}

function swapBytes(builder: BehaviorBuilder, value: Value): Value {
  const bytes = range(value.type.width / 8).map((byte) => builder.slice(value, byte * 8, unsignedType(8)));
  return builder.concat(bytes, value.type);
}

const COUNTERS: Readonly<Record<string, Builtin["build"]>> = {
  popcount: (builder, value) => reduceBits(builder, "add", significantBits(builder, value)),
  parity: (builder, value) => reduceBits(builder, "xor", significantBits(builder, value)),
  clz: (builder, value) => leadingZeros(builder, bitsOf(builder, value).reverse()),
  ctz: (builder, value) => leadingZeros(builder, bitsOf(builder, value)),
};

function builtinTable(): Map<string, Builtin> {
  const table = new Map<string, Builtin>();
  const add = (name: string, parameter: IntegerType, result: IntegerType, build: Builtin["build"], arity = 1): void => {
    table.set(name, { arity, parameter, result, build });
  };
  for (const [suffix, type] of Object.entries({ "": INT, l: LONG, ll: LONG })) {
    for (const prefix of ["", "__builtin_"]) add(`${prefix}${suffix}abs`, type, type, absolute);
    for (const [name, build] of Object.entries(COUNTERS))
      add(`__builtin_${name}${suffix}`, integerType(type.width, false), INT, build);
  }
  for (const width of [16, 32, 64])
    add(`__builtin_bswap${width}`, integerType(width, false), integerType(width, false), swapBytes);
  add("__builtin_expect", LONG, LONG, (_, value) => value, 2);
  return table;
}

export const BUILTINS: ReadonlyMap<string, Builtin> = builtinTable();

export function applyBuiltin(context: Context, { parameter, result, build }: Builtin, argument: Operand): Operand {
  return integer(context, build(context.builder, convertInteger(context, argument, parameter).value), result);
}

/** How likely a condition is to hold, where it says so itself. */
export function expectedProbability(test: Expression): number | undefined {
  const expected =
    test.kind === "call" && test.callee.kind === "function" && test.callee.declaration.name === "__builtin_expect"
      ? test.args.at(1)
      : undefined;
  if (expected?.kind !== "integer") return undefined;
  return expected.value === 0n ? Number((1 - EXPECTED).toFixed(2)) : EXPECTED;
}
