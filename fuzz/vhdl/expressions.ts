// Random expressions of a given type that no input can make fail. Guards are plain text, so shrinking keeps them.
import type { Random } from "../../src/support/random.js";
import { code, part, type Sketch } from "../sketch.js";
import { roundedReal } from "./reals.js";

export interface Vector {
  readonly name: string;
  readonly signed: boolean;
  readonly width: number;
  readonly low: number;
  readonly ascending: boolean;
}

/** What an expression may read. */
export interface Scope {
  readonly random: Random;
  readonly vectors: readonly Vector[];
  /** Names of integers no larger than `MOST_INTEGER` in magnitude. */
  readonly integers: readonly string[];
  /** Arrays indexed from 2 to 6, by the type of their elements. */
  readonly arrays: readonly Vector[];
}

export const MOST_INTEGER = 4096;
const WIDTHS = [1, 2, 3, 4, 5, 7, 8, 8, 12, 16, 17, 32, 33, 40];
const RELATIONS = ["=", "/=", "<", "<=", ">", ">="];

export const markOf = (signed: boolean): string => (signed ? "signed" : "unsigned");
export const randomWidth = (random: Random): number => random.pick(WIDTHS);

export function rangeOf({ ascending }: Vector, low: number, width: number): string {
  return ascending ? `${low} to ${low + width - 1}` : `${low + width - 1} downto ${low}`;
}

export function bitsOf(random: Random, width: number): string {
  return `"${random.bits(width).toString(2).padStart(width, "0")}"`;
}

export function indexOf(scope: Scope, low: number, length: number, depth: number): Sketch {
  if (scope.random.chance(0.4)) return low + scope.random.below(length);
  return code`${low} + ${integerOf(scope, depth)} mod ${length}`;
}

/** `length` indices of `whole`, from a place that is chosen at run time. */
export function movingRangeOf({ random, integers, vectors }: Scope, whole: Vector, length: number): string {
  const step = random.pick([1, length]);
  const source = random.pick([random.pick(integers), `to_integer(resize(unsigned(${random.pick(vectors).name}), 6))`]);
  const lane = `(${source} mod ${Math.floor((whole.width - length) / step) + 1})`;
  const top = whole.low + whole.width - 1;
  const [low, high] = random.pick([
    [`${step} * ${lane} + ${whole.low}`, `${whole.low + length - 1} + ${lane} * ${step}`],
    [`${whole.low} + ${lane} * ${step}`, `(${lane} + 1) * ${step} + ${whole.low + length - step} - 1`],
    [`${top - length + 1} - ${step} * ${lane}`, `${top} - ${step} * ${lane}`],
  ]);
  return whole.ascending ? `${low} to ${high}` : `${high} downto ${low}`;
}

function vectorLeaf(scope: Scope, signed: boolean, width: number): Sketch {
  const { random } = scope;
  if (random.chance(0.1)) return `${markOf(signed)}'(${bitsOf(random, width)})`;
  const source = random.pick(scope.vectors);
  if (source.width < width || random.chance(0.4)) return `resize(${markOf(signed)}(${source.name}), ${width})`;
  if (random.chance(0.25)) return `${markOf(signed)}(${source.name}(${movingRangeOf(scope, source, width)}))`;
  return `${markOf(signed)}(${source.name}(${rangeOf(source, source.low + random.below(source.width - width + 1), width)}))`;
}

