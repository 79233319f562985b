import { expect, test } from "vitest";
import { backEdges, loopNest, naturalLoops, reversePostorder } from "../../src/ir/control-flow.js";
import { range } from "../../src/support/collections.js";

const NESTED = [[1], [2, 5], [3, 4], [2], [1], []];

test("finds the order, back edges and loops of nested loops", () => {
  expect(reversePostorder(NESTED)).toEqual([0, 1, 2, 3, 4, 5]);
  expect(backEdges(NESTED)).toEqual([
    { from: 3, to: 2 },
    { from: 4, to: 1 },
  ]);
  expect(naturalLoops(NESTED)).toEqual([
    { header: 2, latches: [3], blocks: new Set([2, 3]) },
    { header: 1, latches: [4], blocks: new Set([1, 2, 3, 4]) },
  ]);
});

test("orders more blocks than the call stack holds", () => {
  const line = range(50_000).map((block) => [block + 1]);
  expect(reversePostorder([...line, []]).at(-1)).toBe(50_000);
});

test("finds a loop that is entered in the middle, and moves that entry to its header", () => {
  const { loops, viaHeaders } = loopNest([[2, 1], [2], [1, 3], []]);
  expect(loops).toMatchObject([{ header: 1, latches: [2], members: [1, 2], sideEntries: [2] }]);
  expect(viaHeaders).toEqual([[1, 1], [2], [1, 3], []]);
});
