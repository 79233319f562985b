// Hands the drawing code the parts of a solution that each view needs.
import * as draw from "../../draw/views.js";
import type { Solution } from "../api/solutions.js";

export interface Scope {
  readonly folds: readonly draw.Fold[];
  /** The component to draw alone with its neighbours. */
  readonly around?: string;
}

/** Gives null when the solution lacks what the picture shows. */
export type Drawing = (solution: Solution, scope: Scope) => string | null;

function scheduleOf({ schedule, binding }: Solution, { folds }: Scope): draw.DrawnSchedule {
  const memoryOf = new Map(binding?.memories.flatMap((memory) => memory.operations.map(({ id }) => [id, memory])));
  const operations = schedule.operations.map((operation) => ({ ...operation, memory: memoryOf.get(operation.id) }));
  return { blocks: schedule.blocks, operations, folds };
}

export const dataflow: Drawing = (solution, scope) => draw.drawDataflow(scheduleOf(solution, scope));

export const schedule: Drawing = (solution, scope) => {
  const pinned = solution.pinnedOperations.map(({ operation }) => operation.id);
  return draw.drawSchedule({ ...scheduleOf(solution, scope), states: solution.hardware?.states, pinned });
};

export const lifetimes: Drawing = (solution, scope) => {
  const { binding, hardware } = solution;
  return (
    binding &&
    draw.drawLifetimes({ ...scheduleOf(solution, scope), registers: binding.registers, states: hardware?.states })
  );
};

export const datapath: Drawing = ({ binding, hardware, estimate }, { around }) => {
  if (!binding || !hardware || !estimate) return null;
  return draw.drawDatapath({ ...binding, ports: hardware.ports, criticalPath: estimate.timing.criticalPath, around });
};

export const states: Drawing = (solution, scope) =>
  solution.hardware && draw.drawStates({ states: solution.hardware.states, schedule: scheduleOf(solution, scope) });

export const floorplan: Drawing = ({ estimate }) => (estimate?.layout ? draw.drawFloorplan(estimate.layout) : null);

export const breakdown: Drawing = ({ estimate }) => estimate && draw.drawBreakdown(estimate);
