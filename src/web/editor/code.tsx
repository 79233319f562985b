import { standardKeymap } from "@codemirror/commands";
import { lintGutter } from "@codemirror/lint";
import { Annotation, EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, type ViewUpdate } from "@codemirror/view";
import { type ReactNode, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from "react";
import { highlighting } from "./highlighting.js";
import { type Finding, markedLine, markFindings, markLine } from "./marks.js";

interface Props {
  readonly label: string;
  readonly text: string;
  readonly language: string;
  /** Each new object scrolls to its line. */
  readonly marked?: { readonly line: number | null };
  readonly findings?: readonly Finding[];
  /** Without it, the text is read-only. Undo is up to whoever holds the text. */
  readonly onChange?: (text: string) => void;
  /** Hears of the line that the user puts the cursor on. */
  readonly onLine?: (line: number) => void;
}

const FROM_OUTSIDE = Annotation.define<true>();

/** Changes only the part that differs, so that the rest keeps its marks and an undone edit is where the cursor goes. */
function showText(view: EditorView, text: string): void {
  const [before, after] = [view.state.doc.toString(), text.replace(/\r\n?/g, "\n")];
  if (before === after) return;
  const common = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < common && before[head] === after[head]) head++;
  while (tail < common - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  view.dispatch({
    changes: { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) },
    selection: { anchor: after.length - tail },
    effects: EditorView.scrollIntoView(head),
    annotations: FROM_OUTSIDE.of(true),
  });
}

export function Code({ label, text, language, marked, findings, onChange, onLine }: Props): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<EditorView>();

  const report = useEffectEvent(({ state, transactions }: ViewUpdate) => {
    const own = transactions.filter((step) => !step.annotation(FROM_OUTSIDE));
    if (own.some((step) => step.docChanged)) onChange?.(state.doc.toString());
    else if (own.some((step) => step.isUserEvent("select.pointer")))
      onLine?.(state.doc.lineAt(state.selection.main.head).number);
  });

  const create = useEffectEvent(
    () =>
      new EditorView({
        parent: parent.current ?? undefined,
        doc: text,
        extensions: [
          onChange ? [lintGutter(), EditorView.lineWrapping] : EditorState.readOnly.of(true),
          lineNumbers(),
          markedLine,
          highlighting(language),
          keymap.of(standardKeymap),
          EditorView.contentAttributes.of({ "aria-label": label }),
          EditorView.updateListener.of((update) => report(update)),
        ],
      }),
  );

  useLayoutEffect(() => {
    const created = create();
    setView(created);
    return () => created.destroy();
  }, [language]);
  useLayoutEffect(() => view && showText(view, text), [view, text]);
  useEffect(() => view && markLine(view, marked?.line), [view, marked]);
  useEffect(() => view && findings && markFindings(view, findings), [view, findings]);

  return <div className="code" ref={parent} />;
}
