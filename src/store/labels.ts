import { type Kysely, sql } from "kysely";
import { groupBy, unique } from "../support/collections.js";
import { inputError } from "../support/errors.js";
import { batched, type LookUp } from "./batch.js";
import { isPostgres } from "./dialect.js";
import { decodeBody } from "./documents.js";
import { addTerms, LABEL_MARK, type Labelled, labelTerms, LAST_CHARACTER, nameTerms } from "./lists/terms.js";
import type { Tables } from "./migrations.js";
import type { DesignRecord } from "./records.js";

export const [LONGEST_LABEL, MOST_LABELS] = [50, 50];
export const LABEL_RULE = `must have 1 to ${LONGEST_LABEL} characters, none of them a control character`;
const LABEL = new RegExp(`^[^\\p{Control}\\p{Surrogate}\\p{Noncharacter_Code_Point}]{1,${LONGEST_LABEL}}$`, "u");

type Database = Kysely<Tables>;

export type Relabel = (held: readonly string[]) => readonly string[];

export function isLabel(text: string): boolean {
  return LABEL.test(text) && text === text.trim();
}

/** Sorted, for each of the records that has any. */
export async function readLabels(db: Database, kind: Labelled, ids: readonly string[]): Promise<Map<string, string[]>> {
  const rows = await db
    .selectFrom(`${kind}_terms`)
    .select(["id", "term"])
    .where("id", "in", ids)
    // In this form no planner takes the index of all terms.
    .where(sql`term || ''`, "<", LABEL_MARK + LAST_CHARACTER)
    .where(sql`term || ''`, ">", LABEL_MARK)
    .execute();
  const labelsOf = (own: typeof rows): string[] => own.map(({ term }) => term.slice(LABEL_MARK.length)).sort();
  return new Map([...groupBy(rows, ({ id }) => id)].map(([id, own]) => [id, labelsOf(own)]));
}

export function labelsBy(db: Database, kind: Labelled): LookUp<string[]> {
  const read = async (ids: string[]): Promise<{ key: string; labels: string[] }[]> =>
    [...(await readLabels(db, kind, ids))].map(([key, labels]) => ({ key, labels }));
  return batched(read, ({ labels }) => labels);
}

function checked(labels: readonly string[]): string[] {
  const trimmed = unique(labels.map((label) => label.trim()));
  const bad = trimmed.find((label) => !isLabel(label));
  if (bad !== undefined)
    throw inputError("invalid-label", `a label ${LABEL_RULE}, unlike ${JSON.stringify(bad.slice(0, 80))}`);
  if (trimmed.length > MOST_LABELS)
    throw inputError("too-many-labels", `a record may have ${MOST_LABELS} labels, not ${trimmed.length}`);
  return trimmed;
}

async function ownTerms(db: Database, kind: Labelled, id: string): Promise<string[]> {
  if (kind === "solution") return [];
  const row = await db.selectFrom("designs").select("body").where("id", "=", id).executeTakeFirstOrThrow();
  const { name, summary } = decodeBody<DesignRecord>(row);
  return nameTerms(name, summary.top);
}

/** Within a transaction. False when there is no such record. */
export async function relabel(db: Database, kind: Labelled, id: string, change: Relabel): Promise<boolean> {
  const record = db.selectFrom(`${kind}s`).select("id").where("id", "=", id);
  if (!(await (isPostgres(db) ? record.forNoKeyUpdate() : record).executeTakeFirst())) return false;
  const labels = checked(change((await readLabels(db, kind, [id])).get(id) ?? []));
  await db.deleteFrom(`${kind}_terms`).where("id", "=", id).execute();
  await addTerms(db, kind, id, [...(await ownTerms(db, kind, id)), ...labelTerms(labels)]);
  return true;
}
