import { type Diagnostic, diagnostic } from "../support/errors.js";
import type { SynthesisReport } from "../synthesize/report.js";

type Measured = Omit<SynthesisReport, "files">;

const METRICS = {
  clock: ({ clock }) => clock,
  steps: ({ steps }) => steps,
  latency: ({ latency }) => latency,
  "call-latency": ({ callLatency }) => callLatency.expected,
  states: ({ states }) => states.length,
  area: ({ estimate }) => estimate.area.total,
  "unit-area": ({ unitArea }) => unitArea,
  "built-unit-area": ({ estimate }) => estimate.area.units,
  units: ({ binding }) => binding.units.length,
  registers: ({ registers }) => registers,
  "mux-inputs": ({ muxInputs }) => muxInputs,
  "static-clock": ({ estimate }) => estimate.timing.staticClock,
  "sensitizable-clock": ({ estimate }) => estimate.timing.sensitizableClock,
  power: ({ estimate }) => estimate.power?.average,
} satisfies Record<string, (report: Measured) => number | undefined>;

export type ChangedMetric = keyof typeof METRICS;

const AREAS: readonly ChangedMetric[] = ["area", "unit-area", "built-unit-area"];
const TIMES: readonly ChangedMetric[] = ["clock", "latency", "call-latency", "static-clock", "sensitizable-clock"];

export interface MetricChange {
  readonly metric: ChangedMetric;
  readonly before: number;
  readonly after: number;
  readonly change: number;
  /** Null for a count, and for an area whose library names no unit. */
  readonly unit: string | null;
}

/** Without the noise that subtracting floats leaves. */
export function difference(after: number, before: number): number {
  return Number((after - before).toFixed(6));
}

function unitOf(metric: ChangedMetric, { estimate }: Measured): string | null {
  if (AREAS.includes(metric)) return estimate.areaUnit;
  if (TIMES.includes(metric)) return "ns";
  return metric === "power" ? "mW" : null;
}

/** Why the areas of two solutions cannot be compared. Libraries that name no unit need not share one. */
export function areaMismatch(parent: Measured, child: Measured): Diagnostic | undefined {
  const [one, other] = [parent, child].map(({ estimate, library }) => estimate.areaUnit ?? `the unit of ${library}`);
  if (one === other) return undefined;
  return diagnostic("areas-not-comparable", `areas are left out, since one is in ${one} and the other in ${other}`);
}

/** Every metric that both have figures for in one unit, changed or not. */
export function metricChanges(parent: Measured, child: Measured): MetricChange[] {
  const omitted = areaMismatch(parent, child) ? AREAS : [];
  return (Object.keys(METRICS) as ChangedMetric[]).flatMap((metric) => {
    const [before, after] = [parent, child].map((report) => METRICS[metric](report));
    if (before === undefined || after === undefined || omitted.includes(metric)) return [];
    return [{ metric, before, after, change: difference(after, before), unit: unitOf(metric, child) }];
  });
}
