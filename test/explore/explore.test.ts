import { describe, expect, test } from "vitest";
import { optionsFor } from "../../src/explore/choose.js";
import { deadlineNotes } from "../../src/explore/deadline-notes.js";
import { explore } from "../../src/explore/explore.js";
import type { ExploreOptions } from "../../src/explore/options.js";
import type { Point } from "../../src/explore/report.js";
import { synthesize } from "../../src/synthesize/synthesize.js";
import { cSource, STEP_LIBRARY } from "../support/designs.js";

const DOT_PRODUCT = cSource(
  "uint8_t f(uint8_t a, uint8_t b, uint8_t c, uint8_t d) { return a * b + c * d + a * c + b * d; }",
);
const LOOP = cSource("uint8_t f(uint8_t a, uint8_t b) { while (a > 9) a = a - 3 - (b & 1); return a * b; }");
const QUICK = { workers: 1, budget: 24 };
const STEPS = { workers: 1, library: STEP_LIBRARY, budget: 40 };

const pairs = (front: readonly Point[]) => front.map(({ figures }) => [figures.latency, figures.area]);

describe("every point builds, simulates and has the same figures", () => {
  test.each<[string, typeof LOOP, ExploreOptions]>([
    ["latency against area", DOT_PRODUCT, QUICK],
    ["with overlapping calls", DOT_PRODUCT, { ...QUICK, objectives: ["throughput", "area"], budget: 10 }],
    ["with a loop, at a given clock", LOOP, { ...QUICK, clock: 2, budget: 6 }],
  ])("%s", { timeout: 120_000 }, async (_, source, options) => {
    const { front } = await explore(source, options);
    expect(front.length).toBeGreaterThan(source === LOOP ? 0 : 1);
    for (const point of front) {
      const built = await synthesize(source, { ...optionsFor(point, options), calls: 8, simulators: ["ghdl"] });
      expect(built.verification?.passed).toBe(true);
      expect(built).toMatchObject({ clock: options.clock ?? point.clock, units: point.units, ii: point.ii });
      expect(built.operations).toEqual(point.operations);
      expect(point.figures).toMatchObject({
        latency: built.callLatency.expected,
        area: built.estimate.area.total,
        unitArea: built.unitArea,
        power: built.estimate.power?.average,
        registers: built.registers,
      });
    }
  });
});

test("one worker and two give the same bytes, and stream the same points", { timeout: 60_000 }, async () => {
  const run = async (workers: number) => {
    const streamed: Point[] = [];
    const report = await explore(DOT_PRODUCT, { budget: 32, workers }, { onPoint: (point) => streamed.push(point) });
    expect(streamed).toEqual(expect.arrayContaining([...report.front]));
    return JSON.stringify([report, streamed], null, 1);
  };
  expect(await run(2)).toBe(await run(1));
});

test("the search finds the front that the exact one proves, within its budget", async () => {
  const options = { ...STEPS, objectives: ["latency", "unit-area"], chaining: "none" as const };
  const [found, proved] = await Promise.all(
    ["local-search", "exact"].map((strategy) => explore(DOT_PRODUCT, { ...options, strategy })),
  );
  const corners = ({ front }: typeof found) => front.map(({ latency, unitArea }) => [latency, unitArea]);
  expect([found.exact, proved.exact]).toEqual([false, true]);
  expect(corners(found)).toEqual(corners(proved));
  expect(found.evaluated).toBeLessThanOrEqual(STEPS.budget);
});

test("points keep to the user's constraints and limits", async () => {
  const limited = await explore(DOT_PRODUCT, { ...STEPS, units: [{ name: "mul", limit: 2 }], limits: { area: 21 } });
  expect(Math.max(...limited.front.map(({ units }) => units.mul))).toBe(2);
  expect(Math.max(...limited.front.map(({ figures }) => figures.area ?? Infinity))).toBeLessThanOrEqual(21);
  const hurried = await explore(DOT_PRODUCT, { ...STEPS, latency: 7 });
  expect(hurried.front.length).toBeGreaterThan(1);
  expect(Math.max(...hurried.front.map(({ latency }) => latency))).toBeLessThanOrEqual(7);
});

