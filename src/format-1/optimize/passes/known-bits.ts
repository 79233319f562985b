// Turns an operation into wiring when known bits decide where each bit of its result comes from: masks with a constant,
// rotations, and fields packed with `|` or `+`. One bit that needs a gate keeps the whole operation.
import type { Behavior, Node } from "../../../ir/behavior.js";
import { unsignedType } from "../../../ir/types.js";
import { type Fact, lowMask } from "../analysis/fact.js";
import { analyzeValues } from "../analysis/values.js";
import { type BlockEditor, rewriteBlocks } from "../editor.js";

/** A value, and a mask of the bits of the result that equal its bits. */
type Source = readonly [value: number, mask: bigint];

function sourcesOf({ kind, args: [x, y], type }: Node, [a, b]: readonly Fact[]): Source[] {
  if (kind === "and")
    return [
      [x, b.ones | a.zeros],
      [y, a.ones | b.zeros],
    ];
  if (kind === "or")
    return [
      [x, b.zeros | a.ones],
      [y, a.zeros | b.ones],
    ];
  const carries = (~a.zeros & ~b.zeros & lowMask(type.width)) !== 0n;
  return kind === "xor" || (kind === "add" && !carries)
    ? [
        [x, b.zeros],
        [y, a.zeros],
      ]
    : [];
}

/** Covers the result with runs of bits, each from the source that reaches furthest. */
function wire(sources: readonly Source[], { type }: Node, editor: BlockEditor): number | undefined {
  const parts: number[] = [];
  for (let low = 0; low < type.width;) {
    const reaches = sources.map(([, mask]) => {
      let high = low;
      while (high < type.width && (mask >> BigInt(high)) & 1n) high++;
      return high;
    });
    const high = Math.max(low, ...reaches);
    if (high === low) return undefined;
    parts.push(editor.slice(sources[reaches.indexOf(high)][0], low, unsignedType(high - low)));
    low = high;
  }
  // Without its leading zeros the value shows its true width to the operations that read it.
  if (parts.length > 1 && editor.constantOf(parts[parts.length - 1]) === 0n) parts.pop();
  const width = parts.reduce((total, part) => total + editor.typeOf(part).width, 0);
  return editor.concat(parts.reverse(), unsignedType(width));
}

export function wireKnownBits(behavior: Behavior): Behavior {
  const facts = analyzeValues(behavior);
  return rewriteBlocks(behavior, ({ nodes }, block) => (node, editor, index) => {
    const known = facts[block];
    if (!known || !["and", "or", "xor", "add"].includes(node.kind)) return undefined;
    const { zeros, ones } = known[index];
    const operands = nodes[index].args.map((arg) => known[arg]);
    return wire([[editor.constant(ones, node.type), zeros | ones], ...sourcesOf(node, operands)], node, editor);
  });
}
