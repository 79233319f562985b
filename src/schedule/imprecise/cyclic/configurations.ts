// The sets of units that can keep one rate, from general to specialised, ranked by Itradat's rules.
import { leastBy, maxOf, range, sumOf } from "../../../support/collections.js";
import { withinLimits } from "../../covers.js";
import { areaOf } from "../../modulo/allocations.js";
import type { Kernel, Mode } from "../../modulo/kernel.js";
import { fold, type Folding, ReservationTable } from "../../modulo/reservation-table.js";
import type { Allocation } from "../../unit-pool.js";
import { fire } from "./firing.js";
import { qualities, type Sharing } from "./rules.js";

/** A mode for each operation. */
type Mix = readonly Mode[];

export interface Configuration extends Sharing {
  readonly folding: Folding;
  readonly quality: number;
}

function mixBy({ modes, problem }: Kernel, cost: (mode: Mode) => number): Mix {
  const isAllowed = ({ resource }: Mode): boolean =>
    problem.capacities.every(({ resources, limit }) => limit > 0 || !resources.includes(resource));
  return modes.map((list) => leastBy(list.filter(isAllowed), cost) ?? list[0]);
}

export function fastestMix(kernel: Kernel): Mix {
  return mixBy(kernel, ({ delay }) => delay);
}

/** The fastest modules, the most general and the smallest, and the fastest of `cover`, which unit limits allow. */
export function mixesOf(kernel: Kernel, cover: Allocation): Mix[] {
  const mixes = [
    fastestMix(kernel),
    mixBy(kernel, ({ resource }) => -kernel.users[resource]),
    mixBy(kernel, ({ resource }) => kernel.problem.resources[resource].area),
    mixBy(kernel, ({ resource, delay }) => (cover[resource] > 0 ? delay : Infinity)),
  ];
  return [...new Map(mixes.map((mix) => [mix.map(({ resource }) => resource).join(), mix])).values()];
}

/**
 * Keeps the firing times, and the first `kept` units of one resource. The longest operations fill those. Each other one
 * moves to the smallest module that is as quick, and so does a kept unit whose operations all can.
 */
function specialised(kernel: Kernel, folding: Folding, general: number, kept: number): Folding {
  const { ii, placements } = folding;
  const smallestFor = (operations: readonly number[]): number => {
    const suits = (resource: number, operation: number): boolean =>
      kernel.busy[resource] <= ii &&
      kernel.modes[operation].some((mode) => mode.resource === resource && mode.steps <= placements[operation].cycles);
    const able = range(kernel.busy.length).filter((resource) => operations.every((at) => suits(resource, at)));
    return leastBy(able, (resource) => kernel.problem.resources[resource].area) ?? general;
  };
  const resources = placements.map(({ resource }) => resource);
  const own = range(kernel.size).filter((operation) => resources[operation] === general);
  const dearness = (operation: number): number => kernel.problem.resources[smallestFor([operation])].area;
  const table = new ReservationTable(ii);
  const lines = range(kept).map((): number[] => []);
  for (const operation of own.sort((a, b) => dearness(b) - dearness(a))) {
    const unit = table.freeUnit(placements[operation].start, kernel.busy[general]);
    if (unit < kept) {
      table.take(unit, placements[operation].start, kernel.busy[general]);
      lines[unit].push(operation);
    } else lines.push([operation]);
  }
  for (const line of lines) {
    const resource = smallestFor(line);
    for (const operation of line) resources[operation] = resource;
  }
  const moved = placements.map(({ start, cycles }, operation) => {
    const resource = resources[operation];
    const steps = kernel.modes[operation].find((mode) => mode.resource === resource)?.steps ?? cycles;
    return { resource, start, cycles: steps, ready: start + steps };
  });
  return fold(kernel, ii, { steps: maxOf(moved, ({ ready }) => ready, 1), placements: moved });
}

/** The schedule, and then ever fewer units of each of its modules in turn, the largest first. */
function variantsOf(kernel: Kernel, first: Folding): Folding[] {
  const { resources } = kernel.problem;
  const variants = [first];
  for (const general of range(resources.length).sort((a, b) => resources[b].area - resources[a].area)) {
    const from = variants[variants.length - 1];
    const count = from.units[general];
    if (count > 0) variants.push(...range(count + 1).map((fewer) => specialised(kernel, from, general, count - fewer)));
  }
  return variants;
}

/** Of the units that have an area. */
function sharingRatio({ problem, busy }: Kernel, { ii, placements, units }: Folding): number {
  const counts = (resource: number): boolean => problem.resources[resource].area > 0;
  const work = sumOf(placements, ({ resource }) => (counts(resource) ? busy[resource] : 0));
  return work / (ii * sumOf(units.entries(), ([resource, count]) => (counts(resource) ? count : 0)) || 1);
}

/** By falling quality. Empty when no mix gives a schedule at this interval. */
export function configurationsAt(kernel: Kernel, mixes: readonly Mix[], ii: number): Configuration[] {
  const foldings = mixes
    .flatMap((mix) => fire(kernel, mix, ii) ?? [])
    .flatMap((folding) => variantsOf(kernel, folding))
    .filter(({ units }) => withinLimits(kernel.problem.capacities, units))
    .sort((a, b) => b.steps - a.steps);
  const distinct = [...new Map(foldings.map((folding) => [folding.units.join(), folding])).values()].map((folding) => ({
    folding,
    area: areaOf(kernel, folding.units),
    sharingRatio: sharingRatio(kernel, folding),
  }));
  if (distinct.length === 0) return [];
  return qualities(distinct)
    .map((quality, at) => ({ ...distinct[at], quality }))
    .sort((a, b) => b.quality - a.quality || a.area - b.area);
}
