import { afterEach, describe, expect, it, vi } from "vitest";
import { emitHardware } from "../../src/emit/hardware.js";
import { legalizeNames } from "../../src/emit/names.js";
import { loadBehavior } from "../../src/synthesize/load.js";
import type { Netlist } from "../../src/rtl/netlist.js";
import { constantWire } from "../../src/rtl/wire.js";
import { planCalls } from "../../src/verify/plan.js";
import { fixture } from "../support/designs.js";
import { constantOne, countdown } from "../support/hand-built.js";
import { type Design, runGhdl, unitBench, verifyDesign } from "../support/hardware.js";
import { memoryBench } from "../support/memory-bench.js";

const byte = { width: 8, signed: true };
const row = (values: Record<string, string | number>) => ({
  inputs: Object.entries(values).map(([name, value]) => ({ name, value: String(value) })),
});
const altered = (design: Design, change: (netlist: Netlist) => Partial<Netlist>): Design => ({
  ...design,
  netlist: { ...design.netlist, ...change(design.netlist) },
});
const subtractor = unitBench([{ kinds: ["sub"], operands: [byte, byte], width: 8 }]);

function tampered(design: Design, language: string, from: string | RegExp, to: string) {
  const right = emitHardware(legalizeNames(design.netlist));
  const files = right.files.map((file) =>
    file.language === language ? { ...file, content: file.content.replace(from, to) } : file,
  );
  return { hardware: { ...right, files } };
}

async function mismatchOf(...args: Parameters<typeof verifyDesign>) {
  const { verification } = await verifyDesign(...args);
  expect(verification?.passed).toBe(false);
  return verification?.mismatch;
}

it("passes right hardware, and owns up to the calls that it left out", async () => {
  const { verification } = await verifyDesign(countdown());
  expect(verification).toMatchObject({
    passed: true,
    mismatch: null,
    simulators: [expect.stringMatching(/^GHDL \d/), expect.stringMatching(/^Icarus Verilog \d/)],
  });
  expect(verification?.calls).toBeGreaterThan(40);
  expect(verification?.summary).toContain(`left out ${verification?.skipped} calls that did not end`);
  expect(verification?.summary).toContain("such as n = 0, step = 0");
});

it("generates as many calls as asked, but never none in all", () => {
  const planned = (calls, vectors = []) => planCalls({ ...subtractor, seed: 1, calls, vectors }, 100).calls.length;
  expect([planned(3), planned(700), planned(0, [row({ a0: 1, b0: 2 })])]).toEqual([3, 700, 1]);
  expect(() => planned(0)).toThrow("0 needs vectors of your own");
  expect(() => planned(-1)).toThrow("from 1 to 100000, not -1");
});

