import { expect, test } from "vitest";
import { unitCircuit } from "../../src/characterize/circuits.js";
import { estimateArea, tabulatedArea } from "../../src/estimate/area.js";
import type { AreaModel, Fabric } from "../../src/library/area-model.js";
import { builtInLibrary } from "../../src/library/load.js";
import type { Netlist } from "../../src/rtl/netlist.js";
import { resizeWire } from "../../src/rtl/wire.js";
import { buildDesign } from "../../src/synthesize/build.js";
import { cSource } from "../support/designs.js";

const osu018 = builtInLibrary("osu018");
const adder = unitCircuit({ module: { name: "adder" }, kinds: ["add"], width: 8 });

const counted = (netlist: Netlist, fabric: Fabric, weights: AreaModel["weights"]) =>
  estimateArea(netlist, { ...osu018, cells: fabric === "cells" ? osu018.cells : undefined, areaModel: { weights } });

const flipFlops = (netlist: Netlist) => counted(netlist, "cells", { flipFlop: 1 }).registers / 96;

/** The same circuit, with only the low bits of its first operand coming from the port. */
function withNarrowOperand(netlist: Netlist, bits: number, signed: boolean): Netlist {
  const [first, ...others] = netlist.registers;
  const input = resizeWire(first.input.slice(0, bits), signed, first.input.length);
  return { ...netlist, registers: [{ ...first, input }, ...others] };
}

test("constant and repeated bits need no flip-flop", () => {
  expect(flipFlops(adder)).toBe(24);
  expect(flipFlops(withNarrowOperand(adder, 3, false))).toBe(19);
  expect(flipFlops(withNarrowOperand(adder, 3, true))).toBe(19);
});

test("constants pass through a register into the unit behind it", () => {
  const multiplier = unitCircuit({ module: { name: "multiplier" }, kinds: ["mul"], width: 8 });
  const narrow = withNarrowOperand(multiplier, 2, false);
  expect(estimateArea(narrow, osu018).units).toBeLessThan(estimateArea(multiplier, osu018).units / 3);
});

test("bits that nothing reads are trimmed back to the inputs", () => {
  const [output] = adder.outputs;
  expect(flipFlops({ ...adder, outputs: [{ ...output, value: output.value.slice(0, 3) }] })).toBe(9);
});

test("a sum, its carry and its flip-flop share a logic cell", () => {
  const area = counted(adder, "lut4", { adder: 1, carry: 1, flipFlop: 1, inverter: 1 });
  expect([area.units, area.registers]).toEqual([8, 16]);
});

test("look-ahead costs more for each bit of a wider adder", () => {
  const perBit = (width: number) =>
    counted(unitCircuit({ module: { name: "adder" }, kinds: ["add"], width }), "cells", { lookAhead: 1 }).units / width;
  expect(perBit(4)).toBeGreaterThan(0);
  expect(perBit(32)).toBeGreaterThan(2 * perBit(4));
});

test("the words of a RAM cost standard cells, but no logic cells", async () => {
  const memoryOf = async (library: string, words: number) => {
    const text = `int f(unsigned char i, int x) { static int m[${words}]; int y = m[i]; m[i] = x; return y; }`;
    return (await buildDesign(cSource(text), { library, clock: 40 })).estimate.area.memories;
  };
  expect((await memoryOf("osu018", 256)) / (await memoryOf("osu018", 64))).toBeGreaterThan(3.5);
  expect(await memoryOf("ice40-hx8k", 256)).toBeLessThan(100);
});

test("a design too large to count is priced from the tables", () => {
  const huge = unitCircuit({ module: { name: "multiplier" }, kinds: ["mul"], width: 1024 });
  expect(estimateArea(huge, osu018)).toEqual(tabulatedArea(huge, osu018));
});
