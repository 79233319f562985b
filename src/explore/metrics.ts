// The figures by which points are compared, limited and chosen.
import { inputError } from "../support/errors.js";
import { nearestOrAll } from "../support/suggest.js";

/** Null where a point has no binding, or the library no power. */
export interface Figures {
  /** Of a call, in nanoseconds. With control flow, the expected one. */
  readonly latency: number;
  /** Units, registers, multiplexers, memories and controller. */
  readonly area: number | null;
  readonly unitArea: number;
  /** On average, in milliwatts. Without a binding, of the units alone. */
  readonly power: number | null;
  readonly registers: number | null;
  /** Calls in a microsecond. */
  readonly throughput: number;
  /** For `dataSets` calls, in nanoseconds. */
  readonly totalTime: number;
}

export const FIGURE_OF = {
  latency: "latency",
  area: "area",
  "unit-area": "unitArea",
  power: "power",
  registers: "registers",
  throughput: "throughput",
  "total-time": "totalTime",
} as const satisfies Record<string, keyof Figures>;

export type Metric = keyof typeof FIGURE_OF;
export type MetricValues = Readonly<Partial<Record<Metric, number>>>;

export const METRICS = Object.keys(FIGURE_OF) as readonly Metric[];

export function metricNamed(name: string): Metric {
  const metric = METRICS.find((known) => known === name);
  if (metric) return metric;
  throw inputError("unknown-metric", `unknown metric '${name}'${nearestOrAll(name, METRICS)}`);
}

export function entriesOf(values: MetricValues = {}): [Metric, number][] {
  return Object.entries(values).map(([name, value]) => [metricNamed(name), value]);
}

/** Less is better for every cost, so throughput counts as the time between calls. */
function asCost(metric: Metric, value: number | null): number {
  if (value === null) return Infinity;
  return metric === "throughput" ? 1 / value : value;
}

export function costOf(figures: Figures, metric: Metric): number {
  return asCost(metric, figures[FIGURE_OF[metric]]);
}

export function costsOf(figures: Figures, metrics: readonly Metric[]): number[] {
  return metrics.map((metric) => costOf(figures, metric));
}

/** By how much the figures break the limits, as a sum of shares of each. 0 when they keep to all. */
export function excessOver(figures: Figures, limits: MetricValues): number {
  let excess = 0;
  for (const [metric, limit] of entriesOf(limits)) {
    const [cost, most] = [costOf(figures, metric), asCost(metric, limit)];
    if (cost > most) excess += (cost - most) / (most || 1);
  }
  return excess;
}
