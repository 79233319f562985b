// A region's schedule as an order of operations on each unit, timed both in fuzzy steps and at the nominal delays.
import { add, centroid, crisp, type Fuzzy, maximum } from "../../fuzzy/number.js";
import { leastBy, maxOf, range } from "../../support/collections.js";
import type { RegionGraph } from "../graph.js";
import type { Choice, Problem } from "../problem.js";
import type { Placement, RegionSchedule } from "../schedule.js";
import { busySteps, stepsAlone } from "../timing.js";
import type { Allocation } from "../unit-pool.js";
import type { Durations } from "./durations.js";

/** How many operations are searched for one that another already waits for. */
const ANCESTORS_SEARCHED = 64;

export interface Timing {
  readonly problem: Problem;
  readonly durations: Durations;
  /** The cap on the points of each fuzzy time. */
  readonly mostPoints: number;
}

export interface FuzzyTimes {
  readonly start: Fuzzy;
  readonly finish: Fuzzy;
  /** When its unit is free again. */
  readonly release: Fuzzy;
}

interface Unit {
  /** The operation that it ran last. */
  last?: number;
  /** When it is free: at the nominal delays, and on average. */
  nominal: number;
  expected: number;
}

interface Slot {
  readonly choice: Choice;
  readonly unit: Unit;
}

export class FuzzyTimeline {
  /** By operation. */
  readonly times: FuzzyTimes[] = [];
  readonly placements: Placement[] = [];
  /** By resource. */
  readonly units: readonly (readonly Unit[])[];
  /** By operation, those that end before it starts. */
  private readonly awaited: number[][] = [];

  constructor(
    private readonly timing: Timing,
    private readonly region: number,
    private readonly graph: RegionGraph,
    units: Allocation,
  ) {
    this.units = units.map((count) => range(Math.min(count, graph.size)).map(() => ({ nominal: 0, expected: 0 })));
  }

  /** The step in which its operands are there, at the nominal delays. */
  nominalReady(operation: number): number {
    return maxOf(this.operandsOf(operation), (operand) => this.placements[operand].ready);
  }

  /** Puts it after the last operation of the unit on which it is expected to end first. A tie goes to the busier. */
  place(operation: number, slots: readonly Slot[]): void {
    const operands = this.operandsOf(operation);
    const { choice, unit } = this.bestSlot(operation, operands, slots);
    const { problem, durations, mostPoints } = this.timing;
    const before = unit.last === undefined ? undefined : this.times[unit.last];
    const waitsForEnd = unit.last !== undefined && before?.release === before?.finish;
    this.awaited[operation] = waitsForEnd ? [...operands, unit.last as number] : operands;
    const ready = this.latestOf(this.awaited[operation]);
    const start = before && !waitsForEnd ? maximum(ready, before.release, mostPoints) : ready;
    const { result, busy } = durations(problem.dataflow.regions[this.region].operations[operation], choice);
    const finish = add(start, result, mostPoints);
    const release = busy ? add(start, busy, mostPoints) : finish;
    this.times[operation] = { start, finish, release };

    const step = Math.max(this.nominalReady(operation), unit.nominal);
    const cycles = stepsAlone(problem, choice);
    this.placements[operation] = { resource: choice.resource, start: step, cycles, ready: step + cycles };
    Object.assign(unit, { last: operation, nominal: step + busySteps(problem, choice), expected: centroid(release) });
  }

  /** The steps that the region may take. */
  possibleSteps(): Fuzzy {
    const awaited = new Set(this.awaited.flat());
    const last = this.times.filter((_, operation) => !awaited.has(operation));
    return last.reduce((latest, { finish }) => maximum(latest, finish, this.timing.mostPoints), crisp(1));
  }

  toSchedule(): RegionSchedule {
    return { steps: maxOf(this.placements, ({ ready }) => ready, 1), placements: this.placements };
  }

  operandsOf(operation: number): number[] {
    const { first, other } = this.graph.operands;
    return [...other.subarray(first[operation], first[operation + 1])];
  }

  private bestSlot(operation: number, operands: readonly number[], slots: readonly Slot[]): Slot {
    if (slots.length === 1) return slots[0];
    const { problem, durations, mostPoints } = this.timing;
    const ready = this.latestOf(operands);
    const soonest = centroid(ready);
    const expectedEnd = ({ choice, unit: { last } }: Slot): number => {
      const free = last === undefined || operands.includes(last);
      const start = free ? soonest : Math.max(soonest, centroid(maximum(ready, this.times[last].release, mostPoints)));
      return start + centroid(durations(problem.dataflow.regions[this.region].operations[operation], choice).result);
    };
    const busiestFirst = slots.toSorted((a, b) => b.unit.expected - a.unit.expected);
    return leastBy(busiestFirst, expectedEnd) as Slot;
  }

  /** A maximum takes its terms as independent, so one that another waits for would add times that cannot occur. */
  private latestOf(operations: readonly number[]): Fuzzy {
    const earlier = new Set(operations.length > 1 ? operations.flatMap((operation) => this.awaited[operation]) : []);
    for (const ancestor of earlier) {
      if (earlier.size >= ANCESTORS_SEARCHED) break;
      for (const next of this.awaited[ancestor]) earlier.add(next);
    }
    const ends = operations.filter((operation) => !earlier.has(operation)).map((at) => this.times[at].finish);
    return ends.length === 0 ? crisp(0) : ends.reduce((a, b) => maximum(a, b, this.timing.mostPoints));
  }
}

/** Of like units, those worth trying: the first to be free, and one that has just computed an operand. */
export function promisingUnits(units: readonly Unit[], operands: readonly number[]): Unit[] {
  const first = leastBy(units, ({ expected }) => expected);
  return units.filter((unit) => unit === first || (unit.last !== undefined && operands.includes(unit.last)));
}
