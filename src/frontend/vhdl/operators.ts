import type { OperationKind } from "../../ir/behavior.js";
import type { Value } from "../../ir/builder.js";
import { BIT, unsignedType } from "../../ir/types.js";
import { range } from "../../support/collections.js";
import type { CstepError } from "../../support/errors.js";
import { checkLimit } from "../limits.js";
import { type Context, DialectNeeded, integer, number, type Operand, word } from "./context.js";
import { type Arithmetic, calculate, magnitude, negate } from "./integers.js";
import { LOGICAL, RELATIONAL, SHIFTS } from "./parse-expressions.js";
import { convert } from "./places.js";
import { realBinary, realUnary } from "./reals.js";
import {
  BOOLEAN,
  compatible,
  describe,
  INTEGER,
  isBoolean,
  isScalar,
  lengthOf,
  LOGIC,
  type Type,
  upwards,
  vectorType,
  wordType,
} from "./types.js";
import {
  dictionaryKeys,
  numberOf,
  replicate,
  resultType,
  shift,
  signednessOf,
  vector,
  vectorArithmetic,
} from "./vectors.js";

const WORD = wordType(INTEGER);
const COMPARISONS: Readonly<Record<string, OperationKind>> = {
  "=": "eq",
  "/=": "ne",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
};
const GATES: Readonly<Record<string, OperationKind>> = {
  and: "and",
  or: "or",
  xor: "xor",
  nand: "and",
  nor: "or",
  xnor: "xor",
};

function undefinedFor(context: Context, operator: string, ...operands: Operand[]): CstepError {
  const types = operands.map(({ type }) => describe(type)).join(" and ");
  return context.error("type-mismatch", `'${operator}' is not defined for ${types}`);
}

/** A vector literal takes the type of the vector beside it. */
function named(context: Context, operand: Operand, other: Type | undefined): Operand {
  const { type, words } = operand;
  if (type.kind !== "vector" || type.name !== undefined || other?.kind !== "vector") return operand;
  return vector(context, { ...type, name: other.name }, words[0]);
}

export function applyUnary(context: Context, operator: string, operand: Operand): Operand {
  const { builder } = context;
  const { type } = operand;
  const [value] = operand.words;
  if (operator === "??" && type.kind === "logic") return word(BOOLEAN, value);
  if (operator === "not" && (type.kind === "logic" || isBoolean(type)))
    return word(type, builder.compute("not", [value], BIT));
  if (operator === "not" && type.kind === "vector")
    return word(resultType(type), builder.compute("not", [value], value.type));
  if (LOGICAL.includes(operator) && type.kind === "vector") {
    const bits = range(value.type.width).map((at) => builder.slice(value, at, BIT));
    const reduced = bits.reduce((a, b) => builder.compute(GATES[operator], [a, b], BIT));
    return word(LOGIC, GATES[operator] === operator ? reduced : builder.compute("not", [reduced], BIT));
  }
  if (!["+", "-", "abs"].includes(operator) || !["integer", "vector", "real"].includes(type.kind))
    throw undefinedFor(context, operator, operand);
  if (type.kind === "real") return realUnary(context, operator, operand);
  const exact = operator === "+" ? value : (operator === "-" ? negate : magnitude)(builder, numberOf(context, operand));
  if (type.kind === "vector") return vector(context, vectorType(type.name, value.type.width), exact);
  return integerResult(context, exact);
}

/** Constants stay exact, as universal integers do. */
function integerResult(context: Context, value: Value): Operand {
  context.bits(value.type.width);
  if (value.constant !== undefined) return integer(value.constant);
  return word(INTEGER, value.type.width >= WORD.width ? context.builder.cast(value, WORD) : value);
}

export function applyBinary(
  context: Context,
  operator: string,
  first: Operand,
  second: Operand,
  expected?: Type,
): Operand {
  if (operator === "&") return concatenate(context, first, second, expected);
  const [left, right] = [named(context, first, second.type), named(context, second, first.type)];
  const kinds = [left.type.kind, right.type.kind];
  const isArithmetic = ![...LOGICAL, ...RELATIONAL].includes(operator);
  const mixesBit = kinds.includes("integer") || (isArithmetic && !kinds.includes("vector"));
  if (mixesBit && context.dialect !== "words" && [left, right].some(({ type }) => type.name === "bit"))
    throw new DialectNeeded("words");
  let result: Operand | undefined;
  if (kinds.includes("real")) result = realBinary(context, operator, left, right);
  else if (LOGICAL.includes(operator)) result = logical(context, operator, left, right);
  else if (RELATIONAL.includes(operator)) result = compare(context, operator, left, right);
  else if (operator === "**")
    result = kinds.every((kind) => kind === "integer") ? power(context, left.words[0], right.words[0]) : undefined;
  else if (!SHIFTS.includes(operator)) result = arithmetic(context, operator as Arithmetic, left, right);
  else if (left.type.kind === "vector" && right.type.kind === "integer")
    result = shift(context, operator, left.type, left.words[0], right.words[0]);
  if (!result) throw undefinedFor(context, operator, left, right);
  return result;
}

