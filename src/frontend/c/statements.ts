import { constant, type Draft, type Value } from "../../ir/builder.js";
import { BIT, wrap } from "../../ir/types.js";
import { inputError } from "../../support/errors.js";
import { asInteger } from "./arithmetic.js";
import type { Case, Statement } from "./ast.js";
import { branchOn } from "./conditions.js";
import type { Context, Frame, Operand } from "./context.js";
import { lowerConstant, lowerValue } from "./expressions.js";
import { probabilityOf } from "./hints.js";
import { lowerLoop } from "./loops.js";
import { declareLocal } from "./objects.js";
import { placeOf, store } from "./places.js";
import { type IntegerType, promoted, VOID } from "./types.js";

type Of<Kind> = Statement & { readonly kind: Kind };

export function lowerStatement(context: Context, statement: Statement): void {
  const { builder } = context;
  context.at(statement.location, () => {
    switch (statement.kind) {
      case "block":
        for (const inner of statement.statements) lowerStatement(context, inner);
        break;
      case "declare":
        declareLocal(context, statement.declaration);
        break;
      case "evaluate":
        lowerValue(context, statement.operand);
        break;
      case "if":
        lowerIf(context, statement);
        break;
      case "switch":
        lowerSwitch(context, statement);
        break;
      case "loop":
        lowerLoop(context, statement);
        break;
      case "return":
        lowerReturn(context, statement);
        break;
      case "break":
      case "continue": {
        const target = context.targets[statement.kind];
        if (!target) throw context.error("syntax", `this '${statement.kind}' is not in a loop`);
        builder.jump(target);
        break;
      }
      case "goto":
      case "label": {
        const { labels, unchanged } = frameOf(context);
        const block = labels.get(statement.name);
        if (block) builder.jump(block);
        if (block && statement.kind === "label") builder.enterAnyway(block, unchanged);
        break;
      }
      case "case": {
        const block = context.targets.cases?.get(statement);
        if (!block) throw context.error("syntax", "this label is not in a switch");
        builder.jump(block);
        builder.enter(block);
        break;
      }
      case "assertion":
        if (lowerConstant(context, statement.condition, "a static assertion") === 0n)
          throw context.error("static-assertion", `this static assertion fails${statement.message}`);
    }
  });
}

export function frameOf(context: Context): Frame {
  if (context.frame) return context.frame;
  throw context.error("not-constant", "a constant expression cannot hold this statement");
}

export function lowerStatementExpression(context: Context, statements: readonly Statement[]): Operand {
  const last = statements.at(-1);
  const result = last?.kind === "evaluate" ? last.operand : undefined;
  for (const statement of result ? statements.slice(0, -1) : statements) lowerStatement(context, statement);
  return result ? lowerValue(context, result) : { kind: "void", type: VOID };
}

/** Old code leaves a function with an implicit `int` by a bare `return`. */
function lowerReturn(context: Context, { operand }: Of<"return">): void {
  const { result, end } = frameOf(context);
  const value = operand && lowerValue(context, operand);
  if (result && value) store(context, placeOf(context, result), value);
  else if (result && result.type.kind !== "integer")
    throw context.error("type-mismatch", "this function must return a value");
  else if (value && value.kind !== "void")
    throw context.error("type-mismatch", "a void function cannot return a value");
  context.builder.jump(end);
}

function lowerIf(context: Context, statement: Of<"if">): void {
  const { builder } = context;
  const [yes, no, end] = ["if_then", "if_else", "if_end"].map((name) => builder.block(name));
  branchOn(context, statement.condition, yes, no, probabilityOf(context, statement.pragmas));
  for (const [block, arm] of [[yes, statement.whenTrue] as const, [no, statement.whenFalse] as const]) {
    builder.enter(block);
    if (arm) lowerStatement(context, arm);
    builder.jump(end);
  }
  builder.enter(end);
}

/** The labels that the enclosing switch leads to, in order. */
export function casesIn(statement: Statement | undefined): Case[] {
  if (statement?.kind === "case") return [statement];
  if (statement?.kind === "block") return statement.statements.flatMap(casesIn);
  if (statement?.kind === "if") return [statement.whenTrue, statement.whenFalse].flatMap(casesIn);
  return statement?.kind === "loop" ? casesIn(statement.body) : [];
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

function lowerSwitch(context: Context, { operand, body }: Of<"switch">): void {
  const { builder } = context;
  const subject = asInteger(context, lowerValue(context, operand));
  const type = promoted(subject.type);
  const value = builder.cast(subject.value, type);
  const labels = casesIn(body);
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
  context.within({ break: end, cases: blocks }, () => lowerStatement(context, body));
  builder.jump(end);
  builder.enter(end);
}
