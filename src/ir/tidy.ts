// Removes what building in program order leaves behind: unreachable, empty and split blocks, dead nodes and writes,
// and unused storage.
import { sumOf } from "../support/collections.js";
import { type Behavior, type Block, type Exit, isAccess, type Node, type Port, successorsOf } from "./behavior.js";
import { analyzeLiveness } from "./liveness.js";
import { sameType } from "./types.js";

/** Each round can expose more dead code, but only the first few find much. */
const ROUNDS = 4;

export function tidy(behavior: Behavior): Behavior {
  let result = { ...behavior, blocks: reachableBlocks(behavior.blocks) };
  for (let round = 0; round < ROUNDS; round++) {
    const before = sizeOf(result);
    const threaded = reachableBlocks(threadJumps(result.blocks));
    result = { ...result, blocks: reachableBlocks(mergeChains({ ...result, blocks: threaded })) };
    const { liveOut } = analyzeLiveness(result);
    result = { ...result, blocks: result.blocks.map((block, index) => withoutDeadNodes(block, liveOut[index])) };
    if (sizeOf(result) === before) break;
  }
  return withoutUnusedStorage(result);
}

function sizeOf({ blocks }: Behavior): number {
  return sumOf(blocks, ({ nodes, writes, exit }) => 1 + nodes.length + writes.length + successorsOf(exit).length);
}

/** A node whose operands have moved. It is the same object if none has, which saves most of the copying. */
export function withMovedArgs(node: Node, moved: readonly number[]): Node {
  return node.args.every((arg) => moved[arg] === arg) ? node : { ...node, args: node.args.map((arg) => moved[arg]) };
}

export function retarget(exit: Exit, moved: (target: number) => number): Exit {
  if (exit.kind === "return") return exit;
  if (exit.kind === "jump") return { kind: "jump", target: moved(exit.target) };
  const [whenTrue, whenFalse] = [moved(exit.whenTrue), moved(exit.whenFalse)];
  return whenTrue === whenFalse ? { kind: "jump", target: whenTrue } : { ...exit, whenTrue, whenFalse };
}

/** The new index of each of `kept`, by its old one. */
function renumbering(kept: readonly number[]): number[] {
  const moved: number[] = [];
  kept.forEach((old, index) => (moved[old] = index));
  return moved;
}

/** In reverse postorder, which reads like the source. */
function reachableBlocks(blocks: readonly Block[]): Block[] {
  const order: number[] = [];
  const seen = new Set([0]);
  for (const path = [0]; path.length > 0;) {
    const last = path[path.length - 1];
    const next = successorsOf(blocks[last].exit).findLast((target) => !seen.has(target));
    if (next === undefined) order.push(...path.splice(-1));
    else {
      seen.add(next);
      path.push(next);
    }
  }
  const moved = renumbering(order.reverse());
  return order.map((old) => ({ ...blocks[old], exit: retarget(blocks[old].exit, (target) => moved[target]) }));
}

function threadJumps(blocks: readonly Block[]): Block[] {
  const destination = (start: number): number => {
    const seen = new Set<number>();
    for (let at = start; ;) {
      const { nodes, exit, loop } = blocks[at];
      if (nodes.length > 0 || loop || exit.kind !== "jump" || seen.has(at)) return at;
      seen.add(at);
      at = exit.target;
    }
  };
  return blocks.map((block) => {
    const exit = retarget(block.exit, destination);
    const next = exit.kind === "jump" ? blocks[exit.target] : undefined;
    return { ...block, exit: next?.nodes.length === 0 && next.exit.kind === "return" ? next.exit : exit };
  });
}

/** Appends to a block each block that only it jumps to. */
function mergeChains({ blocks, variables }: Behavior): Block[] {
  const entries = blocks.map((_, index) => Number(index === 0));
  for (const block of blocks) for (const target of successorsOf(block.exit)) entries[target]++;
  const absorbed = new Set<number>();
  return blocks.map((block, index) => {
    if (absorbed.has(index)) return block;
    const nodes = [...block.nodes];
    const writes = new Map(block.writes.map(({ variable, value }) => [variable, value]));
    const append = (node: Node): number => {
      const written = node.kind === "read" ? writes.get(node.variable) : undefined;
      if (node.kind !== "read" || written === undefined) return nodes.push(node) - 1;
      return [variables[node.variable].type, node.type].reduce(
        (at, type) => (sameType(nodes[at].type, type) ? at : append({ kind: "slice", type, args: [at], offset: 0 })),
        written,
      );
    };
    let { exit } = block;
    while (exit.kind === "jump" && entries[exit.target] === 1) {
      const next = blocks[exit.target];
      absorbed.add(exit.target);
      const moved: number[] = [];
      for (const node of next.nodes) moved.push(append(withMovedArgs(node, moved)));
      for (const { variable, value } of next.writes) writes.set(variable, moved[value]);
      exit = next.exit.kind === "branch" ? { ...next.exit, condition: moved[next.exit.condition] } : next.exit;
    }
    return { ...block, nodes, writes: [...writes].map(([variable, value]) => ({ variable, value })), exit };
  });
}

/** Writes to variables that are not `live` go too. */
export function withoutDeadNodes(block: Block, live?: ReadonlySet<number>): Block {
  const { nodes, exit } = block;
  const writes = block.writes.filter(({ variable }) => live?.has(variable) ?? true);
  const needed = nodes.map((node) => node.kind === "store");
  for (const { value } of writes) needed[value] = true;
  if (exit.kind === "branch") needed[exit.condition] = true;
  for (let at = nodes.length - 1; at >= 0; at--) if (needed[at]) for (const arg of nodes[at].args) needed[arg] = true;
  if (!needed.includes(false)) return { ...block, writes };
  const kept = [...nodes.keys()].filter((at) => needed[at]);
  const moved = renumbering(kept);
  return {
    ...block,
    nodes: kept.map((at) => withMovedArgs(nodes[at], moved)),
    writes: writes.map(({ variable, value }) => ({ variable, value: moved[value] })),
    exit: exit.kind === "branch" ? { ...exit, condition: moved[exit.condition] } : exit,
  };
}

function withoutUnusedStorage(behavior: Behavior): Behavior {
  const nodes = behavior.blocks.flatMap((block) => block.nodes);
  const users = [
    ...behavior.inputs,
    ...behavior.outputs,
    ...behavior.blocks.flatMap((block) => block.writes),
    ...nodes.filter((node) => node.kind === "read"),
  ];
  const variables = [...new Set(users.map((user) => user.variable))].sort((a, b) => a - b);
  const accessed = new Set(nodes.filter(isAccess).map((node) => node.memory));
  const memories = [...behavior.memories.keys()].filter((at) => accessed.has(at) || behavior.memories[at].external);
  const [variableAt, memoryAt] = [renumbering(variables), renumbering(memories)];
  const move = <T extends Pick<Port, "variable">>(user: T): T => ({ ...user, variable: variableAt[user.variable] });
  const moveNode = (node: Node): Node => {
    if (isAccess(node)) return { ...node, memory: memoryAt[node.memory] };
    return node.kind === "read" && variableAt[node.variable] !== node.variable ? move(node) : node;
  };
  return {
    ...behavior,
    inputs: behavior.inputs.map(move),
    outputs: behavior.outputs.map(move),
    variables: variables.map((at) => behavior.variables[at]),
    memories: memories.map((at) => behavior.memories[at]),
    blocks: behavior.blocks.map((block) => ({
      ...block,
      nodes: block.nodes.map(moveNode),
      writes: block.writes.map(move),
    })),
  };
}
