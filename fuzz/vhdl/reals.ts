// Integers that are worked out with reals while compiling.
import type { Random } from "../../src/support/random.js";

/** A real from -50 to 50. `GAIN` is a generic, and `WEIGHTS` a constant array. */
function realOf(random: Random, depth: number): string {
  const of = (): string => realOf(random, depth - 1);
  const leaves: (() => string)[] = [
    () => `${random.below(40)}.${random.below(1000)}`,
    () =>
      random.pick(["GAIN", "MATH_PI", "MATH_E", "MATH_SQRT_2", "2.5e-1", "16#1.8#e1", `WEIGHTS(${random.below(3)})`]),
    () => `real(${random.below(100) - 50})`,
  ];
  const forms: (() => string)[] = [
    () => `((${of()} ${random.pick(["+", "-"])} ${of()}) / 2.0)`,
    () => `(${of()} * ${of()} / 50.0)`,
    () => `(${random.pick(["-", "abs"])} ${of()})`,
    () => `((${of()} / 25.0) ** ${random.below(5)})`,
    () => `${random.pick(["sin", "cos", "arctan", "tanh", "cbrt"])}(${of()})`,
    () => `${random.pick(["log", "log2", "log10", "sqrt"])}(1.0 + abs ${of()})`,
    () => `${random.pick(["realmin", "realmax"])}(${of()}, ${of()})`,
    () => `${random.pick(["ceil", "floor", "round", "trunc", "sign"])}(${realOf(random, 0)})`,
  ];
  return random.pick(depth > 0 ? forms : leaves)();
}

/** Libraries differ in a result's last bits, so an odd factor keeps it away from where it rounds the other way. */
export function roundedReal(random: Random): string {
  if (random.chance(0.2)) return `integer(ceil(log2(real(${random.pick([1, 2, 3, 8, 10, 1024, 1025])}))))`;
  return `integer(${realOf(random, 2)} * 7.123457)`;
}
