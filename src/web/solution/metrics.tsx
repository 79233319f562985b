import type { ReactNode } from "react";
import type { MetricChange, Solution } from "../api/solutions.js";
import { figure, signed, withUnit } from "../format.js";

interface Metric {
  readonly metric: MetricChange["metric"];
  readonly about: string;
  /** Gives nothing where the solution has no such figure, or the header has no need of it. */
  readonly of: (solution: Solution, isCompared: boolean) => number | null | undefined;
}

const AREA = Symbol("the library's unit");

/** The one name and unit of each figure, wherever it stands. */
const NAMES: Readonly<Record<MetricChange["metric"], readonly [string, (string | typeof AREA)?]>> = {
  CALL_LATENCY: ["Latency", "ns"],
  LATENCY: ["Steps × clock", "ns"],
  CLOCK: ["Clock", "ns"],
  SENSITIZABLE_CLOCK: ["Shortest clock", "ns"],
  STATIC_CLOCK: ["Longest path", "ns"],
  STEPS: ["Steps"],
  STATES: ["States"],
  AREA: ["Area", AREA],
  BUILT_UNIT_AREA: ["Unit area", AREA],
  UNIT_AREA: ["Library unit area", AREA],
  UNITS: ["Units"],
  REGISTERS: ["Registers"],
  MUX_INPUTS: ["Mux inputs"],
  POWER: ["Power", "mW"],
};

export function metricTitle(metric: MetricChange["metric"], { library }: Solution): string {
  const [name, unit] = NAMES[metric];
  return withUnit(name, unit === AREA ? library.areaUnit : unit);
}

/** For each of them, less is better. */
const METRICS: readonly Metric[] = [
  {
    metric: "CALL_LATENCY",
    about: "The expected time of a whole call, with every trip of its loops",
    of: ({ schedule }) => schedule.callLatency.expected,
  },
  {
    metric: "LATENCY",
    about: "What a deadline limits: the longest way through the design, with each loop counted once",
    of: ({ schedule, options }, isCompared) => (isCompared || options.constraints?.latency ? schedule.latency : null),
  },
  { metric: "CLOCK", about: "The period", of: ({ schedule }) => schedule.clock },
  {
    metric: "STEPS",
    about: "Along the longest way, with each loop counted once",
    of: ({ schedule }) => schedule.steps,
  },
  { metric: "AREA", about: "The estimate for the whole design", of: ({ estimate }) => estimate?.area.total },
  { metric: "BUILT_UNIT_AREA", about: "The units' part of the area", of: ({ estimate }) => estimate?.area.units },
  {
    metric: "UNIT_AREA",
    about: "The sum of the library's figures for the units, which scheduling minimises",
    of: ({ estimate, schedule }) => (estimate ? null : schedule.unitArea),
  },
  { metric: "REGISTERS", about: "How many hold values between steps", of: ({ binding }) => binding?.registers.length },
  { metric: "MUX_INPUTS", about: "Of all multiplexers together", of: ({ binding }) => binding?.muxInputs },
  { metric: "POWER", about: "The estimated mean during a call", of: ({ estimate }) => estimate?.power?.average },
];

export function Change({ by }: { by: number }): ReactNode {
  const text = signed(by);
  return <span className={text === "0" ? "muted" : by < 0 ? "good" : "bad"}>{text === "0" ? "±0" : text}</span>;
}

interface Props {
  readonly solution: Solution;
  readonly changes: readonly MetricChange[];
  /** Two solutions side by side show the same figures. */
  readonly isCompared?: boolean;
}

/** The server works out the changes, and gives none between figures that cannot be compared. */
export function Metrics({ solution, changes, isCompared = false }: Props): ReactNode {
  return (
    <dl className="metrics">
      {METRICS.map(({ metric, about, of }) => {
        const [value, change] = [of(solution, isCompared), changes.find((each) => each.metric === metric)?.change];
        return value == null ? null : (
          <div key={metric} title={about}>
            <dt>{metricTitle(metric, solution)}</dt>
            <dd>
              {figure(value)}{" "}
              {change !== undefined && (
                <small>
                  <Change by={change} />
                </small>
              )}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
