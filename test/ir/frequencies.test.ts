import { expect, test } from "vitest";
import { randomCalls } from "../../fuzz/calls.js";
import { c } from "../../fuzz/c/language.js";
import { render } from "../../fuzz/sketch.js";
import { loadDesign } from "../../src/synthesize/load.js";
import { dataflowOf } from "../../src/ir/extract-dataflow.js";
import { expectedVisits } from "../../src/ir/counting/frequencies.js";
import { Interpreter } from "../../src/ir/interpreter.js";
import { cycleRange, cyclesOver } from "../../src/schedule/latency.js";
import { range } from "../../src/support/collections.js";
import { design, region } from "../schedule/graphs.js";

const NESTED = [[1], [2, 4], [2, 3], [1], []];

test("a loop runs eight times unless its trips or its chance of repeating are given", () => {
  expect(expectedVisits(NESTED).runs).toEqual([1, 8, 56, 7, 1]);
  const hinted = expectedVisits(NESTED, { hintedTrips: [undefined, 3], probabilities: [undefined, undefined, 0.8] });
  expect(hinted).toEqual({ runs: [1, 3, 10, 2, 1], repeats: [0, 0, 8, 0, 0] });
});

test("a loop that is entered in the middle runs as often, and loses no call", () => {
  expect(expectedVisits([[1, 2], [2], [1, 3], []]).runs).toEqual([1, 7, 8, 1]);
});

test.each([
  ["never ends", [[1], [1]], 1],
  ["jumps into the middle of a loop", [[1, 2], [2], [1, 3], []], 2],
])("a call that %s has no longest latency, and a finite expected one", (_, successors, least) => {
  const dataflow = design(...successors.map((next) => region("", "", next)));
  const { shortest, longest, expected } = cycleRange(
    dataflow,
    successors.map(() => ({ steps: 1 })),
  );
  expect([shortest, longest, Number.isFinite(expected)]).toEqual([least, null, true]);
});

test("every call of a random program stays within its range", async () => {
  let bounded = 0;
  for (const seed of range(60)) {
    const { behavior } = (await loadDesign(c.sourceOf(render(c.generate(seed))))).elaborate();
    const lengths = behavior.blocks.map((_, block) => ({ steps: 1 + (block % 3) }));
    const { shortest, longest } = cycleRange(dataflowOf(behavior), lengths);
    const interpreter = new Interpreter(behavior);
    for (const call of randomCalls(behavior, 8)) {
      const { visits = [], repeats = [] } = interpreter.call(call, 1e6) ?? {};
      const cycles = cyclesOver({ runs: visits, repeats }, lengths);
      expect(cycles, `seed ${seed}`).toBeGreaterThanOrEqual(shortest);
      expect(cycles, `seed ${seed}`).toBeLessThanOrEqual(longest ?? Infinity);
    }
    bounded += Number(longest !== null && longest > shortest);
  }
  expect(bounded).toBeGreaterThan(10);
});
