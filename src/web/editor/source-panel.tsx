import { type KeyboardEvent, type ReactNode, type SubmitEvent, useEffect, useMemo, useState } from "react";
import { ask } from "../api/client.js";
import { CREATE_DESIGN, type Source } from "../api/designs.js";
import type { Problem } from "../api/jobs.js";
import { type Origin, useWorkbench } from "../shell/context.js";
import { select, useSelection } from "../shell/selection.js";
import { ACTIONS } from "./actions.js";
import { Code } from "./code.js";
import { Controls } from "./controls.js";
import { type Draft, FIRST_DRAFT, inputOf, isSameDraft } from "./draft.js";
import { settingsOf } from "./settings.js";
import { SourceBar } from "./source-bar.js";

function submitOnControlEnter(event: KeyboardEvent<HTMLFormElement>): void {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  event.currentTarget.requestSubmit();
}

export function SourcePanel({ origin, hidden }: { origin: Origin | null; hidden: boolean }): ReactNode {
  const { runner } = useWorkbench();
  const selected = useSelection();
  const [draft, setDraft] = useState<Draft>(FIRST_DRAFT);
  const [stored, setStored] = useState<Source | null>(null);
  const [settings, setSettings] = useState(settingsOf(null));

  useEffect(() => {
    if (!origin) return;
    setStored(origin.design);
    setDraft(origin.design);
  }, [origin?.design.id]);
  useEffect(() => {
    if (origin?.options) setSettings(({ budget }) => settingsOf(origin, budget));
  }, [origin]);

  async function storeAnd(action: string): Promise<readonly Problem[]> {
    if (stored && isSameDraft(stored, draft)) return ACTIONS[action](stored.id, settings, runner);
    const parentId = stored?.name === draft.name ? stored.id : null;
    const { design, errors } = (await ask(CREATE_DESIGN, { input: { ...inputOf(draft), parentId } })).createDesign;
    if (!design) return errors;
    setStored(design);
    setDraft((current) => (current === draft ? design : current));
    return ACTIONS[action](design.id, settings, runner);
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const action = event.nativeEvent.submitter?.textContent ?? "Synthesize";
    runner.run(() => storeAnd(action));
  }

  // Once the text is edited, its lines no longer belong to the open solution.
  const operations = origin?.design.source === draft.source ? (origin.schedule?.operations ?? []) : [];
  const located = operations.filter(({ location }) => location?.file === origin?.design.file);
  const marked = located.find(({ id }) => id === selected)?.location?.line;

  // A problem may also point into a library file.
  const inSource = useMemo(
    () => runner.problems.filter(({ file }) => file?.startsWith(draft.file ?? draft.name)),
    [runner.problems],
  );

  function selectOnLine(line: number): void {
    const operation = located.find(({ location }) => location?.line === line);
    if (operation && line !== marked) select(operation.id);
  }

  return (
    <form className="source" aria-label="Design" hidden={hidden} onSubmit={submit} onKeyDown={submitOnControlEnter}>
      <SourceBar
        draft={draft}
        onChange={(next) => {
          runner.dismiss();
          setDraft(next);
        }}
      />
      <Code
        label="Source text"
        text={draft.source}
        language={draft.language}
        marked={marked}
        problems={inSource}
        onChange={(source) => setDraft({ ...draft, source })}
        onLine={selectOnLine}
      />
      <Controls settings={settings} onChange={setSettings} />
      <div className="bar actions">
        {Object.keys(ACTIONS).map((action) => (
          <button key={action} aria-disabled={runner.busy}>
            {action}
          </button>
        ))}
        <span className="spacer" />
        <span className="muted">Ctrl+Enter synthesizes</span>
      </div>
    </form>
  );
}
