import { skipToken, useQuery } from "@apollo/client/react";
import { useMemo, useState } from "react";
import { useParams } from "react-router";
import type { Problem } from "../api/jobs.js";
import { type Asked, ORIGIN } from "../api/origins.js";
import { withValue } from "../options/fields.js";
import { settingsOf } from "../options/settings.js";
import { useParameter } from "../shell/address.js";
import { EMPTY_SOURCE } from "./examples.js";
import { isSameSource, type Source, sourceOf } from "./source.js";
import { changeDraft, draftOf, type Entry, useDraft } from "./store.js";

/** Whose draft a page shows. */
export interface Origin {
  readonly key: string;
  /** Null for a draft that has no design on the server. */
  readonly stored: { readonly name: string; readonly source: Source; readonly notes: readonly Problem[] } | null;
  /** The options of the solution or the search on the page. */
  readonly asked?: Asked;
}

function useAnsweredOrigin(): Origin | null | "pending" {
  const { id } = useParams();
  const local = useParameter("draft");
  const { data } = useQuery(ORIGIN, id ? { variables: { id } } : skipToken);
  return useMemo(() => {
    if (id && !data) return "pending";
    const { design, solution, exploration } = (id && data) || {};
    const stored = design ?? solution?.design ?? exploration?.design;
    // A point's own options are the choices of the search, which the user never made.
    const asked = solution?.point?.exploration ?? solution ?? exploration ?? undefined;
    if (stored)
      return { key: stored.id, stored: { name: stored.name, source: sourceOf(stored), notes: stored.notes }, asked };
    // A draft also outlives its design.
    const key = id ?? local;
    return key && draftOf(key)?.source ? { key, stored: null } : null;
  }, [id, local, data]);
}

/** The last origin stays until the next is known, so that the editor keeps its place and the keyboard. */
export function useOrigin(): Origin | null | "pending" {
  const answered = useAnsweredOrigin();
  const [known, setKnown] = useState(answered);
  if (answered !== "pending" && answered !== known) setKnown(answered);
  return answered === "pending" ? known : answered;
}

export interface OpenDraft extends Origin {
  readonly entry: Entry;
  readonly source: Source;
  /** Whether the source is other than the stored design's, or there is no such design. */
  readonly isEdited: boolean;
  readonly settings: Entry["draft"]["settings"];
  /** Changes of one `field` in quick succession are undone together. */
  setSource(source: Source, field?: string): void;
  setOption(path: string, text: string): void;
}

export function useOpenDraft(origin: Origin): OpenDraft {
  const { key, stored, asked } = origin;
  const entry = useDraft(key, { source: null, settings: asked ? settingsOf(asked) : {} });
  const source = entry.draft.source ?? stored?.source ?? EMPTY_SOURCE;
  return {
    ...origin,
    entry,
    source,
    isEdited: !stored || !isSameSource(source, stored.source),
    settings: entry.draft.settings,
    setSource: (next, field) =>
      changeDraft(key, { source: stored && isSameSource(next, stored.source) ? null : next }, field),
    setOption: (path, text) =>
      changeDraft(key, { settings: withValue(draftOf(key)?.settings ?? {}, path, text) }, path),
  };
}
