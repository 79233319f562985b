// The bounds of a cyclic graph as data, after Itradat, "A Fuzzy Logic Based Approach for High-Level Synthesis of DSP
// Data-Flow Graphs onto Multiprocessor Systems".
import { range, sumOf } from "../../support/collections.js";
import type { Problem } from "../problem.js";
import { earliestTimesBound, recurrenceBound, unitBound } from "./interval-bound.js";
import { bestTiming, type Demand, type Edge, isConfined, type Kernel, kernelOf, placesPerUnit } from "./kernel.js";

interface CriticalCycle {
  /** Ids, each feeding the next and the last the first. */
  readonly operations: readonly string[];
  /** The steps that they take one after another. Divided by `distance`, it is the iteration bound. */
  readonly steps: number;
  /** The rounds that a value takes to come back. */
  readonly distance: number;
}

interface ProcessorBound {
  /** The modules that some operations are confined to. */
  readonly modules: readonly string[];
  readonly operations: number;
  /** The fewest units of them together. */
  readonly count: number;
}

export interface PipelineBounds {
  /** The name of the region. */
  readonly block: string;
  /** The steps of the critical cycle over its distance, or 0. */
  readonly iterationBound: number;
  /** Null without a cycle. */
  readonly criticalCycle: CriticalCycle | null;
  /** The least interval that the cycles allow: the iteration bound rounded up, or less by chaining. */
  readonly recurrenceInterval: number;
  /** The least interval that the units allow. */
  readonly unitInterval: number;
  /** The larger of the two, or the interval asked for if that is larger. The bounds below hold at it. */
  readonly ii: number;
  /** The fewest steps from a round's start to its last result. */
  readonly delayBound: number;
  readonly processors: readonly ProcessorBound[];
}

/** A cycle of positive weight by Bellman and Ford's method: any cycle among the edges that last raised a height. */
function positiveCycle({ size, incoming }: Kernel, weightOf: (edge: Edge) => number): Edge[] | null {
  const edges = incoming.flat();
  const heights = new Float64Array(size);
  const raisedBy = new Map<number, Edge>();
  for (let changed = true; changed;) {
    changed = false;
    for (const edge of edges) {
      if (heights[edge.from] + weightOf(edge) <= heights[edge.to]) continue;
      heights[edge.to] = heights[edge.from] + weightOf(edge);
      raisedBy.set(edge.to, edge);
      changed = true;
    }
    const cycle = cycleAmong(raisedBy);
    if (cycle) return cycle;
  }
  return null;
}

function cycleAmong(edgeInto: ReadonlyMap<number, Edge>): Edge[] | null {
  const seen = new Set<number>();
  for (const first of edgeInto.values()) {
    const path: Edge[] = [];
    for (let edge: Edge | undefined = first; edge && !seen.has(edge.to); edge = edgeInto.get(edge.from)) {
      seen.add(edge.to);
      path.push(edge);
    }
    const closing = path.findIndex(({ to }) => to === path[path.length - 1].from);
    if (closing >= 0) return path.slice(closing).reverse();
  }
  return null;
}

/** The cycle with the most weight for each round of its distance. Each one found sets the ratio to beat, exactly. */
export function heaviestCycle(kernel: Kernel, weights: readonly number[]): Edge[] | null {
  let best: Edge[] | null = null;
  for (let weight = 0, distance = 1; ;) {
    const cycle = positiveCycle(kernel, (edge) => weights[edge.from] * distance - edge.distance * weight);
    if (!cycle) return best;
    best = cycle;
    weight = sumOf(cycle, ({ from }) => weights[from]);
    distance = sumOf(cycle, (edge) => edge.distance);
  }
}

export function criticalCycle(kernel: Kernel): CriticalCycle | null {
  const steps = kernel.modes.map((modes) => bestTiming(modes).steps);
  const cycle = heaviestCycle(kernel, steps);
  if (!cycle) return null;
  const members = cycle.map(({ from }) => from);
  const first = members.indexOf(members.reduce((a, b) => Math.min(a, b)));
  return {
    operations: range(members.length).map((at) => kernel.region.operations[members[(first + at) % members.length]].id),
    steps: sumOf(members, (member) => steps[member]),
    distance: sumOf(cycle, ({ distance }) => distance),
  };
}

/** The interval must leave each operation a module that is quick enough. */
function processorBounds(kernel: Kernel, ii: number): ProcessorBound[] {
  const isChosenFrom = ({ resources }: Demand): boolean =>
    kernel.modes.some((modes) => modes.length === resources.length && isConfined(modes, resources));
  return kernel.demands.filter(isChosenFrom).map(({ resources, operations }) => ({
    modules: resources.map((resource) => kernel.problem.resources[resource].module.name),
    operations,
    count: Math.ceil(operations / Math.max(...resources.map((resource) => placesPerUnit(kernel, resource, ii)))),
  }));
}

function boundsOf(kernel: Kernel, asked: number | "min"): PipelineBounds {
  const cycle = criticalCycle(kernel);
  const [recurrenceInterval, unitInterval] = [recurrenceBound(kernel), unitBound(kernel)];
  const ii = Math.max(recurrenceInterval, unitInterval, asked === "min" ? 1 : asked);
  return {
    block: kernel.region.name,
    iterationBound: cycle ? cycle.steps / cycle.distance : 0,
    criticalCycle: cycle,
    recurrenceInterval,
    unitInterval,
    ii,
    delayBound: earliestTimesBound(kernel, { ii, deadline: Infinity }) ?? 1,
    processors: processorBounds(kernel, ii),
  };
}

/** For each region that can overlap: a whole call at the interval given, or a marked loop at its own. */
export function pipelineBounds(problem: Problem, ii: number | "min" = "min"): PipelineBounds[] {
  const { regions } = problem.dataflow;
  return regions.flatMap(({ overlap, successors }, index) => {
    const isWholeCall = regions.length === 1 && successors.length === 0;
    return overlap || isWholeCall ? [boundsOf(kernelOf(problem, index), overlap?.ii ?? ii)] : [];
  });
}
