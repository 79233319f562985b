import type { ReactNode, SubmitEvent } from "react";

interface Props {
  readonly label: string;
  readonly verb: string;
  readonly initial: string | number;
  /** Without them, the field takes a number. */
  readonly choices?: readonly string[];
  /** The title of a further choice, whose value is null. */
  readonly fresh?: string;
  readonly fractional?: boolean;
  readonly onSubmit: (value: string | null) => void;
}

/** One field, and the button that makes an edit of it. */
export function EditForm({ label, verb, initial, choices, fresh, fractional, onSubmit }: Props): ReactNode {
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    onSubmit(String(new FormData(event.currentTarget).get("value")) || null);
  }
  const field = { name: "value", defaultValue: initial };
  return (
    <form onSubmit={submit}>
      <label>
        {label}
        {choices ? (
          <select key={initial} {...field}>
            {choices.map((choice) => (
              <option key={choice}>{choice}</option>
            ))}
            {fresh && <option value="">{fresh}</option>}
          </select>
        ) : (
          <input key={initial} {...field} type="number" required min={0} max={1e9} step={fractional ? "any" : 1} />
        )}
      </label>
      <button>{verb}</button>
    </form>
  );
}
