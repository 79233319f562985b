import { type KeyboardEvent, type ReactNode, useState } from "react";
import type { History } from "../drafts/storage.js";
import { draftOf, stepDraft } from "../drafts/store.js";
import { type Origin, useOpenDraft } from "../drafts/use-open-draft.js";
import { useSubmit } from "../jobs/use-submit.js";
import { COMMANDS } from "./commands.js";
import { Controls } from "./controls.js";
import { DraftStatus } from "./draft-status.js";
import { FileEditor } from "./file-editor.js";
import { SourceBar } from "./source-bar.js";

export function SourcePanel({ origin, hidden }: { origin: Origin; hidden: boolean }): ReactNode {
  const draft = useOpenDraft(origin);
  const submit = useSubmit();
  const { key, source, stored } = draft;
  const [open, setOpen] = useState({ main: "", at: 0 });
  const main = source.files[0].name;
  const at = open.main === main && open.at < source.files.length ? open.at : 0;
  const openFile = (index: number): void => setOpen({ main, at: index });

  const perform = (command: string): void => submit((request) => COMMANDS[command].perform(draft, request), origin);

  /** Opens the file that the step changes. */
  function step(direction: keyof History): void {
    stepDraft(key, direction);
    const { files } = draftOf(key)?.source ?? stored?.source ?? source;
    const changed = files.findIndex(({ content }, index) => content !== source.files.at(index)?.content);
    if (changed >= 0) openFile(changed);
  }

  function press(event: KeyboardEvent): void {
    const name = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["enter", "z", "y"].includes(name)) return;
    event.preventDefault();
    event.stopPropagation();
    if (name === "enter") perform("Synthesize");
    else step(name === "y" || event.shiftKey ? "future" : "past");
  }

  return (
    <section className="source" aria-label="Draft" hidden={hidden} onKeyDownCapture={press}>
      <SourceBar draft={draft} onStep={step} />
      <FileEditor draft={draft} at={at} onOpen={openFile} />
      <DraftStatus draft={draft} />
      <Controls draft={draft} />
      <div className="bar actions">
        {Object.entries(COMMANDS).map(([command, { about }]) => (
          <button key={command} title={about} onClick={() => perform(command)}>
            {command}
          </button>
        ))}
      </div>
    </section>
  );
}
