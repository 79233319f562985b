// `&&`, `||` and `?:`. Without side effects they are plain operations; with them they branch.
import { constant, type Draft, type Value } from "../../ir/builder.js";
import { BIT } from "../../ir/types.js";
import { convert, convertInteger, INDEX, integer, truthOf } from "./arithmetic.js";
import { descendants, type Expression } from "./ast.js";
import { expectedProbability, isPureBuiltin } from "./builtins.js";
import type { Context, Operand } from "./context.js";
import { lowerValue } from "./expressions.js";
import { allocate, load, store } from "./places.js";
import { commonRealType } from "./reals.js";
import { refuse } from "./refusals.js";
import { commonType, type CType, INT } from "./types.js";

type Logical = Expression & { readonly kind: "binary" | "logical" };
type Conditional = Expression & { readonly kind: "conditional" };

function hasEffects(context: Context, expression: Expression): boolean {
  const nodes = descendants(expression);
  context.charge(nodes.length >> 3);
  return nodes.some(
    (node) =>
      node.kind === "assign" || node.kind === "loop" || (node.kind === "call" && !isPureBuiltin(context, node.name)),
  );
}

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
  if (!hasEffects(context, expression.right))
    return integer(context, builder.compute(isAnd ? "and" : "or", [left, lowerRight()], BIT), INT);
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
  if (b.kind === "void" || (b.kind === "pointer" && (b.address || a.kind === "integer"))) return b.type;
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
  if (!hasEffects(context, left) && !hasEffects(context, right))
    return select(context, condition, lowerValue(context, left), lowerValue(context, right));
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
  const result = type.kind === "void" ? undefined : allocate(context, "choice", type, { anonymous: true });
  const end = builder.block("choice_end");
  for (const { value, rest } of [first, second]) {
    builder.enter(rest);
    if (result) store(context, result, value);
    builder.jump(end);
  }
  builder.enter(end);
  return result ? load(context, result) : { kind: "void", type };
}

function select(context: Context, condition: Value, a: Operand, b: Operand): Operand {
  const { builder } = context;
  const type = resultType(a, b);
  if (type.kind === "integer") {
    const values = [a, b].map((arm) => convertInteger(context, arm, type).value);
    return integer(context, builder.compute("select", [condition, ...values], type), type);
  }
  if (a.kind === "pointer" && b.kind === "pointer" && a.address?.index && b.address?.index) {
    if (a.address.storage !== b.address.storage) throw refuse("pointer-target", context.location);
    const index = builder.compute("select", [condition, a.address.index, b.address.index], INDEX);
    return { ...a, address: { ...a.address, index } };
  }
  const [first, second] = [builder.block("choice_true"), builder.block("choice_false")];
  builder.branch(condition, first, second);
  return join(context, { value: a, rest: first }, { value: b, rest: second });
}
