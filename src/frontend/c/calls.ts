import { constant, type Value } from "../../ir/builder.js";
import { POINTER } from "../../ir/program.js";
import { obtain } from "../../support/collections.js";
import { didYouMean } from "../../support/suggest.js";
import { convert } from "./arithmetic.js";
import type { Expression, FunctionDeclaration, FunctionSyntax, ObjectDeclaration } from "./ast.js";
import { BUILTINS } from "./builtins.js";
import type { Context, Operand, Pointer } from "./context.js";
import { lowerEffects } from "./dropped-calls.js";
import { lowerValue } from "./expressions.js";
import { type DefinedFunction, instantiate, isDefined } from "./functions.js";
import { libraryFunction } from "./library.js";
import { libraryDefinition } from "./library-source.js";
import { load, placeOf, snapshot, temporary } from "./places.js";
import { parameterType, resolveType } from "./resolve-types.js";
import { describeType, pointerTo } from "./types.js";

export type Call = Expression & { readonly kind: "call" };

function definitionOf(context: Context, named: FunctionDeclaration): DefinedFunction | undefined {
  const linked = context.program.linkage.functionOf(named);
  const found = isDefined(linked) ? linked : libraryDefinition(named.name, context.location ?? named.location);
  return found && isDefined(found) ? found : undefined;
}

function undefinedFunction(context: Context, { name }: FunctionDeclaration): Error {
  const others = [...context.program.linkage.defined.map((other) => other.name), ...BUILTINS.keys()];
  const hint =
    didYouMean(
      name,
      others.filter((other) => other !== name),
    ) || "; add the file that defines it";
  return context.error("undefined-function", `the function '${name}' is not defined${hint}`);
}

export function functionPointer(context: Context, named: FunctionDeclaration): Pointer {
  const { builder } = context;
  // All pointers to a function of the library are equal.
  const callee = obtain(context.program.pointedTo, named, () => definitionOf(context, named));
  const type = pointerTo({ kind: "function", syntax: (callee ?? named).type });
  if (!builder.reachable) return { kind: "pointer", type, value: constant(1n, POINTER) };
  if (!callee) throw undefinedFunction(context, named);
  return {
    kind: "pointer",
    type,
    value: builder.emit({ kind: "function", function: instantiate(context, callee) }, [], POINTER),
  };
}

export function lowerCall(context: Context, call: Call): Operand {
  if (call.callee.kind !== "function") {
    const pointer = lowerValue(context, call.callee);
    if (pointer.kind !== "pointer" || pointer.type.target.kind !== "function")
      throw context.error("type-mismatch", `a function is needed here, not ${describeType(pointer.type)}`);
    return emitCall(context, call, "call", pointer.type.target.syntax, pointer.value);
  }
  const named = call.callee.declaration;
  const isOwn = isDefined(context.program.linkage.functionOf(named));
  const library = isOwn ? undefined : libraryFunction(named.name, call);
  if (library) return library(context, call, named.name);
  const callee = definitionOf(context, named);
  if (!callee && context.builder.reachable) throw undefinedFunction(context, named);
  return emitCall(context, call, named.name, (callee ?? named).type, callee);
}

export function checkArgumentCount(context: Context, { args }: Call, name: string, count: number): void {
  if (args.length !== count)
    throw context.error(
      "argument-count",
      `'${name}' takes ${count} argument${count === 1 ? "" : "s"}, not ${args.length}`,
    );
}

/** The lengths in such a type may depend on other parameters, which only the callee knows. */
function pointsToArray({ type }: ObjectDeclaration): boolean {
  return type.kind === "array" || (type.kind === "pointer" && type.target.kind === "array");
}

function passArgument(context: Context, argument: Expression, parameter: ObjectDeclaration | undefined): Value {
  const given = lowerValue(context, argument);
  const isPointer = parameter && pointsToArray(parameter) && given.kind === "pointer";
  const type =
    parameter && !isPointer ? context.at(parameter.location, () => parameterType(context, parameter.type)) : given.type;
  const passed = context.at(argument.location, () => snapshot(context, convert(context, given, type), parameter?.name));
  if (passed.kind === "void") throw context.error("type-mismatch", "void cannot be an argument");
  return passed.kind === "struct" ? passed.place.pointer : passed.value;
}

function emitCall(
  context: Context,
  call: Call,
  name: string,
  syntax: FunctionSyntax,
  target: DefinedFunction | Value | undefined,
): Operand {
  const { builder } = context;
  const { parameters, isUnprototyped } = syntax;
  const isDirect = target !== undefined && "definition" in target;
  // An old-style function takes no notice of further arguments, and nor does a variadic one, which has no `va_arg`.
  if (!((isUnprototyped || syntax.variadic) && call.args.length > parameters.length))
    checkArgumentCount(context, call, name, parameters.length);
  const count = isUnprototyped && !isDirect ? call.args.length : parameters.length;
  const args = call.args.slice(0, count).map((argument, at) => passArgument(context, argument, parameters.at(at)));
  lowerEffects(context, call.args.slice(count));
  const type = resolveType(context, syntax.result);
  const result = type.kind === "void" ? undefined : temporary(context, `${name}_result`, type);
  const place = result && placeOf(context, result);
  if (target && builder.reachable) {
    const callee = isDirect ? instantiate(context, target, args) : undefined;
    const leading = [...(isDirect ? [] : [target]), ...(place && "pointer" in place ? [place.pointer] : [])];
    builder.call(
      { callee, results: place && "variable" in place ? [place.variable] : [] },
      [...leading, ...args],
      `${name}_end`,
    );
  }
  return place ? load(context, place) : { kind: "void", type };
}
