import type { Shape } from "../ir/dataflow.js";
import { mergeShapes, moduleDelay, multiplexerDelay } from "../library/figures.js";
import { withinLimits } from "../schedule/covers.js";
import { minimised } from "../schedule/schedule.js";
import type { Ticks } from "../support/time.js";
import type { BindingProblem, ForcedLoop, Slots, Task, UnitBinding } from "./problem.js";

interface OpenUnit extends UnitBinding {
  readonly tasks: number[];
  slots: Slots;
  shape: Shape;
  delayBudget: Ticks;
  /** The units whose outputs reach it without passing a register. */
  readonly feeders: Set<OpenUnit>;
}

/**
 * Picks one of the units that can take a task, or null for a new one, which is allowed only when `mayOpen` or there is
 * none. They are looked for only as they are asked for.
 */
type UnitChooser = (task: Task, candidates: Iterable<OpenUnit>, mayOpen: boolean) => OpenUnit | null;

/** These units, and all whose outputs reach one of them. */
function upstreamOf(units: Iterable<OpenUnit>): Set<OpenUnit> {
  const seen = new Set(units);
  for (const unit of seen) for (const feeder of unit.feeders) seen.add(feeder);
  return seen;
}

/** Whether a binding with these counts, by resource, keeps to the limits and to the least unit area, where that was the aim. */
export function mayHaveUnits({ schedule }: BindingProblem, counts: readonly number[]): boolean {
  const { capacities } = schedule.problem;
  if (minimised(schedule) === "unit-area") return counts.every((count, resource) => count <= schedule.units[resource]);
  return withinLimits(capacities, counts);
}

/**
 * Binds the tasks in the order of their start. `choose` sees only units that are free, fast enough, and would close no
 * loop of chained units, not even a false one that no single state uses.
 */
export function bindUnits(problem: BindingProblem, choose: UnitChooser): UnitBinding[] | ForcedLoop {
  const { resources } = problem.schedule.problem;
  const pools = resources.map((): OpenUnit[] => []);
  const unitOf: OpenUnit[] = [];
  const breakChains: ForcedLoop["breakChains"][number][] = [];

  // Where long tasks wrap around, taking any free unit could leave none for a later task.
  const pinned = new Set(
    problem.tasks.flatMap(({ placement, busy }) =>
      placement.instance !== undefined && busy > 1 ? [placement.resource] : [],
    ),
  );
  const open = ({ placement: { resource }, operation }: Task): OpenUnit => {
    const unit: OpenUnit = {
      resource,
      tasks: [],
      slots: 0n,
      shape: operation,
      delayBudget: Infinity,
      feeders: new Set(),
    };
    pools[resource].push(unit);
    return unit;
  };

  problem.tasks.forEach((task, index) => {
    const { resource } = task.placement;
    const { module } = resources[resource];
    const shown = pinned.has(resource) ? task.placement.instance : undefined;
    while (shown !== undefined && pools[resource].length <= shown) open(task);
    const mayOpen =
      shown === undefined &&
      mayHaveUnits(
        problem,
        // Units that the schedule needs but that are not open yet keep their share of a common limit.
        pools.map((pool, at) => Math.max(pool.length + Number(at === resource), problem.schedule.units[at])),
      );
    const fastEnough = (unit: OpenUnit): boolean =>
      moduleDelay(module, mergeShapes(unit.shape, task.operation)) + multiplexerDelay(problem.library, 2) <=
      Math.min(unit.delayBudget, task.delayBudget);
    const isFree = (unit: OpenUnit, instance: number): boolean =>
      (shown ?? instance) === instance && (unit.slots & task.slots) === 0n && (!mayOpen || fastEnough(unit));
    const feeders = new Set(task.chains.map((chain) => unitOf[chain.task]));
    function* candidates(): Generator<OpenUnit> {
      const upstream = upstreamOf(feeders);
      for (const [instance, unit] of pools[resource].entries())
        if (!upstream.has(unit) && isFree(unit, instance)) yield unit;
    }

    let unit = choose(task, candidates(), mayOpen);
    if (!unit && !mayOpen) {
      // Going on as if the chains were broken finds the other offenders in the same pass.
      [unit] = pools[resource].filter(isFree);
      for (const { task: feeder, dependence } of task.chains) {
        if (!upstreamOf([unitOf[feeder]]).has(unit)) continue;
        breakChains.push({ block: task.block, dependence });
        feeders.delete(unitOf[feeder]);
      }
    }
    unit ??= open(task);
    unit.tasks.push(index);
    unit.slots |= task.slots;
    unit.shape = mergeShapes(unit.shape, task.operation);
    unit.delayBudget = Math.min(unit.delayBudget, task.delayBudget);
    for (const feeder of feeders) unit.feeders.add(feeder);
    unitOf[index] = unit;
  });
  return breakChains.length > 0
    ? { breakChains }
    : pools
        .flat()
        .filter(({ tasks }) => tasks.length > 0)
        .map(({ resource, tasks }) => ({ resource, tasks }));
}
