import { expect, test } from "vitest";
import type { Behavior, Block } from "../../src/ir/behavior.js";
import { controlFactsOf } from "../../src/ir/counting/control-facts.js";
import { dataflowOf } from "../../src/ir/extract-dataflow.js";
import { Interpreter } from "../../src/ir/interpreter.js";
import { cycleRange, cyclesOver } from "../../src/schedule/latency.js";
import { maxOf, range } from "../../src/support/collections.js";
import { schedule } from "../../src/synthesize/synthesize.js";
import { compile } from "../frontend/compile.js";
import { constant, countingLoop, readInput } from "./counting-loop.js";
import { callTree, type Features, loopProgram } from "./loop-programs.js";

const INPUTS = [0n, 0xffffn, 0x5a3cn, 0xa5c3n];
const SEEDS = 300;

function visitsOf(behavior: Behavior, input: bigint, limit = 5000) {
  const result = new Interpreter(behavior).call({ values: [input], arrays: [] }, limit);
  return result && { runs: result.visits, repeats: result.repeats };
}

const lengthsOf = ({ blocks }: Behavior) =>
  blocks.map(({ name, writes }: Block) => ({ steps: name === "return" ? 0 : 1 + Math.min(1, writes.length) }));

const rangeOf = (behavior: Behavior) => cycleRange(dataflowOf(behavior), lengthsOf(behavior));

function* programsThatEnd(features: Features) {
  for (const seed of range(SEEDS)) {
    const behavior = loopProgram(seed, features);
    const calls = INPUTS.slice(0, features.data ? undefined : 1).map((input) => visitsOf(behavior, input));
    if (calls.every((visits) => visits !== null)) yield { seed, behavior, calls };
  }
}

test("counts visits only when every call makes the same", () => {
  expect(controlFactsOf(countingLoop(constant(5n)))).toEqual({ visits: { runs: [1, 5, 1], repeats: [0, 4, 0] } });
  expect(controlFactsOf(countingLoop(readInput)).ways).toBeDefined();
});

test("finds no bound for a loop without end", () => {
  expect(rangeOf(countingLoop(constant(5n), 0n)).longest).toBeNull();
});

test.each<Features>([{}, { jumps: true }, { calls: "shared" }])(
  "counts the visits of constant programs as the interpreter does, with %j",
  (features) => {
    let long = 0;
    for (const { seed, behavior, calls } of programsThatEnd(features)) {
      const { visits, ways } = controlFactsOf(behavior);
      expect({ visits, ways }, `seed ${seed}`).toEqual({ visits: calls[0] });
      long += Number(maxOf(calls[0].runs, (runs) => runs) > 50);
    }
    expect(long).toBeGreaterThan(10);
  },
);

test.each<Features>([{ data: true }, { data: true, jumps: true }, { data: true, jumps: true, calls: "shared" }])(
  "keeps every call within its range, with %j",
  (features) => {
    let bounded = 0;
    for (const { seed, behavior, calls } of programsThatEnd(features)) {
      const { shortest, longest } = rangeOf(behavior);
      for (const visits of calls) {
        const cycles = cyclesOver(visits, lengthsOf(behavior));
        expect(cycles, `seed ${seed}`).toBeGreaterThanOrEqual(shortest);
        expect(cycles, `seed ${seed}`).toBeLessThanOrEqual(longest ?? Infinity);
      }
      bounded += Number(longest !== null && longest > shortest + 20);
    }
    expect(bounded).toBeGreaterThan(10);
  },
);

test("gives shared functions the range and the expected cycles of inlined ones", () => {
  let varying = 0;
  for (const { seed, behavior } of programsThatEnd({ data: true, calls: "shared" })) {
    const [shared, inlined] = [behavior, loopProgram(seed, { data: true, calls: "inlined" })].map(rangeOf);
    expect([shared.shortest, shared.longest], `seed ${seed}`).toEqual([inlined.shortest, inlined.longest]);
    expect(shared.expected / inlined.expected, `seed ${seed}`).toBeCloseTo(1, 4);
    varying += Number(shared.shortest !== shared.longest);
  }
  expect(varying).toBeGreaterThan(30);
});

