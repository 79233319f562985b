import type { ReactNode } from "react";
import { changeDraft } from "../drafts/store.js";
import type { OpenDraft } from "../drafts/use-open-draft.js";
import { differences, settingsOf } from "../options/settings.js";

/** Says where the draft differs from what the page shows, and offers to make it the same. */
export function DraftStatus({
  draft: { key, stored, asked, entry, settings, isEdited },
}: {
  draft: OpenDraft;
}): ReactNode {
  const differing = asked ? differences(settings, asked) : [];
  return (
    <>
      {entry.atRisk && (
        <p className="status bad" role="alert">
          The browser has no room for this draft. Check stores it on the server.
        </p>
      )}
      {stored && isEdited && (
        <p className="status">
          <span>The source differs from the stored design.</span>
          <button type="button" className="quiet" onClick={() => changeDraft(key, { source: null })}>
            Revert
          </button>
        </p>
      )}
      {asked && differing.length > 0 && (
        <p className="status" title={differing.join("\n")}>
          <span>This result was made with other options.</span>
          <button type="button" className="quiet" onClick={() => changeDraft(key, { settings: settingsOf(asked) })}>
            Use them
          </button>
        </p>
      )}
    </>
  );
}
