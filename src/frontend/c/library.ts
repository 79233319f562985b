// The functions of the standard library that the compiler itself gives a meaning. A call is judged by its name.
import { constant } from "../../ir/builder.js";
import type { FloatOperation } from "../../ir/floats.js";
import { asPointer, convertInteger, literal } from "./arithmetic.js";
import type { Expression } from "./ast.js";
import { applyBuiltin, BUILTINS } from "./builtins.js";
import { type Call, checkArgumentCount } from "./calls.js";
import type { Context, Operand } from "./context.js";
import { dropCall, isDropped } from "./dropped-calls.js";
import { lowerValue } from "./expressions.js";
import { applyChecked, OVERFLOW_FUNCTIONS } from "./overflow.js";
import { placeOf, store } from "./places.js";
import { applyFloat, toReal } from "./reals.js";
import { type Refusal, refuse } from "./refusals.js";
import { bitsOf, CHAR, DOUBLE, FLOAT, INT, isConst, LONG, LONG_DOUBLE, pointerTo, SIZE, VOID } from "./types.js";

type LibraryFunction = (context: Context, call: Call, name: string) => Operand;

const MATH =
  /^(a?(?:sin|cos|tan)h?|atan2|sqrt|cbrt|pow|exp2?|log(?:2|10)?|fabs|floor|ceil|trunc|l{0,2}(?:round|rint)|fmod|fmin|fmax|hypot|ldexp)([fl]?)$/;
/** The functions of `math.h` whose result is exact, and so the same in every C library. */
const EXACT: Readonly<Partial<Record<string, FloatOperation>>> = {
  fabs: "abs",
  floor: "floor",
  ceil: "ceil",
  trunc: "trunc",
  round: "round",
  lround: "round",
  llround: "round",
};
const MOVING = /^(__builtin_)?mem(set|cpy|move)$/;
const REFUSED: readonly (readonly [RegExp, Refusal])[] = [
  [/^(malloc|calloc|realloc|free|aligned_alloc|alloca|strdup)$/, "heap"],
  [/^(v?sn?printf|v?[fs]?scanf|f?get(s|c|char)|f?(open|close|read|write))$/, "input-output"],
];

function lowerArguments(context: Context, call: Call, name: string, count: number): Operand[] {
  checkArgumentCount(context, call, name, count);
  return call.args.map((argument) => lowerValue(context, argument));
}

const endCall: LibraryFunction = (context, call, name) => {
  const { builder, program } = context;
  const [status = literal(1, INT)] = lowerArguments(context, call, name, Number(name.endsWith("xit")));
  const { exitStatus } = program;
  const outcome = exitStatus ? "which returns its status" : "whose outputs stay as they are";
  if (builder.reachable)
    program.note("exit-call", `'${name}' ends the call of the top function, ${outcome}`, context.location);
  if (exitStatus) store(context, placeOf(context, exitStatus), status);
  builder.stop("halt");
  return { kind: "void", type: VOID };
};

const moveBytes: LibraryFunction = (context, call, name) => {
  const { builder } = context;
  const [target, source, size] = lowerArguments(context, call, name, 3);
  const to = asPointer(context, target);
  const bytes = convertInteger(context, size, SIZE).value;
  if (isConst(to.type.target))
    throw context.error("assignment-to-const", "this object is const, so it cannot be changed");
  if (name.endsWith("memset"))
    builder.emit({ kind: "fill" }, [to.value, convertInteger(context, source, CHAR).value, bytes]);
  else
    builder.emit({ kind: "copy", mayOverlap: name.endsWith("memmove") }, [
      to.value,
      asPointer(context, source).value,
      bytes,
    ]);
  return to;
};

/** For the library's own functions. */
const markSpan: LibraryFunction = (context, call, name) => {
  const [start, size] = lowerArguments(context, call, name, 2);
  context.builder.emit({ kind: "span" }, [asPointer(context, start).value, convertInteger(context, size, SIZE).value]);
  return start;
};

const applyMath: LibraryFunction = (context, call, name) => {
  const [, base, suffix] = MATH.exec(name) ?? [];
  const type = suffix === "f" ? FLOAT : suffix === "l" ? LONG_DOUBLE : DOUBLE;
  const operation = EXACT[base];
  const args = lowerArguments(context, call, name, operation ? 1 : call.args.length).map(
    (argument) => toReal(context, argument, type).value,
  );
  if (args.length === 0) checkArgumentCount(context, call, name, 1);
  const result: Operand = {
    kind: "real",
    type,
    value: applyFloat(context, operation ?? "elementary", args, bitsOf(type)),
  };
  return /^l+r/.test(base) ? convertInteger(context, result, LONG) : result;
};

export function libraryFunction(name: string, given: Call): LibraryFunction | undefined {
  const builtin = BUILTINS.get(name);
  if (builtin)
    return (context, call) => applyBuiltin(context, builtin, lowerArguments(context, call, name, builtin.arity)[0]);
  const checked = OVERFLOW_FUNCTIONS.get(name);
  if (checked) return (context, call) => applyChecked(context, checked, lowerArguments(context, call, name, 3));
  if (MOVING.test(name)) return moveBytes;
  if (/^(_?exit|_Exit|abort|__builtin_trap)$/.test(name)) return endCall;
  if (name === "__builtin_constant_p")
    return (context, call) => literal(Number(isConstant(context, call.args.at(0))), INT);
  if (name === "__builtin_assume_aligned")
    return (context, call) => lowerArguments(context, call, name, call.args.length || 2)[0];
  if (name === "__span") return markSpan;
  if (isDropped(name, given)) return dropCall;
  if (MATH.test(name)) return applyMath;
  const refusal = REFUSED.find(([names]) => names.test(name))?.[1];
  return (
    refusal &&
    ((context, { location }) => {
      const [{ code, message }] = refuse(refusal, location, name).diagnostics;
      context.builder.emit({ kind: "refusal", code, message }, [context.guard]);
      return refusal === "heap"
        ? { kind: "pointer", type: pointerTo(VOID), value: constant(0n, SIZE) }
        : literal(0, INT);
    })
  );
}

function isConstant(context: Context, expression: Expression | undefined): boolean {
  const operand = expression && context.builder.aside(() => lowerValue(context, expression));
  return operand !== undefined && "value" in operand && operand.value.constant !== undefined;
}

/** Whether a function only computes a value from its arguments. */
export function isPureLibrary(name: string): boolean {
  return BUILTINS.has(name) || MATH.test(name);
}

export function writesMemory(name: string): boolean {
  return MOVING.test(name) || OVERFLOW_FUNCTIONS.has(name) || REFUSED.some(([names]) => names.test(name));
}
