import { constant } from "../../ir/builder.js";
import { inputError } from "../../support/errors.js";
import { applyBinary, applyUnary, asInteger, convert, integer } from "./arithmetic.js";
import type { Expression } from "./ast.js";
import { lowerCall } from "./calls.js";
import { lowerConditional, lowerLogical } from "./conditions.js";
import type { Context, Operand, Place } from "./context.js";
import { createLocal, createStatic, objectOf } from "./initializers.js";
import { addressOf, checkBounds, dereference, load, memberOf, store } from "./places.js";
import { real } from "./reals.js";
import { refuse } from "./refusals.js";
import { enumeratorValue, resolveType } from "./resolve-types.js";
import { lowerStatementExpression } from "./statements.js";
import { asConst, CHAR, type CType, layoutOf, SIZE } from "./types.js";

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
      case "real":
        return real(context, expression.value, expression.type);
      case "string":
        return createStatic(context, "text", { kind: "array", element: asConst(CHAR), length: 0 }, expression);
      case "name": {
        const { declaration } = expression;
        return declaration.kind === "object" ? objectOf(context, declaration) : enumeratorValue(context, declaration);
      }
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
      case "dereference":
        return dereference(context, lowerValue(context, expression.operand));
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
      case "layout": {
        const layout = layoutOf(resolveType(context, expression.type), expression.location);
        return integer(context, constant(BigInt(layout[expression.wanted]), SIZE), SIZE);
      }
      case "compound":
        return createLocal(context, "literal", resolveType(context, expression.type), expression.initializer);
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

function lowerAddress(context: Context, operand: Expression): Operand {
  const place = operand.kind === "index" ? lowerIndex(context, operand, true) : lowerPlace(context, operand);
  const { storage } = place;
  if (storage.kind === "variable") context.unaliased.delete(storage.variable);
  if (storage.kind === "pointer" && storage.index !== undefined) context.unaliased.delete(storage.index);
  return addressOf(place);
}

/** The address just past the end of an array may be taken. */
function lowerIndex(context: Context, { left, right }: Of<"comma" | "index">, mayBeEnd: boolean): Place {
  const array = lower(context, left);
  const base = valueOf(context, array, left);
  const index = lowerValue(context, right);
  if (array.type.kind === "array" && index.kind === "integer") {
    const { length } = array.type;
    checkBounds(context, index.value, length + Number(mayBeEnd), `this array of ${length} elements`);
  }
  return dereference(context, applyBinary(context, "+", base, index));
}
