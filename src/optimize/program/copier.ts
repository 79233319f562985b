// Copies a function's blocks through a builder, which folds constants and drops what they make unreachable. Each pass on
// programs is a copier that treats some kind of node, call or loop in its own way.
import { constant, type Draft, type Value } from "../../ir/builder.js";
import { type Loop, naturalLoops } from "../../ir/control-flow.js";
import {
  type Call,
  isPlain,
  nextBlocks,
  type Program,
  type ProgramBlock,
  type ProgramExit,
  type ProgramFunction,
  type ProgramNode,
} from "../../ir/program.js";
import { ProgramBuilder, type Tables } from "../../ir/program-builder.js";
import { obtain, range } from "../../support/collections.js";

/** A loop with one way in. */
export interface CopiedLoop extends Loop {
  /** Its blocks in order, from the header. */
  readonly members: readonly number[];
}

interface Outline {
  readonly loops: ReadonlyMap<number, CopiedLoop>;
  /** The blocks that something jumps back to from a loop with another way in. */
  readonly tangled: ReadonlySet<number>;
  /** By variable, the last block that reads it. */
  readonly lastReads: ReadonlyMap<number, number>;
}

const outlines = new WeakMap<readonly ProgramBlock[], Outline>();

export function outlineOf(blocks: readonly ProgramBlock[]): Outline {
  const known = outlines.get(blocks);
  if (known) return known;
  const all = naturalLoops(blocks.map(({ exit }) => nextBlocks(exit)));
  const loops = all
    .filter((loop) => !loop.blocks.has(0))
    .map((loop) => ({ ...loop, members: [...loop.blocks].sort((a, b) => a - b) }));
  const lastReads = new Map<number, number>();
  blocks.forEach(({ nodes, writes }, at) => {
    for (const { variable } of writes) obtain(lastReads, variable, () => -1);
    for (const node of nodes) if (node.kind === "read") lastReads.set(node.variable, at);
  });
  const tangled = new Set(all.filter((loop) => loop.blocks.has(0)).map(({ header }) => header));
  const outline = { loops: new Map(loops.map((loop) => [loop.header, loop])), tangled, lastReads };
  outlines.set(blocks, outline);
  return outline;
}

export class Copier {
  protected readonly outline: Outline;
  /** The copies that something has jumped to. */
  protected readonly drafts = new Map<number, Draft>();
  /** The first block of the outermost loop that is being copied, or else the current one. */
  private horizon = 0;

  constructor(
    protected readonly builder: ProgramBuilder,
    protected readonly blocks: readonly ProgramBlock[],
  ) {
    this.outline = outlineOf(blocks);
  }

  /** Continues the builder's current block with the first one. */
  copy(): void {
    this.copyBlock(0);
    this.copyAll(range(this.blocks.length).slice(1), true);
  }

  protected variable(variable: number): number {
    return variable;
  }

  /** The variable that a copy stands for. One that is not this function's has none. */
  protected original(variable: number): number | undefined {
    return variable;
  }

  protected node(node: ProgramNode, operands: readonly Value[], _block: ProgramBlock): Value {
    const { builder } = this;
    const [first, second, third] = operands;
    if (!isPlain(node)) return builder.emit(node, operands, node.type);
    switch (node.kind) {
      case "const":
        return constant(node.value, node.type);
      case "read":
        return builder.cast(builder.read(this.variable(node.variable)), node.type);
      case "slice":
        return builder.slice(first, node.offset, node.type);
      case "concat":
        return builder.concat(operands, node.type);
      case "load":
        return builder.load(node.memory, first);
      case "store":
        builder.store(node.memory, first, second, third);
        return second;
      case "select":
        return builder.select(first, second, third, node.type);
      default:
        return builder.compute(node.kind, operands, node.type);
    }
  }

  /** Afterwards the builder is where the call returns to. */
  protected call({ callee, results, next }: Call, args: readonly Value[], _block: ProgramBlock): void {
    const changed = this.changedBy(callee);
    const copy = { callee, results: results.map((variable) => this.variable(variable)) };
    this.builder.call(copy, args, this.blocks[next].name, (variable) => !changed.has(variable));
  }

