import {
  type Behavior,
  type Block,
  type ComputeNode,
  type ConcatNode,
  type Exit,
  isAccess,
  needsLowBitsOnly,
  type Node,
  type OperationKind,
  type SliceNode,
} from "../../ir/behavior.js";
import { evaluate } from "../../ir/semantics.js";
import { BIT, holds, indexWidth, type IntType, sameType, typeHolding, unsignedType, wrap } from "../../ir/types.js";
import { withMovedArgs, withoutDeadNodes } from "../../ir/tidy.js";
import { obtain } from "../../support/collections.js";

type Storage = Pick<Behavior, "variables" | "memories">;

/**
 * Gives the value that replaces a node, or nothing to keep the node. The node's operands are already values of the
 * editor, and `index` is its place in the old block. The replacement is cast to the node's type.
 */
export type Rewrite = (node: Node, editor: BlockEditor, index: number) => number | undefined;

/**
 * Builds a block in one canonical form: equal wiring is shared, constants are folded and as short as they can be, and
 * operations read their operands without the casts that change nothing for them. A value is the index of a node.
 */
export class BlockEditor {
  readonly nodes: Node[] = [];
  /** What the block leaves in variables so far. */
  writes = new Map<number, number>();
  /** Given to the operations made next. */
  origin: Pick<Node, "name" | "location"> = {};
  private readonly wiring = new Map<string, number>();
  private readonly shortConstants = new Map<bigint, number>();

  constructor(readonly storage: Storage) {}

  typeOf(value: number): IntType {
    return this.nodes[value].type;
  }

  constantOf(value: number): bigint | undefined {
    const node = this.nodes[value];
    return node.kind === "const" ? node.value : undefined;
  }

  /** Without a type, it gets the shortest. */
  constant(value: bigint, type?: IntType): number {
    if (!type) return obtain(this.shortConstants, value, () => this.constant(value, typeHolding(value, value)));
    const wrapped = wrap(value, type);
    return this.share(`c${wrapped}`, { kind: "const", type, args: [], value: wrapped });
  }

  /** A variable's value after the writes so far. */
  read(variable: number): number {
    const { type } = this.storage.variables[variable];
    return this.writes.get(variable) ?? this.share(`r${variable}`, { kind: "read", type, args: [], variable });
  }

  write(variable: number, value: number): void {
    this.writes.set(variable, this.cast(value, this.storage.variables[variable].type));
  }

  cast(value: number, type: IntType): number {
    return this.slice(value, 0, type);
  }

  slice(value: number, offset: number, type: IntType): number {
    const node = this.nodes[value];
    if (offset === 0 && sameType(node.type, type)) return value;
    const within = offset + type.width <= node.type.width;
    if (node.kind === "slice" && (within || this.losesNoHighBits(node)))
      return this.slice(node.args[0], offset + node.offset, type);
    if (node.kind === "concat" && within) {
      let low = 0;
      for (const part of node.args.toReversed()) {
        const high = low + this.typeOf(part).width;
        if (offset >= low && offset + type.width <= high) return this.slice(part, offset - low, type);
        low = high;
      }
    }
    if (offset >= node.type.width && !node.type.signed) return this.constant(0n, type);
    const slice: SliceNode = { kind: "slice", type, args: [value], offset: Math.min(offset, node.type.width) };
    return this.fold(slice) ?? this.share(`s${value},${slice.offset}`, slice);
  }

  concat(parts: readonly number[], type: IntType): number {
    if (parts.length === 1) return this.cast(parts[0], type);
    const node: ConcatNode = { kind: "concat", type, args: [this.unwidened(parts[0]), ...parts.slice(1)] };
    return this.fold(node) ?? this.share(`j${node.args.join()}`, node);
  }

  /** The exact product of a value and 2^count. */
  shiftLeft(value: number, count: number): number {
    if (count === 0) return value;
    const { width, signed } = this.typeOf(this.unwidened(value));
    return this.concat([value, this.constant(0n, unsignedType(count))], { width: width + count, signed });
  }

  /** One bit that says whether a signed value is negative. */
  signOf(value: number): number {
    return this.slice(value, this.typeOf(value).width - 1, BIT);
  }

  compute(kind: OperationKind, operands: readonly number[], type: IntType): number {
    const args = operands.map((value, at) =>
      needsLowBitsOnly(kind, at) ? this.lowBits(value, type.width) : this.shortest(value),
    );
    if (kind === "select") {
      const condition = this.constantOf(args[0]);
      if (condition !== undefined || args[1] === args[2]) return this.cast(args[condition ? 1 : 2], type);
    }
    const node: ComputeNode = { kind, type, args, name: this.origin.name, location: this.origin.location };
    return this.fold(node) ?? this.nodes.push(node) - 1;
  }

  not(bit: number): number {
    const { kind, args } = this.nodes[bit];
    return kind === "not" ? this.cast(args[0], BIT) : this.compute("not", [bit], BIT);
  }

