import type { KeyboardEvent, ReactNode } from "react";
import type { Solution } from "../api/solutions.js";
import { useEdit } from "../edits/use-edit.js";
import { refuse } from "../jobs/notices.js";
import { DIRECTIONS, itemAt } from "../picture/focus.js";
import { drag, type Drop, dropByKey } from "./drag.js";
import { schedule } from "./drawings.js";
import { LinkedPicture } from "./linked-picture.js";
import { useSelect } from "./selection.js";

export function ScheduleView({ solution }: { solution: Solution }): ReactNode {
  const [edit, select] = [useEdit(solution), useSelect()];

  function apply(name: string, drop: Drop): void {
    select({ kind: "operation", name });
    if (typeof drop === "string") refuse(drop);
    else if (drop) edit(drop);
  }
  function grab(item: SVGElement, event: PointerEvent, canvas: HTMLElement): boolean {
    const { operation } = item.dataset;
    if (!operation || !(item instanceof SVGGraphicsElement)) return false;
    drag(canvas, item, event, (drop) => apply(operation, drop));
    return true;
  }
  function press(event: KeyboardEvent): void {
    const [bar, direction] = [itemAt(event.target), DIRECTIONS[event.key]];
    if (!(bar instanceof SVGGraphicsElement) || !bar.dataset.operation || !direction || !event.shiftKey) return;
    event.preventDefault();
    apply(bar.dataset.operation, dropByKey(event.currentTarget, bar, direction));
  }

  return (
    <div className="stack movable" onKeyDown={press}>
      <LinkedPicture solution={solution} draw={schedule} reduces="folds" onGrab={grab} />
    </div>
  );
}
