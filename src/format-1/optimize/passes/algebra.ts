// Applies identities such as x * 1, x - x and c ? 1 : 0, in one sweep from operands to results. Each removes an
// operation or turns it into a gate, so there is nothing to trade.
import { type Behavior, COMMUTATIVE, type Node } from "../../../ir/behavior.js";
import { BIT, type IntType, sameType, wrap } from "../../../ir/types.js";
import { isComparison } from "../comparisons.js";
import { type BlockEditor, rewriteBlocks } from "../editor.js";

function withConstant({ kind, type }: Node, x: number, known: bigint, editor: BlockEditor): number | undefined {
  const low = wrap(known, { ...type, signed: true });
  const isOne = wrap(known, { ...type, signed: false }) === 1n;
  if (low === 0n && ["add", "sub", "or", "xor"].includes(kind)) return x;
  if (low === 0n && (kind === "mul" || kind === "and")) return editor.constant(0n);
  if (low === -1n && kind === "and") return x;
  if (low === -1n && kind === "or") return editor.constant(-1n);
  if (low === -1n && kind === "xor") return editor.compute("not", [x], type);
  if ((isOne && kind === "mul") || (known === 1n && kind === "div")) return x;
  if (kind === "shr") return editor.slice(x, Number(known), type);
  if (kind === "shl") return known >= type.width ? editor.constant(0n) : editor.shiftLeft(x, Number(known));
  return undefined;
}

function withItself({ kind }: Node, x: number, editor: BlockEditor): number | undefined {
  if (kind === "and" || kind === "or") return x;
  if (kind === "sub" || kind === "xor") return editor.constant(0n);
  return isComparison(kind) ? editor.constant(BigInt(["eq", "le", "ge"].includes(kind))) : undefined;
}

function choice([condition, a, b]: readonly number[], type: IntType, editor: BlockEditor): number | undefined {
  const test = editor.nodes[condition];
  if (test.kind === "not") return editor.compute("select", [editor.cast(test.args[0], BIT), b, a], type);
  const sameTest = (value: number, side: number): number => {
    const { kind, args, type: inner } = editor.nodes[value];
    return kind === "select" && args[0] === condition ? editor.cast(args[side], inner) : value;
  };
  const [x, y] = [sameTest(a, 1), sameTest(b, 2)];
  if (![x, y].every((value) => sameType(editor.typeOf(value), BIT)))
    return editor.compute("select", [condition, x, y], type);
  const [whenTrue, whenFalse] = [editor.constantOf(x), editor.constantOf(y)];
  if (whenTrue === 1n && whenFalse === 0n) return condition;
  if (whenTrue === 0n && whenFalse === 1n) return editor.not(condition);
  if (whenTrue === 1n) return editor.compute("or", [condition, y], BIT);
  return whenFalse === 0n ? editor.compute("and", [condition, x], BIT) : undefined;
}

/** Finds -(-x), ~~x, (x + y) - y and (x - y) + y. */
function cancelled({ kind, args: [a, b], type }: Node, editor: BlockEditor): number | undefined {
  const inner = editor.nodes[a];
  if (inner.type.width < type.width) return undefined;
  const [x, y] = inner.args;
  if ((kind === "neg" || kind === "not") && inner.kind === kind) return x;
  if (kind === "add" && inner.kind === "sub" && y === b) return x;
  if (kind !== "sub" || inner.kind !== "add") return undefined;
  if (y === b) return x;
  return x === b ? y : undefined;
}

function simplify(node: Node, editor: BlockEditor): number | undefined {
  if (node.kind === "store" && editor.constantOf(node.args[2]) === 0n) return editor.constant(0n);
  if (node.args.length === 0) return undefined;
  const args = node.args.map((arg) => {
    const known = editor.constantOf(arg);
    return known === undefined ? editor.unwidened(arg) : editor.constant(known);
  });
  if (node.kind === "select") return choice(args, node.type, editor);
  if (args.length !== 2) return cancelled(node, editor);
  const [a, b] = COMMUTATIVE.has(node.kind) && editor.constantOf(args[0]) !== undefined ? args.toReversed() : args;
  const known = editor.constantOf(b);
  if (known !== undefined) return withConstant(node, a, known, editor);
  return a === b ? withItself(node, a, editor) : cancelled(node, editor);
}

export function simplifyAlgebra(behavior: Behavior): Behavior {
  return rewriteBlocks(behavior, () => simplify);
}