describe("wrong hardware fails", () => {
  const swapped = altered(subtractor, ({ units: [unit] }) => ({
    units: [{ ...unit, operands: unit.operands.toReversed() }],
  }));

  it("with swapped operands, and the report has the vector, both values and a waveform", async () => {
    const mismatch = await mismatchOf(swapped, { vectors: [row({ a0: 4, b0: 4 }), row({ a0: 3, b0: 5 })] });
    expect(mismatch).toMatchObject({ call: 1, ...row({ a0: 3, b0: 5 }), signal: "sub0", expected: "254", actual: "2" });
    expect(mismatch?.waveform).toMatch(/\$var reg 8 \S+ sub0\[7:0\][^]*\nb00000010 /);
  });

  it("under a plain ghdl -r", async () => {
    const { hardware, testbench } = await verifyDesign(swapped, { simulate: false });
    const run = await runGhdl([...hardware.files, ...testbench], "08", "--elab-run", "bench_tb");
    expect(run).toEqual({ succeeded: false, output: expect.stringContaining("output sub0 is") as string });
  });

  it("with a wrong constant", async () => {
    const design = altered(countdown(), ({ multiplexers }) => ({
      multiplexers: multiplexers.with(2, {
        ...multiplexers[2],
        inputs: [multiplexers[2].inputs[0], constantWire(1n, 32)],
      }),
    }));
    expect(await mismatchOf(design, { vectors: [row({ n: 4, step: 0 })] })).toMatchObject({
      signal: "cycles",
      expected: "4",
      actual: "6",
    });
  });

  it("with a wrong reset value", async () => {
    const design = altered(countdown(), ({ registers }) => ({
      registers: registers.with(2, { ...registers[2], reset: 6n }),
    }));
    expect(await mismatchOf(design)).toMatchObject({ call: 0, signal: "return" });
  });

  it.each([2, 3, 5])("when it reads a unit of %i cycles one cycle early", async (settleCycles) => {
    const timing = { style: "combinational", settleCycles } as const;
    const hasty = unitBench([
      { kinds: ["mul"], operands: [byte, byte], width: 8, timing: { ...timing, settleCycles: settleCycles - 1 } },
    ]);
    const design = altered(hasty, ({ units: [unit] }) => ({ units: [{ ...unit, timing }] }));
    expect(await mismatchOf(design)).toMatchObject({ call: 0, signal: "mul0", actual: "XXXXXXXX" });
  });

  it("when it reads an input after the call was accepted", async () => {
    const design = altered(subtractor, ({ units: [unit], registers }) => ({
      units: [{ ...unit, operands: unit.operands.with(0, { value: registers[0].input, signed: true }) }],
    }));
    expect(await mismatchOf(design)).toMatchObject({ call: 0, signal: "sub0" });
  });

  it("with a cycle count other than its schedule's or its report's", async () => {
    const expected = { signal: "cycles", expected: "2", actual: "1" };
    expect(await mismatchOf(subtractor, { blockCycles: [2] })).toMatchObject(expected);
    expect(await mismatchOf(subtractor, { cycles: 2 })).toMatchObject(expected);
  });

  it.each([
    [
      "done stays high",
      "done  <= finishing;",
      "if state /= idle or start = '1' then done <= finishing; end if;",
      "done",
    ],
    ["ready stays high", "state = idle and rst = '0'", "true", "ready"],
    ["the call never ends", /finishing +<= '1';\s+next_state <= idle;/, "null;", "cycles"],
    ["an output changes while idle", "when idle =>", "when idle => load <= '1'; capture <= '1';", "sub0"],
  ])("when %s", async (_, from, to, signal) => {
    expect(await mismatchOf(subtractor, tampered(subtractor, "vhdl", from, to))).toMatchObject({ signal });
  });

  it("when only its Verilog is wrong", async () => {
    const { verification } = await verifyDesign(subtractor, tampered(subtractor, "verilog", "= a - b;", "= b - a;"));
    expect(verification?.summary).toMatch(/sub0 is \d+, but should be \d+\. Only Icarus Verilog \S+ shows this\.$/);
    expect(verification?.mismatch?.waveform).toMatch(/^\$version[^]*sub0 \[7:0\]/);
  });
});

describe.each([
  ["ghdl", "vhdl"],
  ["icarus", "verilog"],
] as const)("%s alone finds", (simulator, language) => {
  const simulators = [simulator];
  const array = memoryBench([{ name: "buf", size: 8, access: "both", external: true }]);

  it.each([
    ["a multicycle unit read early", 1, { style: "combinational", settleCycles: 2 } as const],
    ["a divider read a round early", 1, { iterations: 9 }],
    ["a divider driven too fast", 2, { pace: 3 }],
  ])("%s", async (_, pace, change) => {
    const hasty = unitBench([
      { kinds: ["div"], operands: [byte, byte], width: 8, ...(!("style" in change) && { pace }) },
    ]);
    const design = altered(hasty, ({ units: [unit] }) => ({
      units: [{ ...unit, timing: { ...unit.timing, ...change } }],
    }));
    expect(await mismatchOf(design, { simulators })).toMatchObject({ call: 0, signal: "div0", actual: "XXXXXXXX" });
  });

  it("a memory that only power-up restores", async () => {
    const design = memoryBench([{ size: 2, access: "both" }]);
    const fault = {
      vhdl: tampered(design, language, /if rst = '1' then(?=\s+for position)/, "if unknown(words(0)) then"),
      verilog: tampered(design, language, /if \(rst\)(?= begin\s+words)/, "if (^words[0] === 1'bx)"),
    }[language];
    const { verification } = await verifyDesign(design, { simulators, ...fault });
    expect(verification?.summary).toMatch(/after the reset before call 184, fails: out0/);
  });

  it("a wrong word in an array, and names it", async () => {
    const design = altered(array, ({ memories: [block] }) => ({ memories: [{ ...block, write: null }] }));
    const given = row({ to: 3, from: 0, value: -9, store: 1, "buf[3]": 4 });
    const expected = { call: 0, ...given, signal: "buf[3]", expected: "-9", actual: "4" };
    expect(await mismatchOf(design, { simulators, vectors: [given] })).toMatchObject(expected);
  });

  it("a word taken from an array that was not read", async () => {
    const design = altered(array, ({ memories: [block], controller }) => ({
      memories: [{ ...block, read: block.read && { ...block.read, enable: controller.signals[3] } }],
    }));
    expect(await mismatchOf(design, { simulators })).toMatchObject({ signal: "out0", actual: "XXXXXXXX" });
  });
});

