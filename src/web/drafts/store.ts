// The drafts. Each has the key of its design, or a key of its own until it is stored. Only the user changes one, and
// every change can be undone: no page, job or answer of the server writes here.
import { makeVar } from "@apollo/client";
import { useReactiveVar } from "@apollo/client/react";
import type { Values } from "../options/fields.js";
import { isSameSource, type Source } from "./source.js";
import * as storage from "./storage.js";
import type { Draft, History, Saved } from "./storage.js";

const MOST_STEPS = 200;
/** Changes of one field that follow each other within this time are one step. */
const BURST_MS = 1000;
const LOCAL = "new-";

export interface Entry extends History {
  readonly draft: Saved;
  /** The field that the last step changed. */
  readonly field?: string;
  /** The browser had no room for it. */
  readonly atRisk?: boolean;
}

const entries = new Map<string, Entry>();
const revision = makeVar(0);

function find(key: string): Entry | undefined {
  const draft = !entries.has(key) && storage.loadDraft(key);
  if (draft) entries.set(key, { draft, ...storage.loadHistory(key) });
  return entries.get(key);
}

function publish(): void {
  revision(revision() + 1);
}

function put(key: string, { source, settings }: Draft, unsent: boolean, rest: Omit<Entry, "draft">): void {
  const draft = { source, settings, unsent, savedAt: Date.now() };
  entries.set(key, { ...rest, draft, atRisk: !storage.saveDraft(key, draft) });
  publish();
}

function isUnsent({ draft }: Entry, { source }: Draft): boolean {
  return source !== null && (draft.unsent || source !== draft.source);
}

/** `initial` counts only when the draft is first seen, so that no later page changes the controls. */
export function useDraft(key: string, initial: Draft): Entry {
  useReactiveVar(revision);
  const entry = find(key) ?? { draft: { ...initial, savedAt: 0, unsent: false }, past: [], future: [] };
  entries.set(key, entry);
  return entry;
}

export function draftOf(key: string): Draft | undefined {
  return find(key)?.draft;
}

export function changeDraft(key: string, change: Partial<Draft>, field?: string): void {
  const entry = find(key);
  if (!entry) return;
  const { draft, past } = entry;
  const joins = field !== undefined && field === entry.field && Date.now() - draft.savedAt < BURST_MS;
  const next = { ...draft, ...change };
  put(key, next, isUnsent(entry, next), {
    past: joins ? past : [draft, ...past].slice(0, MOST_STEPS),
    future: [],
    field,
  });
}

export function stepDraft(key: string, direction: keyof History): void {
  const entry = find(key);
  const [next, ...rest] = entry?.[direction] ?? [];
  if (!entry || !next) return;
  const { draft, past, future } = entry;
  const history =
    direction === "past" ? { past: rest, future: [draft, ...future] } : { past: [draft, ...past], future: rest };
  put(key, next, isUnsent(entry, next), history);
}

export function isLocal(key: string): boolean {
  return key.startsWith(LOCAL);
}

export function draftAddress(key: string): string {
  return isLocal(key) ? `/?draft=${key}` : `/designs/${key}`;
}

/** Gives its key. */
export function newDraft(source: Source, settings: Values, unsent = false): string {
  const key = LOCAL + Math.random().toString(36).slice(2, 10);
  storage.pruneDrafts();
  put(key, { source, settings }, unsent, { past: [], future: [] });
  return key;
}

export function latestLocalDraft(): string | undefined {
  return storage.savedDrafts().find(({ key }) => isLocal(key))?.key;
}

export function useUnsentDrafts(): ReturnType<typeof storage.savedDrafts> {
  useReactiveVar(revision);
  return storage.savedDrafts().filter(({ unsent }) => unsent);
}

export function discardDraft(key: string): void {
  entries.delete(key);
  storage.removeDraft(key);
  publish();
}

/** The server has stored `sent`. If the draft is still that, it need not be listed or kept for ever. */
export function markSent(key: string, sent: Source): void {
  const entry = find(key);
  if (!entry) return;
  const { source, unsent } = entry.draft;
  put(key, entry.draft, unsent && !(source && isSameSource(source, sent)), entry);
}

/**
 * The draft goes on as that of the design that was made of it, with whatever has been typed since it was sent. Unsent
 * text that this design had becomes a draft of its own, whose key is given.
 */
export function carryDraft(from: string, stored: Source | undefined, to: string): string | undefined {
  const [entry, earlier] = [find(from), from === to ? undefined : find(to)];
  if (!entry?.draft.source) return undefined;
  const displaced = earlier?.draft.unsent ? earlier.draft : undefined;
  const aside = displaced?.source ? newDraft(displaced.source, displaced.settings, true) : undefined;
  const { source, settings, unsent } = entry.draft;
  // In its history, "as stored" means the design that it leaves.
  const steps = entry.past.map((step) => ({ ...step, source: step.source ?? stored ?? null }));
  const past = displaced ? [displaced, ...steps] : steps;
  put(to, { source: unsent ? source : null, settings }, unsent, { past, future: [], field: entry.field });
  return aside;
}

/** Once its text has been carried on, the page of a stored design shows its own source again. */
export function leaveDraft(key: string): void {
  const source = draftOf(key)?.source;
  if (source && isLocal(key)) markSent(key, source);
  else if (source) changeDraft(key, { source: null });
}

addEventListener("storage", ({ key: name }) => {
  const key = storage.draftKeyOf(name);
  if (!key) return;
  // Another tab has changed it. What this tab showed becomes a step to undo to.
  const [entry, draft] = [entries.get(key), storage.loadDraft(key)];
  if (entry && draft) {
    const joins = entry.field === "another tab";
    entries.set(key, {
      draft,
      past: joins ? entry.past : [entry.draft, ...entry.past],
      future: [],
      field: "another tab",
    });
  }
  publish();
});
addEventListener("pagehide", () => entries.forEach((entry, key) => storage.saveHistory(key, entry)));
addEventListener(
  "beforeunload",
  (event) => [...entries.values()].some(({ atRisk }) => atRisk) && event.preventDefault(),
);
