import { describe, expect, it } from "vitest";
import { sampleDesign } from "../../../src/characterize/corpus.js";
import { gateLevelIn } from "../../../src/estimate/gates/gate-level.js";
import { estimateTiming } from "../../../src/estimate/timing/estimate-timing.js";
import { pricesOf } from "../../../src/estimate/timing/gate-costs.js";
import { staticFeatures } from "../../../src/estimate/timing/static-features.js";
import type { Library } from "../../../src/library/library.js";
import { builtInLibrary } from "../../../src/library/load.js";
import { DEFAULT_INTEGRATION } from "../../../src/rtl/integration.js";
import { range, sumOf } from "../../../src/support/collections.js";
import { REAL, type Row } from "../netlists.js";
import { inCells, inTables, names, sketch, timingOf, unitCells } from "./support.js";

const sources = () => sketch().source("b").source("c");
const loaded = (design: ReturnType<typeof sketch>, result: string, width?: number) =>
  design
    .register("r", result)
    .output("r", width)
    .run([{ r_load: 1 }]);
const sum = (operand: string | bigint = "b") => sources().operator("sum", ["add"], "a", operand);

describe("bit by bit", () => {
  const clockOf = (...design: Parameters<typeof loaded>) =>
    timingOf(loaded(...design), inCells({ adder: 1 })).staticClock;

  it("a chained adder costs one sum bit more, not a whole adder", () => {
    expect(clockOf(sum(), "sum")).toBe(8);
    expect(clockOf(sum().operator("more", ["add"], "sum", "c"), "more")).toBe(10);
  });

  it("bits that nothing reads cost nothing", () => {
    expect(clockOf(sum(), "sum", 4)).toBe(4);
  });

  it("a carry starts at a constant's lowest high bit", () => {
    expect(clockOf(sum(32n), "sum")).toBe(2);
  });

  it("a comparator is a tree in cells and a carry chain in an FPGA", () => {
    const netlist = loaded(sources().operator("less", ["lt"], "a", "b"), "less");
    expect(timingOf(netlist, inCells({ comparator: 1 })).staticClock).toBe(1 + 3);
    expect(timingOf(netlist, inTables({ carry: 1 })).staticClock).toBe(7);
  });

  it("comparisons that share an adder are a tree too", () => {
    const design = sources().operator("order", ["lt", "le"], "a", "b").register("r", "order").output("r");
    const timing = timingOf(
      design.run([
        { order_op: 0, r_load: 1 },
        { order_op: 1, r_load: 1 },
      ]),
      inCells({ adder: 100, comparator: 1 }),
    );
    expect(timing.staticClock).toBeGreaterThan(3);
    expect(timing.staticClock).toBeLessThan(8);
  });

  it("one look-up table takes in several operators", () => {
    const netlist = loaded(sources().operator("x", ["xor"], "a", "b").operator("y", ["and"], "x", "c"), "y");
    expect(timingOf(netlist, inTables({ plainTable: 1 })).staticClock).toBe(1);
  });
});

describe("control signals", () => {
  it("a heavy load is slow for static timing, and buffered for the sensitizable clock", () => {
    const loads = { clockToOutput: 1, hold: 1, flipFlopLoad: 1, inverterLoad: 1, controlLoad: 1 };
    const copies = ["r", "s", "t", "u"];
    // Synthesis merges loads that are always equal, so one flag drives all four words.
    const design = copies.reduce((held, name, at) => held.register(name, copies[at - 1] ?? "a"), sketch());
    const wide = design.output("u").run([Object.fromEntries(copies.map((name) => [`${name}_load`, 1]))]);
    const timing = timingOf(wide, inCells(loads, unitCells(1)));
    expect(timing.staticClock).toBeGreaterThan(32);
    expect(timing.unbufferedClock).toBeGreaterThanOrEqual(timing.staticClock);
    expect(timing.sensitizableClock).toBeLessThan(20);
    expect(names(timing.staticPath)).toMatch(/^state \w_load \w$/);
  });

  it("a slow edge delays the cell after it", () => {
    const { flipFlop, ...others } = unitCells();
    const sensitive = Object.entries(others).map(([kind, cell]) => [kind, { ...cell, delay: [0, 0, 0.5, 0] }]);
    const cells = { ...Object.fromEntries(sensitive), flipFlop: { ...flipFlop, slew: [3, 0, 0, 0] } };
    expect(timingOf(loaded(sum(), "sum"), inCells({ slew: 1 }, cells)).staticClock).toBe(1.5);
  });

  it("a binary state must be decoded", () => {
    const netlist = sources()
      .register("r", "a")
      .output("r")
      .run([...Array<Row>(13).fill({}), { r_load: 1 }]);
    const clockWith = (stateEncoding) =>
      timingOf({ ...netlist, integration: { ...DEFAULT_INTEGRATION, stateEncoding } }, inCells({ control: 1, hold: 9 }))
        .staticClock;
    expect(clockWith("binary") - clockWith("one-hot")).toBe(2);
  });
});

describe("a wire", () => {
  const layout = { wireResistance: 2, wireCapacitance: 0.1 } as Library["layout"];
  const netlist = loaded(sum(), "sum");
  const wired = (library: Library, length: number) =>
    estimateTiming(netlist, { ...library, layout }, new Map([[netlist.units[0].output, length]]));

  it("adds its Elmore delay as an element of the path", () => {
    const timing = wired(REAL, 1000);
    expect(names(timing.criticalPath)).toBe("a sum sum r");
    expect(timing).toMatchObject({ sensitizableClock: 1.22, criticalPathShares: { datapath: 1.12, wire: 0.1 } });
  });

  it("loads its driver, unless a buffer is faster", () => {
    const library = inCells({ adder: 1 }, unitCells(1));
    const { staticPath, criticalPathShares } = wired(library, 10_000);
    // 100 pins' worth of wire, behind 20 kΩ.
    expect(staticPath.find(({ kind }) => kind === "wire")?.delay).toBe(100 + 10.2);
    expect(criticalPathShares.wire).toBeLessThan(20 + 10.2);
  });
});

describe.each(["osu018", "ice40-hx8k"])("generated designs on %s", (name) => {
  const library = builtInLibrary(name);

  it.each(range(14))("design %i: stage by stage gives the longest path of the whole circuit", async (index) => {
    const { netlist } = await sampleDesign("fitting", index, library);
    const model = library.timingModel;
    if (!model) throw new Error(`${name} has no timing model`);
    const price = pricesOf(model);
    const whole = sumOf(staticFeatures(gateLevelIn(netlist, library.cells))(price), ([feature, amount]) =>
      price(feature, amount),
    );
    const timing = timingOf(netlist, library);
    expect(timing.staticClock).toBeCloseTo(whole / 1e6, 3);
    expect(timing.staticPath.at(-1)?.arrival).toBe(timing.staticClock);
    expect(timing.criticalPath.at(-1)?.arrival).toBeCloseTo(timing.sensitizableClock * timing.criticalPathCycles, 3);
    expect(timing.sensitizableClock).toBeLessThanOrEqual(timing.unbufferedClock);
    for (const { delay, elements } of timing.falsePaths) expect(elements.at(-1)?.arrival).toBe(delay);
  });
});
