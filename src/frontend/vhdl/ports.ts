import type { Port } from "../../ir/behavior.js";
import { groupBy } from "../../support/collections.js";
import {
  assignmentsIn,
  namesIn,
  namesReadIn,
  type ObjectDeclaration,
  plainName,
  type Process,
  rootOf,
  spellingOf,
  within,
} from "./ast.js";
import { type Context, number, type Place, type Scope, word } from "./context.js";
import { initialValue } from "./declarations.js";
import { unsupported } from "./lexer.js";
import { constantOf } from "./builtins.js";
import { allocate, constantPlace, leavesOf } from "./places.js";
import type { Pass } from "./timing.js";
import { LOGIC } from "./types.js";

interface Ports {
  readonly inputs: Port[];
  readonly outputs: Port[];
}

/** A record or an array gives one port for each scalar or vector in it. */
function portsOf(context: Context, name: string, place: Place): Port[] {
  return leavesOf(context, place).flatMap(({ storage, index, suffix, word: type }) =>
    storage.kind === "variables"
      ? { name: name + suffix, type, variable: storage.variables[Number(index.constant)] }
      : [],
  );
}

/** An extended identifier loses its backslashes, unless another port would then have the same name. */
function plainlyNamed(ports: readonly Port[]): Port[] {
  const namesakes = groupBy(ports, ({ name }) => plainName(name));
  return ports.map((port) =>
    namesakes.get(plainName(port.name))?.length === 1 ? { ...port, name: plainName(port.name) } : port,
  );
}

export function declarePorts(
  context: Context,
  declarations: readonly ObjectDeclaration[],
  clock: Pass["clock"],
): Ports {
  const ports: Ports = { inputs: [], outputs: [] };
  if (clock && !declarations.some(({ name, mode }) => name.key === clock.name.key && mode === "in"))
    throw unsupported("a clock that is not an input port", clock.name.location);
  for (const declaration of declarations) {
    const { name, mode, location } = declaration;
    if (mode === "inout" || mode === "linkage")
      throw unsupported(`${mode} ports`, location, "use an input and an output");
    const place = context.at(location, () => {
      if (name.key === clock?.name.key) return constantPlace(word(LOGIC, number(clock.level)));
      const start = initialValue(context, declaration);
      for (const value of start.words) constantOf(context, value, "this initial value");
      const made = allocate(context, name.text, mode === "in" ? "input" : "signal", start, true);
      for (const port of portsOf(context, spellingOf(name), made))
        ports[mode === "in" ? "inputs" : "outputs"].push(port);
      return made;
    });
    context.scope.declare(name, { kind: "object", place });
  }
  return { inputs: plainlyNamed(ports.inputs), outputs: plainlyNamed(ports.outputs) };
}

/**
 * The classic benchmarks leave most of their interface out. A variable that nothing assigns is an input, and one that
 * nothing reads is an output. If that leaves no result, those that are read and then assigned are both.
 */
export function withImpliedPorts(context: Context, ports: Ports, { declarations, body }: Process, inner: Scope): Ports {
  const assigned = new Set(assignmentsIn([declarations, body]).map(({ target }) => rootOf(target)));
  const read = new Set(namesReadIn(body));
  const variables = declarations
    .filter((declaration) => declaration.kind === "object")
    .filter((object) => object.class === "variable");
  const exposed = (wanted: (key: string, variable: ObjectDeclaration) => boolean): Port[] =>
    variables.flatMap((variable) => {
      const { key } = variable.name;
      const meaning = inner.find(key);
      return meaning?.kind === "object" && !context.scope.find(key) && wanted(key, variable)
        ? portsOf(context, spellingOf(variable.name), meaning.place)
        : [];
    });
  const results = exposed((key) => assigned.has(key) && !read.has(key));
  const hasResult = results.length > 0 || ports.outputs.some(({ name }) => assigned.has(name.toLowerCase()));
  const carried = readBeforeAssigned(body);
  const inputs = exposed((key, { initial }) => !initial && carried.has(key) && !(hasResult && assigned.has(key)));
  const outputs = hasResult ? results : exposed((key) => assigned.has(key) && carried.has(key));
  return { inputs: plainlyNamed([...ports.inputs, ...inputs]), outputs: plainlyNamed([...ports.outputs, ...outputs]) };
}

function readBeforeAssigned(body: Process["body"]): Set<string> {
  const [read, assigned] = [new Set<string>(), new Set<string>()];
  for (const syntax of within(body)) {
    const keys = syntax.kind === "assign" ? namesIn(syntax.value) : [];
    for (const key of syntax.kind === "name" ? [syntax.key] : keys) if (!assigned.has(key)) read.add(key);
    if (syntax.kind === "assign") assigned.add(rootOf(syntax.target));
  }
  return read;
}
