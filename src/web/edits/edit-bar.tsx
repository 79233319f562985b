import type { ReactNode } from "react";
import { RESYNTHESIZE } from "../api/edits.js";
import type { Solution } from "../api/solutions.js";
import { draftOf } from "../drafts/store.js";
import { mutate } from "../jobs/actions.js";
import { notify } from "../jobs/notices.js";
import { useSubmit } from "../jobs/use-submit.js";
import { constraintsOf, DEFAULT_LIBRARY } from "../options/settings.js";
import { operationsOf, stateOf, useSelection } from "../solution/selection.js";
import { EditForm } from "./edit-form.js";
import { OperationChips } from "./operation-chips.js";
import { OperationEdits } from "./operation-edits.js";
import { StateEdits } from "./state-edits.js";
import { useEdit } from "./use-edit.js";

function ResynthesizeButton({ solution: { id, design, library } }: { solution: Solution }): ReactNode {
  const submit = useSubmit();
  const resynthesize = (): void =>
    submit(async ({ run }) => {
      const { source, settings = {} } = draftOf(design.id) ?? {};
      const started = (await mutate(RESYNTHESIZE, { id, constraints: constraintsOf(settings) })).resynthesize;
      const isOther = source || (settings.library ?? DEFAULT_LIBRARY) !== library.id;
      const text = "Resynthesize keeps the solution's source and library. Synthesize builds those of your draft.";
      await run(started, () => void (isOther && notify({ text })));
    });
  return (
    <button
      className="trailing"
      title="Schedules and binds again, with the pins and the limits in the controls"
      onClick={resynthesize}
    >
      Resynthesize
    </button>
  );
}

export function EditBar({ solution }: { solution: Solution }): ReactNode {
  const [edit, selection] = [useEdit(solution), useSelection()];
  if (!solution.hardware) return null;
  const operation = solution.schedule.operations.find(
    ({ id }) => selection?.kind === "operation" && id === selection.name,
  );
  const state = selection?.kind === "state" ? selection.name : operation && stateOf(solution, operation);
  return (
    <>
      <div className="bar edit-bar" role="group" aria-label="Edit the operation">
        {operation ? (
          <OperationEdits key={operation.id} solution={solution} operation={operation} />
        ) : selection && selection.kind !== "operation" ? (
          <>
            <b>{selection.name}</b>
            <OperationChips ids={operationsOf(solution, selection)} />
          </>
        ) : (
          <span className="muted">Select an operation to edit it, or drag it in the schedule.</span>
        )}
      </div>
      <div className="bar edit-bar" role="group" aria-label="Edit the controller">
        <StateEdits solution={solution} selected={state} />
        <EditForm
          label="New clock, ns"
          verb="Set clock"
          fractional
          initial={solution.schedule.clock}
          onSubmit={(clock) => edit({ kind: "SET_CLOCK", clock: Number(clock) })}
        />
        <ResynthesizeButton solution={solution} />
      </div>
    </>
  );
}
