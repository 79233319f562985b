import type { Behavior, Block } from "./behavior.js";
import { evaluate } from "./semantics.js";
import { indexWidth, wrap } from "./types.js";

/** What crosses the ports in one direction during one call. */
export interface CallData {
  /** One value for each input, or for each output, in port order. */
  readonly values: readonly bigint[];
  /** The whole contents of each external memory, in the order of `Behavior.memories`. */
  readonly arrays: readonly (readonly bigint[])[];
}

export interface CallResult extends CallData {
  /** How often each block ran. */
  readonly visits: readonly number[];
  /** How many of those runs came straight after a run of the same block. */
  readonly repeats: readonly number[];
}

/** What persists between calls. */
interface MachineState {
  readonly variables: readonly bigint[];
  readonly memories: readonly (readonly bigint[])[];
}

/** Runs a behaviour call by call. This is the meaning of the IR: hardware is right when it agrees. */
export class Interpreter {
  private state: MachineState;

  constructor(private readonly behavior: Behavior) {
    this.state = {
      variables: behavior.variables.map((variable) => variable.initial),
      memories: behavior.memories.map(({ size, initial }) =>
        Array.from({ length: size }, (_, at) => initial[at] ?? 0n),
      ),
    };
  }

  /** Gives null, and leaves the state as it was, when the call has not ended after `blockLimit` blocks. */
  call(inputs: CallData, blockLimit: number): CallResult | null {
    const { behavior } = this;
    const variables = [...this.state.variables];
    const arrays = [...inputs.arrays];
    const memories = behavior.memories.map((memory, index) =>
      memory.external ? (arrays.shift() ?? []).map((word) => wrap(word, memory.type)) : [...this.state.memories[index]],
    );
    behavior.inputs.forEach((port, index) => {
      variables[port.variable] = wrap(wrap(inputs.values[index], port.type), behavior.variables[port.variable].type);
    });

    const visits = behavior.blocks.map(() => 0);
    const repeats = [...visits];
    for (let current: number | null = 0, left = blockLimit; current !== null; left--) {
      if (left <= 0) return null;
      visits[current]++;
      const next = this.run(behavior.blocks[current], variables, memories);
      if (next === current) repeats[current]++;
      current = next;
    }
    this.state = { variables, memories };
    return {
      values: behavior.outputs.map((port) => wrap(variables[port.variable], port.type)),
      arrays: memories.filter((_, index) => behavior.memories[index].external),
      visits,
      repeats,
    };
  }

  /** Runs one block and gives the next, or null at the end of the call. */
  private run(block: Block, variables: bigint[], memories: bigint[][]): number | null {
    const values: bigint[] = [];
    for (const node of block.nodes) {
      const operands = node.args.map((arg) => values[arg]);
      switch (node.kind) {
        case "const":
          values.push(node.value);
          break;
        case "read":
          values.push(wrap(variables[node.variable], node.type));
          break;
        case "load":
        case "store": {
          const { size, type } = this.behavior.memories[node.memory];
          const address = Number(BigInt.asUintN(indexWidth(size), operands[0]));
          const words = memories[node.memory];
          if (node.kind === "store" && operands[2] && address < size) words[address] = wrap(operands[1], type);
          values.push(node.kind === "load" ? wrap(words[address] ?? 0n, node.type) : 0n);
          break;
        }
        default:
          values.push(evaluate(node, operands, block.nodes));
      }
    }
    for (const { variable, value } of block.writes) {
      variables[variable] = wrap(values[value], this.behavior.variables[variable].type);
    }
    const { exit } = block;
    if (exit.kind === "return") return null;
    if (exit.kind === "jump") return exit.target;
    return values[exit.condition] ? exit.whenTrue : exit.whenFalse;
  }
}
