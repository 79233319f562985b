import { range } from "../support/collections.js";
import { type Behavior, type Block, isWiring } from "./behavior.js";
import type { IntType } from "./types.js";

/** A constant, or one bit of a `read` node's variable or of an operation's result. */
export type NodeBit = 0 | 1 | { readonly node: number; readonly bit: number };

export function constantBits(value: bigint, width: number): (0 | 1)[] {
  return range(width).map((index) => ((value >> BigInt(index)) & 1n ? 1 : 0));
}

/** `width` bits from `offset` up, extended by the sign where the value has one. Least significant first. */
export function resizeBits<T>(bits: readonly (T | 0)[], signed: boolean, width: number, offset = 0): (T | 0)[] {
  const fill = signed ? bits[bits.length - 1] : 0;
  const resized: (T | 0)[] = [];
  for (let index = offset; index < offset + width; index++) resized.push(index < bits.length ? bits[index] : fill);
  return resized;
}

/** Sees through casts, constant shifts and concatenations: for each node, where each of its bits comes from. */
export function traceBits({ variables, memories }: Behavior, block: Block): NodeBit[][] {
  const traced: NodeBit[][] = [];
  block.nodes.forEach((node, index) => {
    const { width } = node.type;
    const own = (type: IntType): NodeBit[] =>
      resizeBits(
        range(type.width).map((bit) => ({ node: index, bit })),
        type.signed,
        width,
      );
    const signed = node.args.length > 0 && block.nodes[node.args[0]].type.signed;
    if (node.kind === "load") traced.push(own(memories[node.memory].type));
    else if (!isWiring(node)) traced.push(own(node.type));
    else if (node.kind === "read") traced.push(own(variables[node.variable].type));
    else if (node.kind === "const") traced.push(constantBits(node.value, width));
    else if (node.kind === "slice") traced.push(resizeBits(traced[node.args[0]], signed, width, node.offset));
    else
      traced.push(
        resizeBits(
          node.args.toReversed().flatMap((arg) => traced[arg]),
          signed,
          width,
        ),
      );
  });
  return traced;
}

/** The nodes behind some bits, each with the bits of it that are used. */
export function sourcesOf(bits: readonly NodeBit[]): Map<number, Set<number>> {
  const sources = new Map<number, Set<number>>();
  for (const entry of bits) {
    if (typeof entry === "number") continue;
    const used = sources.get(entry.node);
    if (used) used.add(entry.bit);
    else sources.set(entry.node, new Set([entry.bit]));
  }
  return sources;
}
