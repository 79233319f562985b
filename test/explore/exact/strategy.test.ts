import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { optionsFor } from "../../../src/explore/choose.js";
import { explore } from "../../../src/explore/explore.js";
import type { ExploreOptions } from "../../../src/explore/options.js";
import type { ExplorationReport, Point } from "../../../src/explore/report.js";
import { parseLibrary } from "../../../src/library/parse.js";
import { packagePath } from "../../../src/support/package-path.js";
import { synthesize } from "../../../src/synthesize/synthesize.js";
import { fixture } from "../../support/designs.js";

const read = (file: string) => readFileSync(packagePath(`fixtures/${file}`), "utf8");
const EULER = { file: "euler_step.dot", language: "dot", text: read("euler_step.dot") } as const;
const UNITS: ExploreOptions = { objectives: ["latency", "unit-area"], workers: 1 };
const OPTIONS = { ...UNITS, library: parseLibrary(read("libraries/five-modules.json"), "five-modules.json") };
const FRONT = "340/415 374/335 442/320 476/290 500/280 578/230 748/180 1125/150 1375/100";

const describe = (front: readonly Point[]) => front.map(({ latency, unitArea }) => `${latency}/${unitArea}`).join(" ");
const codes = ({ notes }: ExplorationReport) => notes.map(({ code }) => code);
/** The graph of the differential equation declares no ports. */
const OF_READING = ["inputs-added", "outputs-added"];

test("the front of the differential equation is proved, and streamed as it is found", async () => {
  const streamed: Point[] = [];
  const report = await explore(EULER, OPTIONS, { onPoint: (point) => streamed.push(point) });
  expect(report).toMatchObject({ strategy: "exact", exact: true, notes: OF_READING.map((code) => ({ code })) });
  expect(describe(report.front)).toBe(FRONT);
  expect(describe(streamed).split(" ")).toEqual(expect.arrayContaining(FRONT.split(" ")));
  expect(report.front.every(({ optimal, lowerBound, unitArea }) => optimal && lowerBound === unitArea)).toBe(true);
  expect(report.tables[0].rows.filter(([, pairs]) => pairs === 0)).toEqual([["open", 0]]);
  // Products run on multipliers and on the universal module side by side.
  const mixes = ({ operations }: Point) =>
    new Set(operations.filter(({ kind }) => kind === "mul").map(({ module }) => module)).size > 1;
  expect(report.front.some(mixes)).toBe(true);
});

test.each([
  [{ latency: 450 }, "340/415 374/335 442/320"],
  [{ limits: { latency: 578, "unit-area": 290 } }, "476/290 500/280 578/230"],
])("%j cuts the front", async (options, expected) => {
  const { front, exact } = await explore(EULER, { ...OPTIONS, ...options });
  expect([describe(front), exact]).toEqual([expected, true]);
});

test("a deadline that nothing meets is refused with the one that works", async () => {
  await expect(explore(EULER, { ...OPTIONS, latency: 300 })).rejects.toThrow(/340/);
});

test("a budget or a cancellation keeps the points found and claims no proof", async () => {
  const budgeted = await explore(EULER, { ...OPTIONS, budget: 4 });
  expect([budgeted.exact, codes(budgeted), budgeted.evaluated]).toEqual([false, [...OF_READING, "front-open"], 4]);
  let seen = 0;
  const cancelled = await explore(EULER, OPTIONS, { onPoint: () => seen++, isCancelled: () => seen >= 3 });
  expect(cancelled).toMatchObject({ exact: false, cancelled: true });
  expect(cancelled.front.length).toBeGreaterThan(0);
});

test("overlapped calls go to another strategy", async () => {
  expect((await explore(EULER, { ...OPTIONS, ii: "min", budget: 2 })).strategy).toBe("local-search");
  await expect(explore(EULER, { ...OPTIONS, ii: 4, strategy: "exact" })).rejects.toThrow(/does not overlap calls/);
});

test("with control flow it says what is proved", async () => {
  const report = await explore(fixture("diffeq"), UNITS);
  expect([report.exact, codes(report)]).toEqual([false, ["front-of-steps", "front-before-binding"]]);
  expect(report.notes[0].message).toContain("is proved for the longest way");
});

test("on real cells a point is built in its steps and units, with the figures given beside the proved ones", async () => {
  const source = fixture("biquad");
  const { front } = await explore(source, UNITS);
  expect(front.length).toBeGreaterThan(2);
  for (const point of front) {
    const built = await synthesize(source, { ...optionsFor(point, UNITS), verify: false });
    expect([built.steps, built.units]).toEqual([point.steps, point.units]);
    const figures = { latency: built.latency, area: built.estimate.area.total, registers: built.registers };
    expect(point.asBuilt).toMatchObject({ clock: built.clock, figures });
  }
});

test("a point that outgrows the given clock once bound says so", async () => {
  const { front } = await explore(fixture("elliptic"), { ...UNITS, clock: 3.65, binderEffort: 0 });
  expect(front.map(({ clock }) => clock)).toEqual(front.map(() => 3.65));
  expect(Math.max(...front.map(({ asBuilt }) => asBuilt?.clock ?? NaN))).toBeGreaterThan(3.65);
});
