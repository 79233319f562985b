import { type IntType, maximumOf, minimumOf, typeHolding, wrap } from "../../../ir/types.js";
import { obtain } from "../../../support/collections.js";

/** What is known of an integer: its bounds, and masks of the bits, in endless two's complement, that are 0 and 1. */
export interface Fact {
  readonly low: bigint;
  readonly high: bigint;
  readonly zeros: bigint;
  readonly ones: bigint;
}

export function least(...values: bigint[]): bigint {
  return values.reduce((a, b) => (a < b ? a : b));
}

export function greatest(...values: bigint[]): bigint {
  return values.reduce((a, b) => (a > b ? a : b));
}

export function lowMask(width: number): bigint {
  return (1n << BigInt(width)) - 1n;
}

/** The run of ones at the low end of a mask. */
export function trailingOnes(mask: bigint): bigint {
  return mask & ~(mask + 1n);
}

export function exactly(value: bigint): Fact {
  return { low: value, high: value, zeros: ~value, ones: value };
}

/** Sharpens bounds and bits by each other. */
export function between(low: bigint, high: bigint, zeros = 0n, ones = 0n): Fact {
  if (low === high) return exactly(low);
  const differing = low ^ high;
  if (differing < 0n) return { low, high, zeros, ones };
  const shared = ~lowMask(differing.toString(2).length);
  const [allZeros, allOnes] = [zeros | (~low & shared), ones | (low & shared)];
  return { low: greatest(low, allOnes), high: least(high, ~allZeros), zeros: allZeros, ones: allOnes };
}

/** By width, negative for a signed type. Nearly every step of the analysis asks for one. */
const wholeTypes = new Map<number, Fact>();

export function anyOf(type: IntType): Fact {
  return obtain(wholeTypes, type.signed ? -type.width : type.width, () => {
    const high = maximumOf(type);
    return { low: minimumOf(type), high, zeros: type.signed ? 0n : ~high, ones: 0n };
  });
}

export function valueOf({ low, high }: Fact): bigint | undefined {
  return low === high ? low : undefined;
}

export function fits({ low, high }: Fact, type: IntType): boolean {
  const whole = anyOf(type);
  return low >= whole.low && high <= whole.high;
}

/** The narrowest type that holds a fact, where that is narrower than `type`. */
export function narrowed(type: IntType, { low, high }: Fact): IntType {
  const holding = typeHolding(low, high);
  return holding.width < type.width ? holding : type;
}

export function wrapFact(fact: Fact, type: IntType): Fact {
  if (fits(fact, type)) return fact;
  const mask = lowMask(type.width);
  // Wrapping a mask of a signed type copies what is known of the sign bit upwards.
  const zeros = type.signed ? wrap(fact.zeros, type) : fact.zeros | ~mask;
  const ones = wrap(fact.ones, type);
  const [low, high] = [wrap(fact.low, type), wrap(fact.high, type)];
  if (high - low === fact.high - fact.low) return between(low, high, zeros, ones);
  const whole = anyOf(type);
  return between(zeros < 0n ? 0n : whole.low, ones < 0n ? -1n : whole.high, zeros, ones);
}

/** True of a value of which either is true. */
export function join(a: Fact, b: Fact): Fact {
  return { low: least(a.low, b.low), high: greatest(a.high, b.high), zeros: a.zeros & b.zeros, ones: a.ones & b.ones };
}

export function covers(outer: Fact, inner: Fact): boolean {
  if (outer === inner) return true;
  const bitsAgree = (outer.zeros & ~inner.zeros) === 0n && (outer.ones & ~inner.ones) === 0n;
  return outer.low <= inner.low && outer.high >= inner.high && bitsAgree;
}

/** A fact cut down to bounds, or nothing when no value is left. */
export function within(fact: Fact, low: bigint, high: bigint): Fact | undefined {
  const [from, to] = [greatest(fact.low, low), least(fact.high, high)];
  if (from > to) return undefined;
  const cut = between(from, to, fact.zeros, fact.ones);
  return cut.low > cut.high || (cut.zeros & cut.ones) !== 0n ? undefined : cut;
}
