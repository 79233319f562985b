// Replaces dear operations by cheap ones: products with a constant of at most three signed digits by shifts and sums,
// division by a power of two by shifts, tests of a sign or of one bit by wiring, and a product with one bit by a choice.
// Two additions in place of a product are smaller, but can take a step more where a multiplier stands idle anyway.
import type { Behavior, Node } from "../../../ir/behavior.js";
import { BIT, type IntType, sameType, unsignedType } from "../../../ir/types.js";
import { type Comparison, isComparison, MIRRORED } from "../comparisons.js";
import { type BlockEditor, rewriteBlocks } from "../editor.js";
import type { CanPerform } from "../pass.js";

const MOST_ADDITIONS = 2;

interface Digit {
  readonly position: number;
  readonly negative: boolean;
}

/** The digits below `width` in plain binary, or in the non-adjacent form, which has the fewest. Positive ones first. */
function digitsOf(value: bigint, width: number, signed: boolean): Digit[] {
  const digits: Digit[] = [];
  for (let rest = value, position = 0; rest !== 0n && position < width; rest >>= 1n, position++) {
    if ((rest & 1n) === 0n) continue;
    const negative = signed && (rest & 2n) !== 0n && position < width - 1;
    digits.push({ position, negative });
    if (negative) rest += 1n;
  }
  return digits.sort((a, b) => Number(a.negative) - Number(b.negative));
}

function additionsFor(digits: readonly Digit[]): number {
  return digits.length - Number(digits.at(0)?.negative === false);
}

function multiply(x: number, factor: bigint, type: IntType, editor: BlockEditor, can: CanPerform): number | undefined {
  const digits = [false, true]
    .map((signed) => digitsOf(factor, type.width, signed))
    .filter((form) => form.every(({ negative }, at) => (negative ? can("sub") : at === 0 || can("add"))))
    .sort((a, b) => additionsFor(a) - additionsFor(b))
    .at(0);
  if (!digits || additionsFor(digits) > MOST_ADDITIONS) return undefined;
  return digits.reduce((sum, { position, negative }, at) => {
    const term = editor.shiftLeft(x, position);
    return at === 0 && !negative ? term : editor.compute(negative ? "sub" : "add", [sum, term], type);
  }, editor.constant(0n));
}

function multiplyByBit(factors: readonly number[], type: IntType, editor: BlockEditor): number | undefined {
  const bit = factors.findIndex((factor) => sameType(editor.typeOf(factor), BIT));
  return bit < 0 ? undefined : editor.compute("select", [factors[bit], factors[1 - bit], editor.constant(0n)], type);
}

function divide(
  { kind, type }: Node,
  x: number,
  divisor: bigint,
  editor: BlockEditor,
  can: CanPerform,
): number | undefined {
  const magnitude = divisor < 0n ? -divisor : divisor;
  if (magnitude === 0n || (magnitude & (magnitude - 1n)) !== 0n) return undefined;
  const shift = magnitude.toString(2).length - 1;
  if (shift === 0 && kind === "rem") return editor.constant(0n);
  const { width, signed } = editor.typeOf(x);
  const rounds = signed && shift > 0;
  const subtracts = kind === "rem" ? rounds : divisor < 0n;
  if ((rounds && !can("add")) || (subtracts && !can("sub"))) return undefined;
  // Adding 2^shift - 1 to a negative dividend makes the shift round towards zero.
  const bias = rounds ? editor.slice(x, width, unsignedType(shift)) : editor.constant(0n);
  const biased = rounds ? editor.compute("add", [x, bias], { width: Math.max(width, shift + 1), signed }) : x;
  if (kind === "rem") {
    const low = editor.cast(biased, unsignedType(shift));
    return subtracts ? editor.compute("sub", [low, bias], type) : low;
  }
  const quotient = editor.slice(biased, shift, type);
  return subtracts ? editor.compute("sub", [editor.constant(0n), quotient], type) : quotient;
}

/** The one bit of a value that is not a constant 0, as a mask leaves it. */
function onlyBit(value: number, editor: BlockEditor): number | undefined {
  const { kind, args, type } = editor.nodes[value];
  if (type.width === 1) return editor.cast(value, BIT);
  if (kind !== "concat" || args.reduce((total, arg) => total + editor.typeOf(arg).width, 0) > type.width)
    return undefined;
  const parts = args.filter((arg) => editor.constantOf(arg) !== 0n);
  return parts.length === 1 ? onlyBit(parts[0], editor) : undefined;
}

function compare(kind: Comparison, x: number, bound: bigint, editor: BlockEditor): number | undefined {
  const type = editor.typeOf(x);
  if (kind === "eq" || kind === "ne") {
    const bit = bound === 0n || (bound === 1n && sameType(type, BIT)) ? onlyBit(x, editor) : undefined;
    return bit === undefined || (kind === "ne") === (bound === 0n) ? bit : editor.not(bit);
  }
  const threshold = kind === "le" || kind === "gt" ? bound + 1n : bound;
  const below = kind === "lt" || kind === "le";
  if (type.signed) {
    if (threshold !== 0n) return undefined;
    return below ? editor.signOf(x) : editor.not(editor.signOf(x));
  }
  if (threshold !== 1n << BigInt(type.width - 1)) return undefined;
  return below ? editor.not(editor.signOf(x)) : editor.signOf(x);
}

function reduce(node: Node, editor: BlockEditor, can: CanPerform): number | undefined {
  const { kind, type } = node;
  if (node.args.length !== 2) return undefined;
  const args = node.args.map((arg) => editor.unwidened(arg));
  const swapped = (kind === "mul" || isComparison(kind)) && editor.constantOf(args[0]) !== undefined;
  const [x, y] = swapped ? args.toReversed() : args;
  const known = editor.constantOf(y);
  if (kind === "mul") {
    const shifted = known === undefined ? undefined : multiply(x, known, type, editor, can);
    return shifted ?? multiplyByBit(args, type, editor);
  }
  if (known === undefined) return undefined;
  if (kind === "div" || kind === "rem") return divide(node, x, known, editor, can);
  return isComparison(kind) ? compare(swapped ? MIRRORED[kind] : kind, x, known, editor) : undefined;
}

export function reduceStrength(behavior: Behavior, canPerform: CanPerform): Behavior {
  return rewriteBlocks(behavior, () => (node, editor) => reduce(node, editor, canPerform));
}
