import { describe, expect, test } from "vitest";
import {
  analyzeBounds,
  editSolution,
  explore,
  exportGraph,
  makeRecipe,
  optionsFor,
  parseSolutionFile,
  printSolutionFile,
  rebuild,
  resynthesize,
  schedule,
  synthesize,
} from "../../src/index.js";
import { cSource, STEP_LIBRARY } from "../support/designs.js";

const QUICK = { verify: false, binderEffort: 0, scheduleWork: 20_000 };
const STEPS = { library: STEP_LIBRARY, clock: 2 };
const ONE_MULTIPLIER = { ...STEPS, units: [{ name: "mul", limit: 1 }] };
const PRODUCTS = "int8_t f(int8_t a, int8_t b, int8_t c) { return a > b ? a * b * c : b * c + a; }";

/** The design as a graph that asks for overlapping calls, as a pragma in line 7 would. */
async function hinted(ii: number | "min", text = PRODUCTS) {
  const graph = JSON.parse((await exportGraph(cSource(text), { disabledPasses: ["exclusive-sharing"] })).text);
  return { file: "f.json", language: "json", text: JSON.stringify({ ...graph, pipeline: { ii, at: "f.c:7:1" } }) };
}

const noted = (code: string, cause: string, line = 7) => [
  expect.objectContaining({ code, line, message: expect.stringMatching(new RegExp(`pragma 'pipeline'.*${cause}`)) }),
];

describe("a hint to overlap calls", () => {
  test("is the default of ii, and schedules as that option does", async () => {
    const source = await hinted(2);
    expect(await schedule(source, STEPS)).toEqual(await schedule(source, { ...STEPS, ii: 2 }));
    expect(await schedule(source, STEPS)).toMatchObject({ ii: 2, notes: [] });
    expect((await analyzeBounds(source, STEPS)).pipelines).toMatchObject([{ ii: 2 }]);
  });

  test("gives way to a given ii, which must be met", async () => {
    const source = await hinted(1);
    expect(await schedule(source, { ...STEPS, ii: 4 })).toMatchObject({
      ii: 4,
      notes: noted("pipeline-overridden", "ii of 4"),
    });
    await expect(schedule(source, { ...ONE_MULTIPLIER, ii: 1 })).rejects.toMatchObject({ kind: "infeasible" });
  });

  test("gets the least interval that works, in hardware that is verified, saved and edited", async () => {
    const source = await hinted(1);
    const options = { ...ONE_MULTIPLIER, ...QUICK };
    const report = await synthesize(source, { ...options, verify: true, simulators: ["ghdl"], calls: 12 });
    expect(report).toMatchObject({
      ii: 3,
      verification: { passed: true },
      notes: noted("ii-missed", "every 3 steps, not every 1: 3 operations need mul"),
    });

    const saved = parseSolutionFile(printSolutionFile(makeRecipe(source, options, report)), "s.json");
    const recipe = { ...saved, options: { ...saved.options, verify: false } };
    const hdl = ({ files }) => files.filter(({ role }) => role !== "testbench" && role !== "project");
    expect(hdl(await rebuild(recipe))).toEqual(hdl(report));
    const edited = await editSolution(recipe, { kind: "rebind-operation", operation: "add1" });
    expect(edited.report.ii).toBe(3);
    expect((await resynthesize(edited.recipe, { units: [] })).report).toMatchObject({ ii: 1, notes: [] });
  });

  test.each([
    ["an array parameter", "int8_t f(int8_t a[2]) { return a[0] + a[1]; }", {}, "share the array parameter 'a'"],
    ["a loop", "int8_t f(int8_t a) { while (a & 3) a += 5; return a; }", {}, "cannot be flattened"],
    ["held inputs", PRODUCTS, { holdInputs: true }, "holds the inputs"],
    ["a state branch", PRODUCTS, { branches: ["select1"] }, "pins or state branches"],
  ])("is ignored with %s, also once saved", async (_, text, given, cause) => {
    const [source, options] = [await hinted(1, text), { ...STEPS, ...QUICK, ...given }];
    const report = await synthesize(source, options);
    expect(report).toMatchObject({ ii: null, notes: noted("pipeline-ignored", cause) });
    expect((await rebuild(structuredClone(makeRecipe(source, options, report)))).notes).toEqual(report.notes);
  });

  test.each([
    [STEPS, 1, []],
    [ONE_MULTIPLIER, 3, expect.arrayContaining(noted("ii-missed", "every 3 steps"))],
    [
      { ...STEPS, limits: { "unit-area": 13 } },
      null,
      expect.arrayContaining(noted("pipeline-ignored", "within the limits")),
    ],
    [{ ...STEPS, strategy: "exact" }, null, expect.arrayContaining(noted("pipeline-ignored", "strategy exact"))],
  ])("holds for every point of an exploration, and for its hardware: %#", async (given, ii, notes) => {
    const [source, options] = [await hinted(1), { ...given, budget: 4, workers: 1 }];
    const report = await explore(source, options);
    expect([new Set(report.front.map((point) => point.ii)), report.notes]).toEqual([new Set([ii]), notes]);
    const built = await synthesize(source, { ...QUICK, ...optionsFor(report.front[0], options) });
    expect([built.ii, built.decisions.design]).toEqual([ii, report.front[0].decisions.design]);
  });
});

describe("a hint to pipeline a loop", () => {
  const loop = (pragma: string, body: string) =>
    cSource(
      `int8_t f(int8_t a[8], int8_t k) {\nint8_t s = 1;\n#pragma ${pragma}\nfor (int i = 0; i < 8; i++) {\n${body}\n}\nreturn s;\n}`,
    );

  test.each([
    ["a recurrence", "pipeline II=1", "s = s * s * k + a[i];", {}, "ii-missed", "not every 1", 5],
    ["no overlap at all", "pipeline", "s = a[s & 7] * k;", {}, "ii-missed", "as it would without overlap", 5],
    [
      "an endless inner loop",
      "pipeline",
      "while (a[i] & s) s += k;",
      {},
      "pipeline-ignored",
      "not one straight block",
      5,
    ],
    [
      "a deadline",
      "pipeline",
      "for (int j = 0; j < 8; j++) s = s * k + a[i];",
      { steps: 8 },
      "pipeline-ignored",
      "deadline",
      5,
    ],
    [
      "an outer hint",
      "pipeline II=9",
      "#pragma pipeline\nfor (int j = 0; j < 2; j++) s += a[i] >> j;",
      {},
      "pipeline-ignored",
      "unrolled",
      7,
    ],
  ])("is not fatal with %s, and gets a located note", async (_, pragma, body, given, code, cause, line) => {
    const [source, options] = [loop(pragma, body), { ...STEPS, ...given }];
    expect((await schedule(source, options)).notes).toEqual(noted(code, cause, line));
    expect((await synthesize(source, { ...options, ...QUICK })).notes).toEqual(noted(code, cause, line));
  });
});
