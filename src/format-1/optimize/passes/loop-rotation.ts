// Copies a loop's small test from its top to its bottom, so that an iteration needs no state for the test alone and a
// plain loop is one block. The first test stays before the loop, where it often folds away; if not, it is one more
// operation for the units to share.
import { type Behavior, type Block, isAccess, successorsOf } from "../../../ir/behavior.js";
import { type Loop, naturalLoops } from "../../../ir/control-flow.js";
import { retarget, tidy } from "../../../ir/tidy.js";
import { depthOf, operationsOf } from "../measures.js";

const MOST_OPERATIONS = 4;
const MOST_DEPTH = 2.5;

/** The first block of the body, if the loop has a small test at its top and none at its bottom. */
function bodyOf({ header, latches, blocks: members }: Loop, blocks: readonly Block[]): number | undefined {
  const test = blocks[header];
  const inside = successorsOf(test.exit).filter((target) => members.has(target));
  if (test.exit.kind !== "branch" || inside.length !== 1 || latches.includes(header)) return undefined;
  const leaves = (latch: number): boolean => successorsOf(blocks[latch].exit).some((target) => !members.has(target));
  const operations = operationsOf(test);
  const small = operations.length <= MOST_OPERATIONS && depthOf(test) <= MOST_DEPTH && !operations.some(isAccess);
  return small && !latches.some(leaves) ? inside[0] : undefined;
}

export function rotateLoops(behavior: Behavior): Behavior {
  const blocks = [...behavior.blocks];
  const loops = naturalLoops(blocks.map(({ exit }) => successorsOf(exit)));
  const headers = new Set(loops.map(({ header }) => header));
  for (const loop of loops) {
    const body = bodyOf(loop, behavior.blocks);
    // Two loops with one header would be one loop, with the hints of only one of them.
    if (body === undefined || headers.has(body)) continue;
    const { loop: hints, ...test } = blocks[loop.header];
    const bottom = blocks.push(test) - 1;
    blocks[loop.header] = test;
    for (const latch of loop.latches) {
      blocks[latch] = {
        ...blocks[latch],
        exit: retarget(blocks[latch].exit, (target) => (target === loop.header ? bottom : target)),
      };
    }
    // The test ran once more than the body does.
    const trips = hints?.trips === undefined ? {} : { trips: Math.max(1, hints.trips - 1) };
    if (hints) blocks[body] = { ...blocks[body], loop: { ...hints, ...trips } };
  }
  return blocks.length === behavior.blocks.length ? behavior : tidy({ ...behavior, blocks });
}
