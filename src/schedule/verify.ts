// Checks a schedule against its problem from first principles. It shares no code with the solvers.
import type { Region } from "../ir/dataflow.js";
import { maxOf, sumOf } from "../support/collections.js";
import { internalError } from "../support/errors.js";
import { type Ticks, toNanoseconds } from "../support/time.js";
import type { Choice, Problem } from "./problem.js";
import { minimised, type Placement, type Schedule } from "./schedule.js";
import { overlapViolations } from "./verify-overlap.js";

interface Placed extends Placement {
  readonly id: string;
  readonly end: number;
  /** Undefined on a resource that cannot perform it. */
  readonly delay: Ticks | undefined;
  readonly pipelined: boolean;
  readonly clocked: Choice["clocked"];
}

interface Link {
  readonly from: Placed;
  readonly to: Placed;
  readonly mustBeRegistered: boolean;
}

interface RegionView {
  readonly schedule: Schedule;
  readonly problem: Problem;
  readonly steps: number;
  readonly operations: readonly Placed[];
  /** The links on which the consumer starts before the result is in a register, with consumers in order. */
  readonly chains: readonly Link[];
}

type Violations = Iterable<string>;

function viewOf(schedule: Schedule, { operations, dependences }: Region, index: number): RegionView {
  const { problem } = schedule;
  const { steps, placements } = schedule.regions[index];
  const placed = placements.map(({ resource, start, cycles, ready }, at): Placed => {
    const { delay, clocked } = problem.choices[index][at].find((choice) => choice.resource === resource) ?? {};
    const pipelined = delay !== undefined && problem.resources[resource].module.pipelined === true;
    return { resource, start, cycles, ready, id: operations[at].id, end: start + cycles, delay, pipelined, clocked };
  });
  const chains = [...dependences.entries()]
    .filter(([, { from, to, distance }]) => distance === 0 && placed[from].ready > placed[to].start)
    .sort(([, a], [, b]) => a.to - b.to)
    .map(([at, { from, to, orderOnly = false }]) => ({
      from: placed[from],
      to: placed[to],
      mustBeRegistered: orderOnly || problem.unchained[index].has(at),
    }));
  return { schedule, problem, steps, operations: placed, chains };
}

function describe({ from, to }: Link): string {
  return `${to.id} starts in step ${to.start} and reads ${from.id}, which is ready in step ${from.ready}`;
}

function* onAbleModules({ operations }: RegionView): Violations {
  for (const { id, delay, resource } of operations) {
    if (delay === undefined) yield `${id} is on resource ${resource}, which cannot perform it`;
  }
}

function* withinRegion({ operations, steps }: RegionView): Violations {
  for (const { id, start, ready, end } of operations) {
    const ordered = 0 <= start && start < ready && ready <= end && end <= steps;
    if (ordered && [start, ready, end].every(Number.isInteger)) continue;
    yield `${id} starts in step ${start}, is ready in ${ready} and ends in ${end}, in a region of ${steps} steps`;
  }
}

function* operandsStartFirst({ chains }: RegionView): Violations {
  for (const { from, to } of chains) {
    if (to.start < from.start)
      yield `${to.id} starts in step ${to.start}, before its operand ${from.id} in step ${from.start}`;
  }
}

function* chainsFitStyle({ chains, problem: { chaining } }: RegionView): Violations {
  for (const link of chains) {
    const [shortHead, shortTail] = [link.from.ready === link.from.start + 1, link.to.cycles === 1];
    const allowed = { none: false, single: shortHead && shortTail, tail: shortTail, head: shortHead, any: true };
    if (!allowed[chaining]) yield `${describe(link)}: chaining '${chaining}' forbids that`;
  }
}

function* registersAreKept({ chains }: RegionView): Violations {
  for (const link of chains)
    if (link.mustBeRegistered) yield `${describe(link)}: that value must pass through a register`;
}

function* pipelinesAreNotChained({ chains }: RegionView): Violations {
  for (const link of chains) {
    const staged = [link.from, link.to].find(({ pipelined, clocked, cycles }) => clocked ?? (pipelined && cycles > 1));
    if (staged) yield `${describe(link)}: ${staged.id} is pipelined over ${staged.cycles} steps`;
  }
}

