// Floating point in the IR. A value is the IEEE 754 bits of a number, in an unsigned type whose width names the format.
// Each result is exact and then rounded once, with ties to even.
import { type IntType, maximumOf, minimumOf, unsignedType } from "./types.js";

export const NO_FLOATS =
  "floating point (float, double) is not supported at run time; use fixed point: integers scaled by a power of two";

/** The denominator is positive. */
export type Fraction = readonly [numerator: bigint, denominator: bigint];

/** By width: the bits of the significand, and of the exponent. The widest has the range and precision of the x87. */
const FORMATS: Readonly<Record<number, readonly [precision: number, exponentBits: number]>> = {
  32: [24, 8],
  64: [53, 11],
  128: [64, 15],
};

const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);
const bitLength = (value: bigint): number => value.toString(2).length;

function timesPowerOfTwo([top, bottom]: Fraction, power: number): Fraction {
  return power < 0 ? [top, bottom << BigInt(-power)] : [top << BigInt(power), bottom];
}

function nearestEven([top, bottom]: Fraction): bigint {
  const [whole, twiceRest] = [top / bottom, 2n * (top % bottom)];
  return twiceRest > bottom || (twiceRest === bottom && whole % 2n === 1n) ? whole + 1n : whole;
}

/** The bits of the nearest number, or nothing if that is infinite. `negative` gives the sign of a zero. */
export function encodeFloat([top, bottom]: Fraction, width: number, negative = false): bigint | undefined {
  const [precision, exponentBits] = FORMATS[width];
  const bias = 2 ** (exponentBits - 1) - 1;
  const sign = (top === 0n ? negative : top < 0n) ? 1n << BigInt(width - 1) : 0n;
  if (top === 0n) return sign;
  const size: Fraction = [magnitude(top), bottom];
  const estimate = bitLength(size[0]) - bitLength(bottom);
  const [a, b] = timesPowerOfTwo(size, -estimate);
  const exponent = Math.max(a < b ? estimate - 1 : estimate, 1 - bias);
  // The hidden bit, and a carry out of the rounding, add to the exponent.
  const digits = nearestEven(timesPowerOfTwo(size, precision - 1 - exponent));
  const bits = (BigInt(exponent + bias - 1) << BigInt(precision - 1)) + digits;
  return bits >> BigInt(precision - 1) > 2 * bias ? undefined : sign | bits;
}

function decodeFloat(bits: bigint, width: number): Fraction | undefined {
  const [precision, exponentBits] = FORMATS[width];
  const bias = 2 ** (exponentBits - 1) - 1;
  const exponent = Number(BigInt.asUintN(exponentBits, bits >> BigInt(precision - 1)));
  if (exponent > 2 * bias) return undefined;
  const digits = BigInt.asUintN(precision - 1, bits) | (BigInt(exponent > 0) << BigInt(precision - 1));
  if (digits === 0n) return [0n, 1n];
  const power = Math.max(exponent, 1) - bias - precision + 1;
  return timesPowerOfTwo([bits >> BigInt(width - 1) ? -digits : digits, 1n], power);
}

function floor([top, bottom]: Fraction): bigint {
  return top < 0n ? (top + 1n) / bottom - 1n : top / bottom;
}

/** These give a number. Nothing stands for an infinite result. */
const ARITHMETIC = {
  add: ([a, b], [c, d]) => [a * d + c * b, b * d],
  sub: ([a, b], [c, d]) => [a * d - c * b, b * d],
  mul: ([a, b], [c, d]) => [a * c, b * d],
  div: ([a, b], [c, d]) => (c === 0n ? undefined : [a * d * (c < 0n ? -1n : 1n), b * magnitude(c)]),
  convert: (value) => value,
  neg: ([top, bottom]) => [-top, bottom],
  abs: ([top, bottom]) => [magnitude(top), bottom],
  floor: (value) => [floor(value), 1n],
  ceil: ([top, bottom]) => [-floor([-top, bottom]), 1n],
  trunc: ([top, bottom]) => [top / bottom, 1n],
  round: ([top, bottom]) => [(2n * top + (top < 0n ? -bottom : bottom)) / (2n * bottom), 1n],
} satisfies Record<string, (a: Fraction, b: Fraction) => Fraction | undefined>;

const COMPARISONS = {
  eq: (x, y) => x === y,
  ne: (x, y) => x !== y,
  lt: (x, y) => x < y,
  le: (x, y) => x <= y,
  gt: (x, y) => x > y,
  ge: (x, y) => x >= y,
} satisfies Record<string, (x: bigint, y: bigint) => boolean>;

/** `elementary` stands for any function of `math.h` whose result differs between C libraries. */
export type FloatOperation =
  keyof typeof ARITHMETIC | keyof typeof COMPARISONS | "from-integer" | "to-integer" | "elementary";

export function floatType(bytes: number): IntType {
  return unsignedType(8 * bytes);
}

function isComparison(operation: string): operation is keyof typeof COMPARISONS {
  return Object.hasOwn(COMPARISONS, operation);
}

function signOfZero(operation: FloatOperation, [a, b]: readonly boolean[]): boolean {
  if (operation === "add" || operation === "sub") return a && b === (operation === "add");
  if (operation === "mul" || operation === "div") return a !== b;
  return operation !== "abs" && a !== (operation === "neg");
}

/** Nothing where an operand or the result is not finite. `width` is that of the operands. */
export function evaluateFloat(
  operation: FloatOperation,
  operands: readonly bigint[],
  width: number,
  result: IntType,
): bigint | undefined {
  if (operation === "elementary") return undefined;
  if (operation === "from-integer") return encodeFloat([operands[0], 1n], result.width);
  const [a, b] = [operands[0], operands[operands.length - 1]].map((bits) => decodeFloat(bits, width));
  if (!a || !b) return undefined;
  if (isComparison(operation)) return BigInt(COMPARISONS[operation](a[0] * b[1], b[0] * a[1]));
  if (operation === "to-integer") {
    // Out of range, which C leaves open, it saturates as gcc's folding does.
    const [whole, least, most] = [a[0] / a[1], minimumOf(result), maximumOf(result)];
    return whole < least ? least : whole > most ? most : whole;
  }
  const exact = ARITHMETIC[operation](a, b);
  const signs = operands.map((bits) => bits >> BigInt(width - 1) === 1n);
  return exact && encodeFloat(exact, result.width, signOfZero(operation, signs));
}
