// Binds an edited schedule as much like its parent as it can.
import type { Binding, BindingProblem, Slots, UnitBinding } from "../bind/problem.js";
import { bindUnits } from "../bind/unit-pool.js";
import { withinLimits } from "../schedule/covers.js";
import { obtain, sumOf } from "../support/collections.js";
import type { BindingDecisions } from "../synthesize/decisions.js";
import { conflict } from "./edit.js";

function homesOf(groups: readonly (readonly string[])[]): Map<string, number> {
  return new Map(groups.flatMap((members, home) => members.map((member) => [member, home] as const)));
}

function carryRegisters({ values }: BindingProblem, wanted: BindingDecisions["registers"]): number[][] {
  const indexOf = new Map(values.map(({ key }, value) => [key, value]));
  const registers = wanted.map((): number[] => []);
  const isFree = (held: readonly number[], value: number): boolean =>
    held.every((other) => (values[other].slots & values[value].slots) === 0n);
  wanted.forEach((keys, home) => {
    for (const value of keys.flatMap((key) => indexOf.get(key) ?? []))
      if (isFree(registers[home], value)) registers[home].push(value);
  });
  const housed = new Set(registers.flat());
  for (const value of [...values.keys()].filter((at) => !housed.has(at))) {
    const register = registers.find((held) => isFree(held, value));
    if (register) register.push(value);
    else registers.push([value]);
  }
  return registers.filter((held) => held.length > 0);
}

interface GrowingUnit extends UnitBinding {
  readonly tasks: number[];
  slots: Slots;
}

class UnitCarrier {
  readonly units = new Map<number, GrowingUnit>();
  private readonly unitOf = new Map<number, GrowingUnit>();
  private readonly links: readonly (readonly [from: number, to: number])[];

  constructor(private readonly problem: BindingProblem) {
    this.links = problem.tasks.flatMap(({ chains }, to) => chains.map(({ task }) => [task, to] as const));
  }

  /** Puts the task on that unit, which is opened if need be, unless it is busy or would feed itself. */
  enter(task: number, home: number): boolean {
    const { placement, slots } = this.problem.tasks[task];
    const unit = obtain(this.units, home, () => ({ resource: placement.resource, tasks: [], slots: 0n }));
    if (unit.resource !== placement.resource || unit.slots & slots) return false;
    this.unitOf.set(task, unit);
    if (this.links.some((link) => link.includes(task)) && this.feedsItself(unit)) return !this.unitOf.delete(task);
    unit.tasks.push(task);
    unit.slots |= slots;
    return true;
  }

  private feedsItself(unit: GrowingUnit): boolean {
    const reached = new Set([unit]);
    for (const feeder of reached) {
      for (const [from, to] of this.links) {
        const fed = this.unitOf.get(from) === feeder ? this.unitOf.get(to) : undefined;
        if (fed === unit) return true;
        if (fed) reached.add(fed);
      }
    }
    return false;
  }
}

/** Only where the limits leave no other way is every operation bound again. */
function carryUnits(
  problem: BindingProblem,
  wanted: BindingDecisions["units"],
  moved: ReadonlySet<string>,
): UnitBinding[] {
  const [carrier, homes] = [new UnitCarrier(problem), homesOf(wanted)];
  const idOf = (task: number): string => problem.tasks[task].operation.id;
  const homeless = [...problem.tasks.keys()]
    .sort((a, b) => Number(moved.has(idOf(a))) - Number(moved.has(idOf(b))))
    .filter((task) => !carrier.enter(task, homes.get(idOf(task)) as number));
  for (const task of homeless)
    [...carrier.units.keys(), wanted.length + task].some((home) => carrier.enter(task, home));
  const units = [...carrier.units]
    .sort(([a], [b]) => a - b)
    .map(([, { resource, tasks }]) => ({ resource, tasks: tasks.sort((a, b) => a - b) }))
    .filter(({ tasks }) => tasks.length > 0);
  const { capacities, resources } = problem.schedule.problem;
  const counts = resources.map((_, at) => sumOf(units, ({ resource }) => Number(resource === at)));
  if (withinLimits(capacities, counts)) return units;

  const afresh = bindUnits(problem, (_, [first = null]) => first);
  if (!("breakChains" in afresh)) return afresh;
  const [{ block, dependence }] = afresh.breakChains;
  const { operations, dependences } = problem.schedule.problem.dataflow.regions[block];
  const [from, to] = [operations[dependences[dependence].from], operations[dependences[dependence].to]];
  throw conflict(`within the unit limits, chaining ${from.id} into ${to.id} closes a combinational loop`, to.location);
}

/** The units exactly as the user gave them. */
function givenUnits({ tasks, schedule }: BindingProblem, wanted: BindingDecisions["units"]): UnitBinding[] {
  const groups = wanted.map((ids) => [...tasks.keys()].filter((task) => ids.includes(tasks[task].operation.id)));
  const describe = (task: number): string => {
    const { operation, block, placement, busy } = tasks[task];
    const first = schedule.offsets[block] + placement.start;
    return `${operation.id} (${busy > 1 ? `steps ${first} to ${first + busy - 1}` : `step ${first}`})`;
  };
  for (const group of groups) {
    for (const task of group) {
      const other = group.find((rival) => rival !== task && tasks[rival].slots & tasks[task].slots);
      if (other !== undefined)
        throw conflict(
          `${describe(task)} and ${describe(other)} would need one unit at once`,
          tasks[task].operation.location,
        );
    }
  }
  return groups
    .filter((group) => group.length > 0)
    .map((group) => ({ resource: tasks[group[0]].placement.resource, tasks: group }));
}

/** Where two operations want one unit, one in `moved` gives way. Without `moved`, none may. */
export function carryBinding(problem: BindingProblem, wanted: BindingDecisions, moved?: ReadonlySet<string>): Binding {
  const { tasks } = problem;
  return {
    units: moved ? carryUnits(problem, wanted.units, moved) : givenUnits(problem, wanted.units),
    registers: carryRegisters(problem, wanted.registers),
    swapped: new Set([...tasks.keys()].filter((task) => wanted.swapped.includes(tasks[task].operation.id))),
  };
}
