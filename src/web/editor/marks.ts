import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import type { Problem } from "../api/jobs.js";

export interface Finding extends Problem {
  readonly severity: "error" | "warning";
}

const MARK = Decoration.line({ class: "marked" });
const markAt = StateEffect.define<number | null>();

export const markedLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    for (const effect of effects)
      if (effect.is(markAt)) return effect.value === null ? Decoration.none : Decoration.set(MARK.range(effect.value));
    return docChanged ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function markLine(view: EditorView, line: number | null | undefined): void {
  const { doc } = view.state;
  const from = line && line <= doc.lines ? doc.line(line).from : null;
  view.dispatch({
    effects: from === null ? markAt.of(null) : [markAt.of(from), EditorView.scrollIntoView(from, { yMargin: 60 })],
  });
}

export function markFindings(view: EditorView, findings: readonly Finding[]): void {
  const { state } = view;
  const diagnostics = findings.flatMap(({ line, column, message, severity }): Diagnostic[] => {
    if (!line || line > state.doc.lines) return [];
    const { from: start, to: end } = state.doc.line(line);
    const from = Math.min(start + (column ?? 1) - 1, end);
    return [{ from, to: state.wordAt(from)?.to ?? Math.min(from + 1, end), severity, message }];
  });
  view.dispatch(setDiagnostics(state, diagnostics));
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) view.dispatch({ effects: EditorView.scrollIntoView(error.from) });
}
