// Runs single blocks on what is known of the variables that decide branches.
import { obtain, unique } from "../../support/collections.js";
import { type Behavior, type Block, isAccess, type Node, successorsOf, type Write } from "../behavior.js";
import { evaluate } from "../semantics.js";
import type { IntType } from "../types.js";
import { type ControlSlice, controlSlice } from "./control-slice.js";
import { cast, evaluateLinear, isHigh } from "./linear-semantics.js";
import { Conditions, isInduction, type Value } from "./linear.js";

/** By slot, which numbers the variables that decide branches. */
export type State = Value[];

interface SlicedBlock {
  readonly needed: readonly number[];
  /** By node, whether the end of a loop depends on it. */
  readonly endsLoop: readonly boolean[];
  /** With slots for variables. */
  readonly writes: readonly Write[];
  readonly values: Value[];
}

export class BlockRunner {
  readonly conditions = new Conditions();
  /** By slot. */
  readonly types: readonly IntType[];
  /**
   * By depth, for each loop whose iteration is a symbol, whether it is coarse. Of the values that vary with a coarse
   * loop only the linear ones that end loops are followed, so that as many iterations as possible are alike.
   */
  readonly coarse: boolean[] = [];
  /** The nodes and blocks that have run. */
  work = 0;
  private readonly slots: number[] = [];
  private readonly blocks: readonly SlicedBlock[];

  /** `loopExits` are the blocks that may leave a loop. */
  constructor(
    private readonly behavior: Behavior,
    loopExits: readonly Block[],
  ) {
    const { blocks, variables } = behavior;
    const [slice, exitSlice] = [blocks, loopExits].map((deciding) => controlSlice(blocks, deciding));
    this.types = [...slice.variables].map((variable, slot) => {
      this.slots[variable] = slot;
      return variables[variable].type;
    });
    const made = new Map<readonly Node[], SlicedBlock>();
    this.blocks = blocks.map((block) => obtain(made, block.nodes, () => this.sliced(block, slice, exitSlice)));
  }

  slotsWrittenBy(block: number): number[] {
    return this.blocks[block].writes.map(({ variable }) => variable);
  }

  /** Applies a block's writes to the state. Returns the blocks that may follow. */
  run(index: number, state: State): number[] {
    const { nodes, exit } = this.behavior.blocks[index];
    const { needed, endsLoop, writes, values } = this.blocks[index];
    this.work += needed.length + 1;
    for (const at of needed) values[at] = this.valueOf(nodes[at], nodes, values, state, endsLoop[at]);
    for (const { variable, value } of writes)
      state[variable] = cast(values[value], this.types[variable], this.conditions);
    if (exit.kind !== "branch") return successorsOf(exit);
    const condition = values[exit.condition];
    if (condition === null) return unique(successorsOf(exit));
    return [isHigh(condition, this.conditions) ? exit.whenTrue : exit.whenFalse];
  }

  private sliced({ nodes, writes }: Block, slice: ControlSlice, exitSlice: ControlSlice): SlicedBlock {
    const marked = slice.nodes.get(nodes) ?? [];
    return {
      needed: [...nodes.keys()].filter((at) => marked[at]),
      endsLoop: exitSlice.nodes.get(nodes) ?? [],
      writes: writes.flatMap(({ variable, value }) =>
        slice.variables.has(variable) ? [{ variable: this.slots[variable], value }] : [],
      ),
      values: nodes.map(() => null),
    };
  }

  private variesCoarsely(value: Value): boolean {
    return isInduction(value) && value.steps.some((step, depth) => step !== 0n && this.coarse[depth]);
  }

  private valueOf(
    node: Node,
    nodes: readonly Node[],
    values: readonly Value[],
    state: State,
    endsLoop: boolean,
  ): Value {
    const { conditions } = this;
    if (node.kind === "const") return node.value;
    if (isAccess(node)) return null;
    const operands = node.kind === "read" ? [state[this.slots[node.variable]]] : node.args.map((arg) => values[arg]);
    if (!endsLoop && operands.some((operand) => this.variesCoarsely(operand))) return null;
    const [first] = operands;
    if (first === null) return null;
    if (node.kind === "read") return cast(first, node.type, conditions);
    if (node.kind === "select") return cast(operands[isHigh(first, conditions) ? 1 : 2], node.type, conditions);
    if (operands.every((operand) => typeof operand === "bigint")) return evaluate(node, operands, nodes);
    if (!operands.every((operand) => operand !== null)) return null;
    const linear = evaluateLinear(node, operands, nodes, conditions);
    if (linear !== undefined) return linear;
    if (operands.some((operand) => this.variesCoarsely(operand))) return null;
    const pinned = operands.map((operand) => (isInduction(operand) ? conditions.pin(operand) : operand));
    return evaluate(node, pinned, nodes);
  }
}
