import { expect, test } from "vitest";
import { unitPowerByStep } from "../../src/estimate/power-steps.js";
import { estimatePower } from "../../src/estimate/power.js";
import type { Library } from "../../src/library/library.js";
import { registeredBits } from "../../src/rtl/netlist.js";
import { buildDesign } from "../../src/synthesize/build.js";
import type { SynthesisOptions } from "../../src/synthesize/options.js";
import { cSource, STEP_LIBRARY } from "../support/designs.js";

const [mul, alu] = STEP_LIBRARY.modules;
const FLAT = {
  name: "flat",
  modules: [
    { ...mul, power: 10 },
    { ...alu, power: 1 },
  ],
};
const MAC = "int f(int a, int b, int c) { return a * b + c; }";

async function powerOf(text: string, library: Library, options: SynthesisOptions = {}) {
  const { netlist, schedule } = await buildDesign(cSource(text), { library, clock: 1, chaining: "none", ...options });
  const power = estimatePower(netlist, schedule, library);
  return {
    power,
    netlist,
    totals: power?.steps.map(({ total }) => total),
    scheduled: unitPowerByStep(schedule, library),
  };
}

test("a library without figures gives none", async () => {
  expect((await powerOf(MAC, STEP_LIBRARY)).power).toBeNull();
});

test("a unit draws its figure in each step in which it works", async () => {
  const { power, totals, scheduled } = await powerOf(MAC, FLAT);
  expect(totals).toEqual([10, 10, 1]);
  expect(scheduled).toEqual([[10, 10, 1]]);
  expect(power).toMatchObject({ average: 7, peak: 10, energyPerCall: 21, registers: 0, clock: 0 });
});

test("overlapping calls draw together, and each takes the same energy", async () => {
  const { power, totals, scheduled } = await powerOf(MAC, FLAT, { ii: 2 });
  expect(totals).toEqual([11, 10, 11]);
  expect(scheduled).toEqual([totals]);
  expect(power).toMatchObject({ average: 10.5, peak: 11, energyPerCall: 21 });
});

test("a full pipelined unit draws its figure once", async () => {
  const library = { ...FLAT, modules: [{ ...FLAT.modules[0], pipelined: true }, FLAT.modules[1]] };
  expect((await powerOf(MAC, library, { ii: 1 })).totals).toEqual([11, 11, 11]);
});

test("with figures at a stated period, an operation takes the same energy at any clock", async () => {
  const library = { ...FLAT, power: { period: 10 } };
  for (const clock of [0.5, 1, 4])
    expect((await powerOf(MAC, library, { clock })).power?.energyPerCall).toBeCloseTo(110);
});

test("registers draw when they load, and their clock always", async () => {
  const library = { ...FLAT, power: { clockPerBit: 0.5, loadPerBit: 0.25 } };
  const { power, netlist } = await powerOf(MAC, library);
  expect(power?.steps.map(({ registers }) => registers)).toEqual([0, 8, 8]);
  const clock = (netlist.registers.length * 32 + 5 + registeredBits(netlist)) * 0.5;
  expect(power?.clock).toBe(clock);
  expect(power?.average).toBeCloseTo(7 + 16 / 3 + clock);
});

test.each(["", "#pragma pipeline"])("a loop counts as often as it runs %s", async (pragma) => {
  const loop = `int f(int a) {\n${pragma}\nfor (int i = 0; i < 100; i++) a = a * a + 1;\nreturn a; }`;
  const { power } = await powerOf(loop, { ...FLAT, modules: [FLAT.modules[0], alu] });
  expect(power?.energyPerCall).toBeCloseTo(100 * 20);
  expect(power?.peak).toBe(10);
});
