import { type ReactNode, useId } from "react";
import { words } from "../format.js";
import { FileButton } from "../shell/file-button.js";
import type { Field } from "./fields.js";
import { itemsOf } from "./formats.js";

interface Props {
  readonly field: Field;
  readonly text: string;
  readonly onChange: (text: string) => void;
}

/** They keep the order in which they were ticked: the first two objectives are the axes of a front. */
function Choices({ field: { label, description, format }, text, onChange }: Props): ReactNode {
  const ticked = itemsOf(text);
  const toggle = (name: string): void =>
    onChange((ticked.includes(name) ? ticked.filter((each) => each !== name) : [...ticked, name]).join(", "));
  return (
    <fieldset className="field wide" title={description}>
      <legend>{label}</legend>
      {format.choices?.map(({ name, description }) => (
        <label key={name} title={description ?? undefined}>
          <input type="checkbox" checked={ticked.includes(name)} onChange={() => toggle(name)} />
          {words(name)}
        </label>
      ))}
    </fieldset>
  );
}

export function OptionField({ field, text, onChange }: Props): ReactNode {
  const id = useId();
  const { label, description, placeholder, accept, format } = field;
  if (format.control === "choices") return <Choices field={field} text={text} onChange={onChange} />;
  const bound = { id, value: text, onChange: ({ target }: { target: { value: string } }) => onChange(target.value) };
  const typed = { ...bound, placeholder, spellCheck: false, autoComplete: "off" };
  return (
    <div className={format.control === "lines" ? "field wide" : "field"} title={description}>
      <div className="caption">
        <label htmlFor={id}>{label}</label>
        {accept && (
          <FileButton className="quiet" accept={accept} onRead={([{ content }]) => onChange(content)}>
            Read {label.toLowerCase()}…
          </FileButton>
        )}
      </div>
      {format.control === "choice" ? (
        <select {...bound}>
          <option value="">default</option>
          {format.choices?.map(({ name, description }) => (
            <option key={name} value={name} title={description ?? undefined}>
              {words(name)}
            </option>
          ))}
        </select>
      ) : format.control === "lines" ? (
        <textarea {...typed} rows={3} />
      ) : (
        <input {...typed} inputMode={format.control === "number" ? "decimal" : "text"} />
      )}
    </div>
  );
}
