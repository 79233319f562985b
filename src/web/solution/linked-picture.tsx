import { type ComponentProps, type KeyboardEvent, type ReactNode, useDeferredValue, useMemo, useState } from "react";
import type { Fold } from "../../draw/views.js";
import type { Solution } from "../api/solutions.js";
import { componentOf } from "../picture/marking.js";
import { Picture } from "../picture/picture.js";
import { useSetParameters } from "../shell/address.js";
import type { Drawing } from "./drawings.js";
import { find, Finder, markingOfMatches } from "./finder.js";
import { FoldMenu, useFolding } from "./folding.js";
import { markingOf, operationsOf, type Selection, selectionParameters, useSelect, useSelection } from "./selection.js";

export interface Kind {
  readonly draw: Drawing;
  readonly fitted?: boolean;
  /** How the picture can be made smaller: by folds, or by keeping only what is near the selection. */
  readonly reduces?: "folds" | "around";
}

interface Props extends Kind, Pick<ComponentProps<typeof Picture>, "onGrab"> {
  readonly solution: Solution;
}

function selectionOf(item: SVGElement): Selection | null {
  const { operation, state, value, operations } = item.dataset;
  // A lifetime stands for the operation that begins it.
  const id = operation ?? (value && operations && decodeURIComponent(operations.split(" ")[0]));
  if (id) return { kind: "operation", name: id };
  if (state) return { kind: "state", name: state };
  const name = componentOf(item);
  return name ? { kind: "component", name } : null;
}

/** A picture of a solution that shows the selection, and in which one can be made, found and folded. */
export function LinkedPicture({ solution, draw, fitted, reduces, onGrab }: Props): ReactNode {
  const [selection, select, setParameters] = [useSelection(), useSelect(), useSetParameters()];
  const { folds, keeping } = useFolding(solution);
  const [isNear, setNear] = useState(false);
  const [text, setText] = useState("");
  const sought = useDeferredValue(text);
  const { schedule, binding } = solution;
  const selected = useMemo(() => (selection ? markingOf(solution, selection) : undefined), [solution, selection]);
  const matches = useMemo(() => find(solution, text), [solution, text]);
  const found = useMemo(() => (sought ? markingOfMatches(find(solution, sought)) : undefined), [solution, sought]);
  const around = isNear ? selected?.components.at(0) : undefined;
  const svg = useMemo(() => draw(solution, { folds, around }), [draw, solution, reduces === "folds" && folds, around]);

  function activate(item: SVGElement): void {
    const { fold } = item.dataset;
    if (fold) setParameters(keeping(({ id }) => id !== fold));
    else select(selectionOf(item));
  }

  /** Unfolds what hides it. */
  function choose(match: Selection): void {
    const ids = match.kind === "component" ? [] : operationsOf(solution, match);
    const hides = ({ blocks, operations }: Fold): boolean =>
      schedule.operations.some(
        ({ id, block }) => ids.includes(id) && (blocks?.includes(block.index) || operations?.includes(id)),
      );
    setParameters({ ...selectionParameters(match), ...keeping((fold) => !hides(fold)) });
  }

  function press({ key, target }: KeyboardEvent): void {
    if (key === "Escape" && target instanceof SVGElement) select(null);
  }

  if (svg === null)
    return (
      <p className="empty">
        {binding ? "This library has no figures for this view." : "This solution has only a schedule."}
      </p>
    );
  return (
    <div className="stack" onKeyDown={press}>
      <Picture svg={svg} selected={selected} found={found} fitted={fitted} onActivate={activate} onGrab={onGrab}>
        <Finder text={text} matches={matches} onType={setText} onChoose={choose} />
        {reduces === "folds" && <FoldMenu solution={solution} />}
        {reduces === "around" && (
          <button
            aria-pressed={isNear}
            title="Draws only the selected component and what it is wired to"
            onClick={() => setNear(!isNear)}
          >
            Near the selection
          </button>
        )}
      </Picture>
    </div>
  );
}
