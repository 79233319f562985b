// How many low bits of each value can reach an output, a branch or an external memory. Demand flows backwards from
// those through a work list. It only rises, and at most to a value's width, so the work is linear.
import { type Behavior, isAccess, needsLowBitsOnly, type Node } from "../../../ir/behavior.js";
import { indexWidth } from "../../../ir/types.js";

/** Counts of low bits. 0 means that nothing depends on the value. */
interface Demand {
  /** By block and node. */
  readonly nodes: readonly (readonly number[])[];
  readonly variables: readonly number[];
  readonly memories: readonly number[];
}

type Place = readonly [block: number, node: number];

/** The low bits of each operand that the low `bits` of a node depend on. */
function operandDemand(node: Node, bits: number, nodes: readonly Node[], { memories }: Behavior): number[] {
  if (node.kind === "const" || node.kind === "read") return [];
  if (node.kind === "slice") return [bits + node.offset];
  if (isAccess(node)) return [indexWidth(memories[node.memory].size), bits, 1];
  if (node.kind === "concat") {
    let below = node.args.reduce((total, arg) => total + nodes[arg].type.width, 0);
    return node.args.map((arg) => bits - (below -= nodes[arg].type.width));
  }
  return node.args.map((_, at) => {
    const other = node.kind === "and" ? nodes[node.args[1 - at]] : undefined;
    if (other?.kind === "const" && other.value >= 0n) return Math.min(bits, other.value.toString(2).length);
    return needsLowBitsOnly(node.kind, at) ? bits : Infinity;
  });
}

export function analyzeDemand(behavior: Behavior): Demand {
  const { blocks } = behavior;
  const nodes = blocks.map((block) => block.nodes.map(() => 0));
  const pending: Place[] = [];
  const demandNode = ([block, at]: Place, bits: number): void => {
    const node = blocks[block].nodes[at];
    const capped = node.kind === "store" ? bits : Math.min(bits, node.type.width);
    if (capped <= nodes[block][at]) return;
    nodes[block][at] = capped;
    pending.push([block, at]);
  };
  const [variables, memories] = [behavior.variables, behavior.memories].map((items) =>
    items.map(({ type }) => ({ width: type.width, bits: 0, sources: new Array<Place>() })),
  );
  const demandStorage = (storage: (typeof variables)[number], bits: number): void => {
    if (Math.min(bits, storage.width) <= storage.bits) return;
    storage.bits = Math.min(bits, storage.width);
    for (const source of storage.sources) demandNode(source, storage.bits);
  };

  blocks.forEach(({ nodes: own, writes, exit }, block) => {
    for (const { variable, value } of writes) variables[variable].sources.push([block, value]);
    own.forEach((node, at) => node.kind === "store" && memories[node.memory].sources.push([block, at]));
    if (exit.kind === "branch") demandNode([block, exit.condition], 1);
  });
  for (const { variable, type } of behavior.outputs) demandStorage(variables[variable], type.width);
  behavior.memories.forEach(({ external }, at) => external && demandStorage(memories[at], Infinity));
  for (let place = pending.pop(); place; place = pending.pop()) {
    const [block, at] = place;
    const [node, bits] = [blocks[block].nodes[at], nodes[block][at]];
    if (node.kind === "read") demandStorage(variables[node.variable], bits);
    if (node.kind === "load") demandStorage(memories[node.memory], bits);
    const wanted = operandDemand(node, bits, blocks[block].nodes, behavior);
    node.args.forEach((arg, operand) => demandNode([block, arg], wanted[operand]));
  }
  return { nodes, variables: variables.map(({ bits }) => bits), memories: memories.map(({ bits }) => bits) };
}
