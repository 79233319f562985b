import { expect, test } from "vitest";
import { fitTimingModel } from "../../src/characterize/fit-timing.js";
import { gateLevelIn } from "../../src/estimate/gates/gate-level.js";
import { sketch, unitCells } from "../estimate/timing/support.js";

test("finds the delay of a carry in a technology that is slower than its cells say", () => {
  const samples = [2, 3, 4, 5, 6, 7, 8].map((width) => {
    const design = sketch().source("b").operator("sum", ["add"], "a", "b").register("r", "sum").output("r", width);
    return { level: gateLevelIn(design.run([{ r_load: 1 }]), unitCells()), staticClock: 9 + 1.5 * width };
  });
  const { delays, error } = fitTimingModel(samples, "cells");
  expect(error?.mean).toBeLessThan(0.03);
  expect(delays.adder).toBeCloseTo(1.5, 0);
});