function* producersAreHeld({ chains }: RegionView): Violations {
  for (const { from, to } of chains) {
    if (from.end < to.end) yield `${from.id} is released in step ${from.end}, but feeds ${to.id} until step ${to.end}`;
  }
}

function* chainsAreShort({ chains, problem: { maxChain } }: RegionView): Violations {
  const depths = new Map<Placed, number>();
  for (const { from, to } of chains) {
    const depth = (depths.get(from) ?? 1) + 1;
    depths.set(to, Math.max(depth, depths.get(to) ?? 1));
    if (depth > maxChain) yield `${from.id} and ${to.id} end a chain of ${depth} operations; the most is ${maxChain}`;
  }
}

function* resultsSettle({ operations, chains, problem: { clock, overhead } }: RegionView): Violations {
  const begins = new Map<Placed, Ticks>();
  const beginOf = (operation: Placed): Ticks => begins.get(operation) ?? operation.start * clock;
  const finishOf = (operation: Placed): Ticks => beginOf(operation) + (operation.delay ?? 0);
  for (const { from, to } of chains) begins.set(to, Math.max(beginOf(to), finishOf(from)));
  for (const operation of operations) {
    const { id, ready } = operation;
    const needed = finishOf(operation) + overhead;
    if (needed <= ready * clock) continue;
    yield `${id} needs until ${toNanoseconds(needed)} ns, but is ready in step ${ready}, at ${toNanoseconds(ready * clock)} ns`;
  }
}

function* pipelinesHaveTheirStages({ operations, problem: { clock, overhead } }: RegionView): Violations {
  for (const { id, pipelined, delay = 0, start, ready, cycles } of operations) {
    const stages = Math.max(1, Math.ceil(delay / (clock - overhead)));
    if (!pipelined || (cycles === stages && ready === start + stages)) continue;
    yield `${id} takes ${cycles} steps and is ready after ${ready - start}, on a pipeline of ${stages} stages`;
  }
}

function* pathsTakeOneStep({ operations, problem }: RegionView): Violations {
  if (problem.singleCycleFrom === undefined) return;
  for (const { id, pipelined, clocked = { phases: 1, trailing: 0 }, cycles } of operations) {
    if (!pipelined && cycles > clocked.phases + clocked.trailing)
      yield `${id} takes ${cycles} steps on a target without multicycle paths`;
  }
}

function* clockedWorkHasItsPhases({ operations, problem: { clock, overhead } }: RegionView): Violations {
  for (const { id, clocked, delay = 0, start, ready, cycles } of operations) {
    if (!clocked) continue;
    const needed = Math.max(1, Math.ceil((delay + overhead) / clock)) * clocked.phases + clocked.trailing;
    // A memory may be given its address for longer, as saved solutions do that were timed by a slower model.
    const fits = clocked.trailing > 0 ? cycles >= needed : cycles === needed;
    if (fits && ready === start + cycles) continue;
    yield `${id} takes ${cycles} steps and is ready after ${ready - start}, but its phases take ${needed}`;
  }
}

function* pinsHold({ operations, problem: { pinned = [] } }: RegionView): Violations {
  for (const { operation, step } of pinned) {
    const start = operations.find(({ id }) => id === operation)?.start ?? step;
    if (start !== step) yield `${operation} starts in step ${start}, but is pinned to step ${step}`;
  }
}

function* unitsSuffice({ operations, schedule: { units }, problem }: RegionView): Violations {
  const events = operations.flatMap((operation) => [
    { operation, step: operation.start, change: 1 },
    {
      operation,
      step: operation.pipelined ? operation.start + 1 : operation.end - (operation.clocked?.trailing ?? 0),
      change: -1,
    },
  ]);
  const busy = problem.resources.map(() => new Set<string>());
  for (const { operation, step, change } of events.sort((a, b) => a.step - b.step || a.change - b.change)) {
    const { id, resource } = operation;
    if (change < 0) busy[resource].delete(id);
    else if (!(busy[resource].add(id).size <= units[resource])) {
      const { name } = problem.resources[resource].module;
      yield `step ${step} runs ${[...busy[resource]].slice(-2).join(" and ")} on ${name}, needing ${busy[resource].size} of ${units[resource]} units`;
    }
  }
}

