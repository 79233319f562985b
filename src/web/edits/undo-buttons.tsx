import { type ReactNode, useEffect, useEffectEvent } from "react";
import { useNavigate } from "react-router";
import type { Solution } from "../api/solutions.js";
import { solutionAddress } from "../shell/address.js";

/** By solution, the child that was last undone to reach it. Solutions never change, so to undo is to open the parent. */
const undone = new Map<string, string>();

export function UndoButtons({ solution: { id, parent } }: { solution: Solution }): ReactNode {
  const navigate = useNavigate();
  const child = undone.get(id);
  function undo(): void {
    if (!parent) return;
    undone.set(parent.id, id);
    void navigate(solutionAddress(parent.id));
  }
  function redo(): void {
    if (child) void navigate(solutionAddress(child));
  }
  const press = useEffectEvent(({ key, ctrlKey, metaKey, shiftKey, target }: KeyboardEvent) => {
    const typing = target instanceof Element && target.closest("input, textarea, .code, .source");
    if ((ctrlKey || metaKey) && key.toLowerCase() === "z" && !typing) (shiftKey ? redo : undo)();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => press(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);
  return (
    <>
      <button title="Opens the solution before the edit (Ctrl+Z)" disabled={!parent} onClick={undo}>
        Undo
      </button>
      <button title="Ctrl+Shift+Z" disabled={!child} onClick={redo}>
        Redo
      </button>
    </>
  );
}
