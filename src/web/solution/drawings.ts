// Hands the drawing code the parts of a solution that each view needs.
import * as draw from "../../draw/views.js";
import type { Solution } from "../api/solutions.js";

export function dataflow({ schedule }: Solution): string {
  return draw.drawDataflow(schedule);
}

export function schedule({ schedule, hardware, pinnedOperations }: Solution): string {
  const pinned = pinnedOperations.map(({ operation }) => operation.id);
  return draw.drawSchedule({ ...schedule, states: hardware?.states, pinned });
}

export function lifetimes({ schedule, binding, hardware }: Solution): string | null {
  return (
    binding && draw.drawLifetimes({ blocks: schedule.blocks, registers: binding.registers, states: hardware?.states })
  );
}

export function datapath({ binding, hardware, estimate }: Solution): string | null {
  if (!binding || !hardware || !estimate) return null;
  return draw.drawDatapath({ ...binding, ports: hardware.ports, criticalPath: estimate.timing.criticalPath });
}

export function states({ schedule, hardware }: Solution): string | null {
  return hardware && draw.drawStates({ states: hardware.states, schedule });
}

export function floorplan({ estimate }: Solution): string | null {
  return estimate?.layout ? draw.drawFloorplan(estimate.layout) : null;
}

export function breakdown({ estimate }: Solution): string | null {
  return estimate && draw.drawBreakdown(estimate);
}