function* allArePlaced({ regions, problem }: Schedule): Violations {
  for (const [at, { name, operations }] of problem.dataflow.regions.entries()) {
    const { placements, steps } = regions.at(at) ?? { placements: [], steps: 0 };
    if (placements.length === operations.length && steps >= 1) continue;
    yield `region ${name} places ${placements.length} of ${operations.length} operations in ${steps} steps`;
  }
}

function* limitsHold({ units, problem }: Schedule): Violations {
  for (const { name, resources, limit } of problem.capacities) {
    const count = sumOf(resources, (resource) => units[resource]);
    if (count > limit) yield `${count} units count as ${name}; the limit is ${limit}`;
  }
}

function reaches(regions: readonly Region[], from: number, to: number): boolean {
  const seen = new Set([from]);
  for (const region of seen) for (const next of regions[region].successors) seen.add(next);
  return seen.has(to);
}

/** Only an edge that closes a loop may lead to an earlier step. */
function* regionsFollowInOrder({ regions, offsets, problem: { dataflow } }: Schedule): Violations {
  for (const [at, { name, successors }] of dataflow.regions.entries()) {
    const end = offsets[at] + regions[at].steps;
    for (const next of successors) {
      if (offsets[next] >= end || (offsets[next] <= offsets[at] && reaches(dataflow.regions, next, at))) continue;
      yield `region ${dataflow.regions[next].name} starts in step ${offsets[next]}, before ${name} ends in step ${end}`;
    }
  }
}

function* stepsAddUp({ regions, offsets, steps }: Schedule): Violations {
  const end = maxOf(regions.entries(), ([at, region]) => offsets[at] + region.steps);
  if (steps !== end) yield `the schedule claims ${steps} steps, but its regions end in step ${end}`;
}

function* deadlineHolds({ steps, problem: { deadline } }: Schedule): Violations {
  if (deadline !== null && steps > deadline) yield `the schedule takes ${steps} steps; the deadline is ${deadline}`;
}

function* boundIsBelow(schedule: Schedule): Violations {
  const { steps, units, lowerBound, problem, regions } = schedule;
  const area = sumOf(problem.resources.entries(), ([at, resource]) => resource.area * units[at]);
  const objective = { steps, "unit-area": area, ii: regions[0].ii ?? 0 }[minimised(schedule)];
  // Areas are floats, summed in any order.
  if (lowerBound > objective * (1 + 1e-9)) yield `the lower bound ${lowerBound} is above the ${objective} achieved`;
}

/** Each check may rely on those before it. */
const DESIGN_CHECKS = [allArePlaced, limitsHold, regionsFollowInOrder, stepsAddUp, deadlineHolds, boundIsBelow];
const REGION_CHECKS = [
  onAbleModules,
  withinRegion,
  operandsStartFirst,
  chainsFitStyle,
  registersAreKept,
  pipelinesAreNotChained,
  producersAreHeld,
  chainsAreShort,
  resultsSettle,
  pipelinesHaveTheirStages,
  pathsTakeOneStep,
  clockedWorkHasItsPhases,
  pinsHold,
  unitsSuffice,
];

function* violationsOf(schedule: Schedule): Violations {
  for (const check of DESIGN_CHECKS) yield* check(schedule);
  for (const [index, region] of schedule.problem.dataflow.regions.entries()) {
    const view = viewOf(schedule, region, index);
    for (const check of REGION_CHECKS) yield* check(view);
    yield* overlapViolations(schedule, index);
  }
}

/** Throws an internal error at the first broken constraint. */
export function verifySchedule(schedule: Schedule): void {
  for (const violation of violationsOf(schedule)) throw internalError(`illegal schedule: ${violation}`);
}
