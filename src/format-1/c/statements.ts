import { constant, type Draft, type Value } from "../../ir/builder.js";
import { BIT, wrap } from "../../ir/types.js";
import { inputError } from "../../support/errors.js";
import { asInteger } from "./arithmetic.js";
import type { Case, Statement } from "./ast.js";
import { branchOn } from "./conditions.js";
import type { Context, Operand, Targets } from "./context.js";
import { lowerConstant, lowerValue } from "./expressions.js";
import { declareLocal } from "./initializers.js";
import { lowerLoop } from "./loops.js";
import { store } from "./places.js";
import { refuse } from "./refusals.js";
import { type IntegerType, promoted, VOID } from "./types.js";

type Of<Kind> = Statement & { readonly kind: Kind };

export function lowerStatement(context: Context, statement: Statement, targets: Targets): void {
  context.at(statement.location, () => {
    switch (statement.kind) {
      case "block":
        for (const inner of statement.statements) lowerStatement(context, inner, targets);
        break;
      case "declare":
        declareLocal(context, statement.declaration);
        break;
      case "evaluate":
        lowerValue(context, statement.operand);
        break;
      case "if":
        lowerIf(context, statement, targets);
        break;
      case "switch":
        lowerSwitch(context, statement, targets);
        break;
      case "loop":
        lowerLoop(context, statement, targets);
        break;
      case "return":
        lowerReturn(context, statement, targets);
        break;
      case "break":
      case "continue": {
        const target = targets[statement.kind];
        if (!target && !targets.return) throw refuse("statement-expression", statement.location);
        if (!target) throw context.error("syntax", `this '${statement.kind}' is not in a loop`);
        context.builder.jump(target);
        break;
      }
      case "assertion":
        if (lowerConstant(context, statement.condition, "a static assertion") === 0n)
          throw context.error("static-assertion", `this static assertion fails${statement.message}`);
        break;
      case "case":
        throw refuse("nested-case", statement.location);
    }
  });
}

export function lowerStatementExpression(context: Context, statements: readonly Statement[]): Operand {
  const last = statements.at(-1);
  const result = last?.kind === "evaluate" ? last.operand : undefined;
  for (const statement of result ? statements.slice(0, -1) : statements) lowerStatement(context, statement, {});
  return result ? lowerValue(context, result) : { kind: "void", type: VOID };
}

function lowerReturn(context: Context, { operand }: Of<"return">, { result, return: end }: Targets): void {
  if (!end) throw refuse("statement-expression", context.location);
  const value = operand && lowerValue(context, operand);
  if (result && value) store(context, result, value);
  else if (result) throw context.error("type-mismatch", "this function must return a value");
  else if (value && value.kind !== "void")
    throw context.error("type-mismatch", "a void function cannot return a value");
  context.builder.jump(end);
}

function lowerIf(context: Context, statement: Of<"if">, targets: Targets): void {
  const { builder } = context;
  const [yes, no, end] = ["if_then", "if_else", "if_end"].map((name) => builder.block(name));
  branchOn(context, statement.condition, yes, no, statement.probability);
  for (const [block, arm] of [[yes, statement.whenTrue] as const, [no, statement.whenFalse] as const]) {
    builder.enter(block);
    if (arm) lowerStatement(context, arm, targets);
    builder.jump(end);
  }
  builder.enter(end);
}

/** Names are already resolved, so braces in a switch mean nothing more. */
function withoutBraces(statement: Statement): Statement[] {
  return statement.kind === "block" ? statement.statements.flatMap(withoutBraces) : [statement];
}

/** The values that lead to a label. `default` has none. */
type Span = readonly [first: bigint, last: bigint];

function spansOf(context: Context, labels: readonly Case[], type: IntegerType): Map<Case, Span> {
  const spans = new Map<Case, Span>();
  const duplicate = ({ location }: Case): Error =>
    inputError("duplicate-case", "this case is already handled", location);
  const second = labels.filter((label) => !label.value).at(1);
  if (second) throw duplicate(second);
  for (const label of labels) {
    if (!label.value) continue;
    const [first, last] = [label.value, label.last ?? label.value].map((bound) =>
      wrap(lowerConstant(context, bound, "a case label"), type),
    );
    context.charge(spans.size >> 4);
    for (const [low, high] of spans.values()) if (first <= high && last >= low) throw duplicate(label);
    spans.set(label, [first, last]);
  }
  return spans;
}

function matches({ builder }: Context, value: Value, [first, last]: Span): Value {
  const compare = (kind: "eq" | "ge" | "le", bound: bigint): Value =>
    builder.compute(kind, [value, constant(bound, value.type)], BIT);
  return first === last
    ? compare("eq", first)
    : builder.compute("and", [compare("ge", first), compare("le", last)], BIT);
}

function lowerSwitch(context: Context, { operand, body }: Of<"switch">, targets: Targets): void {
  const { builder } = context;
  const subject = asInteger(context, lowerValue(context, operand));
  const type = promoted(subject.type);
  const value = builder.cast(subject.value, type);
  const statements = withoutBraces(body);
  const labels = statements.filter((statement) => statement.kind === "case");
  const spans = spansOf(context, labels, type);
  const end = builder.block("switch_end");
  const blocks = new Map<Statement, Draft>();
  let otherwise = end;
  for (const label of labels) {
    const block = context.at(label.location, () => builder.block(label.value ? "case" : "default"));
    const span = spans.get(label);
    blocks.set(label, block);
    if (!span) {
      otherwise = block;
      continue;
    }
    const next = builder.block("switch_test");
    builder.branch(
      context.at(label.location, () => matches(context, value, span)),
      block,
      next,
    );
    builder.enter(next);
  }
  builder.jump(otherwise);
  for (const statement of statements) {
    const block = blocks.get(statement);
    if (block) {
      builder.jump(block);
      builder.enter(block);
    } else lowerStatement(context, statement, { ...targets, break: end });
  }
  builder.jump(end);
  builder.enter(end);
}
