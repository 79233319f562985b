import { type Expression, type Kysely, sql } from "kysely";
import { batched, type LookUp } from "./batch.js";
import type { Tables } from "./migrations.js";

type DocumentTable = { [Name in keyof Tables]: Tables[Name] extends { body: string } ? Name : never }[keyof Tables];

export function decodeBody<Document>({ body }: { body: string }): Document {
  return JSON.parse(body) as Document;
}

/** Finds the newest document that has a given value in a column. */
export function documentBy<Document>(
  db: Kysely<Tables>,
  table: DocumentTable,
  column: "id" | "job_id" | "solution_id" | "point_id" = "id",
): LookUp<Document> {
  const key = sql.ref<string>(column);
  const newest = (keys: string[]): Expression<{ id: string }> =>
    db
      .selectFrom(table)
      .select(sql<string>`max(id)`.as("id"))
      .where(key, "in", keys)
      .groupBy(key);
  const query = db.selectFrom(table).select(["body", key.as("key")]);
  const read = (keys: string[]): Promise<{ key: string; body: string }[]> =>
    query.where(sql.ref("id"), "in", column === "id" ? keys : newest(keys)).execute();
  return batched(read, decodeBody<Document>);
}
