import { expect, test } from "vitest";
import { errorOf, fidelityOf } from "../../src/characterize/accuracy.js";
import { registerCircuit, unitCircuit } from "../../src/characterize/circuits.js";
import { fitAreaModel } from "../../src/characterize/fit-area.js";
import { solveNonNegative } from "../../src/characterize/least-squares.js";
import { estimateArea } from "../../src/estimate/area.js";
import { gateLevelIn } from "../../src/estimate/gates/gate-level.js";
import { builtInLibrary } from "../../src/library/load.js";

const equations = (...rows: number[][]) => rows.map(([target, ...factors]) => ({ target, factors }));

test("least squares finds an exact solution, and stops at zero", () => {
  const [a, b] = solveNonNegative(equations([5, 1, 1], [8, 1, 2]), 2);
  expect(a).toBeCloseTo(2);
  expect(b).toBeCloseTo(3);
  expect(solveNonNegative(equations([3, 1, 1], [1, 1, 2]), 2)).toEqual([2, 0]);
});

test("error is relative, and fidelity leaves ties out", () => {
  const pairs = [
    { estimated: 110, measured: 100 },
    { estimated: 101, measured: 101 },
    { estimated: 105, measured: 210 },
  ];
  expect(errorOf(pairs)).toEqual({ circuits: 3, mean: 0.2, worst: 0.5 });
  expect(fidelityOf(pairs)).toBe(0.5);
});

test("a fit recovers the weights that made its samples", () => {
  const weights = { adder: 2, productAdder: 2, lookAhead: 0.04, multiplier: 1.4, flipFlop: 2, hold: 2, control: 2 };
  const library = { ...builtInLibrary("osu018"), areaModel: { weights } };
  const netlists = [4, 8, 12, 16].flatMap((width) => [
    registerCircuit(width),
    ...(["add", "mul"] as const).map((kind) => unitCircuit({ module: { name: "unit" }, kinds: [kind], width })),
  ]);
  const samples = netlists.map((netlist) => ({
    level: gateLevelIn(netlist, library.cells),
    area: estimateArea(netlist, library).total,
  }));
  const model = fitAreaModel(samples, "cells");
  expect(model.weights.adder).toBeCloseTo(2, 0);
  expect(model.weights.multiplier).toBeCloseTo(1.4, 1);
  expect(model.error?.mean).toBeLessThan(0.005);
});
