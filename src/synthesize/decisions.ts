// Every choice that scheduling and binding made, as plain data. With the same source and options, it rebuilds the same
// hardware without a search.
import type { Binding, BindingProblem, Bound } from "../bind/problem.js";
import { verifyBinding } from "../bind/verify.js";
import type { Library } from "../library/library.js";
import { atClock, pose, type Request } from "../schedule/pose.js";
import { overheadOf } from "../schedule/resources.js";
import type { Placement, Schedule } from "../schedule/schedule.js";
import { quickBound } from "../schedule/strategy.js";
import { verifySchedule } from "../schedule/verify.js";
import { CstepError, type Diagnostic, inputError } from "../support/errors.js";
import { toNanoseconds, toTicks } from "../support/time.js";

/** Steps count from the start of the operation's block. */
interface OperationDecision extends Omit<Placement, "resource"> {
  readonly id: string;
  readonly module: string;
}

export interface BlockDecisions {
  readonly steps: number;
  readonly ii?: number;
  readonly operations: readonly OperationDecision[];
}

export interface BindingDecisions {
  /** The ids of the operations on each unit. */
  readonly units: readonly (readonly string[])[];
  /** The keys of the values in each register. */
  readonly registers: readonly (readonly string[])[];
  /** The ids of the operations whose operands change sides. */
  readonly swapped: readonly string[];
}

/** The optimised design that decisions were made for. */
export interface SavedDesign {
  /** Of the source, and of the options that shape the IR. With another, the source is compiled afresh. */
  readonly digest: string;
  /** Of reading the source. */
  readonly notes?: readonly Diagnostic[];
  /** The text of its JSON graph, before any `branches`. Left out, the source is compiled afresh. */
  readonly graph?: string;
}

export interface Decisions {
  /** The clock that was scheduled for, in nanoseconds. Closure may have lengthened it since. */
  readonly clock: number;
  /** What closure kept free on every path, in nanoseconds. */
  readonly margin: number;
  /** By module name. */
  readonly units: Readonly<Record<string, number>>;
  readonly blocks: readonly BlockDecisions[];
  /** Left out, the binder decides. */
  readonly binding?: BindingDecisions;
  /** Left out, they are taken for those of release 0.1, which kept no design. */
  readonly design?: SavedDesign;
}

export function scheduleDecisions(
  { problem, regions, units }: Pick<Schedule, "problem" | "regions" | "units">,
  library: Library,
): Decisions {
  const nameOf = (resource: number): string => problem.resources[resource].module.name;
  return {
    clock: toNanoseconds(problem.clock),
    margin: toNanoseconds(problem.overhead - overheadOf(library)),
    units: Object.fromEntries(units.flatMap((count, resource) => (count > 0 ? [[nameOf(resource), count]] : []))),
    blocks: regions.map(({ steps, ii, placements }, block) => ({
      steps,
      ii,
      operations: placements.map(({ resource, ...placement }, at) => ({
        id: problem.dataflow.regions[block].operations[at].id,
        module: nameOf(resource),
        ...placement,
      })),
    })),
  };
}

export function boundDecisions({ problem: { schedule, library, tasks, values }, binding }: Bound): Decisions {
  const idOf = (task: number): string => tasks[task].operation.id;
  return {
    ...scheduleDecisions(schedule, library),
    binding: {
      units: binding.units.map((unit) => unit.tasks.map(idOf)),
      registers: binding.registers.map((held) => held.map((value) => values[value].key)),
      swapped: [...binding.swapped].map(idOf),
    },
  };
}

function misfit(message: string): CstepError {
  return inputError("illegal-decisions", message);
}

/** Gives the position of a name in a list, for decisions that may have been made for another design. */
function finderOf(names: readonly string[], what: string): (name: string) => number {
  const positions = new Map(names.map((name, at) => [name, at]));
  return (name) => {
    const position = positions.get(name);
    if (position === undefined) throw misfit(`the decisions do not fit this design: there is no ${what} '${name}'`);
    return position;
  };
}

/** What a verifier finds in given decisions is their fault, and not cstep's. */
function checked(verify: () => void): void {
  try {
    verify();
  } catch (error) {
    throw error instanceof CstepError ? misfit(error.message.replace(/^internal fault: /, "")) : error;
  }
}

export function restoreSchedule(request: Request, { clock, margin, units, blocks }: Decisions): Schedule {
  const constraints = { ...request.constraints, clock };
  // Each operation is held to its own width here. A unit that sharing made too slow shows in the estimate.
  const posed = pose({ ...request, constraints, margin: toTicks(margin), sharesForDeadline: false });
  const problem = atClock(posed, toTicks(clock));
  const { regions: wanted } = problem.dataflow;
  if (blocks.length !== wanted.length)
    throw misfit(`the decisions are for ${blocks.length} blocks, and this design has ${wanted.length}`);

  const names = problem.resources.map(({ module }) => module.name);
  const resourceOf = finderOf(names, "module");
  const regions = blocks.map(({ steps, ii, operations }, block) => {
    const decisionFor = finderOf(
      operations.map(({ id }) => id),
      "decision for the operation",
    );
    const placements = wanted[block].operations.map(({ id }): Placement => {
      const { module, start, cycles, ready, instance } = operations[decisionFor(id)];
      return { resource: resourceOf(module), start, cycles, ready, instance };
    });
    return { steps, ii, placements };
  });
  const counts = names.map((name) => (Object.hasOwn(units, name) ? units[name] : 0));
  const { offsets, steps } = posed.planner.assemble(problem, regions, counts);
  const unproved = { problem, regions, offsets, steps, units: counts, optimal: false, lowerBound: 0 };
  checked(() => verifySchedule(unproved));
  // The quick bounds know nothing of overlap.
  return regions.some(({ ii }) => ii !== undefined)
    ? unproved
    : { ...unproved, lowerBound: quickBound(problem, posed.planner) };
}

export function restoreBinding(problem: BindingProblem, { units, registers, swapped }: BindingDecisions): Bound {
  const taskOf = finderOf(
    problem.tasks.map(({ operation }) => operation.id),
    "operation",
  );
  const valueOf = finderOf(
    problem.values.map(({ key }) => key),
    "value",
  );
  const binding: Binding = {
    units: units
      .filter((ids) => ids.length > 0)
      .map((ids) => ({ resource: problem.tasks[taskOf(ids[0])].placement.resource, tasks: ids.map(taskOf) })),
    registers: registers.filter((keys) => keys.length > 0).map((keys) => keys.map(valueOf)),
    swapped: new Set(swapped.map(taskOf)),
  };
  checked(() => verifyBinding(problem, binding));
  return { problem, binding };
}
