// Expressions have no side effects, so their order of evaluation cannot matter. Guards rule out what C leaves undefined.
import { code, part, type Sketch } from "../sketch.js";
import { type ArrayVariable, plain, type Scope, weighted } from "./scope.js";

const ARITHMETIC = ["+", "+", "+", "-", "-", "*", "&", "|", "^", "^"];
const COMPARISONS = ["<", "<=", ">", ">=", "==", "!="];
const EDGES = "127 128 255 -128 0x7fff 0xffff 0x7fffffff 0x80000000 0xffffffff -1 -1u 5000000000 -1ULL 'a'".split(" ");
const BUILTINS = ["popcount", "parity", "bswap16", "bswap32"];

export function constant({ random, constants }: Scope): string {
  return weighted(random, [
    [4, () => String(random.below(10))],
    [2, () => String(2 ** random.below(12))],
    [2, () => `(${random.pick(EDGES)})`],
    [2, () => `(${random.below(600) - 300})`],
    [1, () => `${random.bits(random.pick([8, 16, 32]))}u`],
    [constants.length > 0 && 2, () => random.pick(constants)],
  ])();
}

export function indexBelow(scope: Scope, length: number): Sketch {
  const { random } = scope;
  if (length === 1 || random.chance(0.25)) return random.below(length);
  const index = expression(scope, random.below(2));
  const isPowerOfTwo = Number.isInteger(Math.log2(length));
  if (!isPowerOfTwo && random.chance(0.3)) return code`(uint8_t)${index} % ${length}`;
  return code`${index} & ${length - 1}`;
}

export function element(scope: Scope, { name, lengths, members }: ArrayVariable): Sketch {
  const member = members ? `.${scope.random.pick(members)}` : "";
  const inner = scope.random.chance(0.8) ? plain(scope) : scope;
  return [name, lengths.map((length) => code`[${indexBelow(inner, length)}]`), member];
}

/** Neither 0 nor -1. */
export function divisor(scope: Scope, depth: number): Sketch {
  const { random } = scope;
  return weighted<() => Sketch>(random, [
    [3, () => random.pick(["1", "2", "3", "7", "8", "10", "16u", "255", "(-4)", "(-5)", "1000L"])],
    [1, () => code`((${expression(scope, depth)} & 127) + 1)`],
    [1, () => code`((${expression(scope, depth)} | 2) & ~1)`],
  ])();
}

export function shiftCount(scope: Scope, depth: number, width = 32): Sketch {
  const { random } = scope;
  if (random.chance(0.6)) return random.below(random.pick([8, width]));
  return code`(${expression(scope, depth)} & ${random.pick([3, 7, width - 1])})`;
}

function leaf(scope: Scope): Sketch {
  const { random, scalars, arrays, places } = scope;
  return weighted<() => Sketch>(random, [
    [2, () => constant(scope)],
    [scalars.length > 0 && 8, () => random.pick(scalars).name],
    [arrays.length > 0 && 2, () => element(scope, random.pick(arrays))],
    [places.length > 0 && 3, () => random.pick(places).place(scope)],
  ])();
}

function operation(scope: Scope, depth: number): Sketch {
  const { random } = scope;
  const inner = (): Sketch => expression(scope, random.below(depth));
  const shift = (): string => random.pick(["<<", ">>"]);
  const callees = scope.callees.filter(({ pure }) => pure);
  return weighted<() => Sketch>(random, [
    [28, () => code`${inner()} ${random.pick(ARITHMETIC)} ${inner()}`],
    [4, () => code`${inner()} ${random.pick(COMPARISONS)} ${inner()}`],
    [2, () => code`${inner()} ${random.pick(["&&", "||"])} ${inner()}`],
    [3, () => code`${inner()} ${random.pick(["/", "%"])} ${divisor(scope, depth - 1)}`],
    [6, () => code`${inner()} ${shift()} ${shiftCount(scope, depth - 1)}`],
    [1, () => code`(${random.pick(["int64_t", "uint64_t"])})${inner()} ${shift()} ${shiftCount(scope, depth - 1, 64)}`],
    [4, () => code`${random.pick(["-", "-", "~", "~", "!", "+"])}${inner()}`],
    [6, () => code`(${random.pick(scope.types)})${inner()}`],
    [4, () => code`${condition(scope, depth - 1)} ? ${inner()} : ${inner()}`],
    [1, () => random.pick([code`__builtin_${random.pick(BUILTINS)}(${inner()})`, code`sizeof(+${inner()})`])],
    [1, () => code`__builtin_${random.pick(["clz", "ctz"])}(${inner()} | 256)`],
    [callees.length > 0 && 8, () => random.pick(callees).call(scope)],
  ])();
}

export function expression(scope: Scope, depth = 2): Sketch {
  return part("expression", "1", depth <= 0 ? leaf(scope) : code`(${operation(scope, depth)})`);
}

/** An expression that is about as often true as false. */
export function condition(scope: Scope, depth = 1): Sketch {
  const { random } = scope;
  const inner = (): Sketch => expression(scope, random.below(depth + 1));
  const test = weighted<() => Sketch>(random, [
    [5, () => code`${inner()} ${random.pick(COMPARISONS)} ${inner()}`],
    [3, () => code`${inner()} & ${2 ** random.below(4)}`],
    [1, inner],
    [
      depth > 0 && 2,
      () => code`${condition(scope, depth - 1)} ${random.pick(["&&", "||"])} ${condition(scope, depth - 1)}`,
    ],
  ])();
  return part("expression", "1", code`(${test})`);
}
