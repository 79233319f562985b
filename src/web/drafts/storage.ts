// Where drafts outlast the page. A draft is in local storage, for every tab, and its undo history with the tab.
import type { Values } from "../options/fields.js";
import type { Source } from "./source.js";

export interface Draft {
  /** Null while it is that of the stored design. */
  readonly source: Source | null;
  readonly settings: Values;
}

export interface Saved extends Draft {
  readonly savedAt: number;
  /** Whether the source is nowhere else: neither an example nor stored on the server. */
  readonly unsent: boolean;
}

export interface History {
  /** Both begin with the nearest step. */
  readonly past: readonly Draft[];
  readonly future: readonly Draft[];
}

const PREFIX = "cstep-draft:";
/** Of the drafts that hold no unsent source. The others are kept until the user discards them. */
const MOST_SENT_DRAFTS = 50;
const MOST_HISTORY_CHARACTERS = 500_000;

function read<Value>(storage: Storage, key: string): Value | null {
  try {
    return JSON.parse(storage.getItem(PREFIX + key) ?? "null");
  } catch {
    return null;
  }
}

function write(storage: Storage, key: string, value: object): boolean {
  try {
    storage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export function loadDraft(key: string): Saved | null {
  const saved = read<Saved>(localStorage, key);
  return saved?.settings ? saved : null;
}

/** The latest first. */
export function savedDrafts(): (Saved & { key: string })[] {
  const keys = Object.keys(localStorage).flatMap((name) => draftKeyOf(name) ?? []);
  return keys
    .flatMap((key) => {
      const saved = loadDraft(key);
      return saved ? [{ ...saved, key }] : [];
    })
    .sort((a, b) => b.savedAt - a.savedAt);
}

export function draftKeyOf(name: string | null): string | null {
  return name?.startsWith(PREFIX) ? name.slice(PREFIX.length) : null;
}

export function removeDraft(key: string): void {
  localStorage.removeItem(PREFIX + key);
  sessionStorage.removeItem(PREFIX + key);
}

export function pruneDrafts(kept = MOST_SENT_DRAFTS): void {
  const sent = savedDrafts().filter(({ unsent }) => !unsent);
  for (const { key } of sent.slice(kept)) removeDraft(key);
}

/** False when the browser has no room for it. */
export function saveDraft(key: string, saved: Saved): boolean {
  if (write(localStorage, key, saved)) return true;
  pruneDrafts(0);
  return write(localStorage, key, saved);
}

export function loadHistory(key: string): History {
  return read<History>(sessionStorage, key) ?? { past: [], future: [] };
}

export function saveHistory(key: string, { past, future }: History): void {
  const nearest = (drafts: readonly Draft[]): Draft[] => {
    let size = 0;
    return drafts.filter((draft) => size < MOST_HISTORY_CHARACTERS && (size += JSON.stringify(draft).length));
  };
  if (past.length + future.length === 0) return;
  if (!write(sessionStorage, key, { past: nearest(past), future: nearest(future) }))
    sessionStorage.removeItem(PREFIX + key);
}
