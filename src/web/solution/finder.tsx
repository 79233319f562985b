import type { KeyboardEvent, ReactNode } from "react";
import type { Solution } from "../api/solutions.js";
import type { Marking } from "../picture/marking.js";
import { type Selection, useSelection } from "./selection.js";

/** By id, variable, kind or `line 12`, and components and states by name. A whole name comes before a part of one. */
export function find({ schedule, binding, hardware }: Solution, text: string): Selection[] {
  const sought = text.trim().toLowerCase();
  if (!sought) return [];
  const line = Number(/^line\s*(\d+)$/.exec(sought)?.[1]);
  const holds = (name: string | null): boolean => name?.toLowerCase().includes(sought) ?? false;
  const named = (kind: Selection["kind"], parts: readonly { name: string }[] = []): Selection[] =>
    parts.filter(({ name }) => holds(name)).map(({ name }) => ({ kind, name }));
  const matches = [
    ...schedule.operations
      .filter(({ id, name, kind, location }) => holds(id) || holds(name) || kind === sought || location?.line === line)
      .map(({ id }): Selection => ({ kind: "operation", name: id })),
    ...[binding?.units, binding?.memories, binding?.registers].flatMap((parts) => named("component", parts)),
    ...named("state", hardware?.states),
  ];
  const isWhole = ({ name }: Selection): number => Number(name.toLowerCase() === sought);
  return matches.sort((a, b) => isWhole(b) - isWhole(a));
}

export function markingOfMatches(matches: readonly Selection[]): Marking {
  const namesOf = (wanted: Selection["kind"]): string[] =>
    matches.filter(({ kind }) => kind === wanted).map(({ name }) => name);
  return {
    lead: "components",
    operations: namesOf("operation"),
    components: namesOf("component"),
    states: namesOf("state"),
  };
}

interface Props {
  readonly text: string;
  readonly matches: readonly Selection[];
  readonly onType: (text: string) => void;
  readonly onChoose: (match: Selection) => void;
}

export function Finder({ text, matches, onType, onChoose }: Props): ReactNode {
  const selection = useSelection();
  const at = matches.findIndex(({ kind, name }) => kind === selection?.kind && name === selection.name);
  function press({ key, shiftKey }: KeyboardEvent): void {
    const next = matches.at(shiftKey ? Math.max(at, 0) - 1 : (at + 1) % matches.length);
    if (key === "Enter" && next) onChoose(next);
  }
  return (
    <span className="group">
      <input
        type="search"
        aria-label="Find"
        placeholder="Find a name, or line 12"
        title="An operation, variable, unit, memory, register or state. Enter selects the next, and Shift+Enter the one before"
        value={text}
        onChange={({ target }) => onType(target.value)}
        onKeyDown={press}
      />
      {text.trim() && (
        <span className="muted" role="status">
          {at < 0 ? `${matches.length} found` : `${at + 1} of ${matches.length}`}
        </span>
      )}
    </span>
  );
}