test("limits that cannot be met name ones that can", async () => {
  await expect(explore(DOT_PRODUCT, { ...STEPS, limits: { area: 5 } })).rejects.toMatchObject({
    kind: "infeasible",
    message: expect.stringContaining("area=11") as string,
  });
  expect((await explore(DOT_PRODUCT, { ...STEPS, limits: { area: 11 } })).front).toHaveLength(1);
});

test("the time for N data sets is one latency and N - 1 intervals", async () => {
  const options = { ...STEPS, objectives: ["total-time", "area"], dataSets: 11, clock: 1, budget: 12 };
  const { front } = await explore(DOT_PRODUCT, options);
  expect(front.some(({ ii, steps }) => ii !== null && ii < steps)).toBe(true);
  for (const { figures, steps, ii } of front) expect(figures.totalTime).toBe(steps + 10 * (ii ?? steps));
});

test("cancelling keeps the points found", async () => {
  const streamed: Point[] = [];
  const report = await explore(
    DOT_PRODUCT,
    { ...STEPS, budget: 1e6 },
    { onPoint: (point) => streamed.push(point), isCancelled: () => streamed.length >= 2 },
  );
  expect(report).toMatchObject({ cancelled: true, evaluated: 2 });
  expect(pairs(report.front)).toEqual(pairs(streamed));
});

test("a graph without a meaning is explored by its schedules, and says so", async () => {
  const text = "digraph g { a [label=mul]; b [label=mul]; c [label=frobnicate]; a -> c; b -> c; }";
  const report = await explore({ file: "g.dot", language: "dot", text }, STEPS);
  expect(report).toMatchObject({ level: "schedule", objectives: ["latency", "unit-area"] });
  expect(report.notes[0].code).toBe("schedules-only");
  expect(report.front.map(({ latency, unitArea }) => [latency, unitArea])).toEqual([
    [3, 21],
    [5, 11],
  ]);
});

test.each<[ExploreOptions, string]>([
  [{ objectives: ["latncy"] }, "did you mean 'latency'"],
  [{ objectives: [] }, "at least one objective"],
  [{ strategy: "exakt" }, "did you mean 'exact'"],
  [{ budget: 0 }, "the budget must be"],
  [{ limits: { area: -1 } }, "from 0 up"],
  [{ objectives: ["power"] }, "no figures for power"],
  [{ binder: "nope" }, "unknown binder 'nope'"],
])("refuses %o", async (options, message) => {
  await expect(explore(DOT_PRODUCT, { ...STEPS, ...options })).rejects.toMatchObject({
    kind: "input",
    message: expect.stringContaining(message) as string,
  });
});

test("a front says so when a whole call is longer than its deadline", async () => {
  const notesAt = async (latency: number) => {
    const { front, notes } = await explore(LOOP, { ...STEPS, budget: 4, clock: 1, latency });
    return { longest: Math.max(...front.map(({ figures }) => figures.latency)), notes };
  };
  const { longest, notes } = await notesAt(12);
  expect(longest).toBeGreaterThan(12);
  expect(notes).toMatchObject([
    { code: "loops-counted-once", message: expect.stringContaining(`up to ${longest} ns`) },
  ]);
  expect((await notesAt(1000)).notes).toEqual([]);
});

test("a front says so when binding takes a point beyond the clock and the deadline", () => {
  const point = { steps: 4, figures: { latency: 8 }, asBuilt: { clock: 2.1 } } as Point;
  const codes = (clock: number, latency: number) => deadlineNotes([point], { clock, latency }).map(({ code }) => code);
  expect(codes(2, 8)).toEqual(["deadline-missed-as-built", "clock-missed-as-built"]);
  expect(codes(2.1, 8.4)).toEqual([]);
});
