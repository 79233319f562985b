// How the steps of regions add up to the steps of a design.
import { backEdges, loopNest, reversePostorder, type Visits } from "../ir/control-flow.js";
import { controlOf } from "../ir/counting/control-facts.js";
import type { Dataflow } from "../ir/dataflow.js";
import { maxOf, sumOf } from "../support/collections.js";

/** Even a region that is not expected to run should be short. */
const LIGHTEST = 1e-3;

export class Layout {
  /** By region, those that come after it when each loop runs once. */
  readonly later: number[][];
  private readonly order: readonly number[];
  /** Expected, for one call. */
  readonly visits: Visits;

  constructor(dataflow: Dataflow) {
    const successors = dataflow.regions.map((region) => region.successors);
    const forward = successors.map((targets) => new Set(targets));
    for (const { from, to } of backEdges(successors)) forward[from].delete(to);
    this.later = forward.map((targets) => [...targets]);
    this.visits = controlOf(dataflow).visits;
    for (const { latches, blocks } of loopNest(successors).loops) {
      const exits = [...blocks].flatMap((block) => [...forward[block]].filter((next) => !blocks.has(next)));
      for (const latch of latches) this.later[latch] = this.later[latch].concat(exits);
    }
    this.order = reversePostorder(this.later);
  }

  /** Starts each region as soon as all before it have ended. */
  place(regionSteps: readonly number[]): { offsets: number[]; steps: number } {
    const offsets = regionSteps.map(() => 0);
    const endOf = (region: number): number => offsets[region] + regionSteps[region];
    for (const region of this.order) {
      for (const next of this.later[region]) offsets[next] = Math.max(offsets[next], endOf(region));
    }
    return { offsets, steps: maxOf(this.order, endOf) };
  }

  /** The sum of all steps, each as often as it is expected to run. */
  weigh(regionSteps: readonly number[]): number {
    return sumOf(this.order, (region) => regionSteps[region] * Math.max(LIGHTEST, this.visits.runs[region]));
  }
}
