// A solution opened for editing, and the names of its parts.
import { bindingProblemOf } from "../bind/lifetimes.js";
import type { Bound } from "../bind/problem.js";
import type { Operation } from "../ir/dataflow.js";
import { atClock, pose } from "../schedule/pose.js";
import type { Problem } from "../schedule/problem.js";
import type { RegionSchedule } from "../schedule/schedule.js";
import { range } from "../support/collections.js";
import { type Ticks, toNanoseconds, toTicks } from "../support/time.js";
import type { BuiltDesign, PreparedDesign } from "../synthesize/allocate.js";
import { prepareDesign } from "../synthesize/build.js";
import { closeTiming } from "../synthesize/closure.js";
import { type BindingDecisions, boundDecisions, restoreBinding, restoreSchedule } from "../synthesize/decisions.js";
import { blockHeadings } from "../synthesize/outline.js";
import { inapplicable, positionOf } from "./edit.js";
import { rebuildOptions, type Recipe, type RecipeOptions } from "./recipe.js";

/** A solution part of the way through an edit. It need not be legal. */
export interface Draft {
  readonly design: PreparedDesign;
  readonly options: RecipeOptions;
  readonly problem: Problem;
  /** What the problem keeps free on every path. */
  readonly margin: Ticks;
  readonly regions: readonly RegionSchedule[];
  /** Kept wherever it still fits. */
  readonly binding: BindingDecisions;
  /** Set when the user chose the units, so that a clash is a conflict and no reason to bind again. */
  readonly keepsUnits?: boolean;
}

export interface Subject {
  readonly built: BuiltDesign;
  /** At the clock that was scheduled for. */
  readonly bound: Bound;
  readonly draft: Draft;
}

export async function openSubject(recipe: Recipe): Promise<Subject> {
  // Edits are judged by the estimate, and their results are rebuilt by it.
  const options = { ...recipe.options, decisions: undefined, closeMeasured: undefined };
  const design = await prepareDesign(recipe.source, rebuildOptions(recipe));
  const built = await closeTiming(design, { ...options, decisions: recipe.decisions }, {});
  const { behavior, dataflow, library, integration } = design;
  const decisions = boundDecisions(built.bound);
  const schedule = restoreSchedule({ dataflow, library, constraints: options }, decisions);
  const binding = decisions.binding as BindingDecisions;
  const bound = restoreBinding(bindingProblemOf(behavior, schedule, library, integration.holdInputs), binding);
  const draft = {
    design,
    options,
    problem: schedule.problem,
    margin: toTicks(decisions.margin),
    regions: schedule.regions,
    binding,
  };
  return { built, bound, draft };
}

/** The problem as `restoreSchedule` will pose it. */
export function problemAt({ design, options }: Pick<Draft, "design" | "options">, clock: Ticks, margin = 0): Problem {
  const constraints = { ...options, clock: toNanoseconds(clock) };
  return atClock(pose({ ...design, constraints, margin, sharesForDeadline: false }), clock);
}

/** The clock that the user asked for, in nanoseconds. */
export function givenClock({ clock, stretchesClock }: RecipeOptions): number | undefined {
  return stretchesClock ? undefined : clock;
}

export function clockOf({ schedule }: BuiltDesign): number {
  return toNanoseconds(schedule.problem.clock);
}

/** For a sentence that says "change the clock ...". */
export function clockChange({ built, draft }: Subject, clock: number): string {
  const from = givenClock(draft.options) === undefined ? `${clockOf(built)}` : `the ${clockOf(built)} ns given`;
  return `from ${from} to ${clock} ns`;
}

interface OperationPlace {
  readonly block: number;
  readonly at: number;
  readonly operation: Operation;
}

export function operationPlaces({ dataflow }: Problem): OperationPlace[] {
  return dataflow.regions.flatMap(({ operations }, block) =>
    operations.map((operation, at) => ({ block, at, operation })),
  );
}

export function findOperation({ problem }: Draft, id: string): OperationPlace {
  const places = operationPlaces(problem);
  const ids = places.map(({ operation }) => operation.id);
  return places[positionOf("operation", id, ids)];
}

export interface StatePlace {
  readonly name: string;
  readonly block: number;
  readonly step: number;
}

/** In the controller's order: one for each step of each block. */
export function statePlaces({ built, draft }: Subject): StatePlace[] {
  const { states } = built.netlist.controller;
  return draft.regions
    .flatMap(({ steps }, block) => range(steps).map((step) => ({ block, step })))
    .map((place, at) => ({ ...place, name: states[at].name }));
}

/** The schedule of a block whose steps may be edited. */
export function sequentialRegion({ regions, problem }: Draft, block: number): RegionSchedule {
  const { ii } = regions[block];
  if (ii === undefined) return regions[block];
  const operations = operationPlaces(problem).map((place) => ({
    ...place,
    location: place.operation.location ?? null,
  }));
  const { title, location } = blockHeadings({ blocks: problem.dataflow.regions, operations })[block];
  const message = `the rounds of '${title}' overlap, with an ii of ${ii}, so only its binding can be edited`;
  throw inapplicable(message, location ?? undefined);
}

export function withRegion(draft: Draft, block: number, region: RegionSchedule): Draft {
  return { ...draft, regions: draft.regions.with(block, region) };
}
