// Replaces every value that the range analysis pins down by a constant: across blocks, in state that never changes,
// in constant tables, and in comparisons that bounds decide. Branches on constants become jumps. It costs one analysis
// of the whole behaviour, and finds all that sparse conditional constant propagation would.
import type { Behavior } from "../../../ir/behavior.js";
import { tidy } from "../../../ir/tidy.js";
import { valueOf } from "../analysis/fact.js";
import { analyzeValues } from "../analysis/values.js";
import { rewriteBlocks } from "../editor.js";

export function propagateConstants(behavior: Behavior): Behavior {
  const facts = analyzeValues(behavior);
  return tidy(
    rewriteBlocks(behavior, (_, block) => (node, editor, index) => {
      const fact = facts[block]?.[index];
      const value = fact && node.kind !== "store" ? valueOf(fact) : undefined;
      return value === undefined ? undefined : editor.constant(value, node.type);
    }),
  );
}
