// Lowers expressions. `expected` is the type that the surroundings suggest: literals and aggregates take it.
import { constant, type Value } from "../../ir/builder.js";
import { BIT } from "../../ir/types.js";
import { lowerAggregate } from "./aggregates.js";
import { type Application, type Binary, type Expression, namesIn } from "./ast.js";
import { lowerAttribute } from "./attributes.js";
import { BUILTINS } from "./builtins.js";
import { callsMathReal, lowerFunctionCall } from "./calls.js";
import { type Context, integer, number, type Operand, word } from "./context.js";
import { unsupported } from "./lexer.js";
import { isPlace, lowerPlace, lowerSubtype, meaningsOf, typeMark, undeclared } from "./names.js";
import { applyBinary, applyUnary } from "./operators.js";
import { RELATIONAL } from "./parse-expressions.js";
import { convert, load } from "./places.js";
import { callMath, isMathFunction, real, realConversion } from "./reals.js";
import { BOOLEAN, compatible, INTEGER, isBoolean, LOGIC, type Type, upwards } from "./types.js";
import { vector } from "./vectors.js";

export function lowerValue(context: Context, syntax: Expression, expected?: Type): Operand {
  return context.at(syntax.location, () => {
    switch (syntax.kind) {
      case "integer":
        return integer(syntax.value);
      case "real":
        return real(syntax.value);
      case "character":
      case "string":
        return lowerLiteral(context, syntax.kind, syntax.text, expected);
      case "aggregate":
        return lowerAggregate(context, syntax, expected);
      case "unary":
        return applyUnary(context, syntax.operator, lowerValue(context, syntax.operand, unconstrained(expected)));
      case "binary":
        return lowerBinary(context, syntax, unconstrained(expected));
      case "qualified":
        return lowerAs(context, syntax.operand, lowerSubtype(context, syntax.mark));
      case "attribute":
        return lowerAttribute(context, syntax);
      case "name":
      case "field":
      case "apply":
        if (isPlace(context, syntax)) return load(context, lowerPlace(context, syntax));
        return syntax.kind === "apply"
          ? lowerApplication(context, syntax, expected)
          : lowerName(context, syntax, expected);
      default:
        throw context.error("type-mismatch", "expected a value, not a range");
    }
  });
}

export function lowerAs(context: Context, syntax: Expression, type: Type): Operand {
  const operand = lowerValue(context, syntax, type);
  return context.at(syntax.location, () => convert(context, operand, type));
}

/** A value to be stored, where 'X', 'U', 'W' and '-' leave the choice to cstep. */
export function withoutUnknowns(syntax: Expression): Expression {
  if (syntax.kind === "character" || syntax.kind === "string")
    return { ...syntax, text: syntax.text.replace(/[XUW-]/g, "0") };
  if (syntax.kind !== "aggregate") return syntax;
  return { ...syntax, items: syntax.items.map((item) => ({ ...item, value: withoutUnknowns(item.value) })) };
}

export function lowerCondition(context: Context, syntax: Expression): Value {
  const { type, words } = lowerValue(context, syntax);
  if (type.kind === "logic" || isBoolean(type)) return words[0];
  throw context.at(syntax.location, () => context.mismatch("a condition", type));
}

function unconstrained(type: Type | undefined): Type | undefined {
  return type?.kind === "vector" || type?.kind === "array" ? { ...type, bounds: undefined } : type;
}

function lowerLiteral(
  context: Context,
  kind: "character" | "string",
  text: string,
  expected: Type | undefined,
): Operand {
  const other = /[^01]/.exec(text);
  if (other) throw unsupported(`the value '${other[0]}' here`, context.location, "a bit is '0' or '1'");
  const value = constant(BigInt(`0b0${text}`), context.bits(text.length));
  if (kind === "character")
    return word(context.dialect === "words" && expected?.kind === "integer" ? INTEGER : LOGIC, value);
  const name = expected?.kind === "vector" ? expected.name : undefined;
  return vector(context, { kind: "vector", name, bounds: upwards(0n, BigInt(text.length - 1)) }, value);
}

function lowerName(context: Context, name: Expression, expected: Type | undefined): Operand {
  const meanings = meaningsOf(context, name);
  if (meanings.length === 0 && name.kind === "name") throw undeclared(context, name);
  if (meanings[0].kind === "subprograms") return lowerFunctionCall(context, name, [], expected);
  const literals = meanings.flatMap((meaning) => (meaning.kind === "literals" ? meaning.overloads : []));
  if (meanings[0].kind !== "literals") throw context.error("type-mismatch", "expected a value, not a type");
  const literal =
    literals.length === 1 ? literals[0] : literals.find(({ type }) => expected && compatible(type, expected));
  if (!literal)
    throw context.error("ambiguous-name", "several types have this literal; qualify it, as in state'(idle)");
  return literal;
}