describe("without Icarus", () => {
  afterEach(() => vi.unstubAllEnvs());

  it("GHDL alone does, unless Icarus is demanded", async () => {
    vi.stubEnv("CSTEP_IVERILOG", "/no/such/iverilog");
    const { verification } = await verifyDesign(subtractor, { simulators: ["ghdl"] });
    expect(verification).toMatchObject({ passed: true, simulators: [expect.stringMatching(/^GHDL/)] });
    await expect(verifyDesign(subtractor)).rejects.toMatchObject({ kind: "missing-tool" });
  });
});

describe("the plan for an array", () => {
  const request = { ...memoryBench([{ name: "buf", size: 4, access: "both", external: true }]), seed: 1 };
  const scalars = { to: 1, from: 2, value: 7, store: 1 };
  const planned = (inputs: object, outputs = {}) =>
    planCalls({ ...request, vectors: [{ ...row({ ...scalars, ...inputs }), outputs: row(outputs).inputs }] }, 100);

  it("takes its words from a vector, and 0 for the rest", () => {
    const [call] = planned({ "buf[2]": "0xff" }, { "buf[1]": 7 }).calls;
    expect(call).toMatchObject({ outputs: [-1n], arrays: [{ before: [0n, 0n, -1n, 0n], after: [0n, 7n, -1n, 0n] }] });
  });

  it.each([
    [{ "buf[4]": 1 }, {}, "there is no 'buf[4]'; the words are buf[0] to buf[3]"],
    [{ buf: 1 }, {}, "there is no 'buf'; the words are"],
    [{ "buf[0]": 128 }, {}, "buf[0] = 128 is outside its range"],
    [{}, { "buf[1]": 8 }, "itself gives buf[1] = 7, not the expected 8"],
  ])("refuses %j, %j", (inputs, outputs, message) => {
    expect(() => planned(inputs, outputs)).toThrow(message);
  });

  it("often reads the word that it has just written", () => {
    const { calls } = planCalls({ ...memoryBench([{ size: 4096, access: "both" }]), seed: 1 }, 10_000);
    const hits = calls.filter(({ inputs: [to, from, , store] }) => to === from && store === 1n);
    expect(hits.length).toBeGreaterThan(10);
  });
});

