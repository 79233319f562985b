import type { ReactNode } from "react";
import type { Language } from "../api/designs.js";
import { companionsOf, type Draft, draftOf, EXAMPLE_DRAFTS, LANGUAGES } from "./draft.js";
import { FileButton } from "./file-button.js";

export function SourceBar({ draft, onChange }: { draft: Draft; onChange: (draft: Draft) => void }): ReactNode {
  const companions = companionsOf(draft).join(", ");
  // Includes are found from the folder of the file, so a file in a folder keeps its name.
  const file = draft.file?.includes("/") ? draft.file : undefined;
  return (
    <div className="bar">
      <input
        className="spacer"
        aria-label="Design name"
        required
        value={draft.name}
        onChange={({ target }) => onChange({ ...draft, file, name: target.value })}
      />
      <input
        className="top"
        aria-label="Top function or entity"
        title="The function or entity that becomes hardware. Left empty, the one that nothing else uses"
        placeholder="top"
        value={draft.requestedTop ?? ""}
        onChange={({ target }) => onChange({ ...draft, requestedTop: target.value })}
      />
      <select
        aria-label="Language"
        value={draft.language}
        onChange={({ target }) => onChange({ ...draft, file, language: target.value as Language })}
      >
        {LANGUAGES.map((language) => (
          <option key={language}>{language}</option>
        ))}
      </select>
      <select
        className="examples"
        aria-label="Examples"
        value=""
        onChange={({ target }) => onChange(EXAMPLE_DRAFTS.get(target.value) ?? draft)}
      >
        <option value="">Examples</option>
        {[...EXAMPLE_DRAFTS.keys()].map((file) => (
          <option key={file}>{file}</option>
        ))}
      </select>
      <FileButton accept=".c,.vhd,.vhdl,.dot,.gv,.json" onRead={(file, text) => onChange(draftOf(file, text))}>
        Open…
      </FileButton>
      {companions && <span className="companions muted">With {companions}</span>}
    </div>
  );
}
