// Which bits of a piece of code's results can depend on which bits of the variables at its start.
import { type Node, successorsOf } from "../../ir/behavior.js";
import type { BehaviorBuilder, Draft } from "../../ir/builder.js";
import { reversePostorder } from "../../ir/control-flow.js";
import type { IntType } from "../../ir/types.js";
import { obtain } from "../../support/collections.js";

/** The marked bits of each variable. A memory is marked as a whole, under the key `~memory`. */
export type Marks = ReadonlyMap<number, bigint>;

export function allBits({ width }: Pick<IntType, "width">): bigint {
  return (1n << BigInt(width)) - 1n;
}

/** A marked sign bit marks every bit that a wider reading gives. */
function extended(marks: bigint, { width, signed }: IntType): bigint {
  return signed ? BigInt.asIntN(width, marks) : marks;
}

function marksOfNode(node: Node, nodes: readonly Node[], marks: readonly bigint[], state: Marks): bigint {
  const operands = node.args.map((arg) => extended(marks[arg], nodes[arg].type));
  const any = operands.reduce((a, b) => a | b, 0n);
  if (node.kind === "read") return state.get(node.variable) ?? 0n;
  if (node.kind === "load" && state.has(~node.memory)) return -1n;
  if (node.kind === "slice") return any >> BigInt(node.offset);
  if (node.kind === "concat")
    return operands.reduce((high, _, at) => (high << BigInt(nodes[node.args[at]].type.width)) | marks[node.args[at]]);
  const isBitwise = ["and", "or", "xor", "not"].includes(node.kind) || (node.kind === "select" && operands[0] === 0n);
  return isBitwise || any === 0n ? any : -1n;
}

/** The bits of a node that are just the bits of `variable` in the same places, as in an assignment to one part of it. */
function keptBits(nodes: readonly Node[], root: number, variable: number): bigint {
  const known = new Map<string, bigint>();
  const kept = (at: number, shift: number): bigint =>
    obtain(known, `${at}:${shift}`, () => {
      const node = nodes[at];
      let bits = node.kind === "read" && node.variable === variable && shift === 0 ? -1n : 0n;
      if (node.kind === "slice") bits = kept(node.args[0], shift - node.offset) >> BigInt(node.offset);
      let low = 0;
      for (const arg of node.kind === "concat" ? node.args.toReversed() : []) {
        bits |= kept(arg, shift + low) << BigInt(low);
        low += nodes[arg].type.width;
      }
      return bits & allBits(node.type);
    });
  return kept(root, 0);
}

/** By block, the blocks whose branches decide whether it runs. Block 0 is the end. */
function controllersOf(predecessors: readonly number[][], successors: readonly number[][]): number[][] {
  const order = reversePostorder(predecessors);
  const rank = new Map(order.map((block, at) => [block, at]));
  const postdominator: number[] = [0];
  const common = (a: number, b: number): number => {
    while (a !== b) [a, b] = (rank.get(a) ?? 0) > (rank.get(b) ?? 0) ? [postdominator[a], b] : [a, postdominator[b]];
    return a;
  };
  for (let changed = true; changed;) {
    changed = false;
    for (const block of order.slice(1)) {
      const found = successors[block].filter((next) => next in postdominator).reduce(common);
      changed ||= found !== postdominator[block];
      postdominator[block] = found;
    }
  }
  const controllers = successors.map((): number[] => []);
  successors.forEach((targets, block) => {
    for (let next of targets)
      for (; next !== postdominator[block]; next = postdominator[next]) controllers[next].push(block);
  });
  return controllers;
}

/** Code that is lowered only to be analysed. Nothing jumps to it, so it leaves no hardware. */
export class Trial {
  /** The variables and memories that it reads, keyed as in `Marks`. */
  readonly reads = new Set<number>();
  /** The last comes first. */
  private readonly blocks: Draft[];
  private readonly predecessors: number[][];
  private readonly controllers: number[][];
  private readonly order: number[];

  constructor(builder: BehaviorBuilder, lower: () => void) {
    const [first, last] = [builder.block("trial"), builder.block("trial_end")];
    builder.aside(() => {
      builder.enterLoop(first, () => false);
      first.reachable = true;
      lower();
      builder.jump(last);
    });
    const found = new Set([last]);
    for (const block of found) for (const earlier of block.predecessors) found.add(earlier);
    this.blocks = [...found];
    const position = new Map(this.blocks.map(({ index }, at) => [index, at]));
    const positions = (indices: number[]): number[] => indices.flatMap((index) => position.get(index) ?? []);
    this.predecessors = this.blocks.map((block) => positions(block.predecessors.map(({ index }) => index)));
    const successors = this.blocks.map(({ exit }) => positions(successorsOf(exit)));
    this.controllers = controllersOf(this.predecessors, successors);
    this.order = reversePostorder(this.predecessors).reverse();
    for (const node of this.blocks.flatMap(({ nodes }) => nodes)) {
      if (node.kind === "read") this.reads.add(node.variable);
      if (node.kind === "load") this.reads.add(~node.memory);
    }
  }

  /** The bits at the end that the marked ones at the start can influence. */
  spread(start: Marks): Marks {
    const after = this.blocks.map((): Marks => new Map());
    const [steered, branchesOnMark] = [new Set<number>(), new Set<number>()];
    for (let changed = true; changed;) {
      changed = false;
      for (const at of this.order) {
        const from = this.predecessors[at].map((earlier) => after[earlier]);
        const state = new Map(from.at(0) ?? start);
        for (const other of from.slice(1))
          for (const [key, bits] of other) state.set(key, bits | (state.get(key) ?? 0n));
        const decided = steered.size + branchesOnMark.size;
        if (this.controllers[at].some((block) => steered.has(block) || branchesOnMark.has(block))) steered.add(at);
        if (run(this.blocks[at], state, steered.has(at))) branchesOnMark.add(at);
        changed ||=
          decided < steered.size + branchesOnMark.size || [...state].some(([key, bits]) => after[at].get(key) !== bits);
        after[at] = state;
      }
    }
    return after[0];
  }
}

/** Updates `state`, and says whether the block's branch depends on a mark. In a `steered` block, every change does. */
function run({ nodes, writes, exit }: Draft, state: Map<number, bigint>, steered: boolean): boolean {
  const marks: bigint[] = [];
  for (const node of nodes) {
    marks.push(marksOfNode(node, nodes, marks, state) & allBits(node.type));
    if (node.kind === "store" && (steered || marks.at(-1) !== 0n)) state.set(~node.memory, 1n);
  }
  for (const [variable, value] of writes) {
    const bits = marks[value] | (steered ? allBits(nodes[value].type) & ~keptBits(nodes, value, variable) : 0n);
    if (bits === 0n) state.delete(variable);
    else state.set(variable, bits);
  }
  return exit.kind === "branch" && marks[exit.condition] !== 0n;
}
