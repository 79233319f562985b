import { Float, Int, ObjectType } from "type-graphql";
import type { Metric } from "../../explore/metrics.js";
import { enumOf, ObjectAndInputType, Optional, Required } from "../decorators.js";

export const MetricEnum = enumOf<Metric>("Metric", "A figure by which points are compared, limited and chosen.", {
  latency: "Of a call, in nanoseconds.",
  area: "Of the whole design, in the library's area unit.",
  "unit-area": "The sum of the library's figures for the units, in the library's area unit. It is no part of AREA.",
  power: "On average, in milliwatts.",
  registers: "How many there are.",
  throughput: "Calls in a microsecond. It is the one metric of which more is better.",
  "total-time": "For `dataSets` calls, in nanoseconds.",
});

@ObjectAndInputType("MetricLimit", "The most that a point may have of a metric; of throughput, the least.")
export class MetricLimit {
  @Required(() => MetricEnum, "What is limited.")
  metric!: Metric;

  @Required(() => Float, "In the metric's unit.")
  limit!: number;
}

@ObjectAndInputType("MetricWeight", "How much a metric counts in choosing the best point.")
export class MetricWeight {
  @Required(() => MetricEnum, "What is weighed.")
  metric!: Metric;

  @Required(() => Float, "From 0 up. It multiplies the metric, scaled from 0 to 1 between the best and worst point.")
  weight!: number;
}

@ObjectType({ description: "What a point is estimated to cost and to achieve." })
export class Figures {
  @Required(() => Float, "Of a call, in nanoseconds. With control flow, the expected one.")
  latency!: number;

  @Optional(() => Float, "Of the whole design, in the library's area unit. Null for a point that is only scheduled.")
  area?: number | null;

  @Required(
    () => Float,
    "The sum of the library's figures for the units, in the library's area unit. It is no part of `area`.",
  )
  unitArea!: number;

  @Optional(() => Float, "On average, in milliwatts. Null when the library has no figures for it.")
  power?: number | null;

  @Optional(() => Int, "How many registers it has. Null for a point that is only scheduled.")
  registers?: number | null;

  @Required(() => Float, "Calls in a microsecond.")
  throughput!: number;

  @Required(() => Float, "For the exploration's `dataSets` calls, in nanoseconds.")
  totalTime!: number;
}
