import { beforeEach, expect, test, vi } from "vitest";
import { FUZZED_LANGUAGES } from "../../fuzz/languages.js";
import { render } from "../../fuzz/sketch.js";
import { parseSavedGraph } from "../../src/frontend/json/compile.js";
import { printGraph } from "../../src/frontend/json/print.js";
import { editSolution, explore, makeRecipe, optionsFor, rebuild, resynthesize, synthesize } from "../../src/index.js";
import { isWiring } from "../../src/ir/behavior.js";
import { operationIds } from "../../src/ir/extract-dataflow.js";
import { readDesign } from "../../src/synthesize/design.js";
import { digestOf } from "../../src/synthesize/saved-design.js";
import { cstep, scratchFolder } from "../support/cli.js";
import { cSource, fixturePath, fixture } from "../support/designs.js";

/** Stands for a later release, whose optimiser makes other operations, and counts how often it runs. */
const compiler = vi.hoisted(() => ({ isLater: false, runs: 0 }));

vi.mock("../../src/optimize/optimize.js", async (original) => {
  const { optimize, ...rest } = await original();
  const counted = (behavior, options) => {
    compiler.runs++;
    return optimize(behavior, compiler.isLater ? { ...options, disabled: ["all"] } : options);
  };
  return { ...rest, optimize: counted };
});

beforeEach(() => void Object.assign(compiler, { isLater: false, runs: 0 }));
const upgrade = () => Object.assign(compiler, { isLater: true, runs: 0 });

const QUICK = { verify: false, binderEffort: 0, scheduleWork: 20_000 };
const SOURCE = cSource("int8_t f(int8_t a, int8_t b) { int8_t c = a * 4; if (c > b) c = c * b; return c + a * 4; }");

async function solved(options = {}) {
  const report = await synthesize(SOURCE, { ...QUICK, ...options });
  return { report, recipe: makeRecipe(SOURCE, { ...QUICK, ...options }, JSON.parse(JSON.stringify(report))) };
}

test("a later release rebuilds and edits a solution without its compiler", async () => {
  const { report, recipe } = await solved();
  const edit = { kind: "branch", operation: "select1" };
  const branched = await editSolution(recipe, edit);
  upgrade();
  expect({ ...(await rebuild(recipe)), optimal: 0, lowerBound: 0, optimalFor: 0 }).toEqual({
    ...report,
    optimal: 0,
    lowerBound: 0,
    optimalFor: 0,
  });
  expect(await editSolution(recipe, edit)).toEqual(branched);
  expect((await rebuild(structuredClone(branched.recipe))).files).toEqual(branched.report.files);
  expect(compiler.runs).toBe(0);
});

test("a new search keeps the design only where pins or branches name its operations", async () => {
  const { recipe } = await solved();
  const pinned = await editSolution(recipe, { kind: "pin", operation: "mul1" });
  const branched = await editSolution(recipe, { kind: "branch", operation: "select1" });
  upgrade();
  const graphAfter = async (parent) => (await resynthesize(parent)).recipe.decisions.design.graph;
  expect(await graphAfter(pinned.recipe)).toBe(recipe.decisions.design.graph);
  expect(await graphAfter(branched.recipe)).toBe(recipe.decisions.design.graph);
  expect(await graphAfter(recipe)).not.toBe(recipe.decisions.design.graph);
});

test.each([
  ["bound", { objectives: ["throughput", "area"], budget: 6 }],
  ["scheduled", { objectives: ["latency", "unit-area"] }],
])("a later release builds the %s points of a front, and those announced on the way", async (_, asked) => {
  const options = { ...asked, workers: 1, verify: false };
  const announced = [];
  const { front } = await explore(SOURCE, options, { onPoint: (point) => announced.push(point) });
  const points = [...front, announced[0]];
  expect(new Set(points.map(({ decisions }) => decisions.design)).size).toBeLessThanOrEqual(2);
  upgrade();
  for (const point of JSON.parse(JSON.stringify(points)))
    expect((await synthesize(SOURCE, { ...QUICK, ...optionsFor(point, options) })).steps).toBe(point.steps);
  expect(compiler.runs).toBe(0);
});