  /** Adds a node whose operands are values of this editor. */
  add(node: Node): number {
    const { type, args } = node;
    if (node.kind === "const") return this.constant(node.value, type);
    if (node.kind === "read") return this.cast(this.read(node.variable), type);
    if (node.kind === "slice") return this.slice(args[0], node.offset, type);
    if (node.kind === "concat") return this.concat(args, type);
    if (!isAccess(node)) return this.compute(node.kind, args, type);
    const { size, type: word } = this.storage.memories[node.memory];
    const address = this.cast(args[0], unsignedType(indexWidth(size)));
    const operands = node.kind === "load" ? [address] : [address, this.cast(args[1], word), args[2]];
    const access = this.nodes.push({ ...node, type: word, args: operands }) - 1;
    return node.kind === "load" ? this.cast(access, type) : access;
  }

  /** Runs a block after what is here, and gives its exit. */
  append({ nodes, writes, exit }: Block, rewrite?: Rewrite): Exit {
    const moved: number[] = [];
    nodes.forEach((old, index) => {
      const node = withMovedArgs(old, moved);
      this.origin = { name: old.name, location: old.location };
      const value = rewrite?.(node, this, index) ?? this.add(node);
      moved.push(node.kind === "store" ? value : this.cast(value, node.type));
    });
    this.origin = {};
    for (const { variable, value } of writes) this.write(variable, moved[value]);
    return exit.kind === "branch" ? { ...exit, condition: moved[exit.condition] } : exit;
  }

  /** The block that takes the place of `original`, without the nodes that nothing uses. */
  finish(original: Block, exit: Exit): Block {
    const writes = [...this.writes].flatMap(([variable, value]) => {
      const node = this.nodes[value];
      return node.kind === "read" && node.variable === variable ? [] : [{ variable, value }];
    });
    return withoutDeadNodes({ ...original, nodes: this.nodes, writes, exit: this.settle(exit) });
  }

  /** The same number, without the casts that only widened it. */
  unwidened(value: number): number {
    const node = this.nodes[value];
    return node.kind === "slice" && node.offset === 0 && this.losesNoHighBits(node) ? node.args[0] : value;
  }

  private settle(exit: Exit): Exit {
    if (exit.kind !== "branch") return exit;
    const { kind, args } = this.nodes[exit.condition];
    const known = this.constantOf(exit.condition);
    if (known !== undefined || exit.whenTrue === exit.whenFalse)
      return { kind: "jump", target: known ? exit.whenTrue : exit.whenFalse };
    if (kind !== "not") return exit;
    const hint = exit.probability === undefined ? {} : { probability: 1 - exit.probability };
    return { ...exit, condition: this.cast(args[0], BIT), whenTrue: exit.whenFalse, whenFalse: exit.whenTrue, ...hint };
  }

  private losesNoHighBits({ type, args, offset }: SliceNode): boolean {
    const { width, signed } = this.typeOf(args[0]);
    return holds(type, { width: Math.max(1, width - offset), signed });
  }

  private shortest(value: number): number {
    const known = this.constantOf(value);
    return known === undefined ? this.unwidened(value) : this.constant(known);
  }

  /** The simplest value that agrees with this one in its low `width` bits. */
  private lowBits(value: number, width: number): number {
    const node = this.nodes[value];
    if (node.kind === "slice" && node.offset === 0 && node.type.width >= width)
      return this.lowBits(node.args[0], width);
    if (node.kind !== "const") return this.unwidened(value);
    const signed = BigInt.asIntN(width, node.value);
    return this.constant(typeHolding(signed, signed).width < width ? signed : BigInt.asUintN(width, signed));
  }

  private fold(node: ComputeNode | SliceNode | ConcatNode): number | undefined {
    if (!node.args.every((arg) => this.nodes[arg].kind === "const")) return undefined;
    const operands = node.args.map((arg) => this.constantOf(arg) ?? 0n);
    return this.constant(evaluate(node, operands, this.nodes), node.type);
  }

  private share(key: string, node: Node): number {
    return obtain(
      this.wiring,
      `${key}${node.type.signed ? "s" : "u"}${node.type.width}`,
      () => this.nodes.push(node) - 1,
    );
  }
}

/** Rebuilds every block. `rewriteOf` is asked once for each. */
export function rewriteBlocks(
  behavior: Behavior,
  rewriteOf: (block: Block, index: number) => Rewrite | undefined,
): Behavior {
  const blocks = behavior.blocks.map((block, index) => {
    const editor = new BlockEditor(behavior);
    return editor.finish(block, editor.append(block, rewriteOf(block, index)));
  });
  return { ...behavior, blocks };
}

/** Puts every block in the editor's form, which passes that match patterns in the old block rely on. */
export function canonical(behavior: Behavior): Behavior {
  return rewriteBlocks(behavior, () => undefined);
}
