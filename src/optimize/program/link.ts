// Joins the functions of a program into one graph. A call of a shared function writes the arguments and the number of
// its site, and jumps there. The function ends by branching on that number's bits.
import type { Exit, LoopHints, Node, Variable, Write } from "../../ir/behavior.js";
import type { Call, Program, ProgramBlock, ProgramLoopHints, ProgramNode } from "../../ir/program.js";
import { calleesOf } from "../../ir/program.js";
import { retarget } from "../../ir/tidy.js";
import { BIT, indexWidth, unsignedType } from "../../ir/types.js";
import { calleesFirst } from "./sharing.js";

/** A block without calls. */
export interface LinkedBlock extends ProgramBlock {
  readonly exit: Exit;
  readonly loop?: LoopHints;
}

export interface Linked {
  /** Those of the top function come first. */
  readonly blocks: readonly LinkedBlock[];
  readonly variables: readonly Variable[];
}

function hintsOf({ trips, pipeline }: ProgramLoopHints = {}): { loop?: LoopHints } {
  if (trips === undefined && pipeline === undefined) return {};
  return { loop: { ...(trips !== undefined && { trips }), ...(pipeline && { pipeline }) } };
}

export function link(program: Program): Linked {
  const { functions } = program;
  const order = calleesFirst(program).reverse();
  const variables = program.variables.map(({ name, type, initial }): Variable => ({ name, type, initial }));
  const blocks: LinkedBlock[] = [];
  const starts: number[] = [];
  const counts = functions.map(() => 0);
  for (const index of order) {
    starts[index] = blocks.length;
    blocks.length += functions[index].blocks.length;
    for (const callee of calleesOf(functions[index])) counts[callee]++;
  }
  const addresses = functions.map(({ name }, index) => {
    const type = unsignedType(indexWidth(counts[index]));
    return counts[index] > 1
      ? variables.push({ name: `${name}_return`, type, initial: 0n, isReturnAddress: true }) - 1
      : undefined;
  });
  /** By function, the blocks that it returns to. */
  const sites = functions.map((): number[] => []);
  const read = (variable: number): Node => ({ kind: "read", type: variables[variable].type, args: [], variable });

  const called = (
    block: ProgramBlock,
    { callee = 0, args, results, next, location }: Call,
    start: number,
  ): Pick<LinkedBlock, "nodes" | "writes" | "exit"> => {
    const { name, parameters, results: given } = functions[callee];
    const taken = results.map((variable, value): Write => ({ variable, value }));
    const exit: Exit = { kind: "jump", target: start + next };
    const site =
      sites[callee].push(
        blocks.push({ name: `${name}_end`, nodes: given.map(read), writes: taken, exit, location }) - 1,
      ) - 1;
    const nodes: ProgramNode[] = [...block.nodes];
    const writes = [...block.writes, ...parameters.map((variable, at) => ({ variable, value: args[at] }))];
    const address = addresses[callee];
    if (address !== undefined)
      writes.push({
        variable: address,
        value: nodes.push({ kind: "const", type: variables[address].type, args: [], value: BigInt(site) }) - 1,
      });
    return { nodes, writes, exit: { kind: "jump", target: starts[callee] } };
  };
  /** The block that leads to the right one of some sites, whose numbers agree above `bit`. */
  const returning = (index: number, among: readonly number[], bit: number): number => {
    const address = addresses[index];
    if (address === undefined || among.length === 1) return among[0];
    if (among.length <= 2 ** bit) return returning(index, among, bit - 1);
    const [whenFalse, whenTrue] = [among.slice(0, 2 ** bit), among.slice(2 ** bit)].map((half) =>
      returning(index, half, bit - 1),
    );
    const nodes: Node[] = [read(address), { kind: "slice", type: BIT, args: [0], offset: bit }];
    const { name, location } = functions[index];
    return (
      blocks.push({
        name: `${name}_return`,
        nodes,
        writes: [],
        exit: { kind: "branch", condition: 1, whenTrue, whenFalse },
        location,
      }) - 1
    );
  };

  // Callers come first, so that a function's sites are all known when it is reached.
  for (const index of order) {
    const [source, start] = [functions[index], starts[index]];
    const back: Exit =
      index === 0
        ? { kind: "return" }
        : { kind: "jump", target: returning(index, sites[index], indexWidth(counts[index]) - 1) };
    source.blocks.forEach((block, at) => {
      const { exit, loop, ...rest } = block;
      const common = {
        ...rest,
        ...hintsOf(loop),
        ...(index > 0 && at === 0 && { name: source.name, location: source.location }),
      };
      if (exit.kind === "call") blocks[start + at] = { ...common, ...called(block, exit, start) };
      else
        blocks[start + at] = {
          ...common,
          exit:
            exit.kind === "halt"
              ? { kind: "return" }
              : exit.kind === "return"
                ? back
                : retarget(exit, (target) => start + target),
        };
    });
  }
  return { blocks, variables };
}
