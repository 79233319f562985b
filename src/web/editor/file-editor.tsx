import { useReactiveVar } from "@apollo/client/react";
import { type ReactNode, useEffect, useMemo } from "react";
import { useMatch } from "react-router";
import { useSolution } from "../api/use-solution.js";
import { withFile } from "../drafts/source.js";
import type { OpenDraft } from "../drafts/use-open-draft.js";
import { notices } from "../jobs/notices.js";
import { Tabs } from "../shell/tabs.js";
import { useSelect, useSelection } from "../solution/selection.js";
import { Code } from "./code.js";
import { FilesMenu } from "./files-menu.js";
import type { Finding } from "./marks.js";
import { soughtPlace } from "./sought-place.js";

interface Props {
  readonly draft: OpenDraft;
  /** The index of the open file. */
  readonly at: number;
  readonly onOpen: (at: number) => void;
}

/** The files of a draft, linked to the problems that point into them and to the operations of the open solution. */
export function FileEditor({ draft, at, onOpen }: Props): ReactNode {
  const { key, source, stored, setSource } = draft;
  const file = source.files[at];
  const { solution } = useSolution(useMatch("/solutions/:id")?.params.id);
  const [selection, select] = [useSelection(), useSelect()];
  const [sought, posted] = [useReactiveVar(soughtPlace), useReactiveVar(notices)];

  // Once a file is edited, its lines no longer belong to what was made of it.
  const isStored = (name?: string): boolean =>
    source.files.some(
      (own) =>
        own.name === name && stored?.source.files.some((kept) => kept.name === name && kept.content === own.content),
    );
  const made = solution?.design.id === key ? solution : undefined;
  const operations = made?.schedule.operations ?? [];
  const place = operations.find((each) => selection?.kind === "operation" && each.id === selection.name)?.location;

  useEffect(() => void soughtPlace(place && isStored(place.file) ? { ...place } : null), [place, key]);
  useEffect(() => {
    const found = source.files.findIndex(({ name }) => name === sought?.file);
    if (found >= 0) onOpen(found);
  }, [sought]);

  const errors = posted.findLast((notice) => notice.draft === key)?.problems;
  const isFileStored = isStored(file.name);
  const findings = useMemo(() => {
    // A solution's notes may repeat those of its design.
    const notes = isFileStored ? [...(stored?.notes ?? []), ...(made?.notes ?? [])] : [];
    const warnings = [...new Map(notes.map((note) => [`${note.file}:${note.line} ${note.message}`, note])).values()];
    return [
      ...(errors ?? []).map((problem): Finding => ({ ...problem, severity: "error" })),
      ...warnings.map((note): Finding => ({ ...note, severity: "warning" })),
    ].filter((finding) => finding.file === file.name);
  }, [errors, stored?.notes, made?.notes, file.name, isFileStored]);

  function selectOnLine(line: number): void {
    const own = operations.filter(({ location }) => location?.file === file.name && location.line === line);
    if (isFileStored && own.length > 0 && !own.some(({ location }) => location === place))
      select({ kind: "operation", name: own[0].id });
  }

  const tabs = source.files.map(({ name }, index) => ({
    name: String(index),
    title: errors?.some((problem) => problem.file === name) ? `${name} ✗` : name,
  }));
  return (
    <>
      <div className="bar tabs files">
        <Tabs label="Source files" tabs={tabs} current={String(at)} onChoose={(index) => onOpen(Number(index))} />
        <FilesMenu draft={draft} />
      </div>
      <Code
        key={file.name}
        label="Source text"
        text={file.content}
        language={source.language}
        marked={sought?.file === file.name ? sought : undefined}
        findings={findings}
        onChange={(content) => setSource(withFile(source, at, { content }), `text ${at}`)}
        onLine={selectOnLine}
      />
    </>
  );
}
