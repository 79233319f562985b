import { describe, expect, test } from "vitest";
import { schedule } from "../../../src/index.js";
import type { LoopOverlap } from "../../../src/ir/dataflow.js";
import { Budget } from "../../../src/schedule/budget.js";
import { pipelineBounds } from "../../../src/schedule/modulo/cycle-bounds.js";
import { range } from "../../../src/support/collections.js";
import { Random } from "../../../src/support/random.js";
import { cSource, STEP_LIBRARY } from "../../support/designs.js";
import { cyclic, limits, overlap } from "./cyclic.js";

const RECURRENCE = cyclic("mul add add", "0>1 1>2 2>0@2");

function tangle(size: number) {
  const random = new Random(3);
  const kinds = range(size).map(() => random.pick(["mul", "div", "add"]));
  const forward = range(size - 1).map((from) => `${from}>${Math.min(size - 1, from + 1 + random.below(12))}`);
  const carried = range(10).map((at) => `${size - 1 - random.below(20)}>${at}@${1 + random.below(2)}`);
  return cyclic(kinds.join(" "), [...forward, ...carried].join(" "));
}

describe("calls", () => {
  test("the search refutes an interval that the bounds allow", async () => {
    // At the bound of 4, both multiplications would have to start in the same step.
    const twins = cyclic("mul mul add", "0>2 1>2 2>0@1 2>1@1");
    const result = await overlap([twins], { ii: "min", units: limits({ mul: 1 }) });
    expect(pipelineBounds(result.problem)[0].ii).toBe(4);
    expect(result).toMatchObject({ regions: [{ ii: 5 }], optimal: true, lowerBound: 5 });
  });

  test("chaining shortens a recurrence", async () => {
    const sum = cyclic("add add", "0>1 1>0@1");
    expect((await overlap([sum], { ii: "min" })).regions[0].ii).toBe(2);
    expect(await overlap([sum], { ii: "min", chaining: "single" })).toMatchObject({
      regions: [{ ii: 1 }],
      optimal: true,
    });
  });

  test("an interval without limits gets the least area", async () => {
    const result = await overlap([cyclic("add add add sub", "")], { ii: 2 });
    expect(result).toMatchObject({ units: [1, 1], objective: "unit-area", optimal: true, lowerBound: 24 });
  });

  test("the clock grows until the interval can be met", async () => {
    const { problem, regions } = await overlap([cyclic("div add", "0>1 1>0@1")], {
      ii: 1,
      clock: undefined,
      chaining: "single",
    });
    expect(regions[0].ii).toBe(1);
    expect(problem.clock).toBeGreaterThanOrEqual(19e6);
  });

  test("the bounds name the critical cycle", async () => {
    const { problem } = await overlap([RECURRENCE], { ii: "min" });
    expect(pipelineBounds(problem)[0]).toEqual({
      block: "body",
      iterationBound: 2.5,
      criticalCycle: { operations: ["mul0", "add1", "add2"], steps: 5, distance: 2 },
      recurrenceInterval: 3,
      unitInterval: 1,
      ii: 3,
      delayBound: 5,
      processors: [
        { modules: ["multiplier"], operations: 1, count: 1 },
        { modules: ["adder", "alu"], operations: 2, count: 1 },
      ],
    });
  });

  test.each([
    [
      RECURRENCE,
      {},
      "the critical cycle mul0 -> add1 -> add2 -> mul0 takes 5 steps unchained, over a distance of 2",
      3,
    ],
    [cyclic("div", ""), {}, "div0 keeps divider, which is not pipelined, busy for 2 steps", 2],
    [cyclic("mul mul mul", ""), { mul: 2 }, "3 operations need mul, and mul=2 has room for 2", 2],
  ])("a refusal names the cause and an interval that works: %#", async (body, counts, cause, ii) => {
    const units = limits(counts);
    await expect(overlap([body], { ii: 1, units })).rejects.toMatchObject({
      kind: "infeasible",
      message: `an ii of 1 cannot be met: ${cause}; the nearest that works is an ii of ${ii}`,
    });
    expect((await overlap([body], { ii, units })).regions[0].ii).toBe(ii);
  });

  test.each(["min", 3] as const)("a deadline that is too short at ii %s names one that works", async (ii) => {
    await expect(overlap([RECURRENCE], { ii, steps: 4 })).rejects.toThrow(
      /critical path takes 5 steps.*works is 5 steps/,
    );
    expect((await overlap([RECURRENCE], { ii, steps: 5 })).regions[0].ii).toBe(3);
  });

  test.each([0, 1.5, 1e9])("an ii of %d is refused", async (ii) => {
    await expect(overlap([RECURRENCE], { ii })).rejects.toMatchObject({ kind: "input", message: /the ii must be/ });
  });

  test("an array parameter is refused by name", async () => {
    await expect(schedule(cSource("int f(int v[4], int a) { return v[a & 3]; }"), { ii: 1 })).rejects.toThrow(
      "the array parameter 'v'",
    );
  });

  test("a large recurrence reaches its bound", async () => {
    const { problem, regions, optimal } = await overlap([tangle(60)], { ii: "min", units: limits({ mul: 1, div: 1 }) });
    expect([regions[0].ii, optimal]).toEqual([pipelineBounds(problem)[0].ii, true]);
  });

  test("a cancelled run still gives a schedule, and claims no more than the bound", async () => {
    const budget = Budget.of({ isCancelled: () => true });
    const result = await overlap([tangle(60)], { ii: "min", units: limits({ mul: 1, div: 1 }) }, { budget });
    expect(result.lowerBound).toBe(pipelineBounds(result.problem)[0].ii);
    expect(result.optimal).toBe(result.regions[0].ii === result.lowerBound);
  });

  test("several regions are refused, with what to do", async () => {
    await expect(overlap([cyclic("add", "", [0, 1]), cyclic("", "")], { ii: 1 })).rejects.toThrow("#pragma pipeline");
  });
});

