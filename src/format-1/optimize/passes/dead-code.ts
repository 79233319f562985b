// Removes whatever no output, branch or external memory depends on: operations, writes, variables, and memories that
// are only written. It marks what is needed, so a counter that feeds only itself goes too. Ports stay, and so do loops,
// since one that never ends is part of the behaviour.
import type { Behavior } from "../../../ir/behavior.js";
import { tidy } from "../../../ir/tidy.js";
import { analyzeDemand } from "../analysis/demand.js";
import { rewriteBlocks } from "../editor.js";

export function removeDeadCode(behavior: Behavior): Behavior {
  const demand = analyzeDemand(behavior);
  const blocks = behavior.blocks.map((block) => ({
    ...block,
    writes: block.writes.filter(({ variable }) => demand.variables[variable] > 0),
  }));
  return tidy(
    rewriteBlocks(
      { ...behavior, blocks },
      (_, block) => (node, editor, index) =>
        demand.nodes[block][index] === 0 ? editor.constant(0n, node.type) : undefined,
    ),
  );
}
