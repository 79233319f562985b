// Builds one function of a program. The base class passes the further kinds of node and exit through without looking at
// them, so they are cast on their way in.
import type { Exit, Memory, Node } from "./behavior.js";
import { BehaviorBuilder, constant, type Draft, type Value } from "./builder.js";
import { reversePostorder } from "./control-flow.js";
import { evaluateFloat } from "./floats.js";
import {
  nextBlocks,
  POINTER,
  type ProgramBlock,
  type ProgramExit,
  type ProgramNode,
  type ProgramOperation,
  type ProgramVariable,
  type Step,
} from "./program.js";
import { retarget } from "./tidy.js";
import { BIT, type IntType } from "./types.js";

/** What the functions of a program share. */
export interface Tables {
  readonly variables: ProgramVariable[];
  readonly memories: Memory[];
}

export const TRUE = constant(1n, BIT);

export function nodeOf(value: Value): ProgramNode | undefined {
  return value.constant === undefined ? value.block.nodes[value.node] : undefined;
}

export function operandsOf(value: Value): Value[] {
  if (value.constant !== undefined) return [];
  const { block } = value;
  return block.nodes[value.node].args.map((at) => {
    const node = block.nodes[at];
    return node.kind === "const" ? constant(node.value, node.type) : { type: node.type, block, node: at };
  });
}

/** The address in a pointer that is null or was made from a constant. */
export function numberIn(pointer: Value): bigint | undefined {
  return nodeOf(pointer)?.kind === "to-pointer" ? operandsOf(pointer)[0].constant : pointer.constant;
}

function movedExit(exit: ProgramExit, moved: (target: number) => number): ProgramExit {
  if (exit.kind === "call") return { ...exit, next: moved(exit.next) };
  return exit.kind === "halt" ? exit : retarget(exit, moved);
}

export class ProgramBuilder extends BehaviorBuilder {
  constructor(private readonly tables: Tables = { variables: [], memories: [] }) {
    super(tables.variables, tables.memories);
  }

  /** A variable of the source. */
  declare(name: string, { width, signed }: IntType, initial = 0n): number {
    return this.tables.variables.push({ name, type: { width, signed }, initial, isDeclared: true }) - 1;
  }

  override write(variable: number, value: Value): void {
    const { name, isDeclared } = this.tables.variables[variable];
    if (isDeclared) this.name(value, name);
    super.write(variable, value);
  }

  emit(operation: ProgramOperation, operands: readonly Value[], { width, signed }: IntType = BIT): Value {
    const type = { width, signed };
    const folded = this.folded(operation, operands, type);
    if (folded) return folded;
    const node: ProgramNode = {
      ...operation,
      type,
      args: operands.map((value) => this.use(value)),
      location: this.location,
    };
    return this.add(node as unknown as Node);
  }

  step(step: Step, pointer: Value, count?: Value): Value {
    return this.emit(step, count ? [pointer, count] : [pointer], POINTER);
  }

  and(a: Value, b: Value): Value {
    if (a.constant !== undefined) return a.constant ? b : a;
    return b.constant === undefined ? this.compute("and", [a, b], BIT) : this.and(b, a);
  }

  select(condition: Value, whenTrue: Value, whenFalse: Value, type: IntType): Value {
    const agree = whenTrue === whenFalse || (whenTrue.constant ?? true) === (whenFalse.constant ?? false);
    return agree ? this.cast(whenTrue, type) : this.compute("select", [condition, whenTrue, whenFalse], type);
  }

  scaled(value: Value, factor: number, type: IntType): Value {
    const shift = Math.log2(factor);
    const [kind, by] = Number.isInteger(shift) ? (["shl", shift] as const) : (["mul", factor] as const);
    return this.compute(kind, [value, constant(BigInt(by), type)], type);
  }

  /** Continues in a new block once the call has returned. `kept` picks the variables that it leaves alone. */
  call(
    { callee, results }: { readonly callee?: number; readonly results: readonly number[] },
    args: readonly Value[],
    name: string,
    kept: (variable: number) => boolean = () => true,
  ): void {
    const next = this.block(name);
    const { location } = this;
    const exit = { callee, args: args.map((value) => this.use(value)), results, next: next.index, location };
    this.end({ kind: "call", ...exit }, [next]);
    this.open(next, next.predecessors, (variable) => !results.includes(variable) && kept(variable));
  }

  /** Ends the current block with no successor. */
  stop(kind: "return" | "halt"): void {
    this.end({ kind }, []);
  }

  /** Continues in a block that code yet to come may jump to, from anywhere. */
  enterAnyway(block: Draft, unchanged: (variable: number) => boolean): void {
    this.open(block, block.predecessors, unchanged);
    block.reachable = true;
  }

  /** The constants on which all ways into a block so far agree. */
  constantsInto({ predecessors: from }: Draft): Map<number, Value> {
    const agree = ([variable, { constant: known }]: [number, Value]): boolean =>
      known !== undefined && from.every((other) => other.values.get(variable)?.constant === known);
    return new Map([...(from.at(0)?.values ?? [])].filter(agree));
  }

  /** Stops carrying the constants of variables that nothing will read. */
  forget(variables: Iterable<number>): void {
    for (const variable of variables) this.current.values.delete(variable);
  }

  /** The blocks that can be reached, in reverse postorder. The function returns at the end of the current one. */
  code(): ProgramBlock[] {
    const all: ProgramBlock[] = this.blocks();
    const order = reversePostorder(all.map(({ exit }) => nextBlocks(exit)));
    const moved: number[] = [];
    order.forEach((old, index) => (moved[old] = index));
    return order.map((old) => ({ ...all[old], exit: movedExit(all[old].exit, (target) => moved[target]) }));
  }

  private end(exit: ProgramExit, targets: readonly Draft[]): void {
    this.leave(exit as Exit, targets);
  }

  private folded(operation: ProgramOperation, operands: readonly Value[], type: IntType): Value | undefined {
    const [first, second] = operands;
    if (operation.kind === "float") {
      const known = operands.flatMap((operand) => operand.constant ?? []);
      const bits =
        known.length === operands.length
          ? evaluateFloat(operation.operation, known, first.type.width, type)
          : undefined;
      return bits === undefined ? undefined : constant(bits, type);
    }
    if (operation.kind === "check") {
      const index = operation.probe === undefined ? (first.constant ?? -1n) : -1n;
      return second.constant === 0n || (index >= 0n && index < operation.length) ? TRUE : undefined;
    }
    if (operation.kind === "refusal" || operation.kind === "fault") return first.constant === 0n ? TRUE : undefined;
    if (operation.kind === "to-pointer") return first.constant === 0n ? constant(0n, POINTER) : undefined;
    if (operation.kind === "offset" && second.constant === 0n) return first;
    if (operation.kind !== "offset" && operation.kind !== "member" && operation.kind !== "to-integer") return undefined;
    // Arithmetic on a null pointer is how older code spells `offsetof`.
    const number = numberIn(first);
    if (number === undefined) return undefined;
    if (operation.kind === "to-integer") return constant(number, type);
    if (operation.kind === "member") return this.pointerTo(number + BigInt(operation.offset));
    if (operation.kind !== "offset" || second.constant === undefined) return undefined;
    return this.pointerTo(number + second.constant * BigInt(operation.stride));
  }

  private pointerTo(number: bigint): Value {
    return this.emit({ kind: "to-pointer" }, [constant(number, POINTER)], POINTER);
  }
}
