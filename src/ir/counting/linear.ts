// Values that are linear in the iteration numbers of the loops around them, and the conditions under which they are.
// Iterations count from 0, and loops are numbered by depth, from the outermost.
import { type IntType, maximumOf, minimumOf, sameType, wrap } from "../types.js";

/** `constant` plus, for each depth, the step times that loop's iteration. Missing steps are 0. */
export interface Linear {
  readonly constant: bigint;
  readonly steps: readonly bigint[];
}

/** A linear form wrapped to a type. Some step is not 0. */
export interface Induction extends Linear {
  readonly type: IntType;
}

/** Null stands for a value that depends on inputs or state. */
export type Value = bigint | Induction | null;

function constantForm(constant: bigint): Linear {
  return { constant, steps: [] };
}

export function iteration(depth: number): Linear {
  return { constant: 0n, steps: [...new Array<bigint>(depth).fill(0n), 1n] };
}

function stepAt({ steps }: Linear, depth: number): bigint {
  return depth < steps.length ? steps[depth] : 0n;
}

/** `a + factor * b`. */
export function addScaled(a: Linear, factor: bigint, b: Linear): Linear {
  const longer = a.steps.length > b.steps.length ? a : b;
  return {
    constant: a.constant + factor * b.constant,
    steps: longer.steps.map((_, depth) => stepAt(a, depth) + factor * stepAt(b, depth)),
  };
}

export function offset({ constant, steps }: Linear, by: bigint): Linear {
  return { constant: constant + by, steps };
}

export function scaled({ constant, steps }: Linear, factor: bigint): Linear {
  return { constant: constant * factor, steps: steps.map((step) => step * factor) };
}

/** The steps become as small as the type's modulus allows. */
export function wrapped(form: Linear, type: IntType): bigint | Induction {
  const constant = wrap(form.constant, type);
  const steps = form.steps.map((step) => BigInt.asIntN(type.width, step));
  while (steps.at(-1) === 0n) steps.pop();
  return steps.length === 0 ? constant : { constant, steps, type };
}

export function isInduction(value: Value): value is Induction {
  return typeof value === "object" && value !== null;
}

export function sameValue(a: Value, b: Value): boolean {
  if (!isInduction(a) || !isInduction(b)) return a === b;
  const sameSteps = a.steps.length === b.steps.length && a.steps.every((step, depth) => step === b.steps[depth]);
  return a.constant === b.constant && sameSteps && sameType(a.type, b.type);
}

/** The value in iteration `count` of the innermost loop, which is at `depth`. */
export function inIteration(value: Value, depth: number, count: bigint): Value {
  if (!isInduction(value) || value.steps.length <= depth) return value;
  const { constant, steps, type } = value;
  return wrapped({ constant: constant + count * steps[depth], steps: steps.slice(0, depth) }, type);
}

/** The least k with `low <= k * step mod modulus <= high`, by Euclid's descent. All lie from 0 to below the modulus. */
function firstMultipleIn(step: bigint, modulus: bigint, low: bigint, high: bigint): bigint | null {
  if (low === 0n) return 0n;
  if (step === 0n) return null;
  const direct = (low + step - 1n) / step;
  if (direct * step <= high) return direct;
  const wraps = firstMultipleIn(modulus % step, step, step - (high % step), step - (low % step));
  return wraps === null ? null : (low + wraps * modulus + step - 1n) / step;
}

/** Linear forms that must not be negative. Each is met in iteration 0, and so tells how many iterations are alike. */
export class Conditions {
  private readonly forms: Linear[] = [];

  get count(): number {
    return this.forms.length;
  }

  require(form: Linear): void {
    if (form.steps.some((step) => step < 0n)) this.forms.push(form);
  }

  requireWithin(form: Linear, low: bigint, high: bigint): void {
    this.require(offset(form, -low));
    this.require(offset(scaled(form, -1n), high));
  }

  /** Holds each loop on which the form depends to a single iteration. */
  pin({ constant, steps }: Linear): bigint {
    steps.forEach((step, depth) => step !== 0n && this.require(scaled(iteration(depth), -1n)));
    return constant;
  }

  /** The value as an integer, for as long as it does not wrap. */
  exact(value: bigint | Induction): Linear {
    if (typeof value === "bigint") return constantForm(value);
    this.requireWithin(value, minimumOf(value.type), maximumOf(value.type));
    return value;
  }

  /** A form with the same low bits as the value. */
  lowBits(value: bigint | Induction, width: number): Linear {
    return isInduction(value) && value.type.width >= width ? value : this.exact(value);
  }

  /** The answer of `test` to the sign of `a - b`, for as long as it stays the same. */
  compare(a: bigint | Induction, b: bigint | Induction, test: (sign: number) => boolean): boolean {
    if (typeof a === "bigint" && isInduction(b)) return this.compare(b, a, (sign) => test(-sign));
    if (isInduction(a) && typeof b === "bigint" && a.steps.findIndex((step) => step !== 0n) === a.steps.length - 1) {
      return this.compareAcrossWraps(a, b, test);
    }
    const difference = addScaled(this.exact(a), -1n, this.exact(b));
    const sign = Math.sign(Number(difference.constant));
    const answer = test(sign);
    for (const side of [-1, 1]) {
      // The difference may move to this side until it comes to a sign that has the other answer.
      const other = [0, side].find((next) => next * side > sign * side && test(next) !== answer);
      if (other !== undefined) this.require(offset(scaled(difference, BigInt(-side)), other === 0 ? -1n : 0n));
    }
    return answer;
  }

  /** For a value that follows one loop alone, however often it wraps. */
  private compareAcrossWraps(value: Induction, limit: bigint, test: (sign: number) => boolean): boolean {
    const { constant, steps, type } = value;
    const answer = test(Math.sign(Number(constant - limit)));
    const [least, most] = [minimumOf(type), maximumOf(type)];
    const modulo = (integer: bigint): bigint => BigInt.asUintN(type.width, integer);
    const depth = steps.length - 1;
    for (const sign of [-1, 0, 1].filter((other) => test(other) !== answer)) {
      const [from, to] = [sign < 0 ? least : limit + BigInt(sign), sign > 0 ? most : limit + BigInt(sign)];
      const [low, high] = [from < least ? least : from, to > most ? most : to];
      if (low > high) continue;
      const first = firstMultipleIn(
        modulo(steps[depth]),
        most - least + 1n,
        modulo(low - constant),
        modulo(high - constant),
      );
      if (first !== null) this.require(offset(scaled(iteration(depth), -1n), first - 1n));
    }
    return answer;
  }

  /**
   * How many iterations of the innermost loop meet the conditions from number `first` on, up to `most`. Null stands for
   * no limit. Those conditions then become conditions on the outer loops.
   */
  close(depth: number, first: number, most: bigint | null): bigint | null {
    const forms = this.forms.splice(first);
    let count = most;
    for (const form of forms) {
      const step = stepAt(form, depth);
      if (step < 0n && (count === null || form.constant / -step < count)) count = form.constant / -step + 1n;
    }
    for (const form of forms) {
      const step = stepAt(form, depth);
      const worst = step < 0n && count !== null ? step * (count - 1n) : 0n;
      this.require({ constant: form.constant + worst, steps: form.steps.slice(0, depth) });
    }
    return count;
  }
}
