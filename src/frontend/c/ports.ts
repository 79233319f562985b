// Lowers the top function, whose parameters and result become ports.
import type { Program, ProgramObject, ProgramParameter } from "../../ir/program.js";
import { CstepError, inputError } from "../../support/errors.js";
import { nearestOrAll } from "../../support/suggest.js";
import type { Source } from "../source.js";
import type { ObjectDeclaration, Pragma } from "./ast.js";
import type { Context, ProgramDraft } from "./context.js";
import { bindScalarParameter, contextFor, type DefinedFunction, lowerBody } from "./functions.js";
import { intervalOf, numberOf, pragmaOf } from "./hints.js";
import { bindLocal } from "./objects.js";
import { addressOf, allocate, type ObjectBinding, objectPlace, placeOf, store } from "./places.js";
import { refuse } from "./refusals.js";
import { parameterType, resolveType } from "./resolve-types.js";
import { CHAR, type CType, fieldsOf, isConst, pointerTo, qualified } from "./types.js";

/** The protocols of `#pragma HLS interface` that describe the ports as they are built anyway. */
const BUILT = { array: ["ap_memory", "bram"], scalar: ["ap_none", "ap_stable"], block: ["ap_ctrl_hs"] };

/** A float in a struct has a port for its bits. A pointer in a struct behind a pointer is judged by its use. */
function checkCarried(context: Context, type: CType, isByValue: boolean, isMember = false): void {
  if (type.kind === "real" && !isMember) throw refuse("float", context.location);
  if (type.kind === "function")
    throw context.error(
      "unsupported-function-pointer",
      "a port cannot carry a pointer to a function; pass a number, and index a table of functions",
    );
  if (isByValue && type.kind === "pointer")
    throw context.error("unsupported-port", "a port cannot carry a pointer; pass the data itself, or an index");
  if (type.kind === "array") checkCarried(context, type.element, isByValue, isMember);
  if (type.kind === "struct" && !type.isUnion)
    for (const field of fieldsOf(type)) checkCarried(context, field.type, isByValue, true);
}

function valuePort(context: Context, name: string, type: CType): ObjectBinding {
  if (type.kind === "pointer")
    throw context.error(
      "unsupported-port",
      "a port cannot carry the pointer that this function returns; call it from a function that returns an index, or nothing",
    );
  checkCarried(context, type, true);
  const binding = allocate(context, name, type, "value");
  const holdsArray = (shape: ProgramObject["shape"]): boolean =>
    shape.kind === "array" || (shape.kind === "struct" && shape.fields.some((field) => holdsArray(field.shape)));
  if (holdsArray(context.program.objects[binding.object].shape))
    throw context.error(
      "unsupported-port",
      "a struct with an array cannot cross the ports by value; pass a pointer to it",
    );
  return binding;
}

/** The length in `int a[16]`. One that is given at run time says only that the parameter is an array. */
function declaredLength(context: Context, { type: syntax }: ObjectDeclaration): number | undefined {
  try {
    const type = resolveType(context.scratch(), syntax);
    return type.kind === "array" ? type.length : undefined;
  } catch (error) {
    if (error instanceof CstepError && error.diagnostics[0].code === "not-constant") return 0;
    throw error;
  }
}

/** `given` is the length that an option gives. */
function bindPointer(
  context: Context,
  parameter: ObjectDeclaration,
  name: string,
  target: CType,
  given: number | undefined,
): number {
  // Nothing can be read through such a pointer as a `FILE *`, so it has no ports.
  const opaque =
    target.kind === "struct" && !target.isDefined()
      ? { ...target, layout: () => ({ size: 0, alignment: 1, fields: [] }) }
      : undefined;
  const element = opaque ?? (target.kind === "void" ? qualified({ ...CHAR, signed: false }, target) : target);
  checkCarried(context, element, false);
  const declared = declaredLength(context, parameter);
  const length = given ?? declared;
  const unsized = length ? undefined : { isArray: declared === 0 || target.kind === "void" };
  const type: CType = length ? { kind: "array", element, length } : element;
  const pointee = allocate(context, name, type, "pointee", { isConst: isConst(element), unsized });
  store(
    context,
    placeOf(context, bindLocal(context, parameter, pointerTo(target), name)),
    addressOf(objectPlace(context, pointee)),
  );
  return pointee.object;
}

