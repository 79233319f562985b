import { expect, test } from "vitest";
import * as cstep from "../src/index.js";

const source = { file: "f.c", language: "c", text: "char f(char a, char b) { return (a + b) ^ (a - b); }" } as const;

test("the library exports these names and no others", () => {
  expect(Object.keys(cstep).sort()).toEqual([
    "BUILT_IN_LIBRARIES",
    "CstepError",
    "analyzeBounds",
    "analyzeClocks",
    "bestPoint",
    "builtInLibrary",
    "byGoal",
    "byWeights",
    "describeDesign",
    "editSolution",
    "explore",
    "exportGraph",
    "findHints",
    "formatDiagnostic",
    "frontCsv",
    "implement",
    "implementFront",
    "makeRecipe",
    "metricChanges",
    "optionsFor",
    "parseLibrary",
    "parseSolutionFile",
    "printSolutionFile",
    "rebuild",
    "resynthesize",
    "schedule",
    "synthesize",
  ]);
});

test("a solution is edited, saved, read and rebuilt, and is implemented only on its own library", async () => {
  const options = { clock: 5, verify: false };
  const first = await cstep.synthesize(source, options);
  const edit = { kind: "stretch-state", state: first.states[0].name, cycles: 2 } as const;
  const { recipe, report } = await cstep.editSolution(cstep.makeRecipe(source, options, first), edit);
  expect(cstep.metricChanges(first, report)).toContainEqual(expect.objectContaining({ metric: "steps", change: 1 }));

  const read = cstep.parseSolutionFile(cstep.printSolutionFile(recipe), "f.json");
  const rebuilt = await cstep.rebuild({ ...read, options: { ...read.options, verify: false } });
  expect(rebuilt.files).toEqual(report.files);

  await expect(cstep.implement(report, { library: "ice40-hx8k" })).rejects.toThrow("is for the library 'osu018'");
  await expect(cstep.implement(report, { pins: "set_io clk J3" })).rejects.toThrow("pins are for an FPGA");
});
