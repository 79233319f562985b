import type { ReactNode } from "react";
import type { Problem } from "../api/jobs.js";
import { soughtPlace } from "../editor/sought-place.js";
import { countOf } from "../../support/words.js";

function Place({ problem: { file, line, column } }: { problem: Problem }): ReactNode {
  if (!file) return null;
  return (
    <button type="button" className="place" title="Show it in the source" onClick={() => soughtPlace({ file, line })}>
      {[file, line, column].filter((part) => part !== null).join(":")}
    </button>
  );
}

export function Problems({ problems }: { problems: readonly Problem[] }): ReactNode {
  if (problems.length === 0) return null;
  return (
    <ul className="problems">
      {problems.map((problem, index) => (
        <li key={index}>
          <Place problem={problem} /> {problem.message}
        </li>
      ))}
    </ul>
  );
}

/** What cstep chose, dropped or could not honour. They stand open, since each may explain a figure. */
export function Notes({ notes }: { notes: readonly Problem[] }): ReactNode {
  if (notes.length === 0) return null;
  return (
    <details className="notes" open>
      <summary>{countOf(notes.length, "note")}</summary>
      <Problems problems={notes} />
    </details>
  );
}