  /** The variables of the caller that a call may write, apart from its results. */
  protected changedBy(_callee: number | undefined): ReadonlySet<number> {
    return new Set();
  }

  protected stop(kind: "return" | "halt"): void {
    this.builder.stop(kind);
  }

  protected copyLoop(loop: CopiedLoop): void {
    this.builder.enterLoop(this.draftOf(loop.header), this.unchangedIn(loop), this.blocks[loop.header].loop);
    this.copyTrip(loop);
  }

  /** Copies a loop's blocks once, from inside its header. */
  protected copyTrip({ header, members }: CopiedLoop): void {
    this.copyBlock(header);
    const others = members.filter((at) => at !== header);
    this.copyAll(others, false);
    for (const at of others) this.drafts.delete(at);
  }

  protected unchangedIn({ members }: CopiedLoop): (variable: number) => boolean {
    const written = new Set<number>();
    for (const { writes, exit } of members.map((at) => this.blocks[at])) {
      for (const { variable } of writes) written.add(this.variable(variable));
      if (exit.kind !== "call") continue;
      for (const variable of [...exit.results, ...this.changedBy(exit.callee)]) written.add(this.variable(variable));
    }
    return (variable) => !written.has(variable) && this.isWanted(variable);
  }

  protected draftOf(index: number): Draft {
    return obtain(this.drafts, index, () => {
      const { builder } = this;
      const { name, location } = this.blocks[index];
      builder.location = location;
      return builder.block(name);
    });
  }

  protected copyBlock(index: number): void {
    const { builder } = this;
    const block = this.blocks[index];
    const values: Value[] = [];
    for (const node of block.nodes) {
      builder.location = node.location;
      const value = this.node(
        node,
        node.args.map((arg) => values[arg]),
        block,
      );
      if (node.name !== undefined) builder.name(value, node.name);
      values.push(value);
    }
    for (const { variable, value } of block.writes) builder.write(this.variable(variable), values[value]);
    const { exit } = block;
    if (exit.kind === "call") {
      builder.location = exit.location;
      this.call(
        exit,
        exit.args.map((arg) => values[arg]),
        block,
      );
    }
    this.leave(exit, (at) => values[at], index);
  }

  /** A call has been made by now. */
  protected leave(exit: ProgramExit, valueOf: (node: number) => Value, _index: number): void {
    const { builder } = this;
    if (exit.kind === "return" || exit.kind === "halt") this.stop(exit.kind);
    else if (exit.kind !== "branch") builder.jump(this.draftOf(nextBlocks(exit)[0]));
    else
      builder.branch(
        valueOf(exit.condition),
        this.draftOf(exit.whenTrue),
        this.draftOf(exit.whenFalse),
        exit.probability,
      );
  }

  /** Constants that nothing will read are not carried from block to block. */
  protected isWanted(variable: number): boolean {
    const original = this.original(variable);
    return original === undefined || (this.outline.lastReads.get(original) ?? Infinity) >= this.horizon;
  }

  private copyAll(indices: readonly number[], isOutermost: boolean): void {
    const { builder } = this;
    const done = new Set<number>();
    for (const at of indices) {
      if (done.has(at)) continue;
      if (isOutermost) this.horizon = at;
      const loop = this.outline.loops.get(at);
      for (const member of loop?.members ?? []) done.add(member);
      if (this.outline.tangled.has(at)) builder.enterAnyway(this.draftOf(at), () => false);
      else if (!this.drafts.get(at)?.predecessors.length) continue;
      else if (!loop) builder.enter(this.draftOf(at), (variable) => this.isWanted(variable));
      if (loop) this.copyLoop(loop);
      else this.copyBlock(at);
    }
  }
}

export function tablesOf({ variables, memories }: Program): Tables {
  return { variables: [...variables], memories: [...memories] };
}

/** Gives every function new blocks. */
export function copyFunctions(
  program: Program,
  copierOf: (builder: ProgramBuilder, source: ProgramFunction, index: number) => Copier,
  tables = tablesOf(program),
): Program {
  const functions = program.functions.map((source, index) => {
    const builder = new ProgramBuilder(tables);
    copierOf(builder, source, index).copy();
    return { ...source, blocks: builder.code() };
  });
  return { ...program, ...tables, functions };
}
