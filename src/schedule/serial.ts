// Places operations one at a time, each in the first step that its operands and a free unit allow. Unlike a sweep over
// the steps, it can work around operations whose steps are fixed.
import type { Dependence } from "../ir/dataflow.js";
import { groupBy, maxOf, range } from "../support/collections.js";
import type { Ticks } from "../support/time.js";
import type { Choice, Problem } from "./problem.js";
import type { Placement } from "./schedule.js";
import { busySteps, mayFollowChain, mayLeadChain, readyStep, stepsAlone } from "./timing.js";

interface SerialRequest {
  readonly region: number;
  /** Each after its operands. An operand that is left out is ready from the start. */
  readonly order: readonly number[];
  readonly choiceOf: (operation: number) => Choice;
  /** By resource. */
  readonly units: readonly number[];
  /** By operation, the step in which it must start. */
  readonly fixed?: ReadonlyMap<number, number>;
}

interface Placed extends Placement {
  readonly finish: Ticks;
  /** The operations in the longest chain that it ends. */
  readonly depth: number;
  readonly mayLead: boolean;
}

interface Operand {
  readonly placed: Placed;
  readonly registered: boolean;
}

/** Null where its operands come too late. A chain stays within one step. */
function placedAt(problem: Problem, choice: Choice, operands: readonly Operand[], start: number): Placed | null {
  const cycles = stepsAlone(problem, choice);
  const chained = operands.filter(({ placed }) => placed.ready > start);
  const finish = maxOf(chained, ({ placed }) => placed.finish, start * problem.clock) + choice.delay;
  const depth = maxOf(chained, ({ placed }) => placed.depth) + 1;
  const fits =
    chained.every(({ placed, registered }) => placed.mayLead && placed.start === start && !registered) &&
    mayFollowChain(problem, choice, cycles) &&
    readyStep(problem, start, finish) === start + 1 &&
    depth <= problem.maxChain;
  if (chained.length > 0 && !fits) return null;
  const mayLead = cycles === 1 && mayLeadChain(problem, choice, cycles);
  return { resource: choice.resource, start, cycles, ready: start + cycles, finish, depth, mayLead };
}

/** By operation. It stops at the first fixed operation that cannot start in its step, and leaves that one out. */
export function placeSerially(problem: Problem, request: SerialRequest): Map<number, Placement> {
  const { region, order, choiceOf, units, fixed = new Map<number, number>() } = request;
  const into = groupBy<[number, Dependence], number>(
    [...problem.dataflow.regions[region].dependences.entries()].filter(([, { distance }]) => distance === 0),
    ([, { to }]) => to,
  );
  const load = units.map((): number[] => []);
  const stepsOf = (choice: Choice, start: number): number[] =>
    range(busySteps(problem, choice)).map((at) => start + at);
  const isFree = (choice: Choice, start: number): boolean =>
    stepsOf(choice, start).every((step) => (load[choice.resource][step] ?? 0) < Math.max(1, units[choice.resource]));
  const reserve = (choice: Choice, start: number): boolean => {
    if (!isFree(choice, start)) return false;
    for (const step of stepsOf(choice, start)) load[choice.resource][step] = (load[choice.resource][step] ?? 0) + 1;
    return true;
  };
  const crowdedOut = new Set([...fixed].filter(([at, step]) => !reserve(choiceOf(at), step)).map(([at]) => at));

  const done = new Map<number, Placed>();
  for (const operation of order) {
    const choice = choiceOf(operation);
    const operands = (into.get(operation) ?? []).flatMap(([index, { from, orderOnly = false }]) => {
      const placed = done.get(from);
      return placed ? [{ placed, registered: orderOnly || problem.unchained[region].has(index) }] : [];
    });
    const pin = fixed.get(operation);
    let start = pin ?? maxOf(operands, ({ placed }) => placed.start);
    let placed = placedAt(problem, choice, operands, start);
    while (pin === undefined && !(placed && reserve(choice, start)))
      placed = placedAt(problem, choice, operands, ++start);
    if (!placed || crowdedOut.has(operation)) break;
    done.set(operation, placed);
  }
  return new Map([...done].map(([at, { resource, start, cycles, ready }]) => [at, { resource, start, cycles, ready }]));
}

export function endOf(placements: Iterable<Placement>): number {
  return maxOf(placements, ({ start, cycles }) => start + cycles, 1);
}

/** The steps for which a placed operation keeps its unit from others. */
export function occupiedSteps(problem: Problem, choice: Choice, { start, cycles }: Placement): number[] {
  const held = problem.resources[choice.resource].module.pipelined ? 1 : cycles - (choice.clocked?.trailing ?? 0);
  return range(held).map((at) => start + at);
}

export function choiceOn(problem: Problem, region: number, operation: number, resource: number): Choice | undefined {
  return problem.choices[region][operation].find((choice) => choice.resource === resource);
}

/** By resource, the most units that the regions keep busy at once. An overlapped region names its units. */
export function peakUnits(
  problem: Problem,
  regions: readonly { readonly placements: readonly Placement[] }[],
): number[] {
  const peaks = problem.resources.map(() => 0);
  regions.forEach(({ placements }, region) => {
    const load = peaks.map((): number[] => []);
    placements.forEach((placement, at) => {
      const { resource, instance = 0 } = placement;
      for (const step of occupiedSteps(problem, choiceOn(problem, region, at, resource) as Choice, placement)) {
        load[resource][step] = (load[resource][step] ?? 0) + 1;
        peaks[resource] = Math.max(peaks[resource], load[resource][step], instance + 1);
      }
    });
  });
  return peaks;
}
