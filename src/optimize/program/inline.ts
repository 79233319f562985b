// Copies functions into their callers, apart from those that are shared. Every copy, and every shared function, gets
// variables and automatic objects of its own.
import { checkLimit, LIMITS } from "../../frontend/limits.js";
import type { Draft, Value } from "../../ir/builder.js";
import {
  type Call,
  POINTER,
  type Program,
  type ProgramBlock,
  type ProgramFunction,
  type ProgramNode,
  type ProgramObject,
} from "../../ir/program.js";
import { ProgramBuilder, type Tables } from "../../ir/program-builder.js";
import { obtain } from "../../support/collections.js";
import { type Diagnostic, diagnostic } from "../../support/errors.js";
import { type CopiedLoop, Copier, tablesOf } from "./copier.js";
import type { Sharing } from "./sharing.js";

/**
 * Which calls of shared functions are inlined too: none, those of functions that do not ask to be shared, all that there
 * is room for, since only straight code can overlap, or all.
 */
export type Reach = "chosen" | "unpinned" | "overlapped" | "all";

/** Nodes outnumber operations, so this stays well within the limit on work. */
export const MOST_INLINED = LIMITS.work.most / 8;

class Inlining {
  readonly tables: Tables;
  readonly objects: ProgramObject[];
  /** Those that remain, by their old indices. */
  readonly remaining = new Map([[0, 0]]);

  constructor(
    readonly program: Program,
    readonly sharing: Sharing,
    readonly notes: Diagnostic[],
  ) {
    this.tables = tablesOf(program);
    this.objects = [...program.objects];
  }
}

class Inliner extends Copier {
  private readonly copies = new Map<number, number>();
  private readonly originals = new Map<number, number>();
  private readonly frame = new Map<number, number>();

  /** `end` is where an inlined function returns to. The top function keeps its variables, since ports name them. */
  constructor(
    builder: ProgramBuilder,
    private readonly inlining: Inlining,
    private readonly index: number,
    private reach: Reach,
    private readonly end?: Draft,
  ) {
    super(builder, inlining.program.functions[index].blocks);
    if (reach === "chosen" && inlining.program.functions[index].inlinesCallees) this.reach = "unpinned";
  }

  override variable(variable: number): number {
    const { variables } = this.inlining.tables;
    return obtain(this.copies, variable, () => {
      const copy = this.index === 0 ? variable : variables.push(variables[variable]) - 1;
      this.originals.set(copy, variable);
      return copy;
    });
  }

  protected override original(variable: number): number | undefined {
    const original = this.originals.get(variable);
    return original !== undefined && this.inlining.program.functions[this.index].results.includes(original)
      ? undefined
      : original;
  }

  protected override node(node: ProgramNode, operands: readonly Value[], block: ProgramBlock): Value {
    const { objects } = this.inlining;
    if (node.kind !== "address" || !["automatic", "temporary"].includes(objects[node.object].role))
      return super.node(node, operands, block);
    const object = obtain(this.frame, node.object, () => objects.push(objects[node.object]) - 1);
    return this.builder.emit({ kind: "address", object }, [], POINTER);
  }

  /** Only the trips of a loop that is one block can overlap. */
  protected override copyLoop(loop: CopiedLoop): void {
    const outer = this.reach;
    if (outer !== "all" && this.blocks[loop.header].loop?.pipeline !== undefined) this.reach = "overlapped";
    super.copyLoop(loop);
    this.reach = outer;
  }

  protected override call(call: Call, args: readonly Value[], block: ProgramBlock): void {
    const { builder, inlining } = this;
    const { callee = 0 } = call;
    const { name, parameters, results } = inlining.program.functions[callee];
    if (!this.inlines(callee)) {
      super.call({ ...call, callee: obtain(inlining.remaining, callee, () => inlining.remaining.size) }, args, block);
      return;
    }
    checkLimit("work", ++builder.work, call.location);
    const end = builder.block(`${name}_end`);
    const inner = new Inliner(builder, inlining, callee, this.reach, end);
    parameters.forEach((variable, at) => builder.write(inner.variable(variable), args[at]));
    inner.copy();
    builder.enter(end);
    call.results.forEach((variable, at) =>
      builder.write(this.variable(variable), builder.read(inner.variable(results[at]))),
    );
    builder.forget(inner.originals.keys());
  }

  protected override stop(kind: "return" | "halt"): void {
    if (kind === "return" && this.end) this.builder.jump(this.end);
    else super.stop(kind);
  }

  private inlines(callee: number): boolean {
    const { program, sharing } = this.inlining;
    if (!sharing.shared.has(callee) || this.reach === "all") return true;
    const { name, inline } = program.functions[callee];
    const fits = sharing.fullSizes[callee] + this.builder.work / 8 <= MOST_INLINED;
    if (this.reach === "chosen" || !fits) return false;
    if (inline?.wanted !== false) return true;
    const message = `'${name}' asks not to be inline, but is copied into pipelined code, which cannot call a shared function`;
    if (this.reach === "overlapped") this.inlining.notes.push(diagnostic("ignored-pragma", message, inline.location));
    return this.reach === "overlapped";
  }
}

export function inlineCalls(program: Program, sharing: Sharing, reach: Reach, notes: Diagnostic[]): Program {
  const inlining = new Inlining(program, sharing, notes);
  const functions: ProgramFunction[] = [];
  for (const index of inlining.remaining.keys()) {
    const source = program.functions[index];
    const builder = new ProgramBuilder(inlining.tables);
    const inliner = new Inliner(builder, inlining, index, index === 0 ? reach : "chosen");
    inliner.copy();
    const [parameters, results] = [source.parameters, source.results].map((list) =>
      list.map((variable) => inliner.variable(variable)),
    );
    functions.push({ ...source, parameters, results, blocks: builder.code() });
  }
  return { ...program, ...inlining.tables, objects: inlining.objects, functions };
}
