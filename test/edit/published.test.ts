// The examples of Juan, Gajski and Chaiyakul's report on interactive performance optimisation.
import { describe, expect, it } from "vitest";
import { findHints } from "../../src/edit/hints.js";
import { cSource } from "../support/designs.js";
import { byHand, edited, IN_GHDL, moduleOf, solve } from "./support.js";

const AS_WRITTEN = { disabledPasses: ["tree-balancing", "exclusive-sharing"] };

describe("states of 20, 40 and 100 ns", () => {
  const modules = [moduleOf("add", "add", 20), moduleOf("sub", "sub", 40), moduleOf("mul", "mul", 100)];
  const source = cSource("int f(int a, int b, int c, int d) { return (a + b - c) * d; }");

  it("take 200 ns in place of 300 once the last has two cycles", async () => {
    const before = await solve(source, { name: "three", modules }, { ...AS_WRITTEN, clock: 100 });
    const hints = await findHints(before);
    expect(before.report.latency).toBe(300);
    expect(hints.states.map(({ slack }) => slack)).toEqual([80, 60, 0]);
    expect(hints.totalSlack).toBe(140);

    const after = await edited(before, { kind: "stretch-state", state: "step_2", cycles: 2, fitClock: true }, IN_GHDL);
    expect(after.report).toMatchObject({ clock: 50, steps: 4, latency: 200, verification: { passed: true } });
    expect(hints.suggestions).toContainEqual(expect.objectContaining({ clock: 50, gain: 100 }));
  });
});

describe("a chain, and two products that exclude each other", () => {
  const library = {
    name: "two",
    modules: [moduleOf("add", "add", 20), moduleOf("mul", "mul", 40)],
    register: { areaPerBit: 1, clockToOutput: 0, setup: 5 },
  };
  const source = cSource(
    "int f(_Bool c, int a, int b, int x, int p, int q) { int t = a + b; return (c ? t * x : p * q) + t; }",
  );
  const decisions = byHand(65, { add: 1, mul: 1, logic: 1 }, [
    ["add1", "add", 0],
    ["mul1", "mul", 0],
    ["mul2", "mul", 1],
    ["select1", "logic", 2],
    ["add2", "add", 2],
  ]);
  const start = () => solve(source, library, { ...AS_WRITTEN, decisions });
  const split = async () => edited(await start(), { kind: "split-state", state: "step_0", fitClock: true });

  it("take 195 ns, with states of 65, 45 and 25 ns", async () => {
    const solved = await start();
    const { states, totalSlack } = await findHints(solved);
    expect([solved.report.latency, states.map(({ delay }) => delay), totalSlack]).toEqual([195, [65, 45, 25], 60]);
  });

  it("take 180 ns once the chain is split", async () => {
    const solved = await split();
    expect(solved.report).toMatchObject({ clock: 45, steps: 4, latency: 180 });
    const { totalSlack, suggestions } = await findHints(solved);
    expect(totalSlack).toBe(40);
    expect(suggestions.find(({ edit }) => edit.kind === "branch")).toMatchObject({ gain: 45 });
  });

  it("take 135 ns once the products share a state", async () => {
    const { report } = await edited(await split(), { kind: "merge-states", state: "step_1" }, IN_GHDL);
    expect(report).toMatchObject({ clock: 45, latency: 135, verification: { passed: true } });
  });

  it("take 135 ns on either path, and one multiplier, once the condition is a state branch", async () => {
    const solved = await edited(await split(), { kind: "branch", operation: "select1" }, IN_GHDL);
    expect(solved.report).toMatchObject({ cycles: 3, latency: 135, units: { mul: 1 }, verification: { passed: true } });
    expect((await findHints(solved)).paths.map(({ time }) => time)).toEqual([135, 135]);
  });
});

it("gives a state of 136 ns the clocks 136, 80, 56, 56 and 28 ns for one to five cycles", async () => {
  const library = { name: "two", modules: [moduleOf("add", "add", 24), moduleOf("mul", "mul", 56)], minClock: 25 };
  const source = cSource("int f(int a, int b, int c, int d, int e) { return (a * b + (c + d)) * e; }");
  const { shape } = await findHints(await solve(source, library, { ...AS_WRITTEN, clock: 136, chaining: "single" }));
  const shortestFor = (most: number) => shape.findLast(({ callCycles }) => callCycles <= most)?.clock;
  expect([1, 2, 3, 4, 5].map(shortestFor)).toEqual([136, 80, 56, 56, 28]);
});
