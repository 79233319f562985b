import { writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { STEP_LIBRARY } from "../support/designs.js";
import { fixture, newFolder, serve } from "./client.js";

const folder = newFolder();
const [header, library] = [join(folder, "private.h"), join(folder, "private.json")];
let api: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  writeFileSync(header, "int hidden(int a) { return a; }");
  writeFileSync(library, JSON.stringify(STEP_LIBRARY));
  api = await serve(folder);
});

const CREATE = `mutation ($input: CreateDesignInput!) {
  createDesign(input: $input) { design { id graph operations { id } } errors { code } }
}`;

const create = async (language: string, source: string, file?: string) =>
  (await api.ask(CREATE, { input: { name: "d", language, source, file } })).createDesign;

test("a DOT graph comes back as a JSON graph that can be stored in turn", async () => {
  const { design } = await create("DOT", `\uFEFF${fixture("comb.dot")}`);
  expect(design.operations).toEqual([{ id: "half" }, { id: "mix" }]);
  expect((await create("JSON", design.graph)).design.graph).toBe(design.graph);
});

test("a design keeps its further files, lengths and ignored pragmas", async () => {
  const given = {
    sources: [{ name: "g.c", content: "int g;" }],
    lengths: [{ name: "a", length: 4 }],
    ignorePragmas: ["interface"],
  };
  const { createDesign } = await api.ask(
    `mutation ($input: CreateDesignInput!) {
      createDesign(input: $input) { design { sources { name content } lengths { name length } ignorePragmas notes { code } } }
    }`,
    { input: { name: "d", language: "C", source: "int f(int a[4]) { return a[1]; }", ...given } },
  );
  expect(createDesign.design).toEqual({ ...given, notes: [] });
});

test("the notes of reading a source reach its design, analyses, solutions and explorations", async () => {
  const input = { name: "d", language: "C", source: "char f(char a,\nchar *y) {\n*y = 3;\nreturn a + 1;\n}" };
  const notes = "notes { code line }";
  const analyses = `clocks { analysis { ${notes} } } bounds { analysis { ${notes} } }`;
  const { schedule, explore } = await api.ask(
    `mutation ($input: CreateDesignInput!) {
      schedule(input: { design: $input }) { solution { ${notes} design { ${notes} ${analyses} } } }
      explore(input: { design: $input, budget: 1 }) { exploration { ${notes} } }
    }`,
    { input },
  );
  const { design } = schedule.solution;
  for (const result of [schedule.solution, design, design.clocks.analysis, design.bounds.analysis, explore.exploration])
    expect(result.notes).toEqual([{ code: "constant-output", line: 2 }]);
});

test("a graph without a meaning is stored, and has no JSON graph", async () => {
  const { design } = await create("DOT", "digraph { a [label=LOD] }");
  expect(design).toMatchObject({ graph: null, operations: [{ id: "a" }] });
});

test.each([
  ["an absolute path", `"${header}"`, undefined],
  ["angle brackets", `<${header}>`, undefined],
  ["a relative path", `"${relative(".", header)}"`, undefined],
  ["the source's own name", '"../private.h"', join(folder, "sub", "d.c")],
])("an include reads no file of the server through %s", async (_, included, file) => {
  expect(await create("C", `#include ${included}`, file)).toEqual({
    design: null,
    errors: [{ code: "missing-include" }],
  });
});

test.each([
  ["an absolute path", library],
  ["a relative path", relative("libraries", library).replace(/\.json$/, "")],
])("a library's name reads no file of the server through %s", async (_, name) => {
  const { design } = await create("DOT", fixture("comb.dot"));
  const { schedule } = await api.ask(
    "mutation ($input: ScheduleInput!) { schedule(input: $input) { solution { id } errors { code } } }",
    { input: { designId: design.id, library: name } },
  );
  expect(schedule).toEqual({ solution: null, errors: [{ code: "unknown-library" }] });
});

test.each([
  ["s5", { language: "DOT", source: "digraph { a [label=add] }", dataWidth: 5 }],
  ["u6", { language: "VHDL", source: fixture("isqrt.vhd"), generics: [{ name: "half", value: "3" }] }],
])("dataWidth and generics give an input the type %s", async (type, input) => {
  const { createDesign } = await api.ask(CREATE, { input: { name: "d", ...input } });
  expect(JSON.parse(createDesign.design.graph).inputs[0].type).toBe(type);
});

test("disabledPasses and calls reach synthesis", async () => {
  const design = { name: "d", language: "C", source: "char f(char a) { return a * 6; }" };
  const solve = async (options: object) => {
    const query = `mutation ($input: SynthesizeInput!) {
      synthesize(input: $input) { solution { schedule { operations { kind } } verification { passed calls } } errors { message } }
    }`;
    const { synthesize } = await api.ask(query, { input: { design, ...options } });
    expect(synthesize.errors).toEqual([]);
    return synthesize.solution;
  };
  const plain = await solve({ disabledPasses: ["STRENGTH_REDUCTION"], calls: 7, simulators: ["GHDL"] });
  expect(plain).toEqual({ schedule: { operations: [{ kind: "mul" }] }, verification: { passed: true, calls: 7 } });
  expect((await solve({ verify: false })).schedule).not.toEqual(plain.schedule);
});