export function vectorOf(scope: Scope, signed: boolean, width: number, depth: number): Sketch {
  const { random } = scope;
  const mark = markOf(signed);
  const of = (length: number, sign = signed): Sketch => vectorOf(scope, sign, length, depth - 1);
  const integer = (): Sketch => (signed ? integerOf(scope, depth - 1) : code`(abs ${integerOf(scope, depth - 1)})`);
  const nonzero = (length: number): Sketch => code`(${of(length)} or ${mark}'("${"1".padStart(length, "0")}"))`;
  const [any, less] = [randomWidth(random), 1 + random.below(width)];
  const [adding, dividing] = [random.pick(["+", "-"]), random.pick(["/", "mod", "rem"])];
  // numeric_std itself fails on a natural that is wider than the unsigned it is divided by with `rem`.
  const dividend = (): Sketch =>
    signed || dividing !== "rem" ? integer() : code`(${integer()} mod ${2 ** Math.min(width, 12)})`;
  const forms: (() => Sketch)[] = [
    () =>
      random.chance(0.5) ? code`(${of(width)} ${adding} ${of(less)})` : code`(${of(less)} ${adding} ${of(width)})`,
    () =>
      random.chance(0.5) ? code`(${of(width)} ${adding} ${integer()})` : code`(${integer()} ${adding} ${of(width)})`,
    () =>
      less < width ? code`(${of(less)} * ${of(width - less)})` : code`resize(${of(any)} * ${integer()}, ${width})`,
    () =>
      dividing === "/" ? code`(${of(width)} / ${nonzero(any)})` : code`(${of(any)} ${dividing} ${nonzero(width)})`,
    () =>
      random.chance(0.5)
        ? code`(${of(width)} ${dividing} (2 * ${integer()} + 1))`
        : code`(${dividend()} ${dividing} ${nonzero(width)})`,
    () => code`(${of(width)} ${random.pick(["and", "or", "xor", "nand", "nor", "xnor"])} ${of(width)})`,
    () => code`(${signed ? random.pick(["not", "-", "abs"]) : "not"} ${of(width)})`,
    () => code`resize(${of(any)}, ${width})`,
    () => code`${mark}(${of(width, !signed)})`,
    () => code`to_${mark}(${integer()}, ${width})`,
    () =>
      code`${random.pick(["shift", "rotate"])}_${random.pick(["left", "right"])}(${of(width)}, ${indexOf(scope, 0, width + 3, depth - 1)})`,
    () =>
      code`(${of(width)} ${random.pick(["sll", "srl", "rol", "ror", "sla", "sra"])} (${integerOf(scope, depth - 1)} rem ${width + 2}))`,
    () =>
      less < width
        ? code`${mark}'(${of(less)} & ${of(width - less)})`
        : code`resize(${mark}'(${bitOf(scope, depth - 1)} & ${of(any)}), ${width})`,
    () => code`${mark}'(${width - 1} downto 0 => ${bitOf(scope, depth - 1)})`,
    () => code`resize(${mark}(${random.pick(scope.arrays).name}(${indexOf(scope, 2, 5, depth - 1)})), ${width})`,
    () => code`${mark}(mirror(${of(width, false)}))`,
  ];
  const body = depth <= 0 ? vectorLeaf(scope, signed, width) : random.pick(forms)();
  return part(`expression ${mark} ${width}`, `to_${mark}(0, ${width})`, body);
}

export function integerOf(scope: Scope, depth: number): Sketch {
  const { random } = scope;
  const of = (): Sketch => integerOf(scope, depth - 1);
  const vector = (): Sketch => vectorOf(scope, random.chance(0.5), 1 + random.below(12), depth - 1);
  const leaves: (() => Sketch)[] = [
    () => `(${random.pick([0, 1, -1, 2, 8, -8, -128, random.below(600) - 300])})`,
    () => random.pick(scope.integers),
    () => `${random.pick(scope.vectors).name}'${random.pick(["left", "right", "low", "high", "length"])}`,
    () => code`to_integer(${vector()})`,
  ];
  const forms: (() => Sketch)[] = [
    ...leaves,
    () => roundedReal(random),
    () =>
      code`((${of()} ${random.pick(["+", "-", "*"])} ${of()}) ${random.pick(["mod", "rem"])} ${random.pick([MOST_INTEGER, 1000, "(-77)"])})`,
    () =>
      code`(${of()} ${random.pick(["/", "mod", "rem"])} ${random.chance(0.5) ? random.pick([1, 2, 16, 7]) : code`(2 * (${of()} rem 50) + 1)`})`,
    () => code`(${random.pick(["-", "abs"])} ${of()})`,
    () => code`(2 ** (${of()} mod 12))`,
    () => code`${random.pick(["minimum", "maximum"])}(integer'(${of()}), ${of()})`,
    () => code`first_one(${vectorOf(scope, false, randomWidth(random), depth - 1)})`,
  ];
  return part("expression integer", "1", random.pick(depth <= 0 ? leaves : forms)());
}

export function bitOf(scope: Scope, depth: number): Sketch {
  const { random } = scope;
  const { name, low, width } = random.pick(scope.vectors);
  const body =
    depth > 0 && random.chance(0.3)
      ? code`(${bitOf(scope, depth - 1)} ${random.pick(["and", "xor", "nor"])} ${bitOf(scope, depth - 1)})`
      : code`${name}(${depth > 0 ? indexOf(scope, low, width, depth - 1) : low})`;
  return part("expression bit", "std_logic'('0')", body);
}

export function conditionOf(scope: Scope, depth: number): Sketch {
  const { random } = scope;
  const [signed, relation] = [random.chance(0.5), random.pick(RELATIONS)];
  const vector = (): Sketch => vectorOf(scope, signed, random.pick([1, 3, 3, 8, 33]), depth - 1);
  const integer = (): Sketch => integerOf(scope, depth - 1);
  const forms: (() => Sketch)[] = [
    () => code`(${vector()} ${relation} ${vector()})`,
    () => code`(${vector()} ${relation} ${signed ? "" : "abs "}${integer()})`,
    () => code`(std_logic_vector(${vector()}) ${relation} std_logic_vector(${vector()}))`,
    () => code`(${integer()} ${relation} ${integer()})`,
    () => code`(${bitOf(scope, depth - 1)} = '1')`,
    () =>
      code`(${conditionOf(scope, depth - 1)} ${random.pick(["and", "or", "xor", "nand"])} not ${conditionOf(scope, depth - 1)})`,
  ];
  return part("expression boolean", "true", random.pick(depth > 0 ? forms : forms.slice(0, -1))());
}
