// What a front end needs to find its way, on the store that format 1 wrote.
import { beforeAll, expect, test } from "vitest";
import { fixtureArchive } from "../store/sample.js";
import { fixture, serve } from "./client.js";

let server: Awaited<ReturnType<typeof serve>>;
const nodesOf = async (list: string, fields = "id") =>
  (await server.ask(`{ l: ${list} { nodes { ${fields} } } }`)).l.nodes;
const mutate = async (name: string, type: string, input: object, fields: string) =>
  (
    await server.ask(`mutation ($input: ${type}!) { m: ${name}(input: $input) { ${fields} errors { code line } } }`, {
      input,
    })
  ).m;
const label = (name: string, id: string, labels: string[]) =>
  mutate(name, "LabelsInput", { id, labels }, "labelable { __typename labels }");

beforeAll(async () => {
  server = await serve();
  await mutate("importDesign", "ImportDesignInput", { archive: fixtureArchive() }, "added");
});

test("a list pages backwards, sorts, filters and counts", async () => {
  const query = `query ($before: String) { designs(last: 2, before: $before, orderBy: { field: NAME }) {
    totalCount edges { cursor node { name } } pageInfo { hasPreviousPage hasNextPage startCursor } } }`;
  const { designs: end } = await server.ask(query);
  expect(end).toMatchObject({
    totalCount: 3,
    edges: [{ cursor: end.pageInfo.startCursor, node: { name: "loop" } }, { node: { name: "products" } }],
    pageInfo: { hasPreviousPage: true, hasNextPage: false },
  });
  expect((await server.ask(query, { before: end.pageInfo.startCursor })).designs).toMatchObject({
    totalCount: 3,
    edges: [{ node: { name: "accumulator" } }],
    pageInfo: { hasPreviousPage: false, hasNextPage: true },
  });
  expect(await nodesOf("jobs(status: FAILED, filter: { kinds: [SCHEDULE] })", "kind status")).toEqual([
    { kind: "SCHEDULE", status: "FAILED" },
  ]);
  expect(await nodesOf("jobs(status: FAILED, filter: { statuses: [SUCCEEDED] })")).toEqual([]);
  expect(await nodesOf('designs(filter: { createdBefore: "2000-01-01T00:00:00Z" })')).toEqual([]);
  const own = `solutions(filter: { verdicts: [FAILED] }) { nodes { verdict } } explorations { totalCount }`;
  expect(await nodesOf('designs(filter: { search: "DUCT" })', own)).toEqual([
    { solutions: { nodes: [{ verdict: "FAILED" }] }, explorations: { totalCount: 1 } },
  ]);
  const measured = (wanted: boolean) => `implementations(filter: { hasBitstream: ${wanted} }) { totalCount }`;
  expect(
    await nodesOf('solutions(filter: { libraryId: "ice40-hx8k" })', `a: ${measured(true)} b: ${measured(false)}`),
  ).toEqual([{ a: { totalCount: 1 }, b: { totalCount: 0 } }]);
});

test.each([
  ["designs(last: -1)", "BAD_USER_INPUT"],
  ['jobs(filter: { search: "a b c d e f g h i j k l m n o p q r s t u" })', "BAD_USER_INPUT"],
  [`designs(filter: { labels: ${JSON.stringify(Array(51).fill("a"))} })`, "BAD_USER_INPUT"],
  ["designs(last: 101)", "PAGE_TOO_LARGE"],
  ['designs(after: "x", orderBy: { field: NAME })', "BAD_USER_INPUT"],
])("%s is refused", async (list, code) => {
  expect((await server.send(`{ ${list} { nodes { id } } }`)).errors).toMatchObject([{ extensions: { code } }]);
});

test("node finds every kind of object", async () => {
  const [exploration] = await nodesOf("explorations", "id front { id implementation { id } }");
  const [point] = exploration.front;
  const ids = {
    Design: (await nodesOf("designs"))[0].id,
    Solution: (await nodesOf("solutions"))[0].id,
    Job: (await nodesOf("jobs"))[0].id,
    Library: "osu018",
    Exploration: exploration.id,
    DesignPoint: point.id,
    Implementation: point.implementation.id,
  };
  for (const [__typename, id] of Object.entries(ids))
    expect(await server.ask(`{ node(id: "${id}") { __typename ... on ${__typename} { id } } }`)).toEqual({
      node: { __typename, id },
    });
  expect(await server.ask('{ node(id: "none") { id } }')).toEqual({ node: null });
});

test("labels are set, added, removed and searched, and a bad one changes nothing", async () => {
  const [[design], [solution]] = [await nodesOf('designs(filter: { search: "loop" })'), await nodesOf("solutions")];
  const set = await label("setLabels", design.id, [" v2 ", "Tape out", "v2"]);
  expect(set.labelable).toEqual({ __typename: "Design", labels: ["Tape out", "v2"] });
  expect((await label("addLabels", solution.id, ["best"])).labelable).toEqual({
    __typename: "Solution",
    labels: ["best"],
  });
  expect(await nodesOf('solutions(filter: { labels: ["best"], search: "tape" })')).toEqual([solution]);
  expect((await label("removeLabels", design.id, ["Tape out", "absent"])).labelable.labels).toEqual(["v2"]);
  expect(await nodesOf('designs(filter: { search: "tape" })')).toEqual([]);
  const many = Array.from({ length: 50 }, (_, at) => `n${at}`);
  for (const [id, labels, code] of [
    [design.id, ["ok", " "], "invalid-label"],
    [design.id, ["a\nb"], "invalid-label"],
    [design.id, ["x".repeat(51)], "invalid-label"],
    [design.id, many, "too-many-labels"],
    ["osu018", ["ok"], "unknown-labelable"],
  ])
    expect(await label("addLabels", id, labels)).toMatchObject({ labelable: null, errors: [{ code }] });
  expect(await nodesOf('designs(filter: { labels: ["v2"], search: "loop" })', "labels")).toEqual([{ labels: ["v2"] }]);
});

