// Builds a behaviour in program order, for any front end. It folds constants as it goes, and carries them and other
// values from block to block, so that a front end need not know where blocks end.
import { obtain } from "../support/collections.js";
import type { SourceLocation } from "../support/errors.js";
import {
  type Behavior,
  type Block,
  type ComputeNode,
  type ConcatNode,
  type Exit,
  isWiring,
  type LoopHints,
  type Memory,
  type Node,
  type OperationKind,
  type Port,
  type SliceNode,
  type Variable,
} from "./behavior.js";
import { evaluate } from "./semantics.js";
import { tidy } from "./tidy.js";
import { BIT, holds, indexWidth, type IntType, sameType, unsignedType, wrap } from "./types.js";

export interface Draft {
  readonly index: number;
  readonly name: string;
  readonly location?: SourceLocation;
  readonly nodes: Node[];
  readonly writes: Map<number, number>;
  /** What each variable is known to hold at the end of the block so far. */
  readonly values: Map<number, Value>;
  readonly predecessors: Draft[];
  reachable: boolean;
  exit: Exit;
  loop?: LoopHints;
}

interface Computed {
  readonly type: IntType;
  readonly constant?: undefined;
  readonly block: Draft;
  readonly node: number;
}

/** It may be used in any block that cannot be reached without computing it. */
export type Value = Computed | { readonly type: IntType; readonly constant: bigint };

export function constant(value: bigint, { width, signed }: IntType): Value {
  return { type: { width, signed }, constant: wrap(value, { width, signed }) };
}

/** The same number, without the casts that only widened it. */
export function unwidened(value: Value): Value {
  if (value.constant !== undefined) return value;
  const { block } = value;
  const node = block.nodes[value.node];
  if (node.kind !== "slice" || node.offset !== 0) return value;
  const { type } = block.nodes[node.args[0]];
  return holds(node.type, type) ? unwidened({ type, block, node: node.args[0] }) : value;
}

export class BehaviorBuilder {
  /** Given to the operations and blocks made next. */
  location: SourceLocation | undefined;
  /** The nodes and blocks made so far, and the constants copied between blocks. */
  work = 0;
  private readonly drafts: Draft[] = [];
  private readonly carriers = new Map<string, number>();
  protected current = this.block("entry");

  constructor(
    readonly variables: Variable[] = [],
    readonly memories: Memory[] = [],
  ) {
    this.current.reachable = true;
  }

  get reachable(): boolean {
    return this.current.reachable;
  }

  variable(name: string, { width, signed }: IntType, initial = 0n): number {
    return this.variables.push({ name, type: { width, signed }, initial }) - 1;
  }

  memory(memory: Memory): number {
    return this.memories.push(memory) - 1;
  }

  read(variable: number): Value {
    const { type } = this.variables[variable];
    return obtain(this.current.values, variable, () => this.add({ kind: "read", type, args: [], variable }));
  }

  write(variable: number, value: Value): void {
    const stored = this.cast(value, this.variables[variable].type);
    this.current.writes.set(variable, this.use(stored));
    this.current.values.set(variable, stored);
  }

  /** Names the operation behind a value, unless it has a name. */
  name(value: Value, name: string): void {
    if (value.constant !== undefined) return;
    const { nodes } = value.block;
    let at = value.node;
    while (nodes[at].kind === "slice") at = nodes[at].args[0];
    if (!isWiring(nodes[at])) nodes[at] = { name, ...nodes[at] };
  }

  cast(value: Value, type: IntType): Value {
    return sameType(value.type, type) ? value : this.slice(value, 0, type);
  }

  slice(value: Value, offset: number, { width, signed }: IntType): Value {
    const source = unwidened(value);
    const type = { width, signed };
    if (offset === 0 && sameType(source.type, type)) return source;
    return this.fold({ kind: "slice", type, args: [], offset: Math.min(offset, source.type.width) }, [source]);
  }

  concat(parts: readonly Value[], { width, signed }: IntType): Value {
    return this.fold({ kind: "concat", type: { width, signed }, args: [] }, parts);
  }

  compute(kind: OperationKind, operands: readonly Value[], { width, signed }: IntType): Value {
    const type = { width, signed };
    return (
      this.withoutUnit(kind, operands, type) ??
      this.fold({ kind, type, args: [], location: this.location }, operands.map(unwidened))
    );
  }

  /** One bit that says whether a value is other than 0. */
  truth(value: Value): Value {
    const bare = unwidened(value);
    return bare.type.width === 1 ? this.cast(bare, BIT) : this.compute("ne", [bare, constant(0n, bare.type)], BIT);
  }

  load(memory: number, index: Value): Value {
    const args = [this.address(memory, index)];
    return this.add({ kind: "load", type: this.memories[memory].type, args, memory, location: this.location });
  }

  store(memory: number, index: Value, value: Value, enable = constant(1n, BIT)): void {
    if (enable.constant === 0n) return;
    const { type } = this.memories[memory];
    const args = [this.address(memory, index), this.use(this.cast(value, type)), this.use(enable)];
    this.add({ kind: "store", type, args, memory, location: this.location });
  }

  block(name: string): Draft {
    const draft: Draft = {
      index: this.drafts.length,
      name,
      location: this.location,
      nodes: [],
      writes: new Map(),
      values: new Map(),
      predecessors: [],
      reachable: false,
      exit: { kind: "return" },
    };
    this.drafts.push(draft);
    this.work++;
    return draft;
  }

