// What a record is found by: each suffix of each word of its names and labels, and each label whole. A word that occurs
// anywhere in them begins one of those suffixes, so an ordinary index of either database finds it.
import type { Kysely } from "kysely";
import { unique } from "../../support/collections.js";
import type { Tables } from "../migrations.js";

/** In characters. The rest of a name is not searched. */
export const LONGEST_TEXT = 200;
/** In characters. The rest of a word is not compared. */
const LONGEST_TERM = 64;
/** Begins the term of a whole label. No word holds a space. */
export const LABEL_MARK = " ";
/** Sorts after every other character. */
export const LAST_CHARACTER = "\u{10ffff}";

export type Labelled = "design" | "solution";

function wordsOf(text: string): string[][] {
  const words = text.slice(0, LONGEST_TEXT).toLowerCase().split(/\s+/);
  return words.filter(Boolean).map((word) => [...word]);
}

export function searchWords(search: string): string[] {
  return unique(wordsOf(search).map((word) => word.slice(0, LONGEST_TERM).join("")));
}

export function nameTerms(...names: string[]): string[] {
  return names.flatMap(wordsOf).flatMap((word) => word.map((_, at) => word.slice(at, at + LONGEST_TERM).join("")));
}

export function labelTerms(labels: readonly string[]): string[] {
  return [...labels.map((label) => LABEL_MARK + label), ...nameTerms(...labels)];
}

export async function addTerms(db: Kysely<Tables>, kind: Labelled, id: string, terms: string[]): Promise<void> {
  if (terms.length === 0) return;
  await db
    .insertInto(`${kind}_terms`)
    .values(unique(terms).map((term) => ({ id, term })))
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}
