import { expect, test } from "vitest";
import { arrayGraph } from "../../bench/large-arrays.js";
import { programGraph } from "../../bench/whole-program.js";
import { synthesize } from "../../src/synthesize/synthesize.js";
import { planCalls } from "../../src/verify/plan.js";
import { compile } from "../frontend/compile.js";
import { cSource } from "../support/designs.js";
import { simulateSynthesized } from "../support/hardware.js";
import { project } from "../support/project.js";

const graph = (...args: Parameters<typeof arrayGraph>) =>
  ({ file: "large.json", language: "json", text: JSON.stringify(arrayGraph(...args)) }) as const;

async function plan(text: string, request = {}) {
  const behavior = await compile(text);
  return planCalls({ behavior, blockCycles: behavior.blocks.map(() => 1), seed: 1, ...request }, 1000);
}

const TWO_ARRAYS = `void f(const long long in[3000], signed char out[2000], unsigned char at) {
  out[at] = in[2999 - at] >> 57;
}`;

test("both testbenches read large arrays from a file, and fail on a wrong word in it", async () => {
  const { make, read, write, report } = await project(TWO_ARRAYS, {});
  expect(report.files.filter(({ language }) => language === "hex")).toMatchObject([{ role: "testbench" }]);
  expect(read("f.core")).toContain("f_tb.hex: { copyto: f_tb.hex }");
  expect((await make("simulate")).all.match(/all 8 calls match/g)).toHaveLength(2);
  const words = read("f_tb.hex").split("\n");
  expect(words).toHaveLength(8 * (3000 + 2 * 2000) + 1);
  write("f_tb.hex", words.with(3000 + 2000 + 1999, "5a").join("\n"));
  for (const target of ["ghdl", "icarus"]) {
    expect(await make(target)).toMatchObject({ exitCode: 2, all: expect.stringContaining("call 0: array 1[1999]") });
  }
});

test("a stream's testbench reads its arrays from the file too", async () => {
  const { verification } = await synthesize(cSource(TWO_ARRAYS), { clock: 10, calls: 6, interface: "axi-stream" });
  expect(verification).toMatchObject({ passed: true, calls: 6 });
});

test.each(["rom", "initialised-ram"] as const)("a long %s holds its words", async (kind) => {
  const { verification } = await synthesize(graph(kind, 17_001), { clock: 10, calls: 60 });
  expect(verification).toMatchObject({ passed: true, simulators: [expect.anything(), expect.anything()] });
});

test("the largest RAM is read in a few cycles", async () => {
  const { cycles } = await synthesize(graph("ram", 2 ** 20), { clock: 10, verify: false });
  expect(cycles).toBeLessThan(8);
});

test("decisions that give a memory more cycles than it needs still build", async () => {
  const source = graph("rom", 300);
  const { decisions, cycles } = await synthesize(source, { clock: 60, verify: false });
  const [block] = decisions.blocks;
  const operations = block.operations.map((load) => ({ ...load, cycles: 5, ready: 5 }));
  const stretched = { ...decisions, blocks: [{ steps: 5, operations }] };
  const again = await synthesize(source, { clock: 60, decisions: stretched, calls: 20 });
  expect([cycles, again.cycles, again.verification?.passed]).toEqual([2, 5, true]);
});

test("a loop of a million trips gets one call, on random inputs", async () => {
  const { calls, skipped } = await plan("int f(int x) { for (int i = 0; i < 1000000; i++) x ^= x + i; return x; }");
  expect([calls.length, skipped]).toEqual([1, []]);
  expect(calls[0].cycles).toBeGreaterThan(1e6);
  expect(calls[0].inputs).not.toEqual([0n]);
});

test("arrays are drawn for only as many calls as there is room for", async () => {
  const text = "char f(char p[1048576], int at) { return p[at]; }";
  expect((await plan(text)).calls).toHaveLength(2);
  await expect(plan(text, { calls: 9 })).rejects.toThrow("from 1 to 8, not 9, since each holds 1048576 words");
});

test("a loop of billions of trips is counted, and too long to verify", async () => {
  const source = cSource("int f(int x) { for (unsigned i = 0; i < 4000000000u; i++) x ^= x + i; return x; }");
  const { cycles, files } = await synthesize(source, { clock: 20, verify: false });
  expect([cycles, files.some(({ role }) => role === "testbench")]).toEqual([4_000_000_002, false]);
  await expect(synthesize(source, { clock: 20 })).rejects.toMatchObject({ diagnostics: [{ code: "too-long" }] });
});

test("a program of shared functions verifies, also once GHDL has synthesized its wide multiplexers", async () => {
  const source = { file: "whole.json", language: "json", text: JSON.stringify(programGraph(2)) } as const;
  const report = await synthesize(source, { clock: 10, calls: 1, scheduler: "list", binder: "left-edge" });
  expect([report.verification?.passed, report.callCycles.longest]).toEqual([true, expect.any(Number)]);
  const [rtl, testbench] = ["rtl", "testbench"].map((wanted) => report.files.filter(({ role }) => role === wanted));
  expect(rtl.find(({ name }) => name === "whole_datapath.vhd")?.content).toContain("may_be_high");
  expect(await simulateSynthesized({ ...report, files: rtl }, testbench)).toContain("all 1 calls match");
});
