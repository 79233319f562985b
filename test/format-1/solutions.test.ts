// What release 0.1 saved names the operations and values of its own compiler, and must outlive it.
import { expect, test } from "vitest";
import { editSolution, parseSolutionFile, printSolutionFile, rebuild, resynthesize } from "../../src/index.js";
import { IN_GHDL } from "../edit/support.js";
import { fingerprint, savedSolutions } from "./saved.js";

const SAVED = savedSolutions();

function open(text: string, options = {}) {
  const recipe = parseSolutionFile(text, "saved.json");
  return { ...recipe, options: { ...recipe.options, verify: false, ...options } };
}

const fingerprintOf = (report) => fingerprint(report, report.decisions.design.graph);

test("the saved solutions are varied", () => {
  const count = (holds) => SAVED.filter(({ file }) => holds(file)).length;
  expect(count(({ version }) => version === 1)).toBe(100);
  for (const language of ["c", "vhdl", "dot"])
    expect(
      count(({ source }) => source.language === language),
      language,
    ).toBeGreaterThan(4);
  for (const name of ["osu018", "ice40-hx8k"])
    expect(
      count(({ library }) => library === name),
      name,
    ).toBeGreaterThan(30);
  for (const option of ["ii", "disabledPasses", "pinnedOperations", "branches", "holdInputs"])
    expect(
      count(({ options }) => option in options),
      option,
    ).toBeGreaterThan(9);
  expect(count(({ decisions: { blocks } }) => blocks.length > 1 && blocks.some(({ ii }) => ii))).toBeGreaterThan(4);
});

test.each(SAVED)("$name rebuilds with its schedule and binding", async ({ text, file, expected }) => {
  const report = await rebuild(open(text));
  const { design: _design, ...decisions } = report.decisions;
  expect(decisions).toEqual(file.decisions);
  expect(fingerprintOf(report)).toEqual(expected);
});

test("a file that is only opened and printed stays as it was", () => {
  const [{ text }] = SAVED;
  expect(JSON.parse(printSolutionFile(parseSolutionFile(text, "saved.json")))).toEqual(JSON.parse(text));
});

test.each(SAVED.filter((_, at) => at % 7 === 0))(
  "$name is edited, and saved in version 2",
  async ({ text, file, expected }) => {
    const [operation] = file.decisions.binding.units[0];
    const parent = open(text, { units: undefined });
    const { recipe, report } = await editSolution(parent, { kind: "rebind-operation", operation });
    expect(report.binding.units.map(({ operations }) => operations)).toContainEqual([operation]);
    expect(fingerprintOf(report)).toMatchObject({ graph: expected.graph, schedule: expected.schedule });

    const saved = printSolutionFile(recipe);
    expect(JSON.parse(saved)).toMatchObject({ version: 2, design: { graph: { name: report.top } } });
    const again = await rebuild(open(saved));
    expect([again.decisions, again.files]).toEqual([report.decisions, report.files]);
  },
);

const NAMING = SAVED.filter(({ file: { options } }) => options.pinnedOperations && options.branches).slice(0, 2);

test.each(NAMING)("$name keeps its graph, pins and branches through a new search", async ({ text, file, expected }) => {
  const { report } = await resynthesize(open(text, { binderEffort: 0, scheduleWork: 20_000 }));
  expect(fingerprintOf(report).graph).toBe(expected.graph);
  for (const { operation, step } of file.options.pinnedOperations)
    expect(report.decisions.blocks.flatMap(({ operations }) => operations)).toContainEqual(
      expect.objectContaining({ id: operation, start: step }),
    );
  for (const id of file.options.branches) expect(report.blocks.map(({ name }) => name)).toContain(`${id}_then`);
});

test.each([
  ["order.c", "return", "11"],
  ["off.vhd", "y", "21"],
])("%s still computes what it did when it was saved", async (file, name, value) => {
  const { text } = SAVED.find((saved) => saved.file.source.file === file);
  const vectors = [{ inputs: [{ name: "a", value: "10" }], outputs: [{ name, value }] }];
  expect((await rebuild(open(text, { ...IN_GHDL, vectors }))).verification).toMatchObject({ passed: true });
});
