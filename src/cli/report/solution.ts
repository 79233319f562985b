// A report refers by name and index, and the views take objects, as GraphQL gives them.
import * as draw from "../../draw/views.js";
import type { ClockReport } from "../../synthesize/clock.js";
import { blockHeadings } from "../../synthesize/outline.js";
import type { SynthesisReport } from "../../synthesize/report.js";
import { synthesisRows } from "../summary.js";
import { type Picture, type ReportFile, reportFiles } from "./page.js";

const byId = (id: string): { id: string } => ({ id });
const byName = (name: string): draw.Named => ({ name });

function scheduleOf({ blocks, operations, binding }: SynthesisReport): draw.DrawnSchedule {
  const unitOf = new Map(binding.units.flatMap((unit) => unit.operations.map((id) => [id, unit])));
  const memoryOf = new Map(binding.memories.flatMap((memory) => memory.operations.map((id) => [id, memory])));
  const headings = blockHeadings({ blocks, operations });
  return {
    blocks: blocks.map((block, at) => ({ ...block, title: headings[at].title })),
    operations: operations.map((operation) => ({
      ...operation,
      block: { index: operation.block },
      predecessors: operation.predecessors.map(byId),
      module: byName(operation.module),
      unit: unitOf.get(operation.id),
      memory: memoryOf.get(operation.id),
    })),
  };
}

function lifetimesOf({ binding, states }: SynthesisReport, schedule: draw.DrawnSchedule): draw.LifetimesInput {
  const registers = binding.registers.map((register) => ({
    ...register,
    lifetimes: register.lifetimes.map((lifetime) => ({
      ...lifetime,
      producers: lifetime.producers.map(byId),
      spans: lifetime.spans.map((span) => ({ ...span, block: { index: span.block } })),
    })),
  }));
  return { ...schedule, registers, states };
}

function datapathOf({ binding, ports, estimate }: SynthesisReport): draw.DatapathInput {
  return {
    ...binding,
    units: binding.units.map((unit) => ({ ...unit, operations: unit.operations.map(byId) })),
    memories: binding.memories.map((memory) => ({ ...memory, operations: memory.operations.map(byId) })),
    links: binding.links.map(({ from, to, bits }) => ({ from: byName(from), to: byName(to), bits })),
    ports,
    criticalPath: estimate.timing.criticalPath,
  };
}

function clockCurveOf({ ratings, pruned }: ClockReport, present: number): draw.ClockCurveInput {
  const kept = new Set(pruned);
  const points = ratings.map(({ clock, utilization }) => ({ clock, value: 100 * utilization, kept: kept.has(clock) }));
  return { label: "utilisation (%)", points, clock: present };
}

function picturesOf(report: SynthesisReport, clocks: ClockReport): Picture[] {
  const schedule = scheduleOf(report);
  const states = report.states.map((state) => ({
    ...state,
    successors: state.successors.map(byName),
    branches: state.branches.map(({ condition, target }) => ({
      condition,
      target: target === null ? null : byName(target),
    })),
  }));
  const { layout } = report.estimate;
  return [
    { name: "schedule", title: "Schedule", svg: draw.drawSchedule({ ...schedule, states }) },
    { name: "dataflow", title: "Data flow", svg: draw.drawDataflow(schedule) },
    { name: "lifetimes", title: "Register lifetimes", svg: draw.drawLifetimes(lifetimesOf(report, schedule)) },
    { name: "datapath", title: "Datapath", svg: draw.drawDatapath(datapathOf(report)) },
    { name: "states", title: "States", svg: draw.drawStates({ states, schedule }) },
    ...(layout ? [{ name: "floorplan", title: "Floorplan", svg: draw.drawFloorplan(layout) }] : []),
    { name: "breakdown", title: "Area and delay", svg: draw.drawBreakdown(report.estimate) },
    { name: "clocks", title: "Clocks", svg: draw.drawClockCurve(clockCurveOf(clocks, report.clock)) },
  ];
}

export function solutionReport(report: SynthesisReport, clocks: ClockReport): ReportFile[] {
  return reportFiles(report.entity, {
    title: report.top,
    subtitle: `on ${report.library}`,
    sections: [{ title: "Summary", columns: null, rows: synthesisRows(report) }, ...picturesOf(report, clocks)],
    notes: report.notes,
  });
}
