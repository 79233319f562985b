// What pragmas say, as numbers. One whose value cannot be worked out gets a note, and has no effect.
import { evaluateFloat } from "../../ir/floats.js";
import type { ProgramFunction, ProgramLoopHints } from "../../ir/program.js";
import { CstepError } from "../../support/errors.js";
import { LIMITS } from "../limits.js";
import { applyBinary, asInteger, convert, literal } from "./arithmetic.js";
import { descendants, type Expression, type Loop, type Pragma, type Syntax } from "./ast.js";
import type { Context } from "./context.js";
import { lowerValue } from "./expressions.js";
import { DOUBLE, LONG } from "./types.js";

/** The largest loop that is unrolled without being asked. */
const SMALL = { trips: 16, syntaxNodes: 640 };
const MOVES = ["block", "evaluate", "declare", "name", "integer", "member", "dereference", "cast", "label"];
const MILLION = 1e6;

function ignore(context: Context, { name, location }: Pragma, reason: string): undefined {
  context.program.note("bad-pragma", `'#pragma ${name}' has no effect: ${reason}`, location);
  return undefined;
}

/** A constant, in units of 1 / `scale`. */
function constantOf(context: Context, pragma: Pragma, expression: Expression, scale = 1): number | undefined {
  const scratch = context.scratch();
  try {
    const value = lowerValue(scratch, expression);
    const scaled =
      scale === 1
        ? asInteger(scratch, value)
        : convert(scratch, applyBinary(scratch, "*", value, literal(scale, LONG)), DOUBLE);
    const bits = "value" in scaled ? scaled.value.constant : undefined;
    if (bits === undefined) return ignore(context, pragma, "its value is not a constant");
    const rounded =
      scale === 1 ? bits : evaluateFloat("to-integer", [evaluateFloat("round", [bits], 64, LONG) ?? 0n], 64, LONG);
    return rounded !== undefined && rounded >= 0n
      ? Number(rounded) / scale
      : ignore(context, pragma, "its value is negative");
  } catch (error) {
    if (!(error instanceof CstepError)) throw error;
    return ignore(context, pragma, error.diagnostics[0].message);
  }
}

/** The value of the first of `keys` that the pragma has. `otherwise` is for none. */
export function numberOf<T>(
  context: Context,
  pragma: Pragma,
  keys: readonly string[],
  otherwise: T,
): number | T | undefined {
  const value = keys.map((key) => pragma.options.get(key)).find((option) => option !== undefined);
  return typeof value === "object" ? constantOf(context, pragma, value) : otherwise;
}

function isOff({ options }: Pragma): boolean {
  return ["", "true"].includes(String(options.get("off")).toLowerCase());
}

/** The last pragma of a kind counts. */
export function pragmaOf(context: Context, pragmas: readonly Pragma[], ...names: string[]): Pragma | undefined {
  const given = pragmas.filter(({ name }) => names.includes(name));
  const last = given.at(-1);
  for (const pragma of given.slice(0, -1))
    ignore(context, pragma, `the one on line ${last?.location.line} replaces it`);
  return last;
}

export function probabilityOf(context: Context, pragmas: readonly Pragma[]): number | undefined {
  const pragma = pragmaOf(context, pragmas, "probability");
  if (!pragma) return undefined;
  const value = pragma.options.get("");
  const chance = typeof value === "object" ? constantOf(context, pragma, value, MILLION) : Infinity;
  return chance === undefined || chance <= 1 ? chance : ignore(context, pragma, "it takes a number from 0 to 1");
}

export function intervalOf(context: Context, pragma: Pragma | undefined): number | "min" | undefined {
  if (!pragma || isOff(pragma)) return undefined;
  const interval = numberOf(context, pragma, ["ii", ""], "min" as const);
  return interval === 0 ? 1 : interval;
}

function tripsOf(context: Context, pragma: Pragma | undefined): number | undefined {
  if (!pragma) return undefined;
  const [least, most, mean] = [
    ["min", "max"],
    ["max", "min"],
    ["avg", ""],
  ].map((keys) => numberOf(context, pragma, keys, null));
  if (mean !== null) return mean;
  if (least === null || most === null) return ignore(context, pragma, "it takes a number, or min=, max= or avg=");
  return least === undefined || most === undefined ? undefined : Math.ceil((least + most) / 2);
}

function unrollingOf(context: Context, pragma: Pragma | undefined): ProgramLoopHints["unroll"] {
  if (!pragma) return undefined;
  const copies =
    pragma.name === "nounroll" || isOff(pragma) ? 1 : numberOf(context, pragma, ["factor", ""], "full" as const);
  return copies === undefined ? undefined : { copies: copies || 1, location: pragma.location };
}

function smallnessOf({ keyword, condition, body }: Loop): ProgramLoopHints["small"] {
  if (!condition || keyword === "do") return undefined;
  const isLarge = ({ kind }: Syntax): boolean => kind === "loop" || kind === "call";
  const nodes = descendants(body, isLarge);
  if (nodes.some(isLarge)) return undefined;
  const onlyMovesData = nodes.every(
    (node) => MOVES.includes(node.kind) || (node.kind === "assign" && node.operator === undefined),
  );
  return { trips: Math.min(SMALL.trips, Math.floor(SMALL.syntaxNodes / nodes.length)), onlyMovesData };
}

export function loopHintsOf(context: Context, loop: Loop): ProgramLoopHints {
  const { pragmas } = loop;
  const trips = tripsOf(context, pragmaOf(context, pragmas, "tripcount", "loop_tripcount"));
  const pipeline = intervalOf(context, pragmaOf(context, pragmas, "pipeline"));
  const unroll = unrollingOf(context, pragmaOf(context, pragmas, "unroll", "nounroll"));
  return { trips, pipeline, unroll, small: unroll || pipeline ? undefined : smallnessOf(loop) };
}

/** What the pragmas of a function that is called say of it. */
export function functionHintsOf(
  context: Context,
  pragmas: readonly Pragma[],
): Pick<ProgramFunction, "inline" | "inlinesCallees" | "depth"> {
  for (const pragma of pragmas)
    if (pragma.name === "interface") ignore(context, pragma, "only the top function has ports");
  const [inline, pipeline, recursion] = ["inline", "pipeline", "recursion"].map((name) =>
    pragmaOf(context, pragmas, name),
  );
  const overlapping = pipeline && !isOff(pipeline) ? pipeline : undefined;
  if (overlapping && inline && isOff(inline))
    ignore(context, overlapping, "the calls of a shared function cannot overlap");
  else if (overlapping) {
    const message =
      "'#pragma pipeline' copies this function into its callers, whose schedules then decide how its calls overlap";
    context.program.note("inlined-pipeline", message, overlapping.location);
  }
  const asking = inline ?? overlapping;
  const depth = recursion && (numberOf(context, recursion, ["depth", ""], 0) as number | undefined);
  const { most } = LIMITS.recursion;
  const isUsable = depth !== undefined && depth >= 1 && depth <= most;
  if (recursion && depth !== undefined && !isUsable) ignore(context, recursion, `it takes a depth from 1 to ${most}`);
  return {
    inline: asking && { wanted: !isOff(asking), location: asking.location },
    inlinesCallees: inline?.options.has("recursive"),
    depth: isUsable ? depth : undefined,
  };
}
