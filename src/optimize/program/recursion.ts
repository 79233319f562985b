// Replaces recursion by one copy of each function for every level that it can reach. The depth comes from the ranges of
// the arguments, followed from the top function through each call, or else from a pragma.
import type { Behavior, Block, Memory, Node, Variable } from "../../ir/behavior.js";
import { calleesOf, isPlain, type Program, type ProgramBlock, type ProgramFunction } from "../../ir/program.js";
import { LIMITS } from "../../frontend/limits.js";
import { maxOf, obtain } from "../../support/collections.js";
import { type Diagnostic, diagnostic, inputError, type SourceLocation } from "../../support/errors.js";
import type { Fact } from "../analysis/fact.js";
import { analyzeValues } from "../analysis/values.js";
import { unknownValue } from "./checks.js";

/** The sets of arguments that are tried before the depth counts as unknown. */
const MOST_CONTEXTS = 20_000;

/** By function, those that it leads to through one call or more. */
function reachOf({ functions }: Program): Set<number>[] {
  const callees = functions.map(calleesOf);
  return callees.map((direct) => {
    const reached = new Set(direct);
    for (const callee of reached) for (const next of callees[callee]) reached.add(next);
    return reached;
  });
}

/** A function as a behaviour in which whatever memory and calls give is unknown. Its nodes keep their places. */
function outlineOf({ name, parameters, blocks }: ProgramFunction, variables: readonly Variable[]): Behavior {
  const memories: Memory[] = [];
  const own = new Map<number, number>();
  const local = (variable: number): number => obtain(own, variable, () => own.size);
  const unknown = ({ type }: Pick<Node, "type">): Node => unknownValue({ type }, memories);
  const outlined = blocks.map(({ nodes: old, writes: given, exit }): Block => {
    const nodes = old.map((node) =>
      isPlain(node) ? (node.kind === "read" ? { ...node, variable: local(node.variable) } : node) : unknown(node),
    );
    const results = exit.kind === "call" ? exit.results : [];
    const writes = [
      ...given.filter(({ variable }) => !results.includes(variable)),
      ...results.map((variable) => ({ variable, value: nodes.push(unknown(variables[variable])) - 1 })),
    ];
    const onward =
      exit.kind === "call"
        ? ({ kind: "jump", target: exit.next } as const)
        : exit.kind === "halt"
          ? ({ kind: "return" } as const)
          : exit;
    return {
      name,
      nodes,
      writes: writes.map(({ variable, value }) => ({ variable: local(variable), value })),
      exit: onward,
    };
  });
  const inputs = parameters.map((variable) => ({ ...variables[variable], variable: local(variable) }));
  return {
    name,
    inputs,
    outputs: [],
    variables: [...own.keys()].map((variable) => variables[variable]),
    memories,
    blocks: outlined,
  };
}

class Depths {
  /** By the first function of each cycle, how many calls of the cycle can be under way at once. */
  readonly depths = new Map<number, number>();
  private readonly outlines = new Map<number, Behavior>();
  /** By function and arguments, the levels of its own cycle from that call down. Infinity while it is being followed. */
  private readonly heights = new Map<string, number>();
  private open = 0;

  constructor(
    private readonly program: Program,
    private readonly reach: readonly ReadonlySet<number>[],
    private readonly cycles: readonly (number | undefined)[],
  ) {}

