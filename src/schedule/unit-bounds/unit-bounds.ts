// Lower bounds on the number of units and on their summed width (Xu, Cong and Cheng, "Lower-Bound Estimation for
// Multi-Bitwidth Time-Constrained Scheduling"). For each width, the operations that are at least as wide need some
// number of units, which are then at least as wide too.
import type { Shape } from "../../ir/dataflow.js";
import { maxOf, sumOf, unique } from "../../support/collections.js";
import { leastPassing } from "../../support/least-passing.js";
import { regionStepsBounds, stepsBound } from "../bounds.js";
import type { Planner } from "../planner.js";
import type { Problem } from "../problem.js";
import { fewestMachines } from "./equal-jobs.js";
import { type Window, windowsOf } from "./windows.js";

/** For the operations that only these resources can perform. Groups may overlap, and then share their units. */
interface GroupBound {
  readonly resources: readonly number[];
  readonly kinds: readonly string[];
  readonly operations: number;
  /** The least width of each unit that must exist, falling. */
  readonly widths: readonly number[];
}

interface Task extends Window {
  readonly kind: string;
  readonly width: number;
  readonly need: readonly number[];
}

/** That of its widest operand. */
function unitWidth({ width, operandWidths }: Shape): number {
  return operandWidths.length > 0 ? Math.max(...operandWidths) : width;
}

/** By region. Each region may take all the steps that the others leave when they are at their shortest. */
function tasksOf(problem: Problem, planner: Planner, deadline: number): Task[][] {
  const shortest = regionStepsBounds(problem, planner);
  return planner.graphs.map((graph, region) => {
    const others = planner.layout.place(shortest.with(region, deadline)).steps - deadline;
    const { operations } = problem.dataflow.regions[region];
    return windowsOf(problem, graph, deadline - others).map((window, at) => ({
      ...window,
      kind: operations[at].kind,
      width: unitWidth(operations[at]),
      need: graph.needs[graph.needOf[at]],
    }));
  });
}

/** Jobs must be equally long, so for each length those that are longer are cut to it and the others left out. */
function unitsFor(tasks: readonly Task[], known: number): number {
  return unique(tasks.map(({ busy }) => busy)).reduce((most, length) => {
    const jobs = tasks.filter(({ busy }) => busy >= length);
    return fewestMachines(jobs, length, most);
  }, known);
}

function confinedTo(resources: readonly number[], regions: readonly Task[][]): Task[][] {
  return regions.map((tasks) => tasks.filter(({ need }) => need.every((at) => resources.includes(at))));
}

function groupBound(resources: readonly number[], all: readonly Task[][]): GroupBound {
  const regions = confinedTo(resources, all);
  const tasks = regions.flat();
  const widths: number[] = [];
  for (const least of unique(tasks.map(({ width }) => width)).sort((a, b) => b - a)) {
    const wide = regions.map((region) => region.filter(({ width }) => width >= least));
    const units = maxOf(wide, (region) => unitsFor(region, widths.length));
    while (widths.length < units) widths.push(least);
  }
  return { resources, kinds: unique(tasks.map(({ kind }) => kind)).sort(), operations: tasks.length, widths };
}

/** One for each set of modules among which some operation chooses. `deadline` must be at least the steps' bound. */
export function unitBounds(problem: Problem, planner: Planner, deadline: number): GroupBound[] {
  const tasks = tasksOf(problem, planner, deadline);
  return planner.needs.map((need) => groupBound(need, tasks));
}

/** The fewest steps in which the units that must exist keep to the limits. */
export function stepsWithinLimits(problem: Problem, planner: Planner): number {
  return leastPassing(stepsBound(problem, planner), (deadline) => {
    const tasks = problem.capacities.length > 0 ? tasksOf(problem, planner, deadline) : [];
    return problem.capacities.every(({ resources, limit }) =>
      confinedTo(resources, tasks).every((region) => unitsFor(region, limit) <= limit),
    );
  });
}

export function summedWidth({ widths }: GroupBound): number {
  return sumOf(widths, (width) => width);
}
