// Value numbering within a block: an operation that was already computed, in either operand order and at least as
// wide, is reused, and so is a word that was just loaded or stored. The reused value lives longer, which can cost a
// register. Values are not carried between blocks, where units are shared anyway and a register would be sure.
import {
  type AccessNode,
  type Behavior,
  COMMUTATIVE,
  isAccess,
  isWiring,
  type Memory,
  type Node,
} from "../../../ir/behavior.js";
import { indexWidth, unsignedType } from "../../../ir/types.js";
import { obtain } from "../../../support/collections.js";
import { isComparison, MIRRORED } from "../comparisons.js";
import { type BlockEditor, type Rewrite, rewriteBlocks } from "../editor.js";

/** The words of one memory whose values are at hand, by the node of their address. */
class KnownWords {
  private readonly atConstants = new Map<number, number>();
  private readonly elsewhere = new Map<number, number>();

  constructor(private readonly memory: Memory) {}

  access(node: AccessNode, editor: BlockEditor): number {
    const { size, type } = this.memory;
    const width = indexWidth(size);
    const address = editor.cast(node.args[0], unsignedType(width));
    const fixed = editor.constantOf(address);
    const words = fixed === undefined ? this.elsewhere : this.atConstants;
    if (node.kind === "load") return obtain(words, address, () => editor.add({ ...node, type }));
    this.elsewhere.clear();
    if (fixed === undefined) this.atConstants.clear();
    // A store past the end is lost, and so cannot be forwarded.
    const lands = (fixed ?? 2 ** editor.typeOf(editor.unwidened(address)).width - 1) < size;
    if (lands && editor.constantOf(node.args[2]) === 1n) words.set(address, editor.cast(node.args[1], type));
    else words.delete(address);
    return editor.add(node);
  }
}

function keyOf({ kind, args }: Node): string {
  if (args[0] > args[1] && isComparison(kind)) return `${MIRRORED[kind]} ${args[1]},${args[0]}`;
  return `${kind} ${(args[0] > args[1] && COMMUTATIVE.has(kind) ? args.toReversed() : args).join()}`;
}

function numberValues({ memories }: Behavior): Rewrite {
  const computed = new Map<string, number>();
  const known = new Map<number, KnownWords>();
  return (node, editor) => {
    if (isAccess(node))
      return obtain(known, node.memory, () => new KnownWords(memories[node.memory])).access(node, editor);
    if (isWiring(node)) return undefined;
    const value = editor.add(node);
    const made = editor.nodes[value];
    if (made.kind !== node.kind) return value;
    const key = keyOf(made);
    const earlier = computed.get(key);
    if (earlier !== undefined && editor.typeOf(earlier).width >= node.type.width) return earlier;
    computed.set(key, value);
    return value;
  };
}

export function shareSubexpressions(behavior: Behavior): Behavior {
  return rewriteBlocks(behavior, () => numberValues(behavior));
}
