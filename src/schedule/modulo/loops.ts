// Overlapping the rounds of marked loops, within a schedule that a strategy made without overlap.
import type { Region } from "../../ir/dataflow.js";
import { maxOf } from "../../support/collections.js";
import { type Diagnostic, diagnostic } from "../../support/errors.js";
import { Random } from "../../support/random.js";
import type { Budget } from "../budget.js";
import type { Planner } from "../planner.js";
import type { RegionSchedule, Schedule } from "../schedule.js";
import { isOptimal } from "../strategy.js";
import type { Allocation } from "../unit-pool.js";
import { Folder, type Task } from "./folder.js";
import { kernelOf } from "./kernel.js";
import { foldAt, leastInterval } from "./least-interval.js";
import { obstacleTo } from "./obstacle.js";
import { randomFolding } from "./random.js";
import { fold, type Folding } from "./reservation-table.js";

function mostOf(usages: readonly Allocation[], { units }: Schedule): Allocation {
  return units.map((_, resource) => maxOf(usages, (usage) => usage[resource]));
}

/** The most steps that one region may take while the others keep theirs. */
function stepsAllowed(
  deadline: number | null,
  { layout }: Planner,
  regions: readonly RegionSchedule[],
  index: number,
): number {
  if (deadline === null) return Infinity;
  // With the whole deadline for its steps, the region lies on the longest way, and the excess is the rest of that way.
  const stretched = layout.place(regions.map(({ steps }, at) => (at === index ? deadline : steps))).steps;
  return deadline - (stretched - deadline);
}

/** Null when rounds start no more often with overlap than without. */
function overlapped(task: Task, asked: number, random?: Random): Folding | null {
  const { floor, deadline, plain } = task;
  const first = asked < plain.steps ? leastInterval(task, asked)?.folding : undefined;
  if (!first || first.ii >= plain.steps) return null;
  if (random) return randomFolding(task, first, random);
  const folder = new Folder(task, first.ii);
  if (deadline < Infinity) {
    const small = folder.leastArea(first, deadline).folding;
    return folder.fewestSteps(
      small,
      small.units.map((count, resource) => Math.max(count, floor[resource])),
    ).folding;
  }
  const short = folder.fewestSteps(first).folding;
  return folder.leastArea(short, short.steps).folding;
}

function noteOn({ location, operations }: Region, code: string, message: string): Diagnostic {
  return diagnostic(code, message, location ?? operations.find((operation) => operation.location)?.location);
}

function missedNote(task: Task, asked: number | "min", { ii, steps }: RegionSchedule): Diagnostic[] {
  const { region } = task.kernel;
  const reached = ii ?? steps;
  // The least interval is missed only where rounds do not overlap at all.
  const wanted = asked === "min" ? (ii ?? Math.max(1, steps - 1)) : asked;
  if (reached <= wanted) return [];
  const cause = obstacleTo(task, wanted, foldAt(task, wanted) === "exhausted");
  const miss = asked === "min" ? "as it would without overlap" : `not every ${asked}`;
  const message = `the pragma 'pipeline' is not met: loop ${region.name} starts a round every ${reached} steps, ${miss}: ${cause}`;
  return [noteOn(region, "ii-missed", message)];
}

function ignoredNote(region: Region): Diagnostic {
  const why = `the body of loop ${region.name} is not one straight block; give each inner loop a constant bound, or pipeline the inner loop`;
  return noteOn(region, "pipeline-ignored", `the pragma 'pipeline' is ignored: ${why}`);
}

/** A seed asks for random legal schedules. An overlapped round is also a legal plain one, so the bound still holds. */
export function overlapLoops(schedule: Schedule, planner: Planner, budget: Budget, seed?: number): Schedule {
  const { problem, lowerBound } = schedule;
  const random = seed === undefined ? undefined : new Random(seed);
  const regions = [...schedule.regions];
  const kernels = regions.map((_, index) => kernelOf(problem, index));
  const usages = regions.map((region, index) => fold(kernels[index], region.steps, region).units);
  const notes: Diagnostic[] = [];
  kernels.forEach((kernel, index) => {
    const asked = kernel.region.overlap?.ii;
    if (kernel.region.cannotOverlap) notes.push(ignoredNote(kernel.region));
    if (asked === undefined) return;
    const floor = mostOf(usages.toSpliced(index, 1), schedule);
    const deadline = stepsAllowed(problem.deadline, planner, regions, index);
    const task = { kernel, floor, deadline, plain: regions[index], budget };
    const folding = overlapped(task, asked === "min" ? 1 : asked, random);
    if (folding) {
      const { ii, steps, placements, units } = folding;
      regions[index] =
        ii < steps
          ? { ii, steps, placements }
          : { steps, placements: placements.map((at) => ({ ...at, instance: undefined })) };
      usages[index] = units;
    }
    notes.push(...missedNote(task, asked, regions[index]));
  });
  const plan = planner.assemble(problem, regions, mostOf(usages, schedule));
  const { offsets, steps, units } = plan;
  return { ...schedule, regions, offsets, steps, units, optimal: isOptimal(problem, { plan, lowerBound }), notes };
}
