import type { Behavior, Block, Node } from "./behavior.js";
import { PagedWords } from "./paged-words.js";
import { evaluate, OPERATORS } from "./semantics.js";
import { holds, indexWidth, type IntType, wrap } from "./types.js";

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
  readonly variables: bigint[];
  readonly memories: readonly PagedWords[];
}

/** Runs one block and gives the next, or `RETURN`. */
type BlockCode = (state: MachineState) => number;

const RETURN = -1;
/** In nodes. */
const WORK_OF_A_BLOCK = 4;

/** Wraps to `type` the values of type `from`. Most casts change nothing. */
function converter(type: IntType, from?: IntType): (value: bigint) => bigint {
  if (from && holds(type, from)) return (value) => value;
  const { width } = type;
  return type.signed ? (value) => BigInt.asIntN(width, value) : (value) => BigInt.asUintN(width, value);
}

/** Takes every decision that does not depend on the values. `values` are those of the block's nodes. */
function compileNode(
  node: Node,
  nodes: readonly Node[],
  values: readonly bigint[],
  behavior: Behavior,
): (state: MachineState) => bigint {
  const [a, b = a, c = a] = node.args;
  switch (node.kind) {
    case "const":
      return () => node.value;
    case "read": {
      const { variable } = node;
      const convert = converter(node.type, behavior.variables[variable].type);
      return ({ variables }) => convert(variables[variable]);
    }
    case "load":
    case "store": {
      const { memory } = node;
      const { size, type } = behavior.memories[memory];
      const address = converter({ width: indexWidth(size), signed: false }, nodes[a].type);
      const convert = node.kind === "load" ? converter(node.type, type) : converter(type, nodes[b].type);
      if (node.kind === "load") return ({ memories }) => convert(memories[memory].load(Number(address(values[a]))));
      return ({ memories }) => {
        if (values[c]) memories[memory].store(Number(address(values[a])), convert(values[b]));
        return 0n;
      };
    }
    case "slice": {
      const [convert, offset] = [converter(node.type, nodes[a].type), BigInt(node.offset)];
      return node.offset === 0 ? () => convert(values[a]) : () => convert(values[a] >> offset);
    }
    case "concat":
      return () =>
        evaluate(
          node,
          node.args.map((arg) => values[arg]),
          nodes,
        );
    default: {
      const [operator, convert, { width }] = [OPERATORS[node.kind], converter(node.type), node.type];
      return () => convert(operator(values[a], values[b], values[c], width));
    }
  }
}

function compileBlock({ nodes, writes, exit }: Block, behavior: Behavior): BlockCode {
  const values = nodes.map((node) => (node.kind === "const" ? node.value : 0n));
  const steps = nodes.flatMap((node, at) =>
    node.kind === "const" ? [] : [{ at, compute: compileNode(node, nodes, values, behavior) }],
  );
  const updates = writes.map(({ variable, value }) => ({
    variable,
    value,
    convert: converter(behavior.variables[variable].type, nodes[value].type),
  }));
  return (state) => {
    for (const { at, compute } of steps) values[at] = compute(state);
    for (const { variable, value, convert } of updates) state.variables[variable] = convert(values[value]);
    if (exit.kind === "return") return RETURN;
    if (exit.kind === "jump") return exit.target;
    return values[exit.condition] ? exit.whenTrue : exit.whenFalse;
  };
}

function wrapAll(words: readonly bigint[], type: IntType): readonly bigint[] {
  return words.every((word) => wrap(word, type) === word) ? words : words.map((word) => wrap(word, type));
}

/** Runs a behaviour call by call. This is the meaning of the IR: hardware is right when it agrees. */
export class Interpreter {
  private state: MachineState;
  private previous: MachineState | undefined;
  /** By block, made when it first runs. */
  private readonly code: (BlockCode | undefined)[];

  constructor(private readonly behavior: Behavior) {
    this.code = behavior.blocks.map(() => undefined);
    this.state = {
      variables: behavior.variables.map((variable) => variable.initial),
      memories: behavior.memories.map(({ size, initial }) => new PagedWords(size, initial)),
    };
  }

  /**
   * Gives null, and leaves the state as it was, when the call has not ended after `blockLimit` blocks, or after
   * the work of `workLimit` nodes.
   */
  call(inputs: CallData, blockLimit: number, workLimit = Infinity): CallResult | null {
    const { behavior, code } = this;
    const { blocks } = behavior;
    const variables = [...this.state.variables];
    const arrays = [...inputs.arrays];
    const memories = behavior.memories.map(({ external, size, type }, index) =>
      external ? new PagedWords(size, wrapAll(arrays.shift() ?? [], type)) : this.state.memories[index].copy(),
    );
    behavior.inputs.forEach((port, index) => {
      variables[port.variable] = wrap(wrap(inputs.values[index], port.type), behavior.variables[port.variable].type);
    });

    const state = { variables, memories };
    const visits = blocks.map(() => 0);
    const repeats = [...visits];
    for (let current = 0, ran = 0, work = 0; current !== RETURN; ran++) {
      if (ran >= blockLimit || work >= workLimit) return null;
      work += blocks[current].nodes.length + WORK_OF_A_BLOCK;
      visits[current]++;
      const next = (code[current] ??= compileBlock(blocks[current], behavior))(state);
      if (next === current) repeats[current]++;
      current = next;
    }
    [this.previous, this.state] = [this.state, state];
    return {
      values: behavior.outputs.map((port) => wrap(variables[port.variable], port.type)),
      arrays: memories.flatMap((words, index) => (behavior.memories[index].external ? [words.words()] : [])),
      visits,
      repeats,
    };
  }

  /** Takes back the latest call that ended. */
  undo(): void {
    this.state = this.previous ?? this.state;
  }
}
