import { type ReactNode, useEffect, useState } from "react";
import { Outlet, useMatch } from "react-router";
import { useOrigin } from "../drafts/use-open-draft.js";
import { SourcePanel } from "../editor/source-panel.js";
import { Activity } from "../jobs/activity.js";
import { Masthead } from "./masthead.js";

/** What stands around every page. */
export function Frame(): ReactNode {
  const answered = useOrigin();
  const origin = answered === "pending" ? null : answered;
  const isComparison = useMatch("/solutions/:base/versus/:id") !== null;
  // Two solutions need the whole width of a laptop.
  const [shown, setShown] = useState({ alone: true, compared: false });
  const mode = isComparison ? "compared" : "alone";
  const name = origin?.stored?.name;
  useEffect(() => void (document.title = name ? `${name} · cstep` : "cstep"), [name]);
  return (
    <>
      <Masthead>
        {origin && (
          <button aria-pressed={shown[mode]} onClick={() => setShown({ ...shown, [mode]: !shown[mode] })}>
            Source
          </button>
        )}
      </Masthead>
      <div className="columns">
        {/* It holds the place, so that a picture does not scroll to its selection in a box that then shrinks. */}
        {answered === "pending" && <div className="source" hidden={!shown[mode]} />}
        {origin && <SourcePanel origin={origin} hidden={!shown[mode]} />}
        <main>
          <Outlet />
          <Activity />
        </main>
      </div>
    </>
  );
}
