import { bind } from "../../src/bind/bind.js";
import { bindingProblemOf } from "../../src/bind/lifetimes.js";
import type { Bound } from "../../src/bind/problem.js";
import { loadBehavior } from "../../src/synthesize/load.js";
import { dataflowOf } from "../../src/ir/extract-dataflow.js";
import { scheduleDataflow } from "../../src/schedule/solve.js";
import { STEP_LIBRARY } from "../support/designs.js";

export const limits = (counts) => Object.entries(counts).map(([name, limit]) => ({ name, limit: limit as number }));

export async function problemOf(source, constraints = {}, { library = STEP_LIBRARY, scheduler = "fast" } = {}) {
  const behavior = await loadBehavior(source);
  const schedule = await scheduleDataflow({
    dataflow: dataflowOf(behavior),
    library,
    scheduler,
    constraints: { clock: 1, ...constraints },
  });
  return bindingProblemOf(behavior, schedule, library);
}

export const boundBy = (problem, request = {}) => bind(problem, request) as Bound;

/** A register costs 4 a bit and each further multiplexer input 1, so 32 on an `int`. Every unit takes one step. */
export const pricedLibrary = (...modules) => ({
  name: "priced",
  modules: modules.map(([name, area, operations = [name]]) => ({ name, area, operations, delay: 1 })),
  register: { areaPerBit: 4, clockToOutput: 0, setup: 0 },
  multiplexer: {
    areaPerBit: [
      [2, 1],
      [64, 63],
    ],
    delay: [
      [2, 0],
      [64, 0],
    ],
  },
});
