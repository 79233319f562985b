import type { ReactNode } from "react";
import type { Solution } from "../api/solutions.js";
import { figure, words } from "../format.js";
import { Menu } from "../shell/menu.js";
import { Table } from "../shell/table.js";
import { Change, metricTitle } from "../solution/metrics.js";

/** Every metric of an edited solution beside its parent's. */
export function Changes({ solution }: { solution: Solution }): ReactNode {
  if (solution.changes.length === 0) return null;
  return (
    <Menu title={`After ${words(solution.edit?.kind ?? "resynthesis")}…`}>
      <Table
        title="Changes from the parent"
        rows={solution.changes.filter(({ metric }) => metric !== "UNIT_AREA")}
        columns={[
          { title: "Metric", cell: ({ metric }) => metricTitle(metric, solution) },
          { title: "Before", numeric: true, cell: ({ before }) => figure(before) },
          { title: "After", numeric: true, cell: ({ after }) => figure(after) },
          { title: "Change", numeric: true, cell: ({ change }) => <Change by={change} /> },
        ]}
      />
    </Menu>
  );
}
