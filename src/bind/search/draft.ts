import { range, sumOf } from "../../support/collections.js";
import type { Binding, BindingProblem, Bound, Slots, Weights } from "../problem.js";
import { mayHaveUnits } from "../unit-pool.js";
import { type Connections, connectionsOf, type Demand, PORTS, type Readers } from "./connections.js";
import { Partition } from "./partition.js";
import { Port } from "./port.js";
import { Prices } from "./prices.js";

/** A unit that is 1% too slow for the clock counts as this many percent of the design's first cost. */
const LATENESS_WEIGHT = 2;
/** Beside pricing one demand. */
const COMPARISON_WORK = 0.5;

/**
 * A binding under search, with its cost. A change marks the units and registers whose multiplexers it touches, and only
 * those are priced again. Changes stand until `commit` or `rollBack`.
 */
export class Draft {
  readonly units: Partition;
  readonly registers: Partition;
  /** By unit. */
  readonly resourceOf: Int32Array;
  /** By task. */
  readonly swapped: Int32Array;

  private visits = 0;
  private total = 0;
  private readonly latenessPrice: number;
  /** The units, then the registers. */
  private readonly costs: Float64Array;
  private readonly stale: number[] = [];
  private readonly isStale: Uint8Array;
  private readonly undo: (() => void)[] = [];
  private readonly repriced: number[] = [];
  private readonly port: Port;
  private readonly portWidths = new Int32Array(PORTS);
  /** What `keyOf` gives for each operand, at `task * PORTS + operand`. */
  private readonly operandKeys: Int32Array;

  constructor(
    readonly problem: BindingProblem,
    readonly connections: Connections,
    readonly prices: Prices,
    binding: Binding,
  ) {
    const { tasks, values, schedule } = problem;
    this.units = new Partition(
      tasks.map(({ slots }) => slots),
      binding.units.map((unit) => unit.tasks),
    );
    this.registers = new Partition(
      values.map(({ slots }) => slots),
      binding.registers,
    );
    this.resourceOf = Int32Array.from(tasks, (_, unit) => binding.units[unit]?.resource ?? 0);
    this.swapped = Int32Array.from(tasks, (_, task) => Number(binding.swapped.has(task)));
    this.costs = new Float64Array(tasks.length + values.length);
    this.isStale = new Uint8Array(this.costs.length);
    this.port = new Port(tasks.length + sumOf(values, ({ transfers }) => transfers.length));
    this.operandKeys = new Int32Array(tasks.length * PORTS);
    for (const task of tasks.keys()) this.rekey(task);

    const roughArea =
      sumOf(values, ({ width }) => width * prices.registerBit) +
      sumOf(schedule.units.entries(), ([at, count]) => count * schedule.problem.resources[at].area);
    this.latenessPrice = (LATENESS_WEIGHT * roughArea) / schedule.problem.clock;
    for (const group of this.costs.keys()) this.touch(group);
    this.commit();
  }

  /** The demands priced and the lifetimes compared so far: a measure that is the same on every machine. */
  get work(): number {
    return this.visits + (this.units.work + this.registers.work) * COMPARISON_WORK;
  }

  get cost(): number {
    for (let group = this.stale.pop(); group !== undefined; group = this.stale.pop()) {
      const cost = group < this.units.size ? this.unitCost(group) : this.registerCost(group - this.units.size);
      this.repriced.push(group, this.costs[group]);
      this.total += cost - this.costs[group];
      this.costs[group] = cost;
      this.isStale[group] = 0;
    }
    return this.total;
  }

  commit(): number {
    const { cost } = this;
    this.undo.length = 0;
    this.repriced.length = 0;
    return cost;
  }

  rollBack(): void {
    while (this.undo.length > 0) this.undo.pop()?.();
    while (this.repriced.length > 0) {
      const cost = this.repriced.pop() as number;
      const group = this.repriced.pop() as number;
      this.total += cost - this.costs[group];
      this.costs[group] = cost;
    }
    while (this.stale.length > 0) this.isStale[this.stale.pop() as number] = 0;
  }

  /** Sets an entry of an array so that `rollBack` restores it. */
  set(array: Int32Array, index: number, value: number): void {
    const old = array[index];
    this.undo.push(() => (array[index] = old));
    array[index] = value;
  }

  /** Changes when a task needs its unit, or a value its register. */
  retime(partition: Partition, item: number, slots: Slots): void {
    const old = partition.slotsOf(item);
    if (old === slots) return;
    this.undo.push(() => partition.setSlots(item, old));
    partition.setSlots(item, slots);
  }

  moveTask(task: number, unit: number): void {
    this.move(this.units, 0, task, unit, this.connections.readersOfTask[task]);
  }

  moveValue(value: number, register: number): void {
    this.move(this.registers, this.units.size, value, register, this.connections.readersOfValue[value]);
  }

  swapOperands(task: number): void {
    this.set(this.swapped, task, 1 - this.swapped[task]);
    this.touch(this.units.groupOf[task]);
  }

  setResource(unit: number, resource: number): void {
    this.set(this.resourceOf, unit, resource);
    this.touch(unit);
  }

