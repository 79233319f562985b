import type { Edit } from "../api/edits.js";
import type { Solution } from "../api/solutions.js";
import type { Column } from "../shell/table.js";
import { Change, metricTitle } from "../solution/metrics.js";

interface Prediction {
  readonly gain: number;
  readonly areaChange: number;
  readonly edit: Edit;
}

/** The last columns of a table of edits: what each would change, and the button that applies it. */
export function predictionColumns(solution: Solution, apply: (edit: Edit) => void): Column<Prediction>[] {
  const title = (metric: "CALL_LATENCY" | "AREA"): string => `Δ ${metricTitle(metric, solution)}`;
  return [
    { title: title("CALL_LATENCY"), numeric: true, cell: ({ gain }) => <Change by={-gain} /> },
    { title: title("AREA"), numeric: true, cell: ({ areaChange }) => <Change by={areaChange} /> },
    { title: "", cell: ({ edit }) => <button onClick={() => apply(edit)}>Apply</button> },
  ];
}
