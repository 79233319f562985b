import { COMMUTATIVE } from "../../ir/behavior.js";
import { range } from "../../support/collections.js";
import type { Random } from "../../support/random.js";
import type { BindingProblem, Bound, ForcedLoop } from "../problem.js";
import { bindRegisters } from "../register-pool.js";
import { bindUnits } from "../unit-pool.js";

const SHARING_CHANCE = 0.8;

/** Any legal binding, so that tests reach the corners that a good binder avoids. */
export function bindRandom(problem: BindingProblem, random: Random): Bound | ForcedLoop {
  const { tasks, values } = problem;
  const units = bindUnits(problem, (_, [...candidates], mayOpen) =>
    candidates.length > 0 && (!mayOpen || random.chance(SHARING_CHANCE)) ? random.pick(candidates) : null,
  );
  if ("breakChains" in units) return units;
  const binding = {
    units,
    registers: bindRegisters(values, (free) => (random.chance(SHARING_CHANCE) ? random.pick(free) : undefined)),
    swapped: new Set(
      range(tasks.length).filter((task) => COMMUTATIVE.has(tasks[task].node.kind) && random.chance(0.5)),
    ),
  };
  return { problem, binding };
}
