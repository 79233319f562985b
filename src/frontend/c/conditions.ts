// `&&`, `||` and `?:`. Without side effects they are plain operations; with them they branch.
import { constant, type Draft, type Value } from "../../ir/builder.js";
import { BIT } from "../../ir/types.js";
import { convert, integer, scalar, truthOf } from "./arithmetic.js";
import type { Expression } from "./ast.js";
import { expectedProbability } from "./builtins.js";
import type { Context, Operand } from "./context.js";
import { hasEffects } from "./effects.js";
import { lowerValue } from "./expressions.js";
import { load, placeOf, store, temporary } from "./places.js";
import { commonRealType } from "./reals.js";
import { bitsOf, commonType, type CType, INT, isScalar } from "./types.js";

type Logical = Expression & { readonly kind: "binary" | "logical" };
type Conditional = Expression & { readonly kind: "conditional" };

export function lowerTruth(context: Context, expression: Expression): Value {
  const operand = lowerValue(context, expression);
  return context.at(expression.location, () => truthOf(context, operand));
}

/** Ends the current block by going one way or the other. */
export function branchOn(context: Context, test: Expression, yes: Draft, no: Draft, probability?: number): void {
  const { builder } = context;
  if (test.kind === "unary" && test.operator === "!") {
    const opposite = probability === undefined ? undefined : 1 - probability;
    context.at(test.location, () => {
      branchOn(context, test.operand, no, yes, opposite);
    });
  } else if (test.kind === "logical" && hasEffects(context, test.right)) {
    context.at(test.location, () => {
      const isAnd = test.operator === "&&";
      const second = builder.block(isAnd ? "and_right" : "or_right");
      branchOn(context, test.left, isAnd ? second : yes, isAnd ? no : second);
      builder.enter(second);
      branchOn(context, test.right, yes, no);
    });
  } else builder.branch(lowerTruth(context, test), yes, no, probability ?? expectedProbability(test));
}

export function lowerLogical(context: Context, expression: Logical): Operand {
  const { builder } = context;
  const isAnd = expression.operator === "&&";
  const left = lowerTruth(context, expression.left);
  const lowerRight = (): Value => lowerTruth(context, expression.right);
  if (left.constant === BigInt(isAnd)) return integer(context, lowerRight(), INT);
  if (left.constant !== undefined) {
    builder.aside(lowerRight);
    return integer(context, left, INT);
  }
  if (!hasEffects(context, expression.right)) {
    const right = context.guarded(isAnd ? left : builder.compute("not", [left], BIT), lowerRight);
    return integer(context, builder.compute(isAnd ? "and" : "or", [left, right], BIT), INT);
  }
  const name = isAnd ? "and" : "or";
  const result = builder.variable(`${name}_result`, BIT);
  const [second, end] = [builder.block(`${name}_right`), builder.block(`${name}_end`)];
  builder.write(result, constant(BigInt(!isAnd), BIT));
  builder.branch(left, isAnd ? second : end, isAnd ? end : second);
  builder.enter(second);
  builder.write(result, lowerRight());
  builder.jump(end);
  builder.enter(end);
  return integer(context, builder.read(result), INT);
}

function resultType(a: Operand, b: Operand): CType {
  if (a.kind === "integer" && b.kind === "integer") return commonType(a.type, b.type);
  if (a.kind === "real" || b.kind === "real") return commonRealType(a.type, b.type);
  if (b.kind === "void" || (b.kind === "pointer" && (b.value.constant !== 0n || a.kind === "integer"))) return b.type;
  return a.type;
}

export function lowerConditional(context: Context, expression: Conditional): Operand {
  const { builder } = context;
  const { left, right } = expression;
  const condition = lowerTruth(context, expression.condition);
  if (condition.constant !== undefined) {
    const [taken, skipped] = condition.constant ? [left, right] : [right, left];
    const other = builder.aside(() => lowerValue(context, skipped));
    const value = lowerValue(context, taken);
    return convert(context, value, resultType(value, other));
  }
  if (!hasEffects(context, left) && !hasEffects(context, right)) {
    const whenTrue = context.guarded(condition, () => lowerValue(context, left));
    const whenFalse = context.guarded(builder.compute("not", [condition], BIT), () => lowerValue(context, right));
    return select(context, condition, whenTrue, whenFalse);
  }
  const arms = [builder.block("choice_true"), builder.block("choice_false")];
  builder.branch(condition, arms[0], arms[1], expectedProbability(expression.condition));
  const ends = [left, right].map((arm, at) => {
    builder.enter(arms[at]);
    return pause(context, lowerValue(context, arm));
  });
  return join(context, ends[0], ends[1]);
}

/** One arm of a choice, left open until the type of the result is known. */
interface Arm {
  readonly value: Operand;
  readonly rest: Draft;
}

function pause({ builder }: Context, value: Operand): Arm {
  const rest = builder.block("choice");
  builder.jump(rest);
  return { value, rest };
}

function join(context: Context, first: Arm, second: Arm): Operand {
  const { builder } = context;
  const type = resultType(first.value, second.value);
  const result = type.kind === "void" ? undefined : temporary(context, "choice", type);
  const end = builder.block("choice_end");
  for (const { value, rest } of [first, second]) {
    builder.enter(rest);
    if (result) store(context, placeOf(context, result), value);
    builder.jump(end);
  }
  builder.enter(end);
  return result ? load(context, placeOf(context, result)) : { kind: "void", type };
}

function select(context: Context, condition: Value, a: Operand, b: Operand): Operand {
  const { builder } = context;
  const type = resultType(a, b);
  const arms = [a, b].map((arm) => convert(context, arm, type)).flatMap((arm) => ("value" in arm ? [arm.value] : []));
  if (isScalar(type)) return scalar(type, builder.compute("select", [condition, ...arms], bitsOf(type)));
  const [first, second] = [builder.block("choice_true"), builder.block("choice_false")];
  builder.branch(condition, first, second);
  return join(context, { value: a, rest: first }, { value: b, rest: second });
}
