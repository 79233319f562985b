import type { ReactNode } from "react";
import type { Hints } from "../api/edits.js";
import type { Solution } from "../api/solutions.js";
import { figure } from "../format.js";
import { Table } from "../shell/table.js";
import { useSelect, useSelection } from "../solution/selection.js";
import { OperationChips } from "./operation-chips.js";
import { predictionColumns } from "./prediction-columns.js";
import { useEdit } from "./use-edit.js";
import { WithHints } from "./with-hints.js";

function StateTable({ states, shortestClock }: Hints): ReactNode {
  const [selection, select] = [useSelection(), useSelect()];
  const isSelected = ({ state, operations }: Hints["states"][number]): boolean =>
    selection?.kind === "state" ? state.name === selection.name : operations.some(({ id }) => id === selection?.name);
  return (
    <Table
      title={`States, which all fit a clock of ${figure(shortestClock)} ns`}
      rows={states}
      marked={isSelected}
      columns={[
        {
          title: "State",
          cell: ({ state: { name } }) => (
            <button className="chip" onClick={() => select({ kind: "state", name })}>
              {name}
            </button>
          ),
        },
        { title: "Shortest clock, ns", numeric: true, cell: ({ delay }) => figure(delay) },
        { title: "Slack, ns", numeric: true, cell: ({ slack }) => figure(slack) },
        { title: "Operations", cell: ({ operations }) => <OperationChips ids={operations.map(({ id }) => id)} /> },
      ]}
    />
  );
}

function PathTable({ paths, pathCount }: Hints): ReactNode {
  function route({ states, repeated }: Hints["paths"][number]): string {
    const looping = new Set(repeated.map(({ name }) => name));
    return states.map(({ name }) => (looping.has(name) ? `${name}*` : name)).join(" → ");
  }
  return (
    <Table
      title={paths.length < pathCount ? `The longest ${paths.length} of ${figure(pathCount)} paths` : "Execution paths"}
      rows={paths}
      columns={[
        { title: "Cycles", numeric: true, cell: ({ cycles }) => cycles },
        { title: "Time, ns", numeric: true, cell: ({ time }) => figure(time) },
        { title: "States (* in a loop)", cell: (path) => <code className="route">{route(path)}</code> },
      ]}
    />
  );
}

export function HintsView({ solution }: { solution: Solution }): ReactNode {
  const edit = useEdit(solution);
  const { clock: present } = solution.schedule;
  const clockAfter = (clock: number): ReactNode =>
    clock === present ? figure(clock) : <b>{`${figure(present)} → ${figure(clock)}`}</b>;
  return (
    <WithHints id={solution.id}>
      {(hints) => (
        <>
          <Table
            title="Edits to try, best first"
            rows={hints.suggestions}
            columns={[
              { title: "Edit", cell: ({ summary }) => summary },
              { title: "Clock, ns", numeric: true, cell: ({ clock }) => clockAfter(clock) },
              ...predictionColumns(solution, edit),
            ]}
          />
          <StateTable {...hints} />
          <PathTable {...hints} />
        </>
      )}
    </WithHints>
  );
}
