// Unrolls loops, as pragmas ask or where a small one gains from it, and folds what constants then decide.
import { LIMITS } from "../../frontend/limits.js";
import { constant, type Value } from "../../ir/builder.js";
import { calleesOf, type Program, type ProgramBlock, type ProgramExit, type ProgramNode } from "../../ir/program.js";
import { ProgramBuilder, type Tables } from "../../ir/program-builder.js";
import { BIT } from "../../ir/types.js";
import { sumOf } from "../../support/collections.js";
import { type Diagnostic, diagnostic } from "../../support/errors.js";
import { type CopiedLoop, Copier, copyFunctions, tablesOf } from "./copier.js";
import { calleesFirst } from "./sharing.js";

/** The largest array that constant indices turn into plain registers unasked. */
const SMALL_ARRAY = 32;

interface Setting {
  readonly tables: Tables;
  /** The memories that something writes. */
  readonly stored: ReadonlySet<number>;
  /** By function, the variables that a call of it may write. */
  readonly changed: readonly ReadonlySet<number>[];
  readonly notes: Diagnostic[];
}

class Folder extends Copier {
  constructor(
    builder: ProgramBuilder,
    blocks: readonly ProgramBlock[],
    protected readonly setting: Setting,
  ) {
    super(builder, blocks);
  }

  protected override changedBy(callee = 0): ReadonlySet<number> {
    return this.setting.changed[callee];
  }

  protected override node(node: ProgramNode, operands: readonly Value[], block: ProgramBlock): Value {
    const known = operands.find((operand) => operand.constant !== undefined)?.constant;
    if (node.kind === "load" && known !== undefined && !this.setting.stored.has(node.memory)) {
      const { initial, external, type } = this.setting.tables.memories[node.memory];
      if (!external) return constant(initial[Number(known)] ?? 0n, type);
    }
    // One side settles `&&` and `||`, whose other side has been computed anyway.
    const isLogical = (node.kind === "and" || node.kind === "or") && node.type.width === 1 && !node.type.signed;
    if (!isLogical || known === undefined) return super.node(node, operands, block);
    if ((known & 1n) === BigInt(node.kind === "or")) return constant(known, BIT);
    return this.builder.cast(operands.find((operand) => operand.constant === undefined) ?? operands[1], BIT);
  }

  /** Copies one more trip, in line. Gives whether there is a way into it. */
  protected copyOnce(loop: CopiedLoop): boolean {
    const start = this.drafts.get(loop.header);
    if (!start?.predecessors.length) return false;
    this.drafts.delete(loop.header);
    this.builder.enter(start);
    this.copyTrip(loop);
    return true;
  }
}

interface Trips {
  readonly count: number;
  /** Constants decided every test at the loop's end. */
  readonly isExact: boolean;
  readonly work: number;
}

/** Unrolls a loop in a builder of its own, to count its trips. */
class Trial extends Folder {
  private isExact = true;
  private isCounted = false;

  constructor(
    blocks: readonly ProgramBlock[],
    setting: Setting,
    private readonly loop: CopiedLoop,
  ) {
    super(new ProgramBuilder(setting.tables), blocks, setting);
  }

  count(constants: ReadonlyMap<number, Value>, most: number): Trips | undefined {
    const { builder, loop } = this;
    for (const [variable, value] of constants) builder.write(variable, value);
    builder.jump(this.draftOf(loop.header));
    for (let count = 0; count <= most && builder.work <= LIMITS.work.most; count++) {
      this.isCounted = false;
      if (!this.copyOnce(loop)) return { count, isExact: this.isExact, work: builder.work };
      // Without a test that constants decide, the trips have no bound.
      if (!this.isCounted && this.drafts.get(loop.header)?.predecessors.length) return undefined;
    }
    return undefined;
  }

  /** An inner loop that is to be unrolled counts with all its copies. */
  protected override copyLoop(inner: CopiedLoop): void {
    if (this.blocks[inner.header].loop?.unroll?.copies === "full") {
      const constants = this.builder.constantsInto(this.draftOf(inner.header));
      this.builder.work += new Trial(this.blocks, this.setting, inner).count(constants, LIMITS.trips.most)?.work ?? 0;
    }
    super.copyLoop(inner);
  }

  protected override leave(exit: ProgramExit, valueOf: (node: number) => Value, index: number): void {
    if (exit.kind === "branch" && [exit.whenTrue, exit.whenFalse].some((target) => !this.loop.blocks.has(target))) {
      if (valueOf(exit.condition).constant !== undefined) this.isCounted = true;
      else if (this.loop.latches.includes(index)) this.isExact = false;
    }
    super.leave(exit, valueOf, index);
  }
}

class Unroller extends Folder {
  /** The loops whose test at the end is known to lead on, in the copy that is being made. */
  private readonly continuing = new Set<CopiedLoop>();

