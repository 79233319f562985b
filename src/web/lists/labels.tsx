import type { ReactNode, SubmitEvent } from "react";
import { ADD_LABEL, REMOVE_LABEL } from "../api/designs.js";
import { accepted, act, mutate } from "../jobs/actions.js";
import type { List } from "./use-list.js";

/** In a list. A click keeps only the rows with that label. */
export function LabelFilters({ labels, list }: { labels: readonly string[]; list: List }): ReactNode {
  const wanted = list.get("label");
  return labels.map((label) => (
    <button
      key={label}
      className="label"
      aria-pressed={label === wanted}
      onClick={() => list.set({ label: label === wanted ? null : label })}
    >
      {label}
    </button>
  ));
}

export function labelsWanted(list: List): string[] | undefined {
  const label = list.get("label");
  return label ? [label] : undefined;
}

export function LabelEditor({ of: { id, labels } }: { of: { id: string; labels: readonly string[] } }): ReactNode {
  function add(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    const label = String(new FormData(form).get("label")).trim();
    act(async () => {
      accepted((await mutate(ADD_LABEL, { id, label })).labelled);
      if (String(new FormData(form).get("label")).trim() === label) form.reset();
    });
  }
  const remove = (label: string): void =>
    act(async () => accepted((await mutate(REMOVE_LABEL, { id, label })).labelled));
  return (
    <form className="group" onSubmit={add}>
      {labels.map((label) => (
        <button
          key={label}
          type="button"
          className="label"
          aria-label={`Remove the label ${label}`}
          onClick={() => remove(label)}
        >
          {label} ×
        </button>
      ))}
      <input
        className="new-label"
        name="label"
        aria-label="Add a label"
        placeholder="Add a label"
        autoComplete="off"
        required
      />
    </form>
  );
}
