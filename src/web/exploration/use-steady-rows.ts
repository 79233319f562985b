import { useState } from "react";

interface Steady<Row> {
  readonly rows: readonly Row[];
  readonly from: readonly Row[];
  readonly held: boolean;
}

/** While `held`, each row stays where it is, even one that has gone, and new rows come at the end. */
export function useSteadyRows<Row extends { readonly id: string }>(
  from: readonly Row[],
  held: boolean,
): readonly Row[] {
  const [steady, setSteady] = useState<Steady<Row>>({ rows: from, from, held });
  if (steady.from === from && steady.held === held) return steady.rows;
  const byId = new Map([...(held ? steady.rows : []), ...from].map((row) => [row.id, row]));
  const rows = [...byId.values()];
  setSteady({ rows, from, held });
  return rows;
}
