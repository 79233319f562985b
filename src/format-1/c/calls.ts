// Every call is inlined.
import { CstepError } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import type { Expression, FunctionDeclaration, ObjectDeclaration } from "./ast.js";
import { applyBuiltin, BUILTINS, libraryRefusal } from "./builtins.js";
import { applyBulk, BULK_FUNCTIONS } from "./bulk.js";
import type { Context, Operand, Place } from "./context.js";
import { lowerValue } from "./expressions.js";
import { bindLocal, clearScalars } from "./initializers.js";
import { checkLimit } from "../limits.js";
import { applyChecked, OVERFLOW_FUNCTIONS } from "./overflow.js";
import { allocate, load, nameReal, snapshot, store } from "./places.js";
import { REAL_FUNCTIONS } from "./reals.js";
import { refuse } from "./refusals.js";
import { resolveType } from "./resolve-types.js";
import { lowerStatement } from "./statements.js";
import { type CType, VOID } from "./types.js";

type Call = Expression & { readonly kind: "call" };

export function lowerCall(context: Context, call: Call): Operand {
  const { name, location } = call;
  const callee = context.functions.get(name);
  if (callee?.definition) return inline(context, callee, call);
  const builtin = BUILTINS.get(name);
  if (builtin) return applyBuiltin(context, builtin, lowerArguments(context, call, builtin.arity)[0]);
  if (BULK_FUNCTIONS.has(name)) return applyBulk(context, name, lowerArguments(context, call, 3));
  const checked = OVERFLOW_FUNCTIONS.get(name);
  if (checked) return applyChecked(context, checked, lowerArguments(context, call, 3));
  const fold = REAL_FUNCTIONS.get(name);
  if (fold) return fold(context, lowerArguments(context, call, 1)[0]);
  const refusal = libraryRefusal(name);
  if (refusal) throw refuse(refusal, location, name);
  const others = [...context.functions.keys(), ...BUILTINS.keys()].filter((other) => other !== name);
  const hint = didYouMean(name, others) || "; define it in this file or in one that it includes";
  throw context.error("undefined-function", `the function '${name}' is not defined${hint}`);
}

function lowerArguments(context: Context, { name, args }: Call, count: number): Operand[] {
  if (args.length !== count)
    throw context.error(
      "argument-count",
      `'${name}' takes ${count} argument${count === 1 ? "" : "s"}, not ${args.length}`,
    );
  return args.map((argument) => snapshot(context, lowerValue(context, argument)));
}

/** An array parameter is a pointer, whatever length it states. */
function parameterType(context: Context, { type: syntax }: ObjectDeclaration): CType {
  const type = resolveType(context, syntax.kind === "array" ? { kind: "pointer", target: syntax.element } : syntax);
  return type.kind === "array" ? { kind: "pointer", target: type.element } : type;
}

function passArgument(context: Context, parameter: ObjectDeclaration, value: Operand, { location }: Expression): Place {
  const type = context.at(parameter.location, () => parameterType(context, parameter));
  if (type.kind === "real") return context.at(location, () => nameReal(context, type, value));
  const place = context.at(parameter.location, () => allocate(context, parameter.name, type));
  context.at(location, () => store(context, place, value));
  return place;
}

function inline(context: Context, callee: FunctionDeclaration, call: Call): Operand {
  if (context.callStack.includes(callee)) throw refuse("recursion", call.location, callee.name);
  if (callee.type.variadic) throw refuse("variadic", call.location, callee.name);
  const { parameters } = callee.type;
  lowerArguments(context, call, parameters.length).forEach((argument, at) => {
    bindLocal(context, parameters[at], passArgument(context, parameters[at], argument, call.args[at]));
  });
  const result = lowerBody(context, callee, `${callee.name}_result`);
  return result ? load(context, result) : { kind: "void", type: VOID };
}

/** Lowers a function whose parameters are bound, and gives the object that holds its result. */
export function lowerBody(context: Context, callee: FunctionDeclaration, resultName: string): Place | undefined {
  const { builder, callStack } = context;
  const { name, definition, location } = callee;
  if (!definition) return undefined;
  if (definition.errors.length > 0) throw new CstepError("input", definition.errors);
  checkLimit("calls", callStack.push(callee), context.location);
  const result = context.at(location, () => {
    const type = resolveType(context, callee.type.result);
    return type.kind === "void" ? undefined : allocate(context, resultName, type, { anonymous: true });
  });
  if (result) clearScalars(context, result);
  const end = builder.block(`${name}_end`);
  lowerStatement(context, definition.body, { return: end, result });
  builder.jump(end);
  builder.enter(end);
  callStack.pop();
  return result;
}