describe("the plan", () => {
  const request = { ...countdown(), seed: 1 };

  it("depends on the seed alone", () => {
    expect(planCalls(request, 2000)).toEqual(planCalls(request, 2000));
    expect(planCalls({ ...request, seed: 2 }, 2000).calls).not.toEqual(planCalls(request, 2000).calls);
  });

  it("stays near its budget", () => {
    const { calls } = planCalls(request, 1000);
    expect(calls.reduce((sum, call) => sum + call.cycles, 0)).toBeLessThan(1300);
  });

  it("makes a few calls when all are long", () => {
    const { behavior } = request;
    const variables = behavior.variables.with(0, { ...behavior.variables[0], initial: 9000n });
    const [loop, end] = behavior.blocks;
    const restart = { ...end, nodes: [{ ...loop.nodes[3], value: 9000n }], writes: [{ variable: 0, value: 0 }] };
    const fixed = { ...behavior, variables, inputs: behavior.inputs.slice(1), blocks: [loop, restart] };
    const plan = planCalls({ ...request, behavior: fixed }, 3000);
    expect(plan.calls.map((call) => call.cycles)).toEqual([9000, 9000, 9000, 9000]);
    expect(plan.skipped).toEqual([]);
  });

  it("makes a long call when only that reaches a block", () => {
    const { behavior } = request;
    const [loop, end] = behavior.blocks;
    const [, step, , two, , , differs] = loop.nodes;
    // Every call but those with step = 9000 returns at once.
    const entry = {
      name: "entry",
      nodes: [step, { ...two, value: 9000n }, { ...differs, args: [0, 1] }],
      writes: [{ variable: 0, value: 1 }],
      exit: { kind: "branch", condition: 2, whenTrue: 2, whenFalse: 1 } as const,
    };
    const body = { ...loop, exit: { kind: "branch", condition: 6, whenTrue: 1, whenFalse: 2 } as const };
    const guarded = { ...behavior, blocks: [entry, body, end] };
    const plan = planCalls({ behavior: guarded, blockCycles: [1, 2, 0], seed: 1 }, 1000);
    expect(plan.unreachedBlocks).toBe(0);
    expect(plan.calls.filter((call) => call.cycles > 1).map((call) => call.cycles)).toEqual([9001]);
  });

  it("drives a filter into saturation at both ends", async () => {
    const behavior = await loadBehavior(fixture("biquad"));
    const { calls } = planCalls({ behavior, blockCycles: behavior.blocks.map(() => 1), seed: 1 }, 2000);
    expect(calls.map((call) => call.outputs[0])).toEqual(expect.arrayContaining([32767n, -32768n]));
  });

  it("starts the user's vectors from reset, and reads bits by the port's sign", () => {
    const vectors = [
      row({ n: 2, step: 1, return: 8 }),
      { ...row({ n: 4, step: "0x10" }), outputs: row({ return: 40 }).inputs },
    ];
    expect(planCalls({ ...request, vectors }, 100).calls[1]).toEqual({
      inputs: [4n, 16n],
      outputs: [40n],
      arrays: [],
      cycles: 4,
      afterReset: false,
    });
    const signed = planCalls({ ...subtractor, seed: 1, vectors: [row({ a0: "0xff", b0: "-0x80" })] }, 100);
    expect(signed.calls[0].inputs).toEqual([-1n, -128n]);
  });

  it.each([
    [{ n: 2, stap: 1 }, "vector 1: there is no input 'stap'; did you mean 'step'?"],
    [{ n: 2 }, "vector 1: the input 'step' has no value"],
    [{ n: -2, step: 1 }, "vector 1: n = -2 is outside its range, 0 to 4294967295"],
    [{ n: "0x100000000", step: 1 }, "outside its range"],
    [{ n: "", step: 1 }, "'' is not an integer"],
    [
      { n: 2, step: 1, return: 9 },
      "vector 1 (n = 2, step = 1): 'countdown' itself gives return = 8, not the expected 9",
    ],
    [{ n: 3, step: 1 }, "vector 1 (n = 3, step = 1): 'countdown' does not end"],
  ])("refuses the vector %j", (values, message) => {
    expect(() => planCalls({ ...request, vectors: [row(values)] }, 100)).toThrow(message);
  });
});

it("reports a behaviour that never ends", async () => {
  const design = constantOne(1);
  const blocks = [{ ...design.behavior.blocks[0], exit: { kind: "jump", target: 0 } as const }];
  const endless = { ...design, behavior: { ...design.behavior, blocks } };
  await expect(verifyDesign(endless)).rejects.toMatchObject({ kind: "input", diagnostics: [{ code: "never-ends" }] });
  expect(await verifyDesign(endless, { simulate: false })).toMatchObject({ testbench: [], verification: null });
});

it("makes a call that uses all of an array whose length is a parameter", async () => {
  const text =
    "int f(const char v[77], unsigned n) { int s = 0; for (unsigned i = 0; i < n; i++) s += v[i]; return s; }";
  const behavior = await loadBehavior({ file: "f.c", language: "c", text });
  const { calls } = planCalls({ behavior, blockCycles: behavior.blocks.map(() => 1), seed: 1, calls: 20 }, 10_000);
  expect(calls.map(({ inputs }) => inputs[0])).toContain(77n);
});