describe("loops", () => {
  const around = (ii: LoopOverlap["ii"], test = 0) => [
    cyclic("add", "", [1]),
    {
      ...cyclic("add mul mul add", "0>1 1>2 2>3 0>0@1 3>3@1", [1, 2]),
      overlap: { ii, test: [{ from: test, distance: 0 }] },
    },
    cyclic("mul", ""),
  ];

  test.each(["list", "random", undefined])("overlap within the limits, after %s", async (scheduler) => {
    const { regions, units } = await overlap(around("min"), { units: limits({ mul: 1 }) }, { scheduler });
    expect(regions.map(({ ii }) => ii)).toEqual([undefined, 2, undefined]);
    expect(units[0]).toBe(1);
  });

  test("keep a deadline", async () => {
    const result = await overlap(around("min"), { units: limits({ mul: 1 }), steps: 12 });
    expect(result).toMatchObject({ steps: 12, regions: [{}, { ii: 2 }, {}] });
  });

  test("get the nearest interval, with a note", async () => {
    const { regions, notes } = await overlap(around(1, 1), {});
    expect(regions[1].ii).toBe(4);
    expect(notes).toMatchObject([
      { code: "ii-missed", message: expect.stringMatching(/every 4 steps, not every 1: the loop's test/) as string },
    ]);
  });

  test("have no interval when it would overlap nothing", async () => {
    const { regions, notes } = await overlap(around(8), {});
    expect([regions[1].ii, regions[1].steps, notes]).toEqual([undefined, 8, []]);
  });

  test("a pragma that cannot be applied gets a note", async () => {
    const text = `int f(int n) { int s = 0;\n#pragma pipeline\nfor (int i = 0; i < n; i++) for (int j = i; j < n; j++) s += j * i; return s; }`;
    const { notes } = await schedule(cSource(text), { library: STEP_LIBRARY, clock: 1 });
    expect(notes.map(({ code }) => code)).toEqual(["pipeline-ignored"]);
  });
});
