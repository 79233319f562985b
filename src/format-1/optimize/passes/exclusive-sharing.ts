// Makes one operation of two that serve opposite sides of a choice: c ? a * b : x * y becomes (c ? a : x) * (c ? b : y).
// Multipliers, dividers and shifters are worth a choice for each operand, and are sought some way into each side. Other
// operations are merged only where they share an operand, so that no choice is added. The operation now waits for the
// condition.
import {
  type Behavior,
  type Block,
  COMMUTATIVE,
  type ComputeNode,
  isAccess,
  isWiring,
  type Node,
} from "../../../ir/behavior.js";
import { type IntType, maximumOf, minimumOf, typeHolding } from "../../../ir/types.js";
import { greatest, least } from "../analysis/fact.js";
import { type BlockEditor, canonical, type Rewrite, rewriteBlocks } from "../editor.js";
import { useCounts } from "../measures.js";

const DEAR = new Set(["mul", "div", "rem", "shl", "shr"]);
const MOST_SEARCHED = 48;
/** Each round halves the operations of a kind under one tree of choices, at best. */
const MOST_ROUNDS = 6;

/** Nodes from one side of a choice down to an operation, each the only user of the next. */
type Path = readonly number[];

function holdingBoth(a: IntType, b: IntType): IntType {
  return typeHolding(least(minimumOf(a), minimumOf(b)), greatest(maximumOf(a), maximumOf(b)));
}

function isComputed(node: Node): node is ComputeNode {
  return !isWiring(node) && !isAccess(node);
}

class Sharing {
  merged = false;
  private readonly uses: number[];
  /** Nodes that were rebuilt in this round, and whose old operands therefore say nothing. */
  private readonly spent = new Set<number>();
  private readonly rebuilt: Node[] = [];

  constructor(private readonly block: Block) {
    this.uses = useCounts(block);
  }

  readonly rewrite: Rewrite = (node, editor, index) => {
    this.rebuilt[index] = node;
    if (node.kind !== "select") return undefined;
    const [first, second] = this.block.nodes[index].args.slice(1).map((side) => this.pathsFrom(side));
    for (const a of first) {
      const b = second.find((path) => this.pays(a, path));
      if (!b) continue;
      for (const at of [index, ...a, ...b]) this.spent.add(at);
      this.merged = true;
      const shared = this.merge(node.args[0], this.endOf(a), this.endOf(b), editor);
      const sides = [a, b].map((path) => this.rebuild(path, shared, editor));
      editor.origin = { name: node.name, location: node.location };
      return editor.compute("select", [node.args[0], ...sides], node.type);
    }
    return undefined;
  };

  private endOf(path: Path): ComputeNode {
    return this.rebuilt[path[path.length - 1]] as ComputeNode;
  }

  private pathsFrom(side: number): Path[] {
    const { nodes } = this.block;
    const isPrivate = (at: number): boolean => this.uses[at] === 1 && !this.spent.has(at) && !isAccess(nodes[at]);
    const paths = isPrivate(side) ? [[side]] : [];
    for (const path of paths) {
      if (paths.length >= MOST_SEARCHED) break;
      for (const arg of nodes[path[path.length - 1]].args) if (isPrivate(arg)) paths.push([...path, arg]);
    }
    return paths.filter((path) => {
      const end = nodes[path[path.length - 1]];
      return isComputed(end) && (path.length === 1 || DEAR.has(end.kind));
    });
  }

  private pays(first: Path, second: Path): boolean {
    const [a, b] = [this.endOf(first), this.endOf(second)];
    if (a.kind !== b.kind || a.kind === "select") return false;
    if (DEAR.has(a.kind)) return true;
    const others = this.aligned(a, b);
    return (
      a.type.width === b.type.width &&
      a.type.signed === b.type.signed &&
      a.args.filter((arg, at) => arg !== others[at]).length < 2
    );
  }

  /** The operands of `b`, in the order that matches those of `a` best. */
  private aligned(a: Node, b: Node): readonly number[] {
    const crossed = COMMUTATIVE.has(a.kind) && (a.args[0] === b.args[1] || a.args[1] === b.args[0]);
    return crossed ? b.args.toReversed() : b.args;
  }

  private merge(condition: number, a: ComputeNode, b: ComputeNode, editor: BlockEditor): number {
    editor.origin = { location: a.location };
    const operands = this.aligned(a, b).map((other, at) =>
      editor.compute(
        "select",
        [condition, a.args[at], other],
        holdingBoth(editor.typeOf(a.args[at]), editor.typeOf(other)),
      ),
    );
    editor.origin = { name: a.name ?? b.name, location: a.location };
    return editor.compute(a.kind, operands, a.type.width >= b.type.width ? a.type : b.type);
  }

  /** The side of the choice, computed from `shared` in place of the operation at the end of its path. */
  private rebuild(path: Path, shared: number, editor: BlockEditor): number {
    let value = editor.cast(shared, this.endOf(path).type);
    for (let step = path.length - 2; step >= 0; step--) {
      const node = this.rebuilt[path[step]];
      editor.origin = { name: node.name, location: node.location };
      value = editor.add({
        ...node,
        args: node.args.with(this.block.nodes[path[step]].args.indexOf(path[step + 1]), value),
      });
    }
    return value;
  }
}

export function shareExclusive(behavior: Behavior): Behavior {
  if (!behavior.blocks.some(({ nodes }) => nodes.some(({ kind }) => kind === "select"))) return behavior;
  let result = canonical(behavior);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const sharings = result.blocks.map((block) => new Sharing(block));
    result = rewriteBlocks(result, (_, index) => sharings[index].rewrite);
    if (!sharings.some(({ merged }) => merged)) break;
  }
  return result;
}
