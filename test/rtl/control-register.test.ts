import { expect, test } from "vitest";
import { meterFor } from "../../src/characterize/meter.js";
import { armedLoads, registeredBits } from "../../src/rtl/netlist.js";
import { buildDesign } from "../../src/synthesize/build.js";
import { synthesize } from "../../src/synthesize/synthesize.js";
import { cSource } from "../support/designs.js";

const products = (type: string) =>
  cSource(
    `${type} f(${type} a, ${type} b, ${type} c, ${type} d) { return (a * b ^ c * d) + (a * a ^ b * b) + (c * c ^ d * d); }`,
  );
const SHARED = { clock: 12, chaining: "none", units: [{ name: "mul", limit: 1 }] } as const;
const netlistOf = async (type: string, options = {}) =>
  (await buildDesign(products(type), { ...SHARED, ...options })).netlist;

test("wide words get registered controls, with a line for each input of a large multiplexer", async () => {
  const netlist = await netlistOf("unsigned char");
  expect([...(netlist.controller.registered ?? [])]).toEqual(netlist.controller.signals);
  expect(armedLoads(netlist)).toHaveLength(4);
  const large = netlist.multiplexers.filter(({ inputs }) => inputs.length > 2);
  expect(large).not.toEqual([]);
  for (const { select, inputs } of large)
    expect(netlist.nets[select]).toMatchObject({ oneHot: true, width: inputs.length });
});

test("narrow words, and decoded control, get none", async () => {
  expect(registeredBits(await netlistOf("unsigned _BitInt(5)"))).toBe(0);
  expect(registeredBits(await netlistOf("unsigned char", { decodedControl: true }))).toBe(0);
});

test.each([
  {},
  { stateEncoding: "gray" },
  { stateEncoding: "one-hot" },
  { ii: "min" },
  { decodedControl: true },
] as const)("the hardware verifies with %j", async (options) => {
  expect((await synthesize(products("unsigned char"), { ...SHARED, ...options })).verification?.passed).toBe(true);
});

test("synthesis keeps every flip-flop, and the clock is shorter for it", { timeout: 60_000 }, async () => {
  const meter = meterFor({ kind: "liberty", liberty: "osu018_stdcells.lib" });
  const netlist = await netlistOf("unsigned short");
  const [registered, decoded] = [
    await meter(netlist),
    await meter(await netlistOf("unsigned short", { decodedControl: true })),
  ];
  expect(registered.cells.DFFPOSX1 - decoded.cells.DFFPOSX1).toBe(registeredBits(netlist));
  expect(registered.staticClock).toBeLessThan(decoded.staticClock);
});

test("Yosys takes equal registered codes as they are", { timeout: 60_000 }, async () => {
  const squares = cSource("char f(char a, char b, char c, char d) { return a * a ^ b * b ^ c * c ^ d * d; }");
  const options = { ...SHARED, clock: 2.5, decodedControl: true, binder: "left-edge" };
  const { netlist } = await buildDesign(squares, options);
  const codes = netlist.multiplexers.filter(
    ({ select }) => netlist.controller.registered?.has(select) && netlist.nets[select].width === 2,
  );
  expect(codes.length).toBeGreaterThan(1);
  expect((await meterFor({ kind: "liberty", liberty: "osu018_stdcells.lib" })(netlist)).area).toBeGreaterThan(0);
});