  protected override copyLoop(loop: CopiedLoop): void {
    const { builder } = this;
    const { unroll, small, ...hints } = this.blocks[loop.header].loop ?? {};
    const { copies = 1, location } = unroll ?? {};
    const most = copies !== 1 ? LIMITS.trips.most : small && this.gains(loop, small.onlyMovesData) ? small.trips : 0;
    const trips =
      most > 0
        ? new Trial(this.blocks, this.setting, loop).count(builder.constantsInto(this.draftOf(loop.header)), most)
        : undefined;
    const fits = (work: number): boolean => builder.work + work <= LIMITS.work.most;
    if (trips && fits(trips.work) && (!unroll || copies === "full" || trips.count <= copies)) {
      if (hints.pipeline) this.ignorePipeline(loop, "it is unrolled");
      for (let trip = 0; trip < trips.count; trip++) this.copyOnce(loop);
      return;
    }
    const size = sumOf(loop.members, (at) => this.blocks[at].nodes.length + 1);
    const made = copies !== "full" && copies <= LIMITS.trips.most && fits(size * copies) ? copies : 1;
    if (made !== copies) {
      const reason =
        copies === "full" && !trips
          ? `constants do not end this loop within ${LIMITS.trips.most} trips and ${LIMITS.work.most} operations; give it a factor`
          : "the copies would be too large";
      this.setting.notes.push(diagnostic("cannot-unroll", `'#pragma unroll' has no effect: ${reason}`, location));
    }
    if (hints.pipeline && loop.members.some((at) => this.blocks[at].exit.kind === "call")) {
      this.ignorePipeline(loop, "it calls a function that is too large to copy");
      hints.pipeline = undefined;
    }
    const header = this.draftOf(loop.header);
    builder.enterLoop(header, this.unchangedIn(loop), {
      ...hints,
      trips: hints.trips && Math.ceil(hints.trips / made),
    });
    if (trips?.isExact && trips.count % made === 0 && loop.latches.length === 1) this.continuing.add(loop);
    for (let copy = 1; copy < made; copy++) {
      this.drafts.delete(loop.header);
      this.copyTrip(loop);
      builder.enter(this.draftOf(loop.header));
    }
    this.continuing.delete(loop);
    this.drafts.set(loop.header, header);
    this.copyTrip(loop);
  }

  protected override leave(exit: ProgramExit, valueOf: (node: number) => Value, index: number): void {
    const loop = [...this.continuing].find(({ latches }) => latches.includes(index));
    const leaves =
      exit.kind === "branch" && [exit.whenTrue, exit.whenFalse].some((target) => !loop?.blocks.has(target));
    super.leave(loop && leaves ? { kind: "jump", target: loop.header } : exit, valueOf, index);
  }

  private ignorePipeline({ header }: CopiedLoop, reason: string): void {
    this.setting.notes.push(
      diagnostic(
        "pipeline-ignored",
        `'#pragma pipeline' has no effect on this loop: ${reason}`,
        this.blocks[header].location,
      ),
    );
  }

  /** Unrolling pays when it costs no units, or when it makes the indices of a small array constant. */
  private gains({ members, latches }: CopiedLoop, onlyMovesData: boolean): boolean {
    if (onlyMovesData) return true;
    const blocks = members.map((at) => this.blocks[at]);
    const written = new Set(blocks.flatMap(({ writes }) => writes.map(({ variable }) => variable)));
    const counters = new Set(
      latches.flatMap((at) => testedIn(this.blocks[at])).filter((variable) => written.has(variable)),
    );
    return blocks.some(({ nodes, writes }) => {
      const counts: boolean[] = [];
      for (const node of nodes)
        counts.push(node.kind === "read" ? counters.has(node.variable) : node.args.some((arg) => counts[arg]));
      for (const { variable, value } of writes) if (counts[value]) counters.add(variable);
      return nodes.some((node) => {
        const memory =
          (node.kind === "load" || node.kind === "store") && counts[node.args[0]]
            ? this.setting.tables.memories[node.memory]
            : undefined;
        return memory && !memory.external && memory.size <= SMALL_ARRAY;
      });
    });
  }
}

/** The variables that a block's branch depends on. */
function testedIn({ nodes, exit }: ProgramBlock): number[] {
  const needed = new Set(exit.kind === "branch" ? [exit.condition] : []);
  for (const at of needed) for (const arg of nodes[at].args) needed.add(arg);
  return [...needed].flatMap((at) => (nodes[at].kind === "read" ? [nodes[at].variable] : []));
}

export function unrollLoops(program: Program, notes: Diagnostic[]): Program {
  const { functions } = program;
  const changed = functions.map(() => new Set<number>());
  const stored = new Set<number>();
  for (const index of calleesFirst(program)) {
    for (const { nodes, writes, exit } of functions[index].blocks) {
      for (const { variable } of writes) changed[index].add(variable);
      for (const variable of exit.kind === "call" ? exit.results : []) changed[index].add(variable);
      for (const node of nodes) if (node.kind === "store") stored.add(node.memory);
    }
    for (const callee of new Set(calleesOf(functions[index])))
      for (const variable of changed[callee]) changed[index].add(variable);
  }
  const setting = { tables: tablesOf(program), stored, changed, notes };
  return copyFunctions(program, (builder, { blocks }) => new Unroller(builder, blocks, setting), setting.tables);
}