function bindParameter(
  context: Context,
  parameter: ObjectDeclaration,
  name: string,
  length: number | undefined,
): ProgramParameter {
  const type = parameterType(context, parameter.type);
  if (type.kind === "pointer") return { object: bindPointer(context, parameter, name, type.target, length) };
  if (length !== undefined)
    throw inputError(
      "invalid-option",
      `cannot set the length of '${name}': it is not a pointer or an array`,
      parameter.location,
    );
  checkCarried(context, type, true);
  if (type.kind !== "struct") return { variable: bindScalarParameter(context, parameter, type, name) };
  const binding = valuePort(context, name, type);
  context.locals.set(parameter, binding);
  return { object: binding.object };
}

function applyInterface(context: Context, pragma: Pragma, ports: ReadonlyMap<string, ProgramParameter>): void {
  const { program } = context;
  const { objects } = program;
  const { options, location } = pragma;
  const [name, mode] = [options.get("port"), options.get("mode") ?? options.get("")].map((text) =>
    typeof text === "string" ? text : undefined,
  );
  const note = (message: string): void => program.note("ignored-pragma", `'#pragma interface' ${message}`, location);
  const port = ports.get(name ?? "");
  if (!port && name !== "return") {
    note(
      name === undefined
        ? "has no effect without port="
        : `has no effect: there is no parameter '${name}'${nearestOrAll(name, [...ports.keys()])}`,
    );
    return;
  }
  const object = port && "object" in port && objects[port.object].role === "pointee" ? port.object : undefined;
  const built = !port ? BUILT.block : object === undefined ? BUILT.scalar : [...BUILT.array, ...BUILT.scalar];
  if (mode !== undefined && !built.includes(mode.toLowerCase()))
    note(`asks for the protocol '${mode}', which is not supported; '${name}' keeps its usual ports`);
  const elements = numberOf(context, pragma, ["depth"], undefined);
  if (elements === undefined) return;
  const { unsized, shape } = object === undefined ? { unsized: undefined, shape: undefined } : objects[object];
  if (object !== undefined && unsized && elements > 0)
    objects[object] = { ...objects[object], unsized: { ...unsized, length: { elements, pragma: location } } };
  else if (shape?.kind !== "array" || shape.length !== elements) note(`gives a depth that has no effect on '${name}'`);
}

export function lowerTop(program: ProgramDraft, top: DefinedFunction, lengths: Source["lengths"] = []): Program {
  const { name, location, type: syntax, definition } = top;
  if (syntax.variadic) throw refuse("variadic", location, name);
  const context = contextFor(program, top);
  const names = syntax.parameters.map((parameter, position) => parameter.name || `unnamed ${position + 1}`);
  const stray = lengths.find((given) => !names.includes(given.name));
  if (stray)
    throw inputError(
      "invalid-option",
      `cannot set the length of '${stray.name}': '${name}' has no such parameter${nearestOrAll(stray.name, names)}`,
      location,
    );
  // The top function comes first, and is set once those that it calls have been lowered.
  program.functions.length = 1;
  const parameters = syntax.parameters.map((parameter, at) =>
    context.at(parameter.location, () =>
      bindParameter(context, parameter, names[at], lengths.find((given) => given.name === names[at])?.length),
    ),
  );
  const result = context.at(location, () => {
    const type = resolveType(context, syntax.result);
    return type.kind === "void" ? undefined : valuePort(context, "return", type);
  });
  if (name === "main") program.exitStatus = result;
  lowerBody(context, top, result);
  const { pragmas } = definition;
  const ports = new Map(names.map((port, at) => [port, parameters[at]]));
  for (const pragma of pragmas) if (pragma.name === "interface") applyInterface(context, pragma, ports);
  const inline = pragmaOf(context, pragmas, "inline");
  if (inline && !inline.options.has("off") && !inline.options.has("recursive") && !program.instances.has(top))
    program.note("ignored-pragma", "'#pragma inline' has no effect on the top function", inline.location);
  const pipeline = pragmaOf(context, pragmas, "pipeline");
  const ii = intervalOf(context, pipeline);
  program.functions[0] = {
    name,
    location,
    parameters: [],
    results: [],
    blocks: context.builder.code(),
    inlinesCallees: inline?.options.has("recursive"),
  };
  const { functions, variables, memories, objects } = program;
  return {
    name,
    functions,
    variables,
    memories,
    objects,
    parameters,
    result: result?.object,
    pipeline: ii === undefined ? undefined : { ii, location: pipeline?.location },
  };
}
