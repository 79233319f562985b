import type { ReactNode } from "react";
import { useSelect, useSelection } from "../solution/selection.js";

const MOST_CHIPS = 12;

/** Each selects its operation. */
export function OperationChips({ ids }: { ids: readonly string[] }): ReactNode {
  const [selection, select] = [useSelection(), useSelect()];
  return (
    <span className="group chips">
      {ids.slice(0, MOST_CHIPS).map((name) => (
        <button
          key={name}
          className="chip"
          aria-pressed={selection?.kind === "operation" && selection.name === name}
          onClick={() => select({ kind: "operation", name })}
        >
          {name}
        </button>
      ))}
      {ids.length > MOST_CHIPS && <span className="muted">and {ids.length - MOST_CHIPS} more</span>}
    </span>
  );
}
