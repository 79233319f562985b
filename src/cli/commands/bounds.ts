import { countOf } from "../../support/words.js";
import { analyzeBounds, type BoundsReport } from "../../synthesize/bounds.js";
import type { ScheduleFlags } from "../flags.js";
import { formatNumber, noteLines, printJson, printLines, table } from "../output.js";
import { readSource, scheduleOptions } from "../request.js";

function pipelineLines(bounds: BoundsReport["pipelines"][number]): string[] {
  const { block, criticalCycle: cycle, recurrenceInterval, unitInterval, ii, delayBound, processors } = bounds;
  const units = processors.map(({ modules, count }) => `${count} ${modules.join(" or ")}`);
  return [
    "",
    `block ${block}, if it is pipelined`,
    ...table([
      [
        "iteration bound",
        cycle ? `${cycle.steps}/${cycle.distance} steps, on ${cycle.operations.join(" -> ")}` : "no cycle",
      ],
      ["least ii", `${recurrenceInterval} for the cycles, ${unitInterval} for the units`],
      [`steps at ii ${ii}`, `at least ${delayBound}`],
      [`units at ii ${ii}`, units.length > 0 ? `at least ${units.join(", ")}` : "none"],
    ]),
  ];
}

function boundsSummary(report: BoundsReport): string[] {
  const { top, library, clock, criticalPath, steps, latency, deadline, units, unitArea } = report;
  return [
    `${top} on ${library}`,
    ...table([
      ["clock", `${formatNumber(clock, 4)} ns`],
      ["critical path", countOf(criticalPath, "step")],
      ["schedule", `at least ${countOf(steps, "step")}, ${formatNumber(latency)} ns`],
      ["unit area", `at least ${formatNumber(unitArea, 0)} within ${countOf(deadline, "step")}`],
    ]),
    "",
    ...table([
      ["modules", "operations", "fewest units", "least summed width"],
      ...units.map(({ modules, kinds, operations, count, summedWidth }) => [
        modules.join(" or "),
        `${operations} (${kinds.join(", ")})`,
        String(count),
        countOf(summedWidth, "bit"),
      ]),
    ]),
    ...report.pipelines.flatMap(pipelineLines),
  ];
}

export async function runBounds(file: string, flags: ScheduleFlags): Promise<void> {
  const report = await analyzeBounds(await readSource(file, flags), await scheduleOptions(flags));
  if (flags.json) printJson(report);
  else printLines([...boundsSummary(report), ...noteLines(report)]);
}
