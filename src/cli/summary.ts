// What a person reads when `--json` is not given.
import type { Estimate } from "../estimate/estimate.js";
import type { StreamChannel } from "../rtl/stream.js";
import { groupBy } from "../support/collections.js";
import { countOf } from "../support/words.js";
import { blockHeadings } from "../synthesize/outline.js";
import type { EstimateReport, ScheduledOperation, ScheduleReport, SynthesisReport } from "../synthesize/report.js";
import { impreciseRows } from "./imprecise-summary.js";
import { formatNumber, noteLines, table } from "./output.js";
import { timingRows } from "./timing-summary.js";

function overlapRows(report: ScheduleReport): string[][] {
  const { ii: betweenCalls, clock, blocks } = report;
  const headings = blockHeadings(report);
  return blocks.flatMap(({ ii }, at) => {
    if (ii === null) return [];
    const what = betweenCalls === null ? `a round of ${headings[at].title},` : "a call";
    return [["ii", `${what} every ${countOf(ii, "step")}, ${formatNumber(ii * clock)} ns`]];
  });
}

function callRows({ callCycles, callLatency }: ScheduleReport): string[][] {
  const { shortest, longest, expected } = callCycles;
  const time = `${formatNumber(callLatency.expected)} ns`;
  if (shortest === longest) return [["a call takes", `${countOf(shortest, "cycle")}, ${time}`]];
  const range = longest === null ? `${shortest} or more` : `${shortest} to ${longest}`;
  return [["a call takes", `${range} cycles; expected ${formatNumber(expected, 1)}, ${time}`]];
}

function scheduleRows(report: ScheduleReport): string[][] {
  const { clock, steps, latency, optimal, objective, lowerBound, units, unitArea, blocks } = report;
  const bound = {
    steps: countOf(lowerBound, "step"),
    "unit-area": `a unit area of ${formatNumber(lowerBound, 0)}`,
    ii: `an ii of ${lowerBound}`,
  }[objective];
  const allClocks = report.optimalFor.clocks === "all-clocks";
  const least = allClocks && objective === "steps" ? "latency" : objective.replace("-", " ");
  const verdict = optimal
    ? `least ${least} at ${allClocks ? "any automatic" : "this"} clock, proved on the library's tables`
    : `not proved optimal${lowerBound > 0 ? `; none beats ${bound}` : ""}`;
  // Built hardware has an estimate, which is closer than the tables.
  const area = "estimate" in report ? "" : ` (area ${formatNumber(unitArea, 0)})`;
  const counts = Object.entries(units).map(([module, count]) => `${count} ${module}`);
  return [
    ["clock", `${formatNumber(clock, 4)} ns (${formatNumber(1000 / clock, 1)} MHz)`],
    [
      "schedule",
      `${countOf(steps, "step")}, ${formatNumber(latency)} ns${blocks.length > 1 ? " with each loop taken once" : ""} (${verdict})`,
    ],
    ...callRows(report),
    ...overlapRows(report),
    ["units", counts.length > 0 ? `${counts.join(", ")}${area}` : "none"],
    ...impreciseRows(report),
  ];
}

function describeOperation({ id, name, module, cycles }: ScheduledOperation): string {
  return `${id}${name === null || name === id ? "" : ` (${name})`} on ${module}${cycles > 1 ? ` for ${cycles} steps` : ""}`;
}

function stepLines({ blocks, operations }: ScheduleReport): string[] {
  const headings = blockHeadings({ blocks, operations });
  return [...groupBy(operations, ({ block }) => block)].flatMap(([block, members]) => {
    const byStep = groupBy(
      members.toSorted((a, b) => a.start - b.start),
      ({ start }) => start,
    );
    const rows = [...byStep].flatMap(([step, started]) =>
      started.map((operation, index) => [index === 0 ? `step ${step}` : "", describeOperation(operation)]),
    );
    return ["", ...(blocks.length > 1 ? [`${headings[block].title}:`] : []), ...table(rows)];
  });
}

function estimateRows({ area, areaUnit }: Estimate): string[][] {
  const parts = (["units", "registers", "multiplexers", "memories", "controller"] as const)
    .filter((part) => area[part] > 0)
    .map((part) => `${part} ${formatNumber(area[part], 0)}`);
  return [["area", `${formatNumber(area.total, 0)}${areaUnit === null ? "" : ` ${areaUnit}`} (${parts.join(", ")})`]];
}

function layoutRows({ layout }: EstimateReport): string[][] {
  if (layout === null) return [];
  const { layoutStyle, controllerStyle, width, height, dieArea, blocks, wireLength, wiredClock } = layout;
  const die = `${formatNumber(width, 0)} x ${formatNumber(height, 0)} µm, ${formatNumber(dieArea, 0)} µm²`;
  return [
    ["layout", `${die} (${layoutStyle}, ${controllerStyle} controller, ${countOf(blocks.length, "block")})`],
    ["wires", `${formatNumber(wireLength / 1000, 1)} mm; with them it works at ${formatNumber(wiredClock)} ns`],
  ];
}

function powerRows({ power }: EstimateReport): string[][] {
  if (power === null) return [];
  const [average, peak, energy] = [power.average, power.peak, power.energyPerCall].map((figure) =>
    formatNumber(figure),
  );
  return [["power", `${average} mW on average, ${peak} mW at peak; ${energy} pJ for a call`]];
}

function streamRows({ stream }: SynthesisReport): string[][] {
  if (stream === null) return [];
  const layout = ({ width, fields }: StreamChannel): string =>
    [
      `${width} bits`,
      ...fields.map((field) => `${field.name} [${field.offset + field.width - 1}:${field.offset}]`),
    ].join(", ");
  const queue = stream.queueDepth > 0 ? `, with a queue of ${countOf(stream.queueDepth, "result")}` : "";
  return [
    ["stream", `${stream.entity}${queue}`],
    ["s_axis_tdata", layout(stream.input)],
    ["m_axis_tdata", layout(stream.output)],
  ];
}

export function scheduleSummary(report: ScheduleReport): string[] {
  return [
    `${report.top} on ${report.library}`,
    ...table(scheduleRows(report)),
    ...stepLines(report),
    ...noteLines(report),
  ];
}

export function synthesisRows(report: SynthesisReport): string[][] {
  const { registers, registerLowerBound, muxInputs, states, estimate, verification } = report;
  return [
    ...scheduleRows(report),
    [
      "datapath",
      `${countOf(registers, "register")} (at least ${registerLowerBound}), ${countOf(muxInputs, "multiplexer input")}, ${countOf(states.length, "state")}`,
    ],
    ...estimateRows(estimate),
    ...timingRows(estimate.timing),
    ...layoutRows(estimate),
    ...powerRows(estimate),
    ...streamRows(report),
    ["verification", verification?.summary ?? "skipped"],
  ];
}

export function synthesisSummary(report: SynthesisReport, paths: readonly string[]): string[] {
  const rows = [...synthesisRows(report), ...paths.map((path, index) => [index === 0 ? "files" : "", path])];
  return [`${report.top} on ${report.library}`, ...table(rows), ...noteLines(report)];
}