  /** Ends the current block. What follows is unreachable until a block is entered. */
  jump(target: Draft): void {
    this.leave({ kind: "jump", target: target.index }, [target]);
  }

  branch(condition: Value, whenTrue: Draft, whenFalse: Draft, probability?: number): void {
    if (condition.constant !== undefined) {
      this.jump(condition.constant ? whenTrue : whenFalse);
      return;
    }
    const targets = { whenTrue: whenTrue.index, whenFalse: whenFalse.index };
    const hint = probability === undefined ? {} : { probability };
    this.leave({ kind: "branch", condition: this.use(condition), ...targets, ...hint }, [whenTrue, whenFalse]);
  }

  /** Continues in a block, after every jump to it has been made. Only `wanted` variables need keep their constants. */
  enter(block: Draft, wanted: (variable: number) => boolean = () => true): void {
    const from = block.predecessors;
    if (from.length === 1 && from[0].exit.kind === "jump") {
      this.current = from[0];
      this.current.exit = { kind: "return" };
    } else this.open(block, from, wanted);
  }

  /** Falls into the header of a loop. `unchanged` picks variables that the loop is sure not to write. */
  enterLoop(header: Draft, unchanged: (variable: number) => boolean, hints?: LoopHints): void {
    header.loop = hints;
    this.open(header, header.predecessors, unchanged);
  }

  /** Runs `build` for its answer and drops the code that it makes. Only `known` variables keep their constants. */
  aside<T>(build: () => T, known: (variable: number) => boolean = () => true): T {
    const resumed = this.current;
    this.open(this.block("aside"), [resumed], known);
    this.current.reachable = false;
    const answer = build();
    this.current = resumed;
    return answer;
  }

  /** The call returns at the end of the current block. */
  finish(name: string, inputs: readonly Port[], outputs: readonly Port[]): Behavior {
    const blocks = this.blocks();
    return tidy({ name, inputs, outputs, variables: this.variables, memories: this.memories, blocks });
  }

  protected blocks(): Block[] {
    return this.drafts.map(({ name, nodes, writes, exit, loop, location }) => ({
      name,
      nodes,
      writes: [...writes].map(([variable, value]) => ({ variable, value })),
      exit,
      ...(loop && { loop }),
      ...(location && { location }),
    }));
  }

  protected leave(exit: Exit, targets: readonly Draft[]): void {
    this.current.exit = exit;
    if (this.reachable) for (const target of targets) target.predecessors.push(this.current);
    this.current = this.block("unreachable");
  }

  /** A block starts with the constants on which all ways into it agree. */
  protected open(block: Draft, from: readonly Draft[], kept: (variable: number) => boolean): void {
    this.current = block;
    block.reachable = from.length > 0;
    for (const [variable, value] of from.at(0)?.values ?? []) {
      if (value.constant === undefined || !kept(variable)) continue;
      if (from.some((other) => other.values.get(variable)?.constant !== value.constant)) continue;
      block.values.set(variable, value);
    }
    this.work += block.values.size >> 4;
  }

  /** Operations that come down to wiring. */
  private withoutUnit(kind: OperationKind, [a, b, c]: readonly Value[], type: IntType): Value | undefined {
    if (kind === "select" && a.constant !== undefined) return this.cast(a.constant ? b : c, type);
    if (kind === "add" && a.constant === 0n) return this.cast(b, type);
    if (["add", "sub", "shl"].includes(kind) && b.constant === 0n) return this.cast(a, type);
    if ((kind !== "shl" && kind !== "shr") || b.constant === undefined) return undefined;
    if (kind === "shr") return this.slice(a, Number(b.constant), type);
    if (b.constant >= type.width) return constant(0n, type);
    return this.concat([unwidened(a), constant(0n, unsignedType(Number(b.constant)))], type);
  }

  private fold(node: ComputeNode | SliceNode | ConcatNode, operands: readonly Value[]): Value {
    const known = operands.flatMap((operand) => operand.constant ?? []);
    if (known.length < operands.length) return this.add({ ...node, args: operands.map((value) => this.use(value)) });
    const leaves = operands.map(({ type }, at): Node => ({ kind: "const", type, args: [], value: known[at] }));
    return constant(evaluate({ ...node, args: [...leaves.keys()] }, known, leaves), node.type);
  }

  private address(memory: number, index: Value): number {
    return this.use(this.cast(index, unsignedType(indexWidth(this.memories[memory].size))));
  }

  protected add(node: Node): Computed {
    this.work++;
    return { type: node.type, block: this.current, node: this.current.nodes.push(node) - 1 };
  }

  /** The node of the current block that has a value. One from another block comes through a variable of its own. */
  protected use(value: Value): number {
    const { type } = value;
    if (value.constant !== undefined) return this.add({ kind: "const", type, args: [], value: value.constant }).node;
    if (value.block === this.current) return value.node;
    const variable = obtain(this.carriers, `${value.block.index}:${value.node}`, () =>
      this.variable(value.block.nodes[value.node].name ?? "held", type),
    );
    if (this.reachable) value.block.writes.set(variable, value.node);
    return this.use(this.read(variable));
  }
}
