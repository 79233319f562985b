// What hints, edits and changes say of one solution must agree.
import { expect, test } from "vitest";
import { metricChanges } from "../../src/edit/changes.js";
import { findHints } from "../../src/edit/hints.js";
import { rebuild, resynthesize } from "../../src/edit/revise.js";
import { parseSolutionFile, printSolutionFile } from "../../src/edit/solution-file.js";
import { builtInLibrary } from "../../src/library/load.js";
import { cSource } from "../support/designs.js";
import { edited, refusal, solve, type Solved, starts } from "./support.js";

const source = cSource(`uint8_t f(uint8_t a, uint8_t b, uint8_t c) {
  while (a < c) { b = b * a + c; a = a + 3 - (b & 1); }
  return b;
}`);
const cells = builtInLibrary("osu018");
const codes = ({ report }: Solved) => report.notes.map(({ code }) => code);

test.each([
  ["osu018", 2.6],
  ["ice40-hx8k", 16],
])(
  "on %s, the shortest clock of the hints adds no state, and a shorter one is not taken as it is",
  async (name, clock) => {
    const parent = await solve(source, builtInLibrary(name), { clock });
    const { shortestClock, states } = await findHints(parent);
    expect(shortestClock).toBeLessThan(clock);
    for (const { delay } of states) expect(delay).toBeLessThanOrEqual(shortestClock);

    const child = await edited(parent, { kind: "set-clock", clock: shortestClock });
    expect(child.report).toMatchObject({ clock: shortestClock, steps: parent.report.steps, optimal: false });
    expect([starts(child), codes(child)]).toEqual([starts(parent), ["clock-shortened"]]);
    expect(child.report.notes[0].message.includes("without")).toBe(
      child.report.estimate.timing.unbufferedClock > shortestClock,
    );
    const { report: _, ...recipe } = child;
    expect((await rebuild(await parseSolutionFile(printSolutionFile(recipe), "s.json"))).files).toEqual(
      child.report.files,
    );
    expect((await edited(child, { kind: "pin", operation: "mul1" })).report.clock).toBe(shortestClock);

    const shorter = await edited(parent, { kind: "set-clock", clock: shortestClock - 0.02 }).catch(() => undefined);
    expect(shorter?.report.steps).not.toBe(parent.report.steps);
  },
);

test("a hint and its solution both say that it changes the clock", async () => {
  const parent = await solve(source, cells, { clock: 10 });
  const { suggestions } = await findHints(parent);
  const changing = suggestions.filter(({ clock }) => clock !== 10);
  expect(changing.length).toBeGreaterThan(0);
  for (const { summary, clock } of changing) expect(summary).toContain(`the clock from the 10 ns given to ${clock} ns`);
  const fitted = await edited(parent, { kind: "set-clock", fitClock: true });
  expect(fitted.report.notes).toMatchObject([
    { code: "clock-changed", message: `the edit changed the clock from the 10 ns given to ${fitted.report.clock} ns` },
  ]);
  expect(codes(await edited(parent, { kind: "set-clock", clock: 12 }))).toEqual([]);
});

test("a given clock stays where an edit pays without another", async () => {
  const parent = await solve(cSource("uint8_t f(uint8_t a, uint8_t b) { return (a + b) ^ a; }"), cells, {
    clock: 10,
    chaining: "single",
  });
  const split = await edited(parent, { kind: "split-state", state: "step_0" });
  const { suggestions } = await findHints(split);
  expect(suggestions).toContainEqual(
    expect.objectContaining({
      summary: "Merge step_0 and step_1",
      clock: 10,
      gain: 10,
      edit: { kind: "merge-states", state: "step_0" },
    }),
  );
});

test("the built area of the units is the estimate's part, and a new run may drop constraints", async () => {
  const twice = cSource("uint8_t f(uint8_t a, uint8_t b, uint8_t c) { return a * b ^ b * c; }");
  const parent = await solve(twice, cells, { clock: 10, units: [{ name: "mul", limit: 1 }] });
  expect((await resynthesize(parent, { clock: 9 })).report.units.multiplier).toBe(1);
  const { report } = await resynthesize(parent, { clock: 9, replaceConstraints: true });
  expect(report).toMatchObject({ clock: 9, units: { multiplier: 2 } });
  const [before, after] = [parent.report, report].map(({ estimate }) => estimate.area.units);
  expect(metricChanges(parent.report, report)).toContainEqual(
    expect.objectContaining({ metric: "built-unit-area", before, after, unit: cells.areaUnit }),
  );
});

test("a refusal names its loop by the line", async () => {
  const loop = cSource(`uint8_t f(uint8_t a[16], uint8_t s) {
    for (int i = 0; i < 16; i++) {
      #pragma HLS pipeline
      s += a[i] * a[i];
    }
    return s;
  }`);
  const parent = await solve(loop, cells, { clock: 3 });
  expect(await refusal(parent, { kind: "pin", operation: "mul1" })).toMatch(/the rounds of '\w+, line 3' overlap/);
});
