// Rewrites operations that the library lacks in terms of those it has, where that is exact: a comparison as its mirror
// image, its opposite or the sign of a difference, and sums, differences and negations by each other. What is left over
// is for the scheduler to refuse by name.
import { type Behavior, isOperationKind, type Node } from "../../../ir/behavior.js";
import { BIT, type IntType } from "../../../ir/types.js";
import { type Comparison, isComparison, MIRRORED, OPPOSITE } from "../comparisons.js";
import { type BlockEditor, rewriteBlocks } from "../editor.js";
import type { CanPerform } from "../pass.js";

class Legalizer {
  constructor(
    private readonly editor: BlockEditor,
    private readonly can: CanPerform,
  ) {}

  replace({ kind, args: [a, b], type }: Node): number | undefined {
    const { editor, can } = this;
    if (isComparison(kind)) return this.compare(kind, a, b);
    if (kind === "neg") return this.subtract(editor.constant(0n), a, type);
    if (kind === "sub") return this.subtract(a, b, type);
    if (kind !== "add" || !can("sub")) return undefined;
    return editor.compute("sub", [a, editor.compute("sub", [editor.constant(0n), b], type)], type);
  }

  private subtract(a: number, b: number, type: IntType): number | undefined {
    const { editor, can } = this;
    if (can("sub")) return editor.compute("sub", [a, b], type);
    if (!can("add")) return undefined;
    // a - b = ~(~a + b)
    return editor.compute("not", [editor.compute("add", [editor.compute("not", [a], type), b], type)], type);
  }

  /** With one comparison of the library's, and perhaps an inverter. */
  private restate(kind: Comparison, a: number, b: number): number | undefined {
    const { editor, can } = this;
    for (const test of [kind, OPPOSITE[kind]]) {
      if (!can(test) && !can(MIRRORED[test])) continue;
      const bit = can(test) ? editor.compute(test, [a, b], BIT) : editor.compute(MIRRORED[test], [b, a], BIT);
      return test === kind ? bit : editor.not(bit);
    }
    return undefined;
  }

  private less(a: number, b: number): number | undefined {
    const restated = this.restate("lt", a, b);
    if (restated !== undefined) return restated;
    const types = [a, b].map((value) => this.editor.typeOf(value));
    const mixed = types[0].signed !== types[1].signed;
    const width = Math.max(types[0].width, types[1].width) + 1 + Number(mixed);
    const difference = this.subtract(a, b, { width, signed: true });
    return difference === undefined ? undefined : this.editor.signOf(difference);
  }

  private compare(kind: Comparison, a: number, b: number): number | undefined {
    const { editor } = this;
    const restated = this.restate(kind, a, b);
    if (restated !== undefined) return restated;
    const [below, above] = [this.less(a, b), this.less(b, a)];
    if (below === undefined || above === undefined) return undefined;
    const strict = { lt: below, gt: above, ne: editor.compute("or", [below, above], BIT) };
    if (kind === "lt" || kind === "gt" || kind === "ne") return strict[kind];
    return editor.not({ ge: strict.lt, le: strict.gt, eq: strict.ne }[kind]);
  }
}

export function legalize(behavior: Behavior, canPerform: CanPerform): Behavior {
  const isLacking = ({ kind }: Node): boolean => isOperationKind(kind) && !canPerform(kind);
  if (!behavior.blocks.some(({ nodes }) => nodes.some(isLacking))) return behavior;
  return rewriteBlocks(
    behavior,
    () => (node, editor) => (isLacking(node) ? new Legalizer(editor, canPerform).replace(node) : undefined),
  );
}