test("files are chosen by name, role and language", async () => {
  const fields = `bench: files(roles: [TESTBENCH], languages: [VHDL]) { name } one: files(names: ["g.vhd", "no"]) { name }`;
  expect(await nodesOf('solutions(filter: { search: "loop", verdicts: [PASSED] })', fields)).toEqual([
    { bench: [{ name: "g_tb.vhd" }], one: [{ name: "g.vhd" }] },
  ]);
});

test("areas in different units are not subtracted", async () => {
  const [fpga] = await nodesOf('solutions(filter: { libraryId: "ice40-hx8k" })');
  const compared = (id: string) => `compare(baseId: "${id}") { changes { metric unit } notes { code } }`;
  const [cells, other] = await nodesOf('solutions(filter: { libraryId: "osu018", verdicts: [PASSED] })');
  const { solution } = await server.ask(
    `{ solution(id: "${cells.id}") { unlike: ${compared(fpga.id)} like: ${compared(other.id)} none: ${compared("x")} } }`,
  );
  expect(solution).toMatchObject({
    unlike: { notes: [{ code: "areas-not-comparable" }] },
    like: { notes: [] },
    none: null,
  });
  expect(solution.like.changes).toContainEqual({ metric: "AREA", unit: expect.stringContaining("m") });
  expect(solution.unlike.changes).toContainEqual({ metric: "CLOCK", unit: "ns" });
  expect(solution.unlike.changes.filter(({ metric }) => metric.includes("AREA"))).toEqual([]);
});

test("a design takes its function's name, and an identical design or library is found and not stored again", async () => {
  const input = { language: "C", source: "char twice(char a) { return a + N; }", defines: [{ name: "N" }] };
  const create = (more: object) =>
    mutate("createDesign", "CreateDesignInput", { ...input, ...more }, "reused design { id name }");
  const find = async (more: object) =>
    (
      await server.ask("query ($i: CreateDesignInput!) { findDesign(input: $i) { id name } }", {
        i: { ...input, ...more },
      })
    ).findDesign;
  expect(await find({})).toBeNull();
  const first = await create({ reuse: true });
  expect(first).toMatchObject({ reused: false, design: { name: "twice" } });
  expect(await create({ reuse: true, includes: [], top: null })).toEqual({ ...first, reused: true });
  expect(await find({ name: "twice", file: "design.c" })).toEqual(first.design);
  for (const other of [{ defines: [{ name: "N", value: "2" }] }, { name: "other", file: "design.c" }, { top: "twice" }])
    expect(await find(other)).toBeNull();
  expect((await create({})).design.id).not.toBe(first.design.id);

  const source = fixture("libraries/two-speeds.json");
  const add = (text: string) =>
    mutate("createLibrary", "CreateLibraryInput", { source: text, reuse: true }, "reused library { id }");
  const stored = await add(source);
  expect(stored.reused).toBe(false);
  expect(await add(`\n\n${source}`)).toEqual({ ...stored, reused: true });
  const query = `query ($s: String!) { good: findLibrary(input: { source: $s }) { id } bad: findLibrary(input: { source: "{" }) { id } }`;
  expect(await server.ask(query, { s: source })).toEqual({ good: stored.library, bad: null });
});

test("loops are told apart by their lines, and nest", async () => {
  const source = `int f(int n, int m) {
    int s = 0;
    for (int i = 0; i < n; i++)
      for (int j = 0; j < m; j++) s += i ^ j;
    for (int i = 0; i < m; i++) s *= 3;
    return s; }`;
  const fields =
    "solution { schedule { blocks { title loop { title } } loops { title depth location { line } parent { title } } } }";
  const { solution } = await mutate("schedule", "ScheduleInput", { design: { language: "C", source } }, fields);
  const { blocks, loops } = solution.schedule;
  expect(loops).toMatchObject([
    { depth: 0, location: { line: 3 }, parent: null, title: expect.stringContaining("line 3") },
    { depth: 1, location: { line: 4 }, parent: { title: loops[0].title } },
    { depth: 0, location: { line: 5 }, parent: null },
  ]);
  expect(new Set(blocks.map(({ title }) => title)).size).toBe(blocks.length);
  expect(blocks).toContainEqual({ title: loops[1].title, loop: { title: loops[1].title } });
});

test("vectors may come as a file, whose mistakes are located", async () => {
  const design = { language: "C", source: "char inc(char a) { return a + 1; }" };
  const run = (content: string) =>
    mutate(
      "synthesize",
      "SynthesizeInput",
      { design, verify: false, vectorFile: { name: "v.csv", content } },
      "job { options { vectors { inputs { value } } } }",
    );
  expect(await run("a\n1\nx\n")).toMatchObject({ job: null, errors: [{ line: 3 }] });
  expect((await run("a\n7\n")).job.options.vectors).toEqual([{ inputs: [{ value: "7" }] }]);
});

test("a job can be deleted once it has no solution", async () => {
  const remove = async (name: string, id: string) =>
    (await server.ask(`mutation { m: ${name}(id: "${id}") { errors { code } } }`)).m.errors;
  const [wrong] = await nodesOf("solutions(filter: { verdicts: [FAILED] })", "id job { id }");
  expect(await remove("deleteJob", wrong.job.id)).toEqual([{ code: "job-in-use" }]);
  expect(await remove("deleteSolution", wrong.id)).toEqual([]);
  expect(await remove("deleteJob", wrong.job.id)).toEqual([]);
  expect(await remove("deleteJob", wrong.job.id)).toEqual([{ code: "unknown-job" }]);
});