  keepsLimits(): boolean {
    const counts = this.problem.schedule.units.map(() => 0);
    this.units.members.forEach((tasks, unit) => (counts[this.resourceOf[unit]] += Number(tasks.length > 0)));
    this.visits += this.units.size * COMPARISON_WORK;
    return mayHaveUnits(this.problem, counts);
  }

  /** Whether the output of a unit comes back to it through chained units, in whatever steps. */
  loopsThrough(start: number): boolean {
    const { groupOf, members } = this.units;
    const reached = new Set([start]);
    for (const unit of reached) {
      for (const task of members[unit]) {
        this.visits++;
        for (const reader of this.connections.readersOfTask[task].tasks) {
          if (groupOf[reader] === start) return true;
          reached.add(groupOf[reader]);
        }
      }
    }
    return false;
  }

  toBinding(): Binding {
    const sorted = (items: readonly number[]): number[] => items.toSorted((a, b) => a - b);
    const units = this.units.members.map((tasks, unit) => ({ resource: this.resourceOf[unit], tasks: sorted(tasks) }));
    return {
      units: units
        .filter(({ tasks }) => tasks.length > 0)
        .sort((a, b) => a.resource - b.resource || a.tasks[0] - b.tasks[0]),
      registers: this.registers.members
        .filter((values) => values.length > 0)
        .map(sorted)
        .sort((a, b) => a[0] - b[0]),
      swapped: new Set(range(this.units.size).filter((task) => this.swapped[task])),
    };
  }

  private move(partition: Partition, offset: number, item: number, group: number, readers: Readers): void {
    const home = partition.groupOf[item];
    this.place(partition, item, group, readers);
    this.undo.push(() => this.place(partition, item, home, readers));
    this.touch(offset + home);
    this.touch(offset + group);
    for (const task of readers.tasks) this.touch(this.units.groupOf[task]);
    for (const value of readers.values) this.touch(this.units.size + this.registers.groupOf[value]);
  }

  private place(partition: Partition, item: number, group: number, readers: Readers): void {
    partition.move(item, group);
    for (const task of readers.tasks) this.rekey(task);
  }

  private rekey(task: number): void {
    const operands = this.connections.operands[task];
    for (let at = 0; at < operands.length; at++) this.operandKeys[task * PORTS + at] = this.keyOf(operands[at]);
  }

  private touch(group: number): void {
    if (this.isStale[group]) return;
    this.isStale[group] = 1;
    this.stale.push(group);
  }

  /** The same for two demands with one head whose origins are bound alike. */
  private keyOf({ head, origins }: Demand): number {
    let key = head;
    for (const { kind, index } of origins) {
      const net =
        kind === "input"
          ? -1 - index
          : kind === "task"
            ? 2 * this.units.groupOf[index]
            : 2 * this.registers.groupOf[index] + 1;
      // A collision would only misprice one input.
      key = (Math.imul(key, 0x01000193) + Math.imul(net + 1, 0x9e3779b1)) | 0;
    }
    return key;
  }

  private multiplexerCost(width: number): number {
    const { port, prices } = this;
    const inputs = port.count();
    return inputs < 2 ? 0 : port.multiplexerBits(width) * prices.multiplexerBit + prices.selection(inputs);
  }

  private registerCost(register: number): number {
    const members = this.registers.members[register];
    if (members.length === 0) return 0;
    let width = 0;
    this.port.clear();
    this.visits += members.length;
    for (const value of members) {
      width = Math.max(width, this.problem.values[value].width);
      for (const demand of this.connections.transfers[value]) {
        if (!demand.isCopy || this.registers.groupOf[demand.origins[0].index] !== register)
          this.port.add(this.keyOf(demand), demand);
      }
    }
    const { registerBit, controlLine, registerMultiplexerWeight } = this.prices;
    return width * registerBit + controlLine + this.multiplexerCost(width) * registerMultiplexerWeight;
  }

  private unitCost(unit: number): number {
    const members = this.units.members[unit];
    if (members.length === 0) return 0;
    const { widths, delayBudgets, operandWidths, operands } = this.connections;
    const { port, portWidths, swapped, operandKeys } = this;
    let width = 0;
    let budget = Infinity;
    for (const task of members) {
      if (widths[task] > width) width = widths[task];
      if (delayBudgets[task] < budget) budget = delayBudgets[task];
    }
    let cost = 0;
    let mostInputs = 0;
    for (let side = 0; side < PORTS; side++) {
      let portWidth = 0;
      port.clear();
      for (const task of members) {
        const operand = side < 2 ? side ^ swapped[task] : side;
        const at = task * PORTS + operand;
        if (operandWidths[at] === 0) continue;
        if (operandWidths[at] > portWidth) portWidth = operandWidths[at];
        port.add(operandKeys[at], operands[task][operand]);
      }
      portWidths[side] = portWidth;
      cost += this.multiplexerCost(portWidth);
      mostInputs = Math.max(mostInputs, port.count());
    }
    this.visits += 2 * members.length;
    const { area, delay } = this.prices.unit(this.resourceOf[unit], width, portWidths[0], portWidths[1]);
    const late = delay + this.prices.multiplexerDelays[mostInputs] - budget;
    return cost + area + (late > 0 ? late * this.latenessPrice : 0);
  }
}

export function draftOf({ problem, binding }: Bound, weights: Weights): Draft {
  return new Draft(problem, connectionsOf(problem), new Prices(problem, weights), binding);
}
