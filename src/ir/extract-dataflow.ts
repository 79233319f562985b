import { unique } from "../support/collections.js";
import { accessOrder, carriedAccessOrder } from "./access-order.js";
import {
  type Behavior,
  type Block,
  isAccess,
  isWiring,
  needsLowBitsOnly,
  type OperationNode,
  successorsOf,
} from "./behavior.js";
import { CarriedValues } from "./carried-values.js";
import type { Dataflow, Dependence, Operation, Region } from "./dataflow.js";
import { controlFactsOf } from "./counting/control-facts.js";
import { memoryStyles } from "./memory-style.js";

type Namer = (node: OperationNode) => string;

/** Numbers the operations of each kind from 1, around the ids that a graph input gave. */
function operationNamer({ blocks }: Behavior): Namer {
  const given = new Set(blocks.flatMap((block) => block.nodes.map((node) => (isWiring(node) ? "" : node.id))));
  const counts = new Map<string, number>();
  const nextId = (kind: string): string => {
    let count = (counts.get(kind) ?? 0) + 1;
    while (given.has(`${kind}${count}`)) count++;
    counts.set(kind, count);
    return `${kind}${count}`;
  };
  return (node) => node.id ?? nextId(node.kind);
}

/** By block, the id of each node that is an operation. */
export function operationIds(behavior: Behavior): Map<number, string>[] {
  const idOf = operationNamer(behavior);
  return behavior.blocks.map(
    ({ nodes }) => new Map(nodes.flatMap((node, at) => (isWiring(node) ? [] : [[at, idOf(node)]]))),
  );
}

function operandWidthsOf(node: OperationNode, block: Block): number[] {
  return node.args.map((arg, operand) => {
    const { width } = block.nodes[arg].type;
    return !isAccess(node) && needsLowBitsOnly(node.kind, operand) ? Math.min(width, node.type.width) : width;
  });
}

/** Adds what one round needs of earlier ones, to a block whose rounds can overlap: a whole call, or a marked loop. */
function withCarried(region: Region, behavior: Behavior, index: number): Region {
  const block = behavior.blocks[index];
  const { exit, loop } = block;
  const isWholeCall = behavior.blocks.length === 1 && exit.kind === "return";
  const ii =
    exit.kind === "branch" && (exit.whenTrue === index) !== (exit.whenFalse === index) ? loop?.pipeline : undefined;
  if (!isWholeCall && ii === undefined)
    return loop?.pipeline === undefined ? region : { ...region, cannotOverlap: true };

  const { operations } = region;
  const carried = new CarriedValues(block, operations, isWholeCall ? behavior.inputs.map((port) => port.variable) : []);
  const values = operations.flatMap(({ node }, to) =>
    carried
      .producersOf(block.nodes[node as number].args)
      .flatMap((source) => (source.distance > 0 ? [{ ...source, to }] : [])),
  );
  const dependences = [...region.dependences, ...values, ...carriedAccessOrder(operations)];
  if (exit.kind !== "branch" || ii === undefined) return { ...region, dependences };
  return { ...region, dependences, overlap: { ii, test: carried.producersOf([exit.condition]) } };
}

function regionOf(block: Block, idOf: Namer): Region {
  const operations: Operation[] = [];
  const dependences: Dependence[] = [];
  /** By node, the operations whose results reach it through wiring alone. */
  const producers: number[][] = [];
  block.nodes.forEach((node, index) => {
    const sources = unique(node.args.flatMap((arg) => producers[arg]));
    producers.push(isWiring(node) ? sources : [operations.length]);
    if (isWiring(node)) return;
    for (const from of sources) dependences.push({ from, to: operations.length, distance: 0 });
    const { kind, type, name, location } = node;
    const operandWidths = operandWidthsOf(node, block);
    const memory = isAccess(node) ? node.memory : undefined;
    operations.push({ id: idOf(node), kind, node: index, memory, name, location, width: type.width, operandWidths });
  });
  return {
    name: block.name,
    operations,
    dependences: dependences.concat(accessOrder(operations)),
    successors: successorsOf(block.exit),
    ...(block.location && { location: block.location }),
  };
}

/** Undefined when they can. */
export function whyCallsCannotOverlap({ name, memories, blocks }: Behavior): string | undefined {
  const array = memories.find(({ external }) => external);
  if (array) return `calls of '${name}' would share the array parameter '${array.name}'`;
  const isStraight = blocks.length === 1 && blocks[0].exit.kind === "return";
  return isStraight ? undefined : `'${name}' has a loop or branch that cannot be flattened`;
}

/** One region for each block, and one operation for each node that needs a unit. */
export function dataflowOf(behavior: Behavior): Dataflow {
  const idOf = operationNamer(behavior);
  const styles = memoryStyles(behavior);
  return {
    name: behavior.name,
    regions: behavior.blocks.map((block, index) => withCarried(regionOf(block, idOf), behavior, index)),
    control: controlFactsOf(behavior),
    ...(behavior.pipeline && !whyCallsCannotOverlap(behavior) && { pipeline: behavior.pipeline }),
    memories: behavior.memories.map(({ name, size, type }, at) => ({
      name,
      size,
      width: type.width,
      style: styles[at],
    })),
  };
}
