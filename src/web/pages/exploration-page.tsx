import { useQuery, useSubscription } from "@apollo/client/react";
import type { ReactNode } from "react";
import { Link, useParams } from "react-router";
import { LIVE } from "../api/client.js";
import {
  DELETE_EXPLORATION,
  EXPLORATION,
  type Exploration,
  EXPORT_FRONT,
  FRONT_PROGRESS,
  IMPLEMENT_FRONT,
} from "../api/explorations.js";
import { Front } from "../exploration/front.js";
import { figure, words } from "../format.js";
import { act, fetchOnce, mutate } from "../jobs/actions.js";
import { isUnfinished } from "../jobs/follow.js";
import { useSubmit } from "../jobs/use-submit.js";
import { DeleteButton } from "../lists/delete-button.js";
import { download } from "../shell/download.js";
import { Pending } from "../shell/pending.js";
import { Notes, Problems } from "../shell/problems.js";
import { Table } from "../shell/table.js";

async function downloadFront({ id, design }: Exploration, format: "CSV" | "JSON"): Promise<void> {
  const text = (await fetchOnce(EXPORT_FRONT, { id, format })).exploration?.export;
  if (!text) throw new Error("The search has not started yet.");
  download(`${design.name}_front.${format.toLowerCase()}`, text);
}

function Heading({ exploration }: { exploration: Exploration }): ReactNode {
  const submit = useSubmit();
  const { id, design, library, job, front, evaluated, exact, strategy } = exploration;
  const measure = (): void => submit(async ({ run }) => run((await mutate(IMPLEMENT_FRONT, { id })).implementFront));
  return (
    <div className="bar">
      <h1>
        <Link to={`/designs/${design.id}`}>{design.name}</Link> <span className="muted">on {library.name}</span>
      </h1>
      <span role="status">Search {words(job.status)}</span>
      <span className="muted">
        {`${front.length} on the front of ${figure(evaluated)} built`}
        {strategy && ` by ${words(strategy)}`}
        {exact && ", proved exact"}
      </span>
      <span className="group trailing">
        <button title="Builds every point and runs the library's real tools on it" onClick={measure}>
          Implement all
        </button>
        {(["CSV", "JSON"] as const).map((format) => (
          <button
            key={format}
            title={`Download the front as ${format}`}
            onClick={() => act(() => downloadFront(exploration, format))}
          >
            {format}
          </button>
        ))}
        <DeleteButton mutation={DELETE_EXPLORATION} id={id} what="the exploration" then={`/designs/${design.id}`}>
          Solutions that were built from its points stay.
        </DeleteButton>
      </span>
    </div>
  );
}

export function ExplorationPage(): ReactNode {
  const { id = "" } = useParams();
  const query = useQuery(EXPLORATION, { ...LIVE, variables: { id } });
  const answer = (query.data ?? (query.error && query.previousData))?.exploration;
  const exploration = answer?.id === id ? answer : undefined;
  const running = exploration !== undefined && isUnfinished(exploration.job);
  // Its events reach the query through the cache.
  useSubscription(FRONT_PROGRESS, { variables: { id }, skip: !running, ignoreResults: true });
  if (!exploration) return <Pending query={query} what="exploration" />;
  const { job, front, notes, tables } = exploration;
  return (
    <div key={id} className="stack">
      <Heading exploration={exploration} />
      {job.status === "FAILED" && (
        <div className="notice failure" role="alert">
          <Problems problems={job.errors} />
        </div>
      )}
      <Notes notes={notes} />
      <div className="sheet">
        {front.length > 0 ? (
          <Front exploration={exploration} />
        ) : (
          <p className="muted">{running ? "No point yet." : "No point was found."}</p>
        )}
        {tables.map(({ title, columns, rows }) => (
          <details key={title}>
            <summary>{title}</summary>
            <Table
              title={title}
              untitled
              rows={rows}
              columns={columns.map((heading, at) => ({ title: heading, cell: ({ cells }) => cells[at].text }))}
            />
          </details>
        ))}
      </div>
    </div>
  );
}
