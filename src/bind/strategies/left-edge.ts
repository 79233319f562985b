import type { BindingProblem, Bound, ForcedLoop } from "../problem.js";
import { bindRegisters } from "../register-pool.js";
import { bindUnits } from "../unit-pool.js";

/** One gate a bit: the multiplexers to share it would always cost more than it does. */
const GATES: ReadonlySet<string> = new Set(["and", "or", "xor", "not", "select"]);

/** The plain baseline: the first free unit and the first free register, with no eye on multiplexers. */
export function bindLeftEdge(problem: BindingProblem): Bound | ForcedLoop {
  const { resources } = problem.schedule.problem;
  const units = bindUnits(problem, ({ placement }, candidates, mayOpen) => {
    if (mayOpen && resources[placement.resource].module.operations.every((kind) => GATES.has(kind))) return null;
    const [first = null] = candidates;
    return first;
  });
  if ("breakChains" in units) return units;
  return {
    problem,
    binding: { units, registers: bindRegisters(problem.values, ([first]) => first), swapped: new Set() },
  };
}