test("follows a return address that a selection writes", async () => {
  const graph = {
    version: 1,
    name: "f",
    inputs: [{ name: "x", type: "u1" }],
    variables: [{ id: "r", type: "u1", isReturnAddress: true }],
    blocks: [
      { id: "either", writes: [{ variable: "r", value: "x" }], exit: { kind: "jump", target: "shared" } },
      { id: "shared", exit: { kind: "branch", condition: "r", whenTrue: "end", whenFalse: "again" } },
      {
        id: "again",
        nodes: [{ id: "last", kind: "const", type: "u1", value: 1 }],
        writes: [{ variable: "r", value: "last" }],
        exit: { kind: "jump", target: "shared" },
      },
      { id: "end" },
    ],
  };
  const behavior = await compile(JSON.stringify(graph), { language: "json" });
  expect(rangeOf(behavior)).toEqual({ shortest: 4, longest: 7, expected: 5.5 });
});

test("with too many contexts, still counts a constant call, and bounds any other", () => {
  const fixed = callTree(14, false);
  expect(controlFactsOf(fixed)).toEqual({ visits: visitsOf(fixed, 0n, 1e6) });
  const varying = callTree(14, true);
  const { shortest, longest, expected } = rangeOf(varying);
  const cycles = cyclesOver(visitsOf(varying, 0n, 1e6) ?? { runs: [], repeats: [] }, lengthsOf(varying));
  expect([shortest <= cycles, cycles <= (longest ?? Infinity)]).toEqual([true, true]);
  expect(expected / cycles).toBeGreaterThan(0.5);
  expect(expected / cycles).toBeLessThan(2);
});

test.each([
  ["for (unsigned i = 0; i < 4000000000u; i++) BODY", 4e9],
  ["for (long long i = 1LL << 40; i >= 0; i -= 3) BODY", Math.floor(2 ** 40 / 3) + 1],
  // 0x9E3779B9 times 340,573,321 is 1, modulo 2^32.
  ["for (unsigned i = 0; i != 1; i += 0x9E3779B9) BODY", 340_573_321],
  ["for (int i = 0, j = 2000000000; i < j; i++, j -= 3) BODY", 5e8],
  ["for (int z = 0; z < 3000; z++) for (int y = 0; y < 4000; y++) for (int i = 5000; i--;) BODY", 6e10],
  ["for (int y = 0; y < 1 << 30; y += 64) for (int i = y; i < y + 64; i++) BODY", 2 ** 30],
  ["for (int y = 1; y <= 5000; y++) for (int i = 0; i < y * 1000; i++) BODY", 1000 * 2500 * 5001],
])("counts %s", async (loops, trips) => {
  const behavior = await compile(`void f(char p[64]) { ${loops.replace("BODY", "p[i & 63]++;")} }`);
  const { visits, ways } = controlFactsOf(behavior);
  const body = behavior.blocks.findIndex(({ nodes }) => nodes.some(({ kind }) => kind === "store"));
  expect([visits.runs[body], ways]).toEqual([trips, undefined]);
});

test.each(["p[0] > 3", "(i * i) % 7 == 2"])("counts the trips of a long loop around a branch on %s", async (test) => {
  const behavior = await compile(`void f(char p[64]) { for (int i = 0; i < 2000000000; i++) if (${test}) p[1]++; }`);
  const [trips] = controlFactsOf(behavior).ways?.trips.values() ?? [];
  expect(trips).toEqual({ least: 2e9, most: 2e9, mean: 2e9 });
});

test("reports the cycles of a whole frame", async () => {
  const text = "void f(char p[720][1280]) { for (int y = 0; y < 720; y++) for (int x = 0; x < 1280; x++) p[y][x]++; }";
  const { callCycles } = await schedule({ file: "f.c", language: "c", text }, { clock: 20 });
  expect(callCycles.longest).toBe(callCycles.shortest);
  expect(callCycles.shortest).toBeGreaterThanOrEqual(2 * 720 * 1280);
});
