import { OPERATION_KINDS } from "../ir/behavior.js";
import type { Dataflow } from "../ir/dataflow.js";
import type { Library } from "../library/library.js";
import { inputError } from "../support/errors.js";
import { didYouMean } from "../support/suggest.js";
import { CHAINING_STYLES, type Constraints, type UnitLimit } from "./problem.js";
import { IMPLICIT_LOGIC } from "./resources.js";

/** In nanoseconds. Within these, the times of a schedule stay exact as ticks. */
const SHORTEST_CLOCK = 0.001;
const LONGEST_CLOCK = 1e6;
/** In steps. Each is a state of the controller. */
export const LONGEST_INTERVAL = 65_536;

function requireThat(holds: boolean, message: string): void {
  if (!holds) throw inputError("invalid-constraint", message);
}

function requireCount(what: string, count: number | undefined, least: number): void {
  const valid = count === undefined || (Number.isSafeInteger(count) && count >= least);
  requireThat(valid, `${what} must be a whole number, at least ${least}, not ${count}`);
}

function validateLimits(limits: readonly UnitLimit[], dataflow: Dataflow, library: Library): void {
  const known = new Set<string>([IMPLICIT_LOGIC, ...OPERATION_KINDS]);
  for (const module of library.modules) for (const name of [module.name, ...module.operations]) known.add(name);
  for (const region of dataflow.regions) for (const { kind } of region.operations) known.add(kind);
  limits.forEach(({ name, limit }, index) => {
    if (!known.has(name)) {
      const modules = library.modules.map((module) => module.name).join(", ");
      const hint = didYouMean(name, known) || `; the modules are ${modules}`;
      throw inputError("unknown-unit", `'${name}' is neither a module of ${library.name} nor an operation kind${hint}`);
    }
    requireCount(`the limit on '${name}'`, limit, 0);
    requireThat(limits.findIndex((other) => other.name === name) === index, `'${name}' is limited twice`);
  });
}

/** Refuses constraints that mean nothing. Whether they can be met is for the scheduler to find. */
export function validateConstraints(constraints: Constraints, dataflow: Dataflow, library: Library): void {
  const { clock, latency, chaining, ii } = constraints;
  requireThat(
    clock === undefined || (clock >= SHORTEST_CLOCK && clock <= LONGEST_CLOCK),
    `the clock must be from ${SHORTEST_CLOCK} to ${LONGEST_CLOCK} ns, not ${clock}`,
  );
  requireThat(
    latency === undefined || (latency > 0 && Number.isFinite(latency)),
    `the latency must be a time above 0 ns, not ${latency}`,
  );
  requireThat(
    chaining === undefined || CHAINING_STYLES.includes(chaining),
    `chaining must be one of ${CHAINING_STYLES.join(", ")}, not '${chaining}'`,
  );
  requireThat(
    ii === undefined || ii === "min" || (Number.isInteger(ii) && ii >= 1 && ii <= LONGEST_INTERVAL),
    `the ii must be 'min' or a whole number from 1 to ${LONGEST_INTERVAL}, not ${ii}`,
  );
  requireCount("the number of steps", constraints.steps, 1);
  requireCount("the longest chain", constraints.maxChain, 1);
  validateLimits(constraints.units ?? [], dataflow, library);
}
