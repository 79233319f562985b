// An exploration for a person to read.
import { unitsText } from "../explore/csv.js";
import type { PointMeasurement } from "../explore/implement-front.js";
import { entriesOf, FIGURE_OF, type Metric, METRICS } from "../explore/metrics.js";
import type { ExplorationProgress, ExplorationReport, Point, StrategyTable } from "../explore/report.js";
import { formatDiagnostic } from "../support/caret.js";
import { formatNumber, table } from "./output.js";

const BAR_WIDTH = 24;
const MOST_TABLE_ROWS = 20;

export const COLUMNS: Readonly<Record<Metric, readonly [heading: string, decimals: number]>> = {
  latency: ["latency (ns)", 2],
  area: ["area", 0],
  "unit-area": ["unit area", 1],
  power: ["power (mW)", 2],
  registers: ["registers", 0],
  throughput: ["calls/µs", 3],
  "total-time": ["total time (ns)", 0],
};

export function progressBar({ fraction, evaluated, points }: ExplorationProgress): string {
  const bar = "#".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
  return `[${bar}] ${Math.round(fraction * 100)}%  ${evaluated} built, ${points} on the front`;
}

function shownMetrics({ objectives, limits, level }: ExplorationReport): Metric[] {
  const usual: Metric[] = level === "hardware" ? ["latency", "area", "registers"] : ["latency", "unit-area"];
  const wanted = [...usual, ...objectives, ...entriesOf(limits).map(([metric]) => metric)];
  return METRICS.filter((metric) => wanted.includes(metric));
}

function builtCells({ asBuilt }: Point): string[] {
  if (!asBuilt) return ["-", "-"];
  return [formatNumber(asBuilt.figures.latency), formatNumber(asBuilt.figures.area ?? 0, 0)];
}

function measuredCells({ implementation }: PointMeasurement): string[] {
  if (!implementation) return ["-", "-"];
  return [formatNumber(implementation.area.measured, 0), formatNumber(implementation.slack)];
}

/** The heading, and a row for each point. */
export function frontRows(report: ExplorationReport, measurements?: readonly PointMeasurement[]): string[][] {
  const { front, best } = report;
  const metrics = shownMetrics(report);
  const overlaps = front.some(({ ii }) => ii !== null);
  const judged = front.some(({ acceptability }) => acceptability !== undefined);
  const bound = front.some(({ asBuilt }) => asBuilt);
  const heading = [
    ...["point", ...metrics.map((metric) => COLUMNS[metric][0])],
    ...(judged ? ["acceptability"] : []),
    ...(bound ? ["built latency (ns)", "built area"] : []),
    ...(measurements ? ["measured area", "measured slack (ns)"] : []),
    ...["clock (ns)", "steps", ...(overlaps ? ["ii"] : []), "units"],
  ];
  const rows = front.map((point, at) => [
    `${at}${at === best ? " best" : ""}`,
    ...metrics.map((metric) => {
      const value = point.figures[FIGURE_OF[metric]];
      return value === null ? "-" : formatNumber(value, COLUMNS[metric][1]);
    }),
    ...(judged ? [formatNumber(point.acceptability ?? 0, 3)] : []),
    ...(bound ? builtCells(point) : []),
    ...(measurements ? measuredCells(measurements[at]) : []),
    ...[formatNumber(point.clock, 4), String(point.steps), ...(overlaps ? [String(point.ii ?? "-")] : [])],
    unitsText(point),
  ]);
  return [heading, ...rows];
}

function strategyTable({ title, columns, rows }: StrategyTable): string[] {
  const cells = rows
    .slice(0, MOST_TABLE_ROWS)
    .map((row) => row.map((cell) => (typeof cell === "number" ? formatNumber(cell, 4) : (cell ?? "-"))));
  const rest = rows.length - cells.length;
  return ["", title, ...table([columns, ...cells]), ...(rest > 0 ? [`  and ${rest} more, which --json gives`] : [])];
}

export function explorationSummary(report: ExplorationReport, measurements?: readonly PointMeasurement[]): string[] {
  const { top, library, strategy, objectives, front, evaluated, exact, cancelled, tables, notes } = report;
  const standing = exact ? "proved" : cancelled ? "stopped early" : "not proved";
  const points = `${front.length} ${front.length === 1 ? "point" : "points"}`;
  const failures = (measurements ?? []).flatMap(({ errors }, at) =>
    errors.map(({ message }) => `note: point ${at} was not implemented: ${message}`),
  );
  return [
    `${top} on ${library}: ${objectives.join(" against ")}`,
    `${points} from ${evaluated} built by ${strategy}, ${standing}`,
    "",
    ...table(frontRows(report, measurements)),
    ...tables.flatMap(strategyTable),
    ...notes.map((note) => formatDiagnostic(note, "note")),
    ...failures,
  ];
}
