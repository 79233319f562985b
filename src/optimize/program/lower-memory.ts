// Replaces objects by variables and memories, and pointers by tags and indices.
import { COMPARISONS } from "../../ir/behavior.js";
import { constant, type Value } from "../../ir/builder.js";
import { type Call, isPlain, type Program, type ProgramBlock, type ProgramNode } from "../../ir/program.js";
import type { ProgramBuilder, Tables } from "../../ir/program-builder.js";
import { obtain } from "../../support/collections.js";
import type { PointsTo } from "../analysis/points-to.js";
import type { Targets } from "../analysis/targets.js";
import { Accesses, asPointer, type Lowered, type MemoryPlan } from "./accesses.js";
import { Copier, copyFunctions, tablesOf } from "./copier.js";
import { INDEX, indexType, PointerArithmetic, Tags } from "./pointers.js";
import { StoragePlan } from "./storage.js";

/** The variables that stand for each old one: itself, or a tag and an index. */
class Registers {
  private readonly pairs = new Map<number, number[]>();

  constructor(
    private readonly tables: Tables,
    private readonly plan: MemoryPlan,
  ) {}

  of(variable: number): number[] {
    const { variables } = this.tables;
    const targets = this.plan.pointers.variables.get(variable);
    if (!targets) return [variable];
    const { name } = variables[variable];
    return obtain(this.pairs, variable, () => [
      variables.push({ name: `${name}_target`, type: this.plan.tags.typeFor(targets), initial: 0n }) - 1,
      variables.push({ name, type: indexType(targets), initial: 0n }) - 1,
    ]);
  }

  /** A value as the variables for `variable` take it. */
  spread(variable: number, value: Lowered): Value[] {
    if (!this.plan.pointers.variables.has(variable)) return [value as Value];
    const { tag, index } = asPointer(value);
    return [tag, index];
  }
}

class MemoryLowering extends Copier {
  private readonly arithmetic: PointerArithmetic;
  private readonly accesses: Accesses;

  constructor(
    builder: ProgramBuilder,
    blocks: readonly ProgramBlock[],
    private readonly program: Program,
    private readonly plan: MemoryPlan,
    private readonly registers: Registers,
  ) {
    super(builder, blocks);
    this.arithmetic = new PointerArithmetic(builder, plan.pointers.parts, plan.tags);
    this.accesses = new Accesses(builder, this.arithmetic, plan);
  }

  /** Which variables a loop writes through pointers is known only afterwards. Unrolling finds the constants again. */
  protected override unchangedIn(): () => boolean {
    return () => false;
  }

  protected override isWanted(): boolean {
    return false;
  }

  protected override copyBlock(index: number): void {
    const { builder, registers } = this;
    const block = this.blocks[index];
    const { targets } = this.plan.pointers.of(block);
    const values: Lowered[] = [];
    block.nodes.forEach((node, at) => {
      builder.location = node.location;
      const value = this.lower(
        node,
        node.args.map((arg) => values[arg]),
        targets[at],
        block,
      );
      if (node.name !== undefined && !("tag" in value)) builder.name(value, node.name);
      values.push(value);
    });
    for (const { variable, value } of block.writes) {
      const parts = registers.spread(variable, values[value]);
      // A pointer that only moves keeps its tag, and a loop must be seen not to change that.
      registers.of(variable).forEach((part, at) => parts[at] === builder.read(part) || builder.write(part, parts[at]));
    }
    if (block.exit.kind === "call") this.lowerCall(block.exit, values);
    this.leave(block.exit, (at) => values[at] as Value, index);
  }

  private lowerCall({ callee = 0, args, results, next, location }: Call, values: readonly Lowered[]): void {
    const { builder, registers } = this;
    const { parameters } = this.program.functions[callee];
    builder.location = location;
    builder.call(
      { callee, results: results.flatMap((variable) => registers.of(variable)) },
      parameters.flatMap((variable, at) => registers.spread(variable, values[args[at]])),
      this.blocks[next].name,
      () => false,
    );
  }

  private lower(node: ProgramNode, operands: readonly Lowered[], targets: Targets, block: ProgramBlock): Lowered {
    const { builder, arithmetic, accesses } = this;
    const [a, b, c] = operands.map(asPointer);
    const integers = (): Value[] => operands.map((value) => ("tag" in value ? arithmetic.address(value) : value));
    const [first, second] = operands as readonly Value[];
    switch (node.kind) {
      case "address": {
        const root = this.plan.pointers.parts.root(node.object);
        return arithmetic.to(root, targets, constant(0n, INDEX));
      }
      case "offset":
      case "member":
        return targets.size === 0 ? first : arithmetic.step(a, node, second, targets);
      case "difference":
        return arithmetic.difference(a, b, node.stride);
      case "to-pointer":
        return arithmetic.to("address", targets, first);
      case "to-integer":
        return arithmetic.address(a);
      case "fetch":
        return accesses.fetch(a, node.shape, second, targets);
      case "span":
        return a;
      case "put":
        accesses.put(a, node.shape, operands[1]);
        return a;
      default:
    }
    if (node.kind === "read" && targets.size > 0) {
      const [tag, index] = this.registers.of(node.variable).map((variable) => builder.read(variable));
      return { targets, tag, index };
    }
    if (node.kind === "select" && targets.size > 0) return arithmetic.choose(first, b, c, targets);
    if (isPlain(node) && COMPARISONS.has(node.kind) && operands.some((value) => "tag" in value))
      return arithmetic.compare(node.kind as "eq", a, b);
    return this.node(node, integers(), block);
  }
}

export interface LoweredMemory {
  readonly program: Program;
  /** The variables of an object that crosses the ports. */
  readonly variablesOf: (object: number) => number[];
}

export function lowerMemory(program: Program, pointers: PointsTo, probed: ReadonlySet<number>): LoweredMemory {
  const { parts } = pointers;
  const tables = tablesOf(program);
  const tags = new Tags(pointers);
  const storage = new StoragePlan(tables, pointers, tags, program.result);
  const plan = { pointers, tags, storage, probed };
  const registers = new Registers(tables, plan);
  const variablesOf = (object: number): number[] =>
    parts
      .storedIn(parts.root(object))
      .filter((part) => storage.crosses(part))
      .map((part) => storage.of(part))
      .flatMap((held) => (held.kind === "bytes" ? held.lanes : held.kind === "scalars" ? [held.bank] : []))
      .flatMap((bank) => ("variable" in bank ? [bank.variable] : []));
  // The memories of parameters come first and in order, also where nothing uses them.
  for (const parameter of program.parameters) if ("object" in parameter) variablesOf(parameter.object);
  const lowered = copyFunctions(
    program,
    (builder, { blocks }) => new MemoryLowering(builder, blocks, program, plan, registers),
    tables,
  );
  const functions = lowered.functions.map((source) => ({
    ...source,
    parameters: source.parameters.flatMap((variable) => registers.of(variable)),
    results: source.results.flatMap((variable) => registers.of(variable)),
  }));
  return { program: { ...lowered, functions }, variablesOf };
}
