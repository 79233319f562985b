import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { Link, useParams } from "react-router";
import { LIVE } from "../api/client.js";
import { DELETE_DESIGN, DESIGN, EXPORT_DESIGN, GRAPH } from "../api/designs.js";
import { moment, words } from "../format.js";
import { accepted, act, fetchOnce } from "../jobs/actions.js";
import { DeleteButton } from "../lists/delete-button.js";
import { ExplorationList } from "../lists/exploration-list.js";
import { LabelEditor } from "../lists/labels.js";
import { SolutionList } from "../lists/solution-list.js";
import { download } from "../shell/download.js";
import { Pending } from "../shell/pending.js";
import { Notes } from "../shell/problems.js";
import { Table } from "../shell/table.js";
import { Bounds } from "./bounds.js";

async function downloadArchive(id: string): Promise<void> {
  const { file, archive } = accepted((await fetchOnce(EXPORT_DESIGN, { id })).exportDesign);
  if (file && archive) download(file, archive);
}

async function downloadGraph(id: string, name: string): Promise<void> {
  const graph = (await fetchOnce(GRAPH, { id })).design?.graph;
  if (!graph) throw new Error("This design can only be scheduled, and has no JSON graph.");
  download(`${name}.json`, graph);
}

export function DesignPage(): ReactNode {
  const { id = "" } = useParams();
  const query = useQuery(DESIGN, { ...LIVE, variables: { id } });
  const design = (query.data ?? (query.error && query.previousData))?.design;
  if (design?.id !== id) return <Pending query={query} what="design" />;
  const { name, parent } = design;
  return (
    <div key={id} className="stack">
      <div className="bar">
        <h1>{name}</h1>
        <LabelEditor of={design} />
        <span className="spacer" />
        <button title="The design with its results, for another server" onClick={() => act(() => downloadArchive(id))}>
          Export archive
        </button>
        <button onClick={() => act(() => downloadGraph(id, name))}>Export graph</button>
        <DeleteButton mutation={DELETE_DESIGN} id={id} what={`the design ${name}`} then="/">
          Its solutions, explorations and jobs go with it. Designs that are edits of it stay.
        </DeleteButton>
      </div>
      <Notes notes={design.notes} />
      <div className="sheet">
        <p className="muted">
          <code>{design.top}</code> in {design.language}, stored {moment(design.createdAt)}.{" "}
          {parent && (
            <>
              An edit of <Link to={`/designs/${parent.id}`}>an earlier design</Link>.
            </>
          )}
        </p>
        <SolutionList designId={id} />
        <ExplorationList designId={id} />
        <Table
          title="Ports"
          rows={design.ports}
          columns={[
            { title: "Name", cell: ({ name }) => <code>{name}</code> },
            { title: "Direction", cell: ({ direction }) => words(direction) },
            { title: "Bits", numeric: true, cell: ({ width }) => width },
            { title: "Sign", cell: ({ signed }) => (signed ? "signed" : "unsigned") },
          ]}
        />
        <Bounds id={id} />
      </div>
    </div>
  );
}
