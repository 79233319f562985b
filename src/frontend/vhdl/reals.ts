// Real numbers and the package math_real. They exist only while compiling, as constants that hold a double's bits.
import { constant } from "../../ir/builder.js";
import { type Expression, within } from "./ast.js";
import { type Context, integer, type Meaning, number, type Operand, word } from "./context.js";
import { constantPlace } from "./places.js";
import { BOOLEAN, describe, REAL, realBits, realOfBits, type Type, wordType } from "./types.js";

/** Halves go away from zero. */
const round = (x: number): number => Math.sign(x) * Math.round(Math.abs(x));

function logarithm(x: number, base = Math.E): number {
  return base === Math.E ? Math.log(x) : Math.log(x) / Math.log(base);
}

/** Each with the numbers of arguments that it takes. */
const FUNCTIONS = new Map<string, readonly [(x: number, y: number) => number, ...number[]]>([
  ...(["sign", "ceil", "floor", "trunc", "sqrt", "cbrt", "exp", "log2", "log10"] as const).map(
    (name) => [name, [Math[name], 1]] as const,
  ),
  ...(["sin", "cos", "tan", "sinh", "cosh", "tanh"] as const).map((name) => [name, [Math[name], 1]] as const),
  ...(["sin", "cos", "sinh", "cosh", "tanh"] as const).map((name) => [`arc${name}`, [Math[`a${name}`], 1]] as const),
  ["arctan", [(y: number, x = 1) => (x === 0 && y === 0 ? NaN : Math.atan2(y, x)), 1, 2]],
  ["round", [round, 1]],
  ["log", [logarithm, 1, 2]],
  ["realmin", [Math.min, 2]],
  ["realmax", [Math.max, 2]],
]);

const { PI } = Math;
const CONSTANTS = new Map(
  Object.entries({
    math_e: Math.E,
    math_1_over_e: 1 / Math.E,
    math_pi: PI,
    math_2_pi: 2 * PI,
    math_1_over_pi: 1 / PI,
    math_pi_over_2: PI / 2,
    math_pi_over_3: 1.0471975511965979,
    math_pi_over_4: PI / 4,
    math_3_pi_over_2: 1.5 * PI,
    math_log_of_2: Math.LN2,
    math_log_of_10: Math.LN10,
    math_log2_of_e: Math.LOG2E,
    math_log10_of_e: Math.LOG10E,
    math_sqrt_2: Math.SQRT2,
    math_1_over_sqrt_2: Math.SQRT1_2,
    math_sqrt_pi: 1.772453850905516,
    math_deg_to_rad: PI / 180,
    math_rad_to_deg: 180 / PI,
  }),
);

export const MATH_NAMES = [...FUNCTIONS.keys(), ...CONSTANTS.keys()];

const OPERATORS = new Map<string, (a: number, b: number) => number | boolean>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["mod", (a, b) => (a % b !== 0 && a < 0 !== b < 0 ? (a % b) + b : a % b)],
  ["**", (a, b) => a ** b],
  ["=", (a, b) => a === b],
  ["/=", (a, b) => a !== b],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
]);

export function real(value: number): Operand {
  return word(REAL, constant(realBits(value), wordType(REAL)));
}

/** What the standard and math_real declare about reals. Any declaration of the source hides it. */
export function realMeaning(key: string): Meaning[] {
  if (key === "real") return [{ kind: "type", type: REAL }];
  if (key === "real_vector") return [{ kind: "type", type: { kind: "array", name: key, element: REAL, first: 0n } }];
  const value = CONSTANTS.get(key);
  return value === undefined ? [] : [{ kind: "object", place: constantPlace(real(value)) }];
}

export function holdsReal(type: Type): boolean {
  if (type.kind === "record") return type.fields.some((field) => holdsReal(field.type));
  return type.kind === "array" ? holdsReal(type.element) : type.kind === "real";
}

/** Of a real or an integer. */
export function realOf(context: Context, { type, words: [value] }: Operand): number {
  if (type.kind !== "real" && type.kind !== "integer") throw context.mismatch("a real or an integer", type);
  if (value.constant === undefined)
    throw context.error("not-constant", "a real number must be known when compiling; at run time, use scaled integers");
  return type.kind === "real" ? realOfBits(value.constant) : Number(value.constant);
}

function finite(context: Context, value: number, what: string): Operand {
  if (!Number.isFinite(value)) throw context.error("out-of-range", `${what} is not a real number`);
  return real(value);
}

/** `real(n)` or `integer(x)`, before the check of the subtype. */
export function realConversion(context: Context, operand: Operand, type: Type): Operand {
  const value = realOf(context, operand);
  return type.kind === "integer" ? integer(BigInt(round(value))) : real(value);
}

export function realUnary(context: Context, operator: string, operand: Operand): Operand {
  const value = realOf(context, operand);
  return real(operator === "abs" ? Math.abs(value) : operator === "-" ? -value : value);
}

/** At least one operand is real. An integer may be a factor, a divisor or either side of `**`. */
export function realBinary(context: Context, operator: string, left: Operand, right: Operand): Operand | undefined {
  const mixes = operator === "*" || operator === "**" || (operator === "/" && left.type.kind === "real");
  const operation = OPERATORS.get(operator);
  if (!operation || ![left, right].every(({ type }) => type.kind === "real" || (mixes && type.kind === "integer")))
    return undefined;
  const [a, b] = [realOf(context, left), realOf(context, right)];
  const result = operation(a, b);
  if (typeof result === "boolean") return word(BOOLEAN, number(Number(result)));
  return finite(context, result, `${a} ${operator} ${b}`);
}

export function isMathFunction(key: string): boolean {
  return FUNCTIONS.has(key);
}

export function callMath(context: Context, key: string, operands: readonly Operand[]): Operand {
  const [compute, ...counts] = FUNCTIONS.get(key) ?? [(): number => NaN, 0];
  if (!counts.includes(operands.length))
    throw context.error("argument-count", `'${key}' takes ${counts.join(" or ")} argument(s), not ${operands.length}`);
  const values = operands.map((operand) => {
    if (operand.type.kind === "real") return realOf(context, operand);
    throw context.error("type-mismatch", `'${key}' takes a real, not ${describe(operand.type)}; write real(...)`);
  });
  return finite(context, compute(...(values as [number, number])), `${key}(${values.join(", ")})`);
}

/** False only if the expression is surely no real. It lowers nothing. */
export function mayBeReal(context: Context, expression: Expression): boolean {
  return [...within(expression)].some((syntax) => {
    if (syntax.kind !== "name") return syntax.kind === "real";
    return [...context.scope.meanings(syntax.key), ...realMeaning(syntax.key)].some((meaning) => {
      if (meaning.kind === "subprograms")
        return meaning.overloads.some(({ subprogram: { result } }) => result?.kind === "name" && result.key === "real");
      return meaning.kind !== "literals" && holdsReal(meaning.kind === "type" ? meaning.type : meaning.place.type);
    });
  });
}