test("decisions are tried on a changed source, which is compiled afresh", async () => {
  const plus = (addend: number) => cSource(`int8_t f(int8_t a) { return a + ${addend}; }`);
  const { decisions } = await synthesize(plus(3), QUICK);
  const changed = await synthesize(plus(5), { ...QUICK, decisions });
  expect(changed.files).toEqual((await synthesize(plus(5), QUICK)).files);
});

test("decisions without a design fall back on today's compiler when they do not fit that of release 0.1", async () => {
  upgrade();
  const { report } = await solved();
  const decisions = { ...report.decisions, design: undefined };
  expect((await synthesize(SOURCE, { ...QUICK, decisions })).files).toEqual(report.files);
});

test("--json leaves the graph out, and its decisions still rebuild", async () => {
  const { stdout } = await cstep(["synth", fixturePath("gcd"), "--no-verify", "--json"], scratchFolder());
  const { decisions, operations } = JSON.parse(stdout);
  expect(Object.keys(decisions.design)).toEqual(["digest"]);
  const source = { ...fixture("gcd"), file: fixturePath("gcd") };
  expect(decisions.design.digest).toBe(digestOf(source, {}));
  expect((await synthesize(source, { ...QUICK, decisions })).operations).toEqual(operations);
});

test("the digest never changes, and follows only what shapes the IR", () => {
  const source = { file: "f.c", language: "c", text: "int f;", defines: [{ name: "N", value: "1" }] };
  const digest = digestOf(source, { disabledPasses: ["ranges", "algebra"], ii: 2 });
  expect(digest).toBe("2525219c906c0dd324ec20b0b1834ff9f6ff2e454ac61e644e4474100ded45fd");
  const reordered = { includes: [], top: undefined, ...source, defines: [{ value: "1", name: "N" }] };
  expect(digestOf(reordered, { ii: "min", disabledPasses: ["algebra", "ranges"], clock: 4, holdInputs: false })).toBe(
    digest,
  );
  const others = [
    digestOf(source, {}),
    digestOf(source, { ii: 2 }),
    digestOf(source, { holdInputs: true }),
    digestOf(source, { disabledPasses: ["ranges"] }),
    digestOf({ ...source, lengths: [{ name: "a", length: 2 }] }, {}),
  ];
  expect(new Set([digest, ...others]).size).toBe(6);
});

const fuzzed = Object.entries(FUZZED_LANGUAGES).flatMap(([name, language]) =>
  Array.from({ length: 20 }, (_, seed) => [`${name} ${seed}`, language.sourceOf(render(language.generate(seed)))]),
);

test.each([
  ...fuzzed,
  ["a far shift", cSource("int f(int a) { return a >> 2000000000; }")],
  [
    "the widest product",
    cSource("typedef _BitInt(1024) w; w f(w a, w b) { return (a << 1000) * 3 + (b << 1023) / 5; }"),
  ],
  [
    "a long interval",
    cSource("void f(int a[4]) {\n#pragma pipeline II=99999999\nfor (int i = 0; i < 4; i++) a[i]++; }"),
  ],
  [
    "a node without a name",
    { file: "g.dot", language: "dot", text: 'digraph { "" [label=add]; "" -> b; b [label=neg] }' },
  ],
])("the saved graph of %s holds all of its IR", async (_, source) => {
  const { behavior } = (await readDesign(source)).elaborate();
  const ids = operationIds(behavior);
  const blocks = behavior.blocks.map((block, index) => ({
    ...block,
    nodes: block.nodes.map((node, at) => (isWiring(node) ? node : { ...node, id: ids[index].get(at) })),
  }));
  const plain = (value) =>
    JSON.parse(
      JSON.stringify(value, (key, item) => {
        if (key === "type") return { width: item.width, signed: item.signed };
        return typeof item === "bigint" ? String(item) : item;
      }),
    );
  expect(plain(parseSavedGraph(printGraph(behavior)))).toEqual(plain({ ...behavior, blocks }));
});
