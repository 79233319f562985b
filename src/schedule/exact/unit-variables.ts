// The numbers of units as variables, and the constraints that keep the operations within them.
import { maxOf, obtain, sumOf, unique } from "../../support/collections.js";
import { rememberingLatest } from "../../support/latest.js";
import type { Mode } from "../modes.js";
import type { Problem } from "../problem.js";
import { Crowding, type Supply } from "./engine/crowding.js";
import { type Formula, TRUE, type Term, plus, times } from "./engine/formula.js";
import { SumAtMost } from "./engine/sum.js";
import type { Task } from "./engine/tasks.js";
import { Timetable } from "./engine/timetable.js";
import { ALWAYS } from "./engine/trail.js";
import type { OperationVariables, RegionVariables } from "./region-variables.js";

const ONE: Term = { view: ALWAYS, scale: 1, offset: 0 };

type Group = readonly number[];

function busyUntil({ start, release }: OperationVariables, { holdable, busy }: Mode): Term {
  return release && holdable ? release : plus(start, busy);
}

function supplyOf(units: Term, modes: readonly Mode[]): Supply {
  const least = (value: (mode: Mode) => number): number => -maxOf(modes, (mode) => -value(mode), -Infinity);
  return { units: units.view, latency: least(({ span }) => span), interval: least(({ busy }) => busy) };
}

/** Sets of resources that stand in for one another: each need, each limit, and needs that overlap taken together. */
function groupsOf(capacities: Problem["capacities"], needs: readonly Group[]): Group[] {
  let joined: Group[] = [];
  for (const need of needs) {
    const touched = joined.filter((group) => group.some((resource) => need.includes(resource)));
    joined = [...joined.filter((group) => !touched.includes(group)), [...new Set([...need, ...touched.flat()])]];
  }
  const groups = [...needs, ...joined, ...capacities.map(({ resources }) => resources)]
    .filter((group) => group.length > 1)
    .map((group) => group.toSorted((a, b) => a - b));
  return [...new Map(groups.map((group) => [group.join(), group])).values()];
}

// A whole program has a search for each of a thousand blocks, and a resource and a limit for each of its memories.
const rememberedGroups = rememberingLatest(groupsOf);
const limitsByResource = rememberingLatest((capacities: Problem["capacities"], count: number) => {
  const limits = new Array<number>(count).fill(Infinity);
  for (const { resources, limit } of capacities) for (const at of resources) limits[at] = Math.min(limits[at], limit);
  return limits;
});

export class UnitVariables {
  /** By resource. One whose number does not matter has none. */
  readonly counts = new Map<number, Term>();

  constructor(
    private readonly formula: Formula,
    private readonly problem: Problem,
    private readonly regions: readonly RegionVariables[],
    needs: readonly Group[],
    isPriced: boolean,
  ) {
    const limits = limitsByResource(problem.capacities, problem.resources.length);
    const users = problem.resources.map(() => new Map<number, OperationVariables[]>());
    regions.forEach(({ operations }, region) => {
      for (const operation of operations) {
        for (const resource of unique(operation.modes.map(({ choice }) => choice.resource)))
          obtain(users[resource], region, () => []).push(operation);
      }
    });
    problem.resources.forEach(({ area }, resource) => {
      if ((isPriced && area > 0) || limits[resource] < Infinity)
        this.declare(resource, limits[resource], users[resource]);
    });
    for (const { resources, limit } of problem.capacities) {
      if (resources.length > 1) formula.propagators.push(new SumAtMost(this.countsOf(resources), limit));
    }
    for (const group of rememberedGroups(problem.capacities, needs)) {
      if (this.countsOf(group).length === group.length) this.constrainGroup(group);
    }
  }

  private countsOf(group: Group): Term[] {
    return group.flatMap((resource) => this.counts.get(resource) ?? []);
  }

  private limitOn(group: Group): number {
    const covering = this.problem.capacities.filter(({ resources }) => group.every((at) => resources.includes(at)));
    return Math.min(...covering.map(({ limit }) => limit));
  }

  /** `users` are by region. */
  private declare(resource: number, limit: number, users: ReadonlyMap<number, readonly OperationVariables[]>): void {
    const { formula } = this;
    const isOwn = ({ choice }: Mode): boolean => choice.resource === resource;
    const most = maxOf(users.values(), ({ length }) => length);
    const count = formula.integer(0, Math.min(most, limit));
    this.counts.set(resource, count);
    users.forEach((operations, region) => {
      const modes: Mode[] = [];
      const busy: Task[] = [];
      const windows: Task[] = [];
      for (const operation of operations) {
        const at = operation.modes.findIndex(isOwn);
        const [mode, start, present] = [operation.modes[at], operation.start.view, operation.picks[at]];
        if (present !== TRUE || modes.length === 0) formula.atLeast(count, ONE, present);
        modes.push(mode);
        busy.push({ start, end: busyUntil(operation, mode), present });
        windows.push({ start, end: operation.ready, present });
      }
      if (operations.length < 2) return;
      formula.propagators.push(new Timetable(busy, count.view, this.regions[region].horizon));
      if (operations.length > 2) formula.propagators.push(new Crowding(windows, [supplyOf(count, modes)]));
    });
  }

  /** These constraints are implied by the others, but they bite before any module is chosen. */
  private constrainGroup(group: Group): void {
    const { formula } = this;
    const counts = this.countsOf(group);
    const most = sumOf(counts, ({ view }) => -formula.lower[view + 1]);
    const total = formula.integer(0, Math.min(most, this.limitOn(group)));
    formula.propagators.push(new SumAtMost([total, ...counts.map((count) => times(count, -1))], 0));
    for (const { operations, horizon } of this.regions) {
      const confined = operations.filter(({ modes }) => modes.every(({ choice }) => group.includes(choice.resource)));
      if (confined.length === 0) continue;
      formula.atLeast(total, ONE);
      if (confined.length === 1) continue;
      const modes = confined.flatMap((operation) => operation.modes);
      const supplies = group.flatMap((resource, at) => {
        const own = modes.filter(({ choice }) => choice.resource === resource);
        return own.length > 0 ? [supplyOf(counts[at], own)] : [];
      });
      const whole = supplyOf(total, modes);
      const windows = confined.map(({ start, ready }) => ({ start: start.view, end: ready, present: TRUE }));
      const busy = confined.map(({ start }) => ({
        start: start.view,
        end: plus(start, whole.interval),
        present: TRUE,
      }));
      formula.propagators.push(new Timetable(busy, total.view, horizon), new Crowding(windows, supplies));
      if (this.limitOn(group) < most) formula.propagators.push(new Crowding(windows, [whole]));
    }
  }
}
