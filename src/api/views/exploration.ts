import { frontCsv } from "../../explore/csv.js";
import { entriesOf } from "../../explore/metrics.js";
import type { StrategyTable as Table } from "../../explore/report.js";
import type { FindingsRecord, ImplementationRecord, JobRecord, PointRecord, RunOptions } from "../../store/records.js";
import type { DesignPoint, Exploration, ExportFormat, StrategyTable } from "../types/exploration.js";
import type { ExplorationOptions } from "../types/options.js";
import { optionsView } from "./solution.js";

function explorationOptionsView(options: RunOptions): ExplorationOptions {
  const { limits, weights } = options;
  return {
    ...optionsView(options),
    limits: limits && entriesOf(limits).map(([metric, limit]) => ({ metric, limit })),
    weights: weights && entriesOf(weights).map(([metric, weight]) => ({ metric, weight })),
  };
}

function tableView({ rows, ...table }: Table): StrategyTable {
  const cellsOf = (row: Table["rows"][number]): StrategyTable["rows"][number]["cells"] =>
    row.map((value) => ({ text: value?.toString(), number: typeof value === "number" ? value : null }));
  return { ...table, rows: rows.map((row) => ({ cells: cellsOf(row) })) };
}

export function explorationView(job: JobRecord, findings?: FindingsRecord): Exploration {
  return {
    ...(findings ?? { exact: false, evaluated: 0, notes: [] }),
    id: job.id,
    createdAt: job.createdAt,
    job,
    options: explorationOptionsView(job.request.options),
    tables: findings?.tables.map(tableView) ?? [],
    findings,
  };
}

export function pointView({ point, ...record }: PointRecord): DesignPoint {
  return { ...record, figures: point.figures, asBuilt: point.asBuilt, notes: point.notes, report: point };
}

/** `measured` has an entry for each point. */
export function frontText(
  format: ExportFormat,
  { top, findings }: { readonly top: string; readonly findings: FindingsRecord },
  front: readonly PointRecord[],
  measured: readonly (ImplementationRecord | undefined)[],
): string {
  const measurements = measured.map((record) => ({ implementation: record?.report ?? null, errors: [] }));
  const points = front.map(({ id, point }, at) => ({ id, ...point, implementation: measurements[at].implementation }));
  if (format === "csv") return frontCsv({ top, front: points }, measured.some(Boolean) ? measurements : undefined);
  return `${JSON.stringify({ ...findings, top, library: findings.library.library.name, front: points })}\n`;
}
