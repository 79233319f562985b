import { type ReactNode, useMemo } from "react";
import type { Solution } from "../api/solutions.js";
import { useSelect } from "../solution/selection.js";
import { EditForm } from "./edit-form.js";
import { useEdit } from "./use-edit.js";

/** `selected` is the selected state, or that of the selected operation. */
export function StateEdits({ solution, selected }: { solution: Solution; selected?: string }): ReactNode {
  const [edit, select] = [useEdit(solution), useSelect()];
  const states = solution.hardware?.states ?? [];
  const options = useMemo(() => states.map(({ name }) => <option key={name}>{name}</option>), [states]);
  const state = (states.find(({ name }) => name === selected) ?? states.at(0))?.name;
  return (
    <>
      <div className="group">
        <label>
          State
          <select value={state} onChange={({ target }) => select({ kind: "state", name: target.value })}>
            {options}
          </select>
        </label>
        <button onClick={() => edit({ kind: "SPLIT_STATE", state })}>Split</button>
        <button onClick={() => edit({ kind: "MERGE_STATES", state })}>Merge with next</button>
      </div>
      <EditForm
        label="Cycles"
        verb="Stretch"
        initial={2}
        onSubmit={(cycles) => edit({ kind: "STRETCH_STATE", state, cycles: Number(cycles) })}
      />
    </>
  );
}
