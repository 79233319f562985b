import type { ResultOf } from "gql.tada";
import { type ReactNode, useState } from "react";
import { ANALYSIS } from "../api/designs.js";
import { draftOf } from "../drafts/store.js";
import { figure } from "../format.js";
import { accepted, act, fetchOnce } from "../jobs/actions.js";
import { constraintsOf } from "../options/settings.js";
import { Table } from "../shell/table.js";

type Analysis = NonNullable<ResultOf<typeof ANALYSIS>["design"]>;

function rowsOf({
  bounds: { analysis: bounds },
  clocks: { analysis: clocks },
}: Analysis): [string, number | undefined][] {
  return [
    ["Clock of these bounds, ns", bounds?.clock],
    ["Fewest steps with any number of units", bounds?.criticalPath],
    ["Fewest steps within the unit limits", bounds?.steps],
    ...(bounds?.units ?? []).map(({ kinds, count }): [string, number] => [
      `Fewest units for ${kinds.join(", ")} in ${bounds?.deadline} steps`,
      count,
    ]),
    ["Clock of the highest utilisation, ns", clocks?.bestUtilization.clock],
    ["Clock of the least slack, ns", clocks?.leastSlack.clock],
    ["Clock that suits the critical path, ns", clocks?.criticalPath.clock],
    ["Clock at which every operation takes one step, ns", clocks?.maxDelay.clock],
  ];
}

/** What no schedule of a stored design can beat, for the library and the limits in the controls. */
export function Bounds({ id }: { id: string }): ReactNode {
  const [analysis, setAnalysis] = useState<Analysis | null>(null);
  async function analyse(): Promise<void> {
    const settings = draftOf(id)?.settings ?? {};
    const { design } = await fetchOnce(ANALYSIS, {
      id,
      library: settings.library,
      constraints: constraintsOf(settings),
    });
    if (design) accepted(design.bounds);
    setAnalysis(design);
  }
  return (
    <>
      <button title="For the library and the limits in the controls" onClick={() => act(analyse)}>
        Work out bounds and clocks
      </button>
      {analysis && (
        <Table
          title="Bounds and clocks"
          rows={rowsOf(analysis)}
          columns={[
            { title: "Figure", cell: ([title]) => title },
            { title: "Value", numeric: true, cell: ([, value]) => figure(value) },
          ]}
        />
      )}
    </>
  );
}
