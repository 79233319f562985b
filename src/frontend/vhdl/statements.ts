import type { Value } from "../../ir/builder.js";
import { BIT } from "../../ir/types.js";
import { sumOf } from "../../support/collections.js";
import { lowerChoice } from "./aggregates.js";
import type { Assignment, Case, Expression, Statement } from "./ast.js";
import { constantOf } from "./builtins.js";
import { lowerProcedureCall, lowerReturn } from "./calls.js";
import { type Context, DialectNeeded, number, type Operand } from "./context.js";
import { lowerAs, lowerCondition, lowerValue, withoutUnknowns } from "./expressions.js";
import { unsupported } from "./lexer.js";
import { lowerJump, lowerLoop } from "./loops.js";
import { lowerPlace } from "./names.js";
import { store } from "./places.js";
import { type Bounds, highOf, lengthOf, lowOf, upwards } from "./types.js";

/** What cannot be reached is not lowered: under a false constant condition, an index may well be out of range. */
export function lowerStatements(context: Context, statements: readonly Statement[]): void {
  for (const statement of statements) {
    if (!context.builder.reachable) return;
    context.at(statement.location, () => {
      lowerStatement(context, statement);
    });
  }
}

function lowerStatement(context: Context, statement: Statement): void {
  switch (statement.kind) {
    case "assign":
      lowerAssignment(context, statement);
      break;
    case "if":
      lowerArms(context, statement.arms, ({ condition }) =>
        condition ? lowerCondition(context, condition) : number(1),
      );
      break;
    case "case":
      lowerCase(context, statement);
      break;
    case "loop":
      lowerLoop(context, statement);
      break;
    case "exit":
    case "next":
      lowerJump(context, statement);
      break;
    case "return":
      lowerReturn(context, statement.value);
      break;
    case "call":
      lowerProcedureCall(context, statement.call);
      break;
    case "wait":
      throw unsupported("a wait here", statement.location, "a process may have one, as its first or last statement");
    case "null":
  }
}

function lowerAssignment(context: Context, { target, value, isSignal }: Assignment): void {
  const place = lowerPlace(context, target);
  if (place.class === "constant" || place.class === "input")
    throw context.error("not-assignable", `${place.class === "input" ? "an input" : "a constant"} cannot be assigned`);
  // The classic benchmarks assign to their ports with ':='.
  const isForgiven = !isSignal && context.dialect !== "standard";
  if (isSignal !== (place.class === "signal") && !isForgiven) {
    const message = `a ${place.class} is assigned with '${isSignal ? ":=" : "<="}'`;
    throw context.error("not-assignable", message);
  }
  const operand = lowerValue(context, withoutUnknowns(value), place.type);
  if (place.type.name === "bit" && operand.type.kind === "integer" && context.dialect !== "words")
    throw new DialectNeeded("words");
  store(context, place, operand);
}

function lowerArms<Arm extends { readonly body: readonly Statement[] }>(
  context: Context,
  arms: readonly Arm[],
  test: (arm: Arm, at: number) => Value,
): void {
  const { builder } = context;
  const end = builder.block("end_if");
  for (const [at, arm] of arms.entries()) {
    if (!builder.reachable) break;
    const [taken, skipped] = [builder.block("then"), builder.block("else")];
    builder.branch(test(arm, at), taken, skipped);
    builder.enter(taken);
    lowerStatements(context, arm.body);
    builder.jump(end);
    builder.enter(skipped);
  }
  builder.jump(end);
  builder.enter(end);
}

function caseChoice(context: Context, { type }: Operand, choice: Expression): Bounds[] {
  if (choice.kind === "others") return [];
  return context.at(choice.location, () => {
    if (type.kind !== "vector") return [lowerChoice(context, choice, type)].filter((bounds) => lengthOf(bounds) > 0);
    const value = constantOf(context, lowerAs(context, choice, type).words[0], "a choice");
    return [upwards(value, value)];
  });
}

function lowerCase(context: Context, { selector, arms }: Case): void {
  const { builder } = context;
  const operand = lowerValue(context, selector);
  const { type } = operand;
  const [value] = operand.words;
  if (type.kind === "array" || type.kind === "record" || type.kind === "real")
    throw context.mismatch("a discrete value or a vector", type);
  const chosen = arms.map(({ choices }) => choices.flatMap((choice) => caseChoice(context, operand, choice)));
  const sorted = chosen.flat().sort((a, b) => Number(lowOf(a) - lowOf(b)));
  const hasOthers = arms.map(({ choices }) => choices.some(({ kind }) => kind === "others"));
  if (
    sorted.some((bounds, at) => at > 0 && lowOf(bounds) <= highOf(sorted[at - 1])) ||
    hasOthers.slice(0, -1).includes(true)
  )
    throw context.error("bad-case", "the choices of this case overlap");
  const isCovered = sumOf(sorted, lengthOf) >= (type.kind === "vector" ? 2 ** value.type.width : lengthOf(type.bounds));
  if (!hasOthers.includes(true) && !isCovered)
    throw context.error("bad-case", "this case does not cover every value; add 'when others'");
  // An `others` that no value reaches may assign nothing, and must not look like a latch.
  const dropsOthers = isCovered && context.running?.isCombinational;
  const last = dropsOthers && hasOthers.includes(true) ? arms.length - 2 : arms.length - 1;
  const matches = (bounds: Bounds): Value => {
    const [low, high] = [number(lowOf(bounds)), number(highOf(bounds))];
    if (lengthOf(bounds) === 1) return builder.compute("eq", [value, low], BIT);
    return builder.compute(
      "and",
      [builder.compute("ge", [value, low], BIT), builder.compute("le", [value, high], BIT)],
      BIT,
    );
  };
  lowerArms(context, arms, (_, at) => {
    if (at === last || chosen[at].length === 0) return number(Number(at === last));
    return chosen[at].map(matches).reduce((a, b) => builder.compute("or", [a, b], BIT));
  });
}
