import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import { EMPTY_SOURCE, EXAMPLE_SOURCES } from "../drafts/examples.js";
import { newSource, type Source, SOURCE_EXTENSIONS } from "../drafts/source.js";
import type { History } from "../drafts/storage.js";
import { draftAddress, newDraft } from "../drafts/store.js";
import type { OpenDraft } from "../drafts/use-open-draft.js";
import { FileButton } from "../shell/file-button.js";

interface Props {
  readonly draft: OpenDraft;
  readonly onStep: (direction: keyof History) => void;
}

export function SourceBar({ draft: { settings, entry }, onStep }: Props): ReactNode {
  const navigate = useNavigate();
  /** In a draft of its own, so that the present one stays as it is. */
  const begin = (source: Source = EMPTY_SOURCE): void => void navigate(draftAddress(newDraft(source, settings)));
  return (
    <div className="bar">
      <button type="button" onClick={() => begin()}>
        New
      </button>
      <FileButton accept={SOURCE_EXTENSIONS} multiple onRead={(files) => begin(newSource(files))}>
        Open…
      </FileButton>
      <select
        className="examples"
        aria-label="Examples"
        value=""
        onChange={({ target }) => begin(EXAMPLE_SOURCES.get(target.value))}
      >
        <option value="">Examples</option>
        {[...EXAMPLE_SOURCES.keys()].map((file) => (
          <option key={file}>{file}</option>
        ))}
      </select>
      <span className="spacer" />
      <button
        type="button"
        aria-label="Undo in the draft"
        title="Undo in the source and the controls (Ctrl+Z)"
        disabled={entry.past.length === 0}
        onClick={() => onStep("past")}
      >
        ↶
      </button>
      <button
        type="button"
        aria-label="Redo in the draft"
        title="Redo in the source and the controls (Ctrl+Shift+Z)"
        disabled={entry.future.length === 0}
        onClick={() => onStep("future")}
      >
        ↷
      </button>
    </div>
  );
}
