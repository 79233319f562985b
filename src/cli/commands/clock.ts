import { analyzeClocks, type ClockReport } from "../../synthesize/clock.js";
import type { ScheduleFlags } from "../flags.js";
import { formatNumber, noteLines, printJson, printLines, table } from "../output.js";
import { readSource, scheduleOptions } from "../request.js";

const METHODS = [
  ["slowest operator", "maxDelay"],
  ["best utilisation", "bestUtilization"],
  ["least slack", "leastSlack"],
  ["critical path", "criticalPath"],
] as const;

/** In nanoseconds. Measured delays have no divisor that is worth showing. */
const SHORTEST_SHOWN = 0.001;

const time = (nanoseconds: number): string => `${formatNumber(nanoseconds, 6)} ns`;
const percent = (share: number): string => `${(share * 100).toFixed(1)}%`;

function clockSummary(report: ClockReport): string[] {
  const { top, library, ratings, pruned, complete, zeroSlackClock } = report;
  const figures = ({ clock, utilization, averageSlack }: ClockReport["maxDelay"]): string[] => [
    time(clock),
    percent(utilization),
    `${formatNumber(averageSlack, 3)} ns`,
  ];
  return [
    `${top} on ${library}`,
    ...table([
      ["method", "clock", "utilisation", "average slack"],
      ...METHODS.map(([name, key]) => [name, ...figures(report[key])]),
      ...((zeroSlackClock ?? 0) < SHORTEST_SHOWN ? [] : [["zero slack", time(zeroSlackClock ?? 0)]]),
    ]),
    "",
    ...table([
      [complete ? "candidate" : "sample", "utilisation", "average slack", "activity factor", "after pruning"],
      ...ratings.map((rating) => [
        ...figures(rating),
        percent(rating.activityFactor),
        pruned.includes(rating.clock) ? "kept" : "",
      ]),
    ]),
  ];
}

export async function runClock(file: string, flags: ScheduleFlags): Promise<void> {
  const report = await analyzeClocks(await readSource(file, flags), await scheduleOptions(flags));
  if (flags.json) printJson(report);
  else printLines([...clockSummary(report), ...noteLines(report)]);
}
