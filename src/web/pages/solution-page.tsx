import { useQuery } from "@apollo/client/react";
import { type ReactNode, useState } from "react";
import { Link, useParams } from "react-router";
import { LIVE } from "../api/client.js";
import { DELETE_SOLUTION, type Solution, SOLUTION_LABELS } from "../api/solutions.js";
import { useSolution } from "../api/use-solution.js";
import { Changes } from "../edits/changes.js";
import { EditBar } from "../edits/edit-bar.js";
import { UndoButtons } from "../edits/undo-buttons.js";
import { figure } from "../format.js";
import { DeleteButton } from "../lists/delete-button.js";
import { LabelEditor } from "../lists/labels.js";
import { SolutionList } from "../lists/solution-list.js";
import { useParameter, useSetParameters } from "../shell/address.js";
import { Menu } from "../shell/menu.js";
import { Pending } from "../shell/pending.js";
import { Notes } from "../shell/problems.js";
import { Metrics } from "../solution/metrics.js";
import { Pane } from "../solution/pane.js";
import { Verdict } from "../solution/verdict.js";

const OBJECTIVES = { STEPS: "Steps", II: "Call interval", UNIT_AREA: "Library unit area" };

function CompareMenu({ solution: { id, design } }: { solution: Solution }): ReactNode {
  const [ofAll, setOfAll] = useState(false);
  const addressOf = (other: string): string | null =>
    other === id ? null : `/solutions/${other}/versus/${id}${location.search}`;
  return (
    <Menu title="Compare…">
      <label className="group">
        <input type="checkbox" checked={ofAll} onChange={() => setOfAll(!ofAll)} />
        Also with other designs
      </label>
      <SolutionList designId={ofAll ? undefined : design.id} addressOf={addressOf} />
    </Menu>
  );
}

function Heading({ solution }: { solution: Solution }): ReactNode {
  const { id, design, library, schedule, point } = solution;
  const labels = useQuery(SOLUTION_LABELS, { ...LIVE, variables: { id } }).data?.solution?.labels ?? [];
  return (
    <div className="bar">
      <h1>
        <Link to={`/designs/${design.id}`}>{design.name}</Link> <span className="muted">on {library.name}</span>
      </h1>
      <Verdict solution={solution} />
      <span className="muted">
        {OBJECTIVES[schedule.objective]}:{" "}
        {schedule.optimal ? "proved optimal" : `lower bound ${figure(schedule.lowerBound)}`}
      </span>
      {point && <Link to={`/explorations/${point.exploration.id}`}>Back to the front</Link>}
      <LabelEditor of={{ id, labels }} />
      <span className="group trailing">
        <Changes solution={solution} />
        <UndoButtons solution={solution} />
        <CompareMenu solution={solution} />
        <DeleteButton mutation={DELETE_SOLUTION} id={id} what="the solution" then={`/designs/${design.id}`}>
          Solutions that are edits of it stay.
        </DeleteButton>
      </span>
    </div>
  );
}

export function SolutionPage(): ReactNode {
  const { id = "" } = useParams();
  const query = useSolution(id);
  const { solution } = query;
  const [split, setParameters] = [useParameter("second") !== null, useSetParameters()];
  if (!solution) return <Pending query={query} what="solution" />;
  return (
    <div className="stack" aria-busy={solution.id !== id}>
      <Heading solution={solution} />
      <Metrics solution={solution} changes={solution.changes} />
      <Notes notes={solution.notes} />
      <Pane solution={solution} parameter="view" label="View">
        <button aria-pressed={split} onClick={() => setParameters({ second: split ? null : "datapath" })}>
          Second view
        </button>
      </Pane>
      {split && <Pane solution={solution} parameter="second" label="Second view" />}
      <EditBar solution={solution} />
    </div>
  );
}