function lowerApplication(context: Context, { prefix, items }: Application, expected: Type | undefined): Operand {
  const type = typeMark(context, prefix);
  if (prefix.kind === "name" && isMathFunction(prefix.key) && callsMathReal(context, prefix, items))
    return callMath(
      context,
      prefix.key,
      items.map(({ value }) => lowerValue(context, value)),
    );
  if (meaningsOf(context, prefix).at(0)?.kind === "subprograms")
    return lowerFunctionCall(context, prefix, items, expected);
  if (items.some(({ choices }) => choices.length > 0))
    throw unsupported("named arguments here", context.location, "give them in order");
  if (type && items.length === 1) return lowerConversion(context, lowerValue(context, items[0].value), type);
  if (prefix.kind === "attribute") return lowerAttribute(context, prefix, items[0].value);
  if (prefix.kind !== "name" || context.scope.find(prefix.key))
    throw context.error("type-mismatch", "this cannot be called or indexed");
  const builtin = BUILTINS.at(items.length)?.get(prefix.key);
  const count = BUILTINS.findIndex((functions) => functions.has(prefix.key));
  if (count < 0) throw undeclared(context, prefix);
  if (!builtin)
    throw context.error("argument-count", `'${prefix.text}' takes ${count} argument${count > 1 ? "s" : ""}`);
  const keepsType = /^(resize|shift_|rotate_)/.test(prefix.key);
  const [first, second] = items.map(({ value }, at) =>
    lowerValue(context, value, keepsType && at === 0 ? unconstrained(expected) : undefined),
  );
  return builtin(context, first, second);
}

function lowerConversion(context: Context, operand: Operand, type: Type): Operand {
  const { type: from, words } = operand;
  if (from.kind === "real" || type.kind === "real")
    return convert(context, realConversion(context, operand, type), type);
  const isRelated =
    from.kind === "vector"
      ? type.kind === "vector"
      : from.kind === "array" && type.kind === "array" && compatible(from.element, type.element);
  return convert(context, isRelated ? { type: { ...from, name: type.name } as Type, words } : operand, type);
}

/** Whether only its surroundings can tell an expression's type. */
export function needsContext(context: Context, syntax: Expression): boolean {
  if (syntax.kind === "name") return context.scope.find(syntax.key)?.kind === "literals";
  return syntax.kind === "string" || syntax.kind === "character" || syntax.kind === "aggregate";
}

function lowerBinary(context: Context, syntax: Binary, expected: Type | undefined): Operand {
  const { operator } = syntax;
  const hint = RELATIONAL.includes(operator) ? undefined : expected;
  const beside = ({ type }: Operand): Type | undefined =>
    (operator === "&" && hint) || (type.kind === "integer" && hint?.kind === "vector") ? hint : unconstrained(type);
  const lowerSide = (side: Expression, type: Type | undefined): Operand => {
    // Beside an array, an aggregate is one of its elements if those are records, or if it has `others`.
    const isElement =
      operator === "&" &&
      type?.kind === "array" &&
      side.kind === "aggregate" &&
      (type.element.kind === "record" || side.items.at(-1)?.choices.at(0)?.kind === "others");
    return lowerValue(context, side, isElement ? type.element : type);
  };
  if (needsContext(context, syntax.left) && !needsContext(context, syntax.right)) {
    const right = lowerValue(context, syntax.right, hint);
    return applyBinary(context, operator, lowerSide(syntax.left, beside(right)), right, hint);
  }
  const left = lowerSide(syntax.left, hint);
  const isBit = left.type.name === "bit" || isBoolean(left.type);
  if (isBit && ["and", "or", "nand", "nor"].includes(operator)) {
    const decided = shortCircuit(context, syntax, left);
    if (decided) return decided;
  }
  return applyBinary(context, operator, left, lowerSide(syntax.right, beside(left)), hint);
}

/** Skips the right operand where that shows: when it might be out of range, or calls an impure function. */
function shortCircuit(context: Context, { operator, right }: Binary, left: Operand): Operand | undefined {
  const { builder } = context;
  const deciding = operator.endsWith("and") ? 0n : 1n;
  const result = (value: Value): Operand =>
    operator.startsWith("n") ? applyUnary(context, "not", word(left.type, value)) : word(left.type, value);
  const [value] = left.words;
  if (value.constant === deciding && isBoolean(left.type)) return result(value);
  if (!hasEffects(context, right)) return undefined;
  const outcome = builder.variable(operator, BIT);
  builder.write(outcome, value);
  context.when(builder.compute("ne", [value, number(deciding)], BIT), () => {
    builder.write(outcome, lowerAs(context, right, isBoolean(left.type) ? BOOLEAN : LOGIC).words[0]);
  });
  return result(builder.read(outcome));
}

export function hasEffects(context: Context, syntax: Expression): boolean {
  return namesIn(syntax).some((key) => {
    const meaning = context.scope.find(key);
    return meaning?.kind === "subprograms" && meaning.overloads.some(({ subprogram }) => !subprogram.isPure);
  });
}
