// Removes blocks that only move values, since each would take a state and compute nothing. Such a block is copied into
// those that jump to it, which also settles its branch where they set the flag that it tests. It is copied above a
// branch when the other way needs nothing that it writes; those variables are then live a little longer.
import { type Behavior, type Block, type Exit, isWiring, successorsOf } from "../../../ir/behavior.js";
import { backEdges } from "../../../ir/control-flow.js";
import { analyzeLiveness } from "../../../ir/liveness.js";
import { tidy } from "../../../ir/tidy.js";
import { BlockEditor } from "../editor.js";

/** Bounds the copying. */
const MOST_NODES = 256;

export function threadJumps(behavior: Behavior): Behavior {
  const { liveIn, idle } = analyzeLiveness(behavior);
  const headers = new Set(backEdges(behavior.blocks.map(({ exit }) => successorsOf(exit))).map(({ to }) => to));
  const blocks = [...behavior.blocks];
  const end = blocks.push({ name: "return", nodes: [], writes: [], exit: { kind: "return" } }) - 1;
  const isIdle = (at: number): boolean =>
    at !== end && !headers.has(at) && blocks[at].nodes.length <= MOST_NODES && blocks[at].nodes.every(isWiring);

  const hoist = (exit: Exit, side: "whenTrue" | "whenFalse", editor: BlockEditor): Exit => {
    if (exit.kind !== "branch" || !isIdle(exit[side])) return exit;
    const moves = blocks[exit[side]];
    const other = exit[side === "whenTrue" ? "whenFalse" : "whenTrue"];
    const needed = other === end ? idle : liveIn[other];
    if (moves.exit.kind === "branch" || moves.writes.some(({ variable }) => needed.has(variable))) return exit;
    editor.append(moves);
    return { ...exit, [side]: moves.exit.kind === "jump" ? moves.exit.target : end };
  };
  const thread = (block: Block): Block => {
    const editor = new BlockEditor(behavior);
    const exit = editor.append(block);
    if (exit.kind === "jump") return editor.finish(block, editor.append(blocks[exit.target]));
    return editor.finish(block, hoist(hoist(exit, "whenTrue", editor), "whenFalse", editor));
  };
  // Later blocks first, so that a run of idle blocks folds up in one sweep.
  for (let at = end - 1; at >= 0; at--) if (successorsOf(blocks[at].exit).some(isIdle)) blocks[at] = thread(blocks[at]);
  return tidy({ ...behavior, blocks });
}
