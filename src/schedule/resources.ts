// Matches a design's operations with a library's modules: the part of a problem that no clock changes.
import type { Dataflow, Operation, Shape } from "../ir/dataflow.js";
import { mergeShapes, moduleArea, moduleDelay, multiplexerDelay } from "../library/figures.js";
import type { Library, Module } from "../library/library.js";
import { groupBy, obtain } from "../support/collections.js";
import { inputError } from "../support/errors.js";
import { type Ticks, toTicks } from "../support/time.js";
import { memoryPorts } from "./memory-ports.js";
import type { Capacity, Choice, Constraints, Problem, UnitLimit } from "./problem.js";

/** The module that does, for free, the simple gates that a library leaves out. */
export const IMPLICIT_LOGIC = "logic";
const GATE_KINDS = ["select", "and", "or", "xor", "not"];

/** The inputs assumed for a multiplexer whose size only binding will tell. */
const USUAL_INPUTS = 3;

/** Besides its rounds, a sequential divider takes its operands in and gives its result a sign. */
export const DIVIDER_EXTRA_PHASES = 2;

export function modulesFor(kind: string, modules: readonly Module[]): Module[] {
  const named = modules.filter((module) => module.operations.includes(kind));
  return named.length > 0 ? named : modules.filter((module) => module.operations.includes("other"));
}

function withImplicitLogic(modules: readonly Module[]): readonly Module[] {
  const operations = GATE_KINDS.filter((kind) => modulesFor(kind, modules).length === 0);
  if (operations.length === 0) return modules;
  let name = IMPLICIT_LOGIC;
  while (modules.some((module) => module.name === name)) name = `free_${name}`;
  return [...modules, { name, operations, delay: 0, area: 0 }];
}

/** The operations that each module may perform, in the library's order and without the modules that have none. */
function usersByModule(dataflow: Dataflow, library: Library, modules: readonly Module[]): [Module, Operation[]][] {
  const users = new Map(modules.map((module): [Module, Operation[]] => [module, []]));
  const operations = dataflow.regions
    .flatMap((region) => region.operations)
    .filter(({ memory }) => memory === undefined);
  for (const [kind, group] of groupBy(operations, (operation) => operation.kind)) {
    const serving = modulesFor(kind, modules);
    if (serving.length === 0) {
      const message = `library ${library.name} has no module for '${kind}', which operation ${group[0].id} needs`;
      throw inputError("no-module", message, group[0].location);
    }
    for (const module of serving) users.set(module, (users.get(module) ?? []).concat(group));
  }
  return [...users].filter(([, group]) => group.length > 0);
}

function capacityOf({ name, limit }: UnitLimit, modules: readonly Module[], used: readonly Module[]): Capacity {
  const named = modules.filter((module) => module.name === name);
  const limited = named.length > 0 ? named : modulesFor(name, modules);
  return { name, limit, resources: limited.map((module) => used.indexOf(module)).filter((index) => index >= 0) };
}

/** What a path from register to register spends outside units. It ends in a data register or in the controller. */
export function overheadOf(library: Library): Ticks {
  const { register, controller } = library;
  const launch = toTicks(register?.clockToOutput ?? 0) + toTicks(controller?.outputDelay ?? 0);
  const steering = Math.max(multiplexerDelay(library, USUAL_INPUTS), toTicks(controller?.nextStateDelay ?? 0));
  return launch + steering + toTicks(register?.setup ?? 0);
}

export function matchResources(
  dataflow: Dataflow,
  library: Library,
  constraints: Constraints,
  sharesForDeadline = true,
): Pick<Problem, "resources" | "choices" | "capacities"> {
  const modules = withImplicitLogic(library.modules);
  const users = usersByModule(dataflow, library, modules);
  const used = users.map(([module]) => module);
  const capacities = (constraints.units ?? []).map((limit) => capacityOf(limit, modules, used));
  const savesArea = sharesForDeadline && (constraints.steps ?? constraints.latency) !== undefined;
  const overlaps =
    (constraints.ii ?? dataflow.pipeline) !== undefined ||
    dataflow.regions.some(({ overlap }) => overlap !== undefined);

  const sized = users.map(([module, operations], resource) => {
    const widest = operations.reduce<Shape>(mergeShapes, { width: 0, operandWidths: [] });
    const limit = Math.min(...capacities.filter((at) => at.resources.includes(resource)).map((at) => at.limit));
    const inputs = Math.max(USUAL_INPUTS, Math.ceil(operations.length / Math.max(1, limit)));
    const allowance = library.modules.includes(module)
      ? multiplexerDelay(library, Math.min(inputs, operations.length))
      : 0;
    // Operations that will have to share a unit all wait for its full width.
    const shared = savesArea || overlaps || limit < Infinity || module.pipelined === true || module.sequential === true;
    const delayFor = (shape: Shape): Ticks => moduleDelay(module, shared ? widest : shape) + allowance;
    const phases = (widest.operandWidths[0] ?? widest.width) + DIVIDER_EXTRA_PHASES;
    const choiceFor = (shape: Shape): Choice => ({
      resource,
      delay: delayFor(shape),
      ...(module.sequential && { clocked: { phases, trailing: 0 } }),
    });
    return { module, area: moduleArea(module, widest), choiceFor };
  });

  // Like operations share one list, which keeps large designs small.
  const lists = new Map<string, Choice[]>();
  const choicesFor = (operation: Operation): Choice[] =>
    obtain(lists, `${operation.kind} ${operation.width} ${operation.operandWidths.join()}`, () =>
      modulesFor(operation.kind, modules).map((module) => sized[used.indexOf(module)].choiceFor(operation)),
    );
  const ports = memoryPorts(dataflow, library, sized.length);
  return {
    resources: [...sized.map(({ module, area }) => ({ module, area })), ...ports.resources],
    choices: dataflow.regions.map((region) =>
      region.operations.map((operation) => ports.choicesFor(operation) ?? choicesFor(operation)),
    ),
    capacities: [...capacities, ...ports.capacities],
  };
}
