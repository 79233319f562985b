// Lowers each function once, when a call or a pointer first reaches it.
import type { Value } from "../../ir/builder.js";
import { POINTER, type ProgramFunction } from "../../ir/program.js";
import { obtain } from "../../support/collections.js";
import { CstepError } from "../../support/errors.js";
import { checkLimit } from "../limits.js";
import { scalar } from "./arithmetic.js";
import {
  descendants,
  type FunctionDeclaration,
  type FunctionDefinition,
  namedObject,
  type ObjectDeclaration,
} from "./ast.js";
import { type Binding, Context, type ProgramDraft } from "./context.js";
import { functionHintsOf } from "./hints.js";
import { unchangedBy } from "./loops.js";
import { bindLocal } from "./objects.js";
import { clearScalars, placeOf, store } from "./places.js";
import { parameterType, resolveType } from "./resolve-types.js";
import { lowerStatement } from "./statements.js";
import { bitsOf, type CType, isScalar } from "./types.js";

export type DefinedFunction = FunctionDeclaration & { readonly definition: FunctionDefinition };

export function isDefined(declaration: FunctionDeclaration): declaration is DefinedFunction {
  return declaration.definition !== undefined;
}

export function contextFor(program: ProgramDraft, { definition }: DefinedFunction): Context {
  if (definition.errors.length > 0) throw new CstepError("input", definition.errors);
  program.notes.push(...definition.notes);
  const context = new Context(program);
  const nodes = descendants(definition.body);
  context.addressTaken = new Set(
    nodes.map((node) => (node.kind === "address" ? namedObject(node.operand) : undefined)),
  );
  return context;
}

/** Lowers a function whose parameters are bound. */
export function lowerBody(
  context: Context,
  { name, definition, location }: DefinedFunction,
  result: Binding | undefined,
): void {
  const { builder } = context;
  const nodes = descendants(definition.body);
  const labels = nodes.flatMap((node) =>
    node.kind === "label" && definition.gotos.has(node.name)
      ? [[node.name, context.at(node.location, () => builder.block(node.name))] as const]
      : [],
  );
  const end = builder.block(`${name}_end`);
  context.frame = { end, result, labels: new Map(labels), unchanged: unchangedBy(context, nodes) };
  if (result) context.at(location, () => clearScalars(context, placeOf(context, result)));
  lowerStatement(context, definition.body);
  builder.jump(end);
  builder.enter(end);
}

/** Gives the variable through which a scalar parameter arrives. */
export function bindScalarParameter(context: Context, parameter: ObjectDeclaration, type: CType, name: string): number {
  const binding = bindLocal(context, parameter, type, name);
  if ("variable" in binding) return binding.variable;
  if (!isScalar(type)) throw context.error("unknown-size", `'${name}' has no size; give it a type`);
  const variable = context.builder.declare(name, bitsOf(type));
  store(context, placeOf(context, binding), scalar(type, context.builder.read(variable)));
  return variable;
}

/** A struct comes as a pointer to a copy that the caller makes. */
function bindParameter(context: Context, parameter: ObjectDeclaration, known: Value | undefined): number {
  const { builder } = context;
  const type = parameterType(context, parameter.type);
  if (type.kind === "struct") {
    const referenced = builder.variable(parameter.name, POINTER);
    context.locals.set(parameter, { type, referenced });
    return referenced;
  }
  const variable = bindScalarParameter(context, parameter, type, parameter.name);
  if (known) builder.write(variable, known);
  return variable;
}

/** A struct is returned through a pointer that comes before the parameters. */
function lowerFunction(
  program: ProgramDraft,
  callee: DefinedFunction,
  constants: readonly (Value | undefined)[],
): ProgramFunction {
  const { name, location, type: syntax } = callee;
  const context = contextFor(program, callee);
  const { builder } = context;
  const parameters = syntax.parameters.map((parameter, at) =>
    context.at(parameter.location, () => bindParameter(context, parameter, constants.at(at))),
  );
  const type = context.at(location, () => resolveType(context, syntax.result));
  const variable =
    type.kind === "void" ? undefined : builder.variable(`${name}_result`, isScalar(type) ? bitsOf(type) : POINTER);
  const isStruct = variable !== undefined && !isScalar(type);
  lowerBody(
    context,
    callee,
    variable === undefined ? undefined : isStruct ? { type, referenced: variable } : { type, variable },
  );
  const { inline = callee.attributes.inline, ...hints } = functionHintsOf(context, callee.definition.pragmas);
  return {
    name,
    location,
    parameters: isStruct ? [variable, ...parameters] : parameters,
    results: variable === undefined || isStruct ? [] : [variable],
    blocks: builder.code(),
    inline,
    ...hints,
  };
}

function lacksConstant(error: unknown): boolean {
  return error instanceof CstepError && error.diagnostics[0].code === "not-constant";
}

/**
 * The index of a function in the program. One that needs a parameter to be constant, as the length of an array does, is
 * lowered once for each set of constant arguments.
 */
export function instantiate(
  caller: Context,
  callee: DefinedFunction,
  args: readonly (Value | undefined)[] = [],
): number {
  const { program } = caller;
  const { functions, open, needConstants } = program;
  const constants = needConstants.has(callee)
    ? args.map((value) => (value?.constant === undefined ? undefined : value))
    : [];
  const instances = obtain(program.instances, callee, () => new Map());
  const key = constants.map((value) => value?.constant).join();
  const known = instances.get(key);
  if (known !== undefined) {
    if (open.has(known)) open.set(known, true);
    return known;
  }
  const { name, location } = callee;
  const index =
    functions.push({ name, location, parameters: [], results: [], blocks: new Context().builder.code() }) - 1;
  instances.set(key, index);
  checkLimit("calls", open.set(index, false).size, caller.location);
  try {
    functions[index] = lowerFunction(program, callee, constants);
    return index;
  } catch (error) {
    instances.delete(key);
    // A function that recursion has already referred to cannot be taken back.
    if (!lacksConstant(error) || needConstants.has(callee) || [...open.values()].includes(true)) throw error;
  } finally {
    open.delete(index);
  }
  needConstants.add(callee);
  return instantiate(caller, callee, args);
}
