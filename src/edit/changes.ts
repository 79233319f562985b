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
  units: ({ binding }) => binding.units.length,
  registers: ({ registers }) => registers,
  "mux-inputs": ({ muxInputs }) => muxInputs,
  "static-clock": ({ estimate }) => estimate.timing.staticClock,
  "sensitizable-clock": ({ estimate }) => estimate.timing.sensitizableClock,
  power: ({ estimate }) => estimate.power?.average,
} satisfies Record<string, (report: Measured) => number | undefined>;

export type ChangedMetric = keyof typeof METRICS;

export interface MetricChange {
  readonly metric: ChangedMetric;
  readonly before: number;
  readonly after: number;
  readonly change: number;
}

/** Without the noise that subtracting floats leaves. */
export function difference(after: number, before: number): number {
  return Number((after - before).toFixed(6));
}

/** Every metric that the library has figures for, changed or not. */
export function metricChanges(parent: Measured, child: Measured): MetricChange[] {
  return (Object.keys(METRICS) as ChangedMetric[]).flatMap((metric) => {
    const [before, after] = [parent, child].map((report) => METRICS[metric](report));
    if (before === undefined || after === undefined) return [];
    return [{ metric, before, after, change: difference(after, before) }];
  });
}
