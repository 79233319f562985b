// Lowers the top function, whose parameters and result become ports.
import type { Behavior, Port } from "../../ir/behavior.js";
import { analyzeLiveness } from "../../ir/liveness.js";
import type { FunctionDeclaration, ObjectDeclaration } from "./ast.js";
import { lowerBody } from "./calls.js";
import type { Context, Place } from "./context.js";
import { bindLocal } from "./initializers.js";
import { addressOf, allocate, leavesOf, load, store } from "./places.js";
import { refuse } from "./refusals.js";
import { resolveType } from "./resolve-types.js";
import { isConst } from "./types.js";

interface Parameter {
  readonly ports: readonly Port[];
  /** Its ports are outputs, inputs or both, by how the function uses them. */
  readonly isWritable: boolean;
}

export function lowerTop(context: Context, top: FunctionDeclaration): Behavior {
  if (top.type.variadic) throw refuse("variadic", top.location, top.name);
  const parameters = top.type.parameters.map((parameter, position) =>
    context.at(parameter.location, () =>
      bindParameter(context, parameter, parameter.name || `unnamed ${position + 1}`),
    ),
  );
  const result = lowerBody(context, top, "return");
  const returned = result ? context.at(top.location, () => portsOf(context, result, false)) : [];
  const writable = parameters.flatMap(({ ports, isWritable }) => (isWritable ? ports : []));
  const inputs = parameters.flatMap(({ ports }) => ports);
  const behavior = context.builder.finish(top.name, inputs, [...writable, ...returned]);
  return withUsedDirections(behavior, new Set(writable.map((port) => port.name)));
}

function portsOf(context: Context, place: Place, allowsArrays: boolean): Port[] {
  return leavesOf(place.storage).flatMap((leaf) => {
    if (leaf.kind === "variable") {
      const { name, type } = context.builder.variables[leaf.variable];
      return [{ name, type, variable: leaf.variable }];
    }
    if (leaf.kind === "memory" && allowsArrays) return [];
    const message =
      leaf.kind === "memory"
        ? "a struct with an array cannot cross the ports by value; pass a pointer to it"
        : "a port cannot carry a pointer; pass the data itself, or an index";
    throw context.error("unsupported-port", message);
  });
}

function bindParameter(context: Context, parameter: ObjectDeclaration, name: string): Parameter {
  const type = resolveType(context, parameter.type);
  if (type.kind !== "pointer" && type.kind !== "array") {
    const place = allocate(context, name, type);
    bindLocal(context, parameter, place);
    return { ports: portsOf(context, place, false), isWritable: false };
  }
  if (type.kind === "array" && type.length === 0) throw refuse("unsized-pointer", parameter.location, name);
  const target = allocate(context, name, type.kind === "pointer" ? type.target : type, { external: true });
  const address = type.kind === "pointer" ? addressOf(target) : load(context, target);
  const pointer = allocate(context, name, address.type);
  store(context, pointer, address);
  bindLocal(context, parameter, pointer);
  return { ports: portsOf(context, target, true), isWritable: !isConst(target.type) };
}

/** Keeps a pointer's input only if the old value is read, and its output unless it is read and never written. */
function withUsedDirections(behavior: Behavior, pointers: ReadonlySet<string>): Behavior {
  const read = analyzeLiveness({ ...behavior, outputs: [] }).liveIn[0];
  const written = new Set(behavior.blocks.flatMap((block) => block.writes.map((write) => write.variable)));
  return {
    ...behavior,
    inputs: behavior.inputs.filter(({ name, variable }) => !pointers.has(name) || read.has(variable)),
    outputs: behavior.outputs.filter(
      ({ name, variable }) => !pointers.has(name) || written.has(variable) || !read.has(variable),
    ),
  };
}
