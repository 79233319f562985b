// Turns each copy and fill into accesses. They take the shape of what is written wherever the length is a whole number of
// those, so that its members keep their own storage.
import { constant, type Value } from "../../ir/builder.js";
import { hasNode, type Program, type ProgramBlock, type ProgramNode } from "../../ir/program.js";
import type { ProgramBuilder } from "../../ir/program-builder.js";
import { type Shape, sameShape, wordShape } from "../../ir/shape.js";
import { type Part, type Parts, spanOf } from "../analysis/parts.js";
import { analyzePointers, type PointsTo } from "../analysis/points-to.js";
import { gcd, partsIn, type Targets } from "../analysis/targets.js";
import { Copier, copyFunctions } from "./copier.js";
import { Mover } from "./mover.js";

/** For bytes of no shape. Wider words would only give the storage more lanes. */
const WIDEST_WORD = 4;

/** What a part is made of, if a multiple of `divisor` bytes is a whole number of those. */
function unitOf(parts: Parts, part: Part, divisor: number, length: number): Shape | undefined {
  if (parts.collapsed.has(part) || part.shape.size === 0) return undefined;
  if (divisor % part.shape.size === 0) return part.shape;
  const first = part.children.at(0);
  return first?.offset === 0 && spanOf(first) >= Math.min(length, part.shape.size)
    ? unitOf(parts, first, divisor, length)
    : undefined;
}

function commonUnit(parts: Parts, targets: Targets, divisor: number, length: number): Shape | undefined {
  const [first, ...others] = partsIn(targets).map((part) => unitOf(parts, part, divisor, length));
  const isWhole = first && !(first.kind === "scalar" && first.bit !== undefined);
  return isWhole && !targets.has("address") && others.every((other) => other && sameShape(other, first))
    ? first
    : undefined;
}

class Expander extends Copier {
  constructor(
    builder: ProgramBuilder,
    blocks: readonly ProgramBlock[],
    private readonly pointers: PointsTo,
  ) {
    super(builder, blocks);
  }

  protected override node(node: ProgramNode, operands: readonly Value[], block: ProgramBlock): Value {
    if (node.kind !== "copy" && node.kind !== "fill") return super.node(node, operands, block);
    const [to, source, bytes] = operands;
    const { parts } = this.pointers;
    const { targets, divisors } = this.pointers.of(block);
    const [written, read] = node.args.map((arg) => targets[arg]);
    const length = Number(bytes.constant ?? Infinity);
    const divisor = bytes.constant === undefined ? divisors[node.args[2]] : length;
    if (divisor === 0) return to;
    // A struct on the other side would leave out the padding, which bytes have.
    const given = node.kind === "copy" ? commonUnit(parts, read, divisor, length) : undefined;
    const alignment = [...written.values()].flatMap(({ modulus, residue }) => [modulus, residue]);
    const unit =
      commonUnit(parts, written, divisor, length) ??
      (given?.kind === "scalar" ? given : wordShape([divisor, ...alignment].reduce(gcd, WIDEST_WORD)));
    const mover = new Mover(this.builder);
    if (node.kind === "fill") mover.fill(unit, to, source, bytes);
    else mover.copy(unit, to, source, bytes, node.mayOverlap && overlap(written, read), node.volatile);
    return constant(0n, node.type);
  }
}

function overlap(a: Targets, b: Targets): boolean {
  const objects = new Set(partsIn(a).map(({ object }) => object));
  return a.has("address") || b.has("address") || partsIn(b).some(({ object }) => objects.has(object));
}

/** The accesses may collapse more parts, and are then chosen again. */
export function expandBulk(program: Program, parts: Parts): { program: Program; pointers: PointsTo } {
  for (;;) {
    const before = analyzePointers(program, parts);
    if (!hasNode(program, ({ kind }) => kind === "copy" || kind === "fill")) return { program, pointers: before };
    const collapsed = parts.collapsed.size;
    const expanded = copyFunctions(program, (builder, { blocks }) => new Expander(builder, blocks, before));
    const pointers = analyzePointers(expanded, parts);
    if (parts.collapsed.size === collapsed) return { program: expanded, pointers };
  }
}