  follow(index: number, args: readonly Fact[], location: SourceLocation | undefined): number {
    const { functions, variables, parameters: ports } = this.program;
    const cycle = this.cycles[index];
    if (![...this.reach[index]].some((other) => this.cycles[other] !== undefined)) return 0;
    const stated =
      cycle === undefined
        ? 0
        : maxOf(functions.entries(), ([at, { depth = 0 }]) => (this.cycles[at] === cycle ? depth : 0));
    const given = stated > 0 ? [] : args;
    const key = `${index} ${given.map(({ low, high }) => `${low}:${high}`).join()}`;
    const known = this.heights.get(key);
    if (known !== undefined && known < Infinity) return known;
    if (
      known !== undefined ||
      this.open > LIMITS.recursion.most + LIMITS.calls.most ||
      this.heights.size > MOST_CONTEXTS
    )
      throw this.unknownDepth(index, location);
    this.heights.set(key, stated || Infinity);
    const source =
      index > 0
        ? functions[index]
        : { ...functions[0], parameters: ports.flatMap((port) => ("variable" in port ? [port.variable] : [])) };
    const facts = analyzeValues(
      obtain(this.outlines, index, () => outlineOf(source, variables)),
      given,
    );
    this.open++;
    const below = maxOf(source.blocks.entries(), ([at, { exit }]) => {
      const own = facts[at];
      if (!own || exit.kind !== "call" || exit.callee === undefined) return 0;
      const height = this.follow(
        exit.callee,
        exit.args.map((arg) => own[arg]),
        exit.location,
      );
      return this.cycles[exit.callee] === cycle ? height : 0;
    });
    this.open--;
    const height = stated || below + 1;
    this.heights.set(key, height);
    if (cycle === undefined) return 0;
    if (height > LIMITS.recursion.most) throw this.unknownDepth(index, location);
    this.depths.set(cycle, Math.max(height, this.depths.get(cycle) ?? 0));
    return height;
  }

  private unknownDepth(index: number, location: SourceLocation | undefined): Error {
    const { name } = this.program.functions[index];
    const message = `'${name}': the ranges of the arguments do not show this recursion to end within ${LIMITS.recursion.most} levels; bound one, put '#pragma recursion depth=N' in the function, or write a loop`;
    return inputError("unsupported-recursion", message, location);
  }
}

/** A call that is beyond the depth does nothing, and gives 0. */
function withoutCall(block: ProgramBlock, variables: readonly Variable[]): ProgramBlock {
  const { exit } = block;
  if (exit.kind !== "call") return block;
  const nodes = [...block.nodes];
  const zeros = exit.results.map((variable) => ({
    variable,
    value: nodes.push({ kind: "const", type: variables[variable].type, args: [], value: 0n }) - 1,
  }));
  const writes = [...block.writes.filter(({ variable }) => !exit.results.includes(variable)), ...zeros];
  return { ...block, nodes, writes, exit: { kind: "jump", target: exit.next } };
}

/** The levels share their variables until inlining gives each its own. */
export function expandRecursion(program: Program, notes: Diagnostic[]): Program {
  const reach = reachOf(program);
  const cycles = reach.map((reached, index) =>
    reached.has(index) ? reach.findIndex((other, at) => reached.has(at) && other.has(index)) : undefined,
  );
  for (const index of reach[0]) {
    const { name, depth, location } = program.functions[index];
    const message = `the depth of '${name}' is taken from '#pragma recursion' unchecked: a call beyond ${depth} levels does nothing and gives 0`;
    if (depth === undefined) continue;
    if (cycles[index] !== undefined) notes.push(diagnostic("stated-depth", message, location));
    else
      notes.push(
        diagnostic("ignored-pragma", `'#pragma recursion' has no effect: '${name}' is not recursive`, location),
      );
  }
  if (![...reach[0]].some((index) => cycles[index] !== undefined)) return program;
  const analysis = new Depths(program, reach, cycles);
  analysis.follow(0, [], undefined);
  const levels: [index: number, level: number][] = program.functions.map((_, index) => [index, 1]);
  const copies = new Map<string, number>();
  const functions: ProgramFunction[] = [];
  for (const [index, level] of levels) {
    const [source, cycle] = [program.functions[index], cycles[index]];
    const blocks = source.blocks.map((block): ProgramBlock => {
      const { exit } = block;
      if (exit.kind !== "call" || exit.callee === undefined || cycle === undefined || cycles[exit.callee] !== cycle)
        return block;
      if (level >= (analysis.depths.get(cycle) ?? 0)) return withoutCall(block, program.variables);
      const { callee } = exit;
      return {
        ...block,
        exit: { ...exit, callee: obtain(copies, `${callee} ${level}`, () => levels.push([callee, level + 1]) - 1) },
      };
    });
    functions.push({ ...source, blocks });
  }
  return { ...program, functions };
}
