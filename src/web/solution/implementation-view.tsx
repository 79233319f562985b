import { useQuery } from "@apollo/client/react";
import type { ResultOf } from "gql.tada";
import type { ReactNode } from "react";
import { LIVE } from "../api/client.js";
import { IMPLEMENT, IMPLEMENTATIONS } from "../api/implementations.js";
import type { Solution } from "../api/solutions.js";
import { draftOf } from "../drafts/store.js";
import { figure, moment, signed } from "../format.js";
import { mutate } from "../jobs/actions.js";
import { useSubmit } from "../jobs/use-submit.js";
import { Table } from "../shell/table.js";
import { metricTitle } from "./metrics.js";

type Implementation = NonNullable<ResultOf<typeof IMPLEMENTATIONS>["solution"]>["implementations"]["nodes"][number];

function Measurement({ solution, implementation }: { solution: Solution; implementation: Implementation }): ReactNode {
  const { createdAt, met, clock, slack, area, staticClock, power, cells, criticalPath, bitstreamUrl } = implementation;
  return (
    <section className="list">
      <div className="group">
        <h2>{moment(createdAt)}</h2>
        <span className={met ? "good" : "bad"}>
          {met ? "✓ Meets" : "✗ Misses"} the clock of {figure(clock)} ns, with a slack of {signed(slack)} ns
        </span>
        {bitstreamUrl && <a href={bitstreamUrl}>Download the bitstream</a>}
      </div>
      <Table
        title="Measured and estimated figures"
        untitled
        rows={[
          { title: metricTitle("AREA", solution), ...area },
          { title: metricTitle("STATIC_CLOCK", solution), ...staticClock },
        ]}
        columns={[
          { title: "Figure", cell: ({ title }) => title },
          { title: "Measured", numeric: true, cell: ({ measured }) => figure(measured) },
          { title: "Estimated", numeric: true, cell: ({ estimated }) => figure(estimated) },
          { title: "Error, %", numeric: true, cell: ({ error }) => (error === null ? "–" : signed(100 * error)) },
        ]}
      />
      {power && <p>Power at the tool's default activity: {figure(power.total)} mW.</p>}
      <p className="muted">Cells: {cells.map(({ type, count }) => `${count} ${type}`).join(", ")}.</p>
      <details>
        <summary>The critical path</summary>
        <pre>{criticalPath}</pre>
      </details>
    </section>
  );
}

export function ImplementationView({ solution }: { solution: Solution }): ReactNode {
  const submit = useSubmit();
  const { id, design, hardware } = solution;
  const { data } = useQuery(IMPLEMENTATIONS, { ...LIVE, variables: { id } });
  if (!hardware) return <p className="empty">This solution has only a schedule.</p>;
  const implement = (): void =>
    submit(async ({ run }) =>
      run((await mutate(IMPLEMENT, { id, pins: draftOf(design.id)?.settings.pins })).implement),
    );
  return (
    <div className="sheet">
      <p>
        Runs the library's real synthesis and timing tools on this solution. With <b>Pins</b>, under <b>Layout</b> in
        the controls, an iCE40 flow also writes a bitstream.
      </p>
      <button onClick={implement}>Implement</button>
      {data?.solution?.implementations.nodes.map((implementation) => (
        <Measurement key={implementation.id} solution={solution} implementation={implementation} />
      ))}
    </div>
  );
}
