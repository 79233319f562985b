import type { ReactNode } from "react";
import type { Solution } from "../api/solutions.js";
import { figure, words } from "../format.js";
import { Table } from "../shell/table.js";
import { Change } from "../solution/metrics.js";

/** Everywhere in the workbench, latency is the expected time of a whole call. */
const TITLES: Partial<Record<string, string>> = { CALL_LATENCY: "latency", LATENCY: "steps × clock" };

/** Every metric of an edited solution beside its parent's. */
export function Changes({ solution: { changes, edit } }: { solution: Solution }): ReactNode {
  if (changes.length === 0) return null;
  return (
    <details className="notes">
      <summary>After {words(edit?.kind ?? "resynthesis")}</summary>
      <Table
        title="Changes from the parent"
        rows={changes}
        columns={[
          { title: "Metric", cell: ({ metric }) => TITLES[metric] ?? words(metric) },
          { title: "Before", numeric: true, cell: ({ before }) => figure(before) },
          { title: "After", numeric: true, cell: ({ after }) => figure(after) },
          { title: "Change", numeric: true, cell: ({ change }) => <Change by={change} /> },
        ]}
      />
    </details>
  );
}