function logical(context: Context, operator: string, left: Operand, right: Operand): Operand | undefined {
  const { builder } = context;
  const [wide, other] = right.type.kind === "vector" && left.type.kind !== "vector" ? [right, left] : [left, right];
  const { type } = wide;
  const gate = (a: Value, b: Value, held = a.type): Value => {
    const plain = builder.compute(GATES[operator], [a, b], held);
    return GATES[operator] === operator ? plain : builder.compute("not", [plain], held);
  };
  const [[a], [b]] = [wide.words, other.words];
  if (type.kind === "vector") {
    const bits = other.type.kind === "logic" ? replicate(context, b, a.type) : convert(context, other, type).words[0];
    return word(resultType(type), gate(a, bits));
  }
  if (type.kind === "integer" && other.type.kind === "integer" && context.dialect === "words")
    return word(type, gate(a, b, WORD));
  const isBit = (candidate: Type): boolean => candidate.kind === "logic" || isBoolean(candidate);
  return isBit(type) && compatible(type, other.type) ? word(type, gate(a, b)) : undefined;
}

function compare(context: Context, operator: string, left: Operand, right: Operand): Operand | undefined {
  const { builder } = context;
  const test = (operands: readonly Value[], kind = COMPARISONS[operator]): Operand =>
    word(BOOLEAN, builder.compute(kind, operands, BIT));
  const kinds = [left.type.kind, right.type.kind];
  if (kinds.includes("vector") && kinds.includes("integer")) {
    const numbers = [numberOf(context, left), numberOf(context, right)];
    const isNumeric = [left, right].some(({ type }) => type.name === "signed" || type.name === "unsigned");
    const packages = isNumeric ? ["std_logic_arith"] : ["std_logic_unsigned", "std_logic_signed"];
    if (!packages.some((name) => context.scope.uses(name))) return test(numbers);
    // The Synopsys packages cut the integer to the vector's length, and a sign bit.
    const { width, signed } = numbers[kinds.indexOf("vector")].type;
    return test(numbers.map((value) => builder.cast(value, { width: width + Number(!signed), signed: true })));
  }
  if (!compatible(left.type, right.type)) return undefined;
  const [[a], [b]] = [left.words, right.words];
  if (isScalar(left.type)) return test([a, b]);
  if (left.type.kind === "vector") {
    const isNumber = signednessOf(context, left.type) !== undefined;
    return test(isNumber ? [numberOf(context, left), numberOf(context, right)] : dictionaryKeys(context, a, b));
  }
  if (operator !== "=" && operator !== "/=") return undefined;
  if (left.words.length !== right.words.length) return test([number(0), number(1)]);
  const equal = left.words.map((value, at) => builder.compute("eq", [value, right.words[at]], BIT));
  const all = word(
    BOOLEAN,
    equal.reduce((x, y) => builder.compute("and", [x, y], BIT)),
  );
  return operator === "=" ? all : applyUnary(context, "not", all);
}

function arithmetic(context: Context, operator: Arithmetic, left: Operand, right: Operand): Operand | undefined {
  const kinds = [left.type.kind, right.type.kind];
  const [[a], [b]] = [left.words, right.words];
  const adds = operator === "+" || operator === "-";
  if (!kinds.every((kind) => kind === "integer" || kind === "vector" || (kind === "logic" && adds))) return undefined;
  if (!adds && operator !== "*" && b.constant === 0n && left.type.kind === "integer" && a.constant !== undefined)
    throw context.error("division-by-zero", "this divides by zero");
  if (kinds.every((kind) => kind === "integer")) {
    const isConstant = a.constant !== undefined && b.constant !== undefined;
    return integerResult(context, calculate(context.builder, operator, a, b, isConstant ? undefined : WORD));
  }
  if (!kinds.includes("vector") || (kinds[0] === kinds[1] && !compatible(left.type, right.type))) return undefined;
  return vectorArithmetic(context, operator, left, right);
}

function power(context: Context, base: Value, exponent: Value): Operand {
  const { builder } = context;
  if (exponent.constant === undefined) {
    if (base.constant !== 2n) throw context.error("not-constant", "'**' needs a constant exponent, or a base of 2");
    return word(
      INTEGER,
      builder.compute("shl", [number(1), builder.cast(exponent, unsignedType(exponent.type.width))], WORD),
    );
  }
  if (exponent.constant < 0n) throw context.error("out-of-range", "an integer's exponent cannot be negative");
  checkLimit("width", Number(exponent.constant), context.location);
  const times = (product: Operand): Operand => applyBinary(context, "*", word(INTEGER, base), product);
  return range(Number(exponent.constant)).reduce(times, integer(1));
}

function concatenate(context: Context, left: Operand, right: Operand, expected: Type | undefined): Operand {
  const types = [left.type, right.type, ...(expected ? [expected] : [])];
  const arrays = types.filter((type) => type.kind === "array");
  const array = arrays.find((type) =>
    [left, right].every((side) => compatible(side.type, type) || compatible(side.type, type.element)),
  );
  if (array) {
    const sides = [left, right].map((side) =>
      compatible(side.type, array) ? side : convert(context, side, array.element),
    );
    const counts = sides.map(({ type }) =>
      type.kind === "array" && type.name === array.name ? lengthOf(type.bounds) : 1,
    );
    const words = sides.flatMap((side) => side.words);
    context.charge(words.length);
    return { type: { ...array, bounds: upwards(array.first, array.first + BigInt(counts[0] + counts[1] - 1)) }, words };
  }
  const kinds = [left.type.kind, right.type.kind];
  if (
    !kinds.every((kind) => kind === "vector" || kind === "logic") ||
    (kinds[0] === kinds[1] && !compatible(left.type, right.type))
  )
    throw undefinedFor(context, "&", left, right);
  const parts = [left.words[0], right.words[0]];
  const bits = context.bits(parts[0].type.width + parts[1].type.width);
  const name = types.find((type) => type.kind === "vector" && type.name !== undefined)?.name;
  return vector(
    context,
    { kind: "vector", name, bounds: upwards(0n, BigInt(bits.width - 1)) },
    context.builder.concat(parts, bits),
  );
}
