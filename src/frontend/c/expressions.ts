import { constant } from "../../ir/builder.js";
import { encodeFloat } from "../../ir/floats.js";
import { inputError } from "../../support/errors.js";
import { applyBinary, applyUnary, asInteger, convert, integer, literal } from "./arithmetic.js";
import type { Expression, TypeSyntax } from "./ast.js";
import { functionPointer, lowerCall } from "./calls.js";
import { lowerConditional, lowerLogical } from "./conditions.js";
import type { Context, Operand, Place } from "./context.js";
import { layoutOf } from "./layout.js";
import { bindingOf, lowerCompoundLiteral, stringOf } from "./objects.js";
import { addressOf, dereference, elementOf, load, memberOf, placeOf, store } from "./places.js";
import { refuse } from "./refusals.js";
import { enumeratorValue, resolveType } from "./resolve-types.js";
import { lowerStatementExpression } from "./statements.js";
import { bitsOf, type CType, SIZE } from "./types.js";

type Of<Kind> = Expression & { readonly kind: Kind };

export function lowerValue(context: Context, expression: Expression): Operand {
  return valueOf(context, lower(context, expression), expression);
}

export function lowerConstant(context: Context, expression: Expression, what: string): bigint {
  const { value } = context.at(expression.location, () => asInteger(context, lowerValue(context, expression)));
  if (value.constant === undefined) throw inputError("not-constant", `${what} must be a constant`, expression.location);
  return value.constant;
}

/** The type of an expression, which is not evaluated. An array keeps its type. */
export function typeOfExpression(context: Context, expression: Expression): CType {
  return context.builder.aside(() => lower(context, expression).type);
}

function valueOf(context: Context, result: Operand | Place, { location }: Expression): Operand {
  return "kind" in result ? result : context.at(location, () => load(context, result));
}

function lowerPlace(context: Context, expression: Expression): Place {
  const result = lower(context, expression);
  if ("kind" in result) throw context.error("not-assignable", "a variable, element or member is needed here");
  return result;
}

/** A place where the expression names an object, and otherwise its value. */
function lower(context: Context, expression: Expression): Operand | Place {
  return context.at(expression.location, (): Operand | Place => {
    switch (expression.kind) {
      case "integer":
        return integer(context, constant(expression.value, expression.type), expression.type);
      case "real": {
        const { type } = expression;
        const bits = encodeFloat(expression.value, bitsOf(type).width);
        if (bits === undefined) throw context.error("bad-number", "this floating constant is too large for its type");
        return { kind: "real", type, value: constant(bits, bitsOf(type)) };
      }
      case "string":
        return placeOf(context, stringOf(context, expression));
      case "name": {
        const { declaration } = expression;
        return declaration.kind === "object"
          ? placeOf(context, bindingOf(context, declaration))
          : enumeratorValue(context, declaration);
      }
      case "function":
        return functionPointer(context, expression.declaration);
      case "unary":
        return applyUnary(context, expression.operator, lowerValue(context, expression.operand));
      case "binary":
        return lowerChain(context, expression);
      case "logical":
        return lowerLogical(context, expression);
      case "conditional":
        return lowerConditional(context, expression);
      case "comma":
        lower(context, expression.left);
        return lowerValue(context, expression.right);
      case "assign":
        return lowerAssignment(context, expression);
      case "address":
        return lowerAddress(context, expression.operand);
      case "dereference": {
        const pointer = lowerValue(context, expression.operand);
        return pointer.kind === "pointer" && pointer.type.target.kind === "function"
          ? pointer
          : dereference(context, pointer);
      }
      case "index":
        return lowerIndex(context, expression, false);
      case "member": {
        const outer = lower(context, expression.operand);
        if (!("kind" in outer)) return memberOf(context, outer, expression.name);
        if (outer.kind === "struct") return memberOf(context, outer.place, expression.name);
        throw context.error("type-mismatch", `only a struct can have the member '${expression.name}'`);
      }
      case "call":
        return lowerCall(context, expression);
      case "cast":
        return convert(context, lowerValue(context, expression.operand), resolveType(context, expression.type));
      case "layout":
        return literal(measure(context, expression.type, expression.wanted), SIZE);
      case "compound":
        return placeOf(
          context,
          lowerCompoundLiteral(context, resolveType(context, expression.type), expression.initializer),
        );
      case "statements":
        return lowerStatementExpression(context, expression.statements);
      case "refused":
        throw refuse(expression.what, expression.location);
    }
  });
}

/** `a + b + c + ...` leans to the left. A loop lowers it, so that a long sum does not count as nesting. */
function lowerChain(context: Context, expression: Of<"binary" | "logical">): Operand {
  const links = [expression];
  let first = expression.left;
  for (; first.kind === "binary"; first = first.left) links.push(first);
  return links.reduceRight(
    (left, { operator, right, location }) => {
      const value = lowerValue(context, right);
      return context.at(location, () => applyBinary(context, operator, left, value));
    },
    lowerValue(context, first),
  );
}

function lowerAssignment(context: Context, { operator, postfix, left, right }: Of<"assign">): Operand {
  const place = lowerPlace(context, left);
  if (place.type.isConst) throw context.error("assignment-to-const", "this object is const, so it cannot be changed");
  if (place.type.kind === "array")
    throw context.error("not-assignable", "an array cannot be assigned; copy it in a loop");
  const value = lowerValue(context, right);
  if (operator === undefined) return store(context, place, value);
  const old = load(context, place);
  const stored = store(context, place, applyBinary(context, operator, old, value));
  return postfix ? old : stored;
}

function measure(context: Context, syntax: TypeSyntax, wanted: "size" | "alignment"): number {
  const type = resolveType(context, syntax);
  if ((type.kind === "integer" && type.flavor === "bit-field") || (type.kind === "array" && type.length === 0))
    throw context.error("unknown-size", "bit-fields and arrays without a length have no size");
  return layoutOf(type, context.location)[wanted];
}

function lowerAddress(context: Context, operand: Expression): Operand {
  const result = operand.kind === "index" ? lowerIndex(context, operand, true) : lower(context, operand);
  if ("kind" in result && result.kind === "pointer" && result.type.target.kind === "function") return result;
  if ("kind" in result || !("pointer" in result) || result.bit !== undefined)
    throw context.error(
      "not-assignable",
      "only a variable, an element or a member that is no bit-field has an address",
    );
  return addressOf(result);
}

/** The address just past the end of an array may be taken. */
function lowerIndex(context: Context, { left, right }: Of<"comma" | "index">, mayBeEnd: boolean): Place {
  const array = lower(context, left);
  if ("kind" in array || !("pointer" in array) || array.type.kind !== "array") {
    const base = valueOf(context, array, left);
    return dereference(context, applyBinary(context, "+", base, lowerValue(context, right)));
  }
  const { value } = asInteger(context, lowerValue(context, right));
  const [at, { length }] = [value.constant, array.type];
  // An array that is reached through a pointer may be the open end of a struct.
  const isOpen = length === 0 || (length === 1 && !array.known);
  if (at !== undefined && (at < 0n || (at >= length + Number(mayBeEnd) && !isOpen)) && context.builder.reachable)
    throw context.error("index-out-of-bounds", `index ${at} is outside this array of ${length} elements`);
  return elementOf(context, array, value);
}
