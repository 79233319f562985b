// Floating constants, folded as gcc folds them: each result is exact, then rounded once to its type.
import { constant } from "../../ir/builder.js";
import { maximumOf, minimumOf } from "../../ir/types.js";
import type { Context, Integer, Operand, Real } from "./context.js";
import { refuse } from "./refusals.js";
import { type CType, describeType, DOUBLE, FLOAT, INT, type IntegerType, LONG, type RealType } from "./types.js";

/** The denominator is positive. */
export type Fraction = readonly [numerator: bigint, denominator: bigint];

const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);
const bitLength = (value: bigint): number => value.toString(2).length;

function timesPowerOfTwo([top, bottom]: Fraction, power: number): Fraction {
  return power < 0 ? [top, bottom << BigInt(-power)] : [top << BigInt(power), bottom];
}

function nearestEven([top, bottom]: Fraction): bigint {
  const [whole, twiceRest] = [top / bottom, 2n * (top % bottom)];
  return twiceRest > bottom || (twiceRest === bottom && whole % 2n === 1n) ? whole + 1n : whole;
}

/** The nearest value of a type. */
export function real(context: Context, [top, bottom]: Fraction, type: RealType): Real {
  const size: Fraction = [magnitude(top), bottom];
  const estimate = bitLength(size[0]) - bitLength(bottom);
  const [a, b] = timesPowerOfTwo(size, -estimate);
  const exponent = Math.max(a < b ? estimate - 1 : estimate, 1 - type.maxExponent);
  const lastPlace = exponent + 1 - type.precision;
  const digits = nearestEven(timesPowerOfTwo(size, -lastPlace));
  if (digits > 0n && bitLength(digits) - 1 + lastPlace > type.maxExponent)
    throw context.error("bad-number", "this floating constant is too large for its type");
  return { kind: "real", type, value: timesPowerOfTwo([top < 0n ? -digits : digits, 1n], lastPlace) };
}

export function toReal(context: Context, operand: Operand, type: RealType): Real {
  if (operand.kind === "real") return real(context, operand.value, type);
  if (operand.kind !== "integer")
    throw context.error("type-mismatch", `a number is needed here, not ${describeType(operand.type)}`);
  if (operand.value.constant === undefined) throw refuse("float", context.location);
  return real(context, [operand.value.constant, 1n], type);
}

/** Drops the fraction. Out of range, which C leaves open, it saturates as in gcc. */
export function truncate([top, bottom]: Fraction, type: IntegerType): Integer {
  const [whole, least, most] = [top / bottom, minimumOf(type), maximumOf(type)];
  const above = whole < least ? least : whole;
  return { kind: "integer", type, value: constant(above > most ? most : above, type) };
}

/** The usual arithmetic conversions, where either type is floating. */
export function commonRealType(a: CType, b: CType): RealType {
  const reals = [a, b].filter((type) => type.kind === "real");
  return reals.reduce((wider, type) => (type.precision > wider.precision ? type : wider), FLOAT);
}

export function applyToReals(context: Context, operator: string, left: Operand, right: Operand): Operand {
  const type = commonRealType(left.type, right.type);
  const [[a, b], [c, d]] = [left, right].map((operand) => toReal(context, operand, type).value);
  const [x, y] = [a * d, c * b];
  const truths: Partial<Record<string, boolean>> = {
    "==": x === y,
    "!=": x !== y,
    "<": x < y,
    "<=": x <= y,
    ">": x > y,
    ">=": x >= y,
  };
  const truth = truths[operator];
  if (truth !== undefined) return truncate([BigInt(truth), 1n], INT);
  if (operator === "+" || operator === "-") return real(context, [operator === "+" ? x + y : x - y, b * d], type);
  if (operator === "*") return real(context, [a * c, b * d], type);
  if (operator !== "/") throw context.error("type-mismatch", `'${operator}' needs integers, not floating point`);
  if (y !== 0n) return real(context, y < 0n ? [-x, -y] : [x, y], type);
  if (context.builder.reachable) throw context.error("bad-number", "this floating constant is divided by zero");
  return real(context, [0n, 1n], type);
}

function floor([top, bottom]: Fraction): bigint {
  return top < 0n ? (top + 1n) / bottom - 1n : top / bottom;
}

function awayFromZero([top, bottom]: Fraction): Fraction {
  return [(2n * top + (top < 0n ? -bottom : bottom)) / (2n * bottom), 1n];
}

/** The functions of `math.h` whose result is exact, and so the same in every C library. */
const EXACT_FUNCTIONS: Readonly<Record<string, (value: Fraction) => Fraction>> = {
  fabs: ([top, bottom]) => [magnitude(top), bottom],
  floor: (value) => [floor(value), 1n],
  ceil: ([top, bottom]) => [-floor([-top, bottom]), 1n],
  trunc: ([top, bottom]) => [top / bottom, 1n],
  round: awayFromZero,
  lround: awayFromZero,
  llround: awayFromZero,
};

export const REAL_FUNCTIONS: ReadonlyMap<string, (context: Context, argument: Operand) => Operand> = new Map(
  Object.entries(EXACT_FUNCTIONS).flatMap(([name, compute]) =>
    Object.entries({ [name]: DOUBLE, [`${name}f`]: FLOAT }).map(([spelling, type]) => {
      const apply = (context: Context, argument: Operand): Operand => {
        const result = compute(toReal(context, argument, type).value);
        return name.endsWith("lround") ? truncate(result, LONG) : real(context, result, type);
      };
      return [spelling, apply] as const;
    }),
  ),
);
