import type { Exploration, Metric, Point } from "../api/explorations.js";
import { withUnit } from "../format.js";

export interface Measure {
  readonly metric: Metric;
  /** With its unit. */
  readonly title: string;
  readonly of: (point: Point) => number | null;
}

/** The objectives of a search, and then every other figure that its points have. */
export function measuresOf({ objectives, front, library: { areaUnit } }: Exploration): Measure[] {
  const all: Record<Metric, readonly [string, keyof Point["figures"]]> = {
    LATENCY: ["Latency, ns", "latency"],
    AREA: [withUnit("Area", areaUnit), "area"],
    UNIT_AREA: [withUnit("Library unit area", areaUnit), "unitArea"],
    POWER: ["Power, mW", "power"],
    REGISTERS: ["Registers", "registers"],
    THROUGHPUT: ["Calls in a µs", "throughput"],
    TOTAL_TIME: ["Total time, ns", "totalTime"],
  };
  return [...new Set([...(objectives ?? []), ...(Object.keys(all) as Metric[])])]
    .map((metric): Measure => ({ metric, title: all[metric][0], of: ({ figures }) => figures[all[metric][1]] }))
    .filter(({ of }) => front.some((point) => of(point) !== null));
}
