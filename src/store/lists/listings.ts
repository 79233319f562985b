// A listing is a narrow row beside a record, with the keys that lists go by, so that no list reads a body it leaves out.
import { type Kysely, sql } from "kysely";
import { digestOf, sourceDigest } from "../digest.js";
import { decodeBody } from "../documents.js";
import type { Tables } from "../migrations.js";
import type { DesignRecord, LibraryRecord, SolutionRecord, Verdict } from "../records.js";
import { addTerms, nameTerms } from "./terms.js";

/** In characters. An index of PostgreSQL takes no long key. */
const LONGEST_NAME = 200;
/** Sorts after the key of any number. */
const NO_NUMBER = "none";
/** How many records are in memory at once. */
const BATCH = 64;

type Database = Kysely<Tables>;

export function nameKey(name: string): string {
  return name.slice(0, LONGEST_NAME).toLowerCase();
}

/** The bits of a number from 0 up sort as it does. As text they are exact in both databases, and in a cursor. */
export function numberKey(value: number): string {
  const bits = Buffer.alloc(8);
  bits.writeDoubleBE(Math.max(value, 0));
  return bits.toString("hex");
}

export function verdictOf({ report }: Pick<SolutionRecord, "report">): Verdict {
  if (!("files" in report)) return "schedule-only";
  if (!report.verification) return "unverified";
  return report.verification.passed ? "passed" : "failed";
}

export function solutionListing(record: SolutionRecord): Tables["solution_listings"] {
  const { id, designId, jobId, parentId, library, report } = record;
  return {
    id,
    design_id: designId,
    job_id: jobId,
    parent_id: parentId,
    library_id: library.id,
    verdict: verdictOf(record),
    latency: numberKey(report.callLatency.expected),
    area: "files" in report ? numberKey(report.estimate.area.total) : NO_NUMBER,
  };
}

async function insertListing<Table extends `${string}_listings` & keyof Tables>(
  db: Database,
  table: Table,
  row: Tables[Table],
): Promise<void> {
  const [columns, values] = [Object.keys(row).map(sql.ref), Object.values(row)];
  await sql`insert into ${sql.table(table)} (${sql.join(columns)}) values (${sql.join(values)})
    on conflict (id) do nothing`.execute(db);
}

export async function listDesign(db: Database, { id, name, parentId, source, summary }: DesignRecord): Promise<void> {
  const keys = { parent_id: parentId, language: source.language, name: nameKey(name), digest: sourceDigest(source) };
  await insertListing(db, "design_listings", { id, ...keys });
  await addTerms(db, "design", id, nameTerms(name, summary.top));
}

export function listLibrary(db: Database, { id, library }: LibraryRecord): Promise<void> {
  return insertListing(db, "library_listings", { id, name: nameKey(library.name), digest: digestOf(library) });
}

export function listSolution(db: Database, record: SolutionRecord): Promise<void> {
  return insertListing(db, "solution_listings", solutionListing(record));
}

async function listAll<Listed>(
  db: Database,
  table: "designs" | "libraries" | "solutions",
  listings: "design_listings" | "library_listings" | "solution_listings",
  list: (db: Database, record: Listed) => Promise<void>,
): Promise<void> {
  const missing = await db.selectFrom(table).select("id").except(db.selectFrom(listings).select("id")).execute();
  for (let at = 0; at < missing.length; at += BATCH) {
    const ids = missing.slice(at, at + BATCH).map(({ id }) => id);
    await db.transaction().execute(async (transaction) => {
      const rows = await transaction.selectFrom(table).select("body").where("id", "in", ids).execute();
      for (const row of rows) await list(transaction, decodeBody<Listed>(row));
    });
  }
}

/** Lists what an older cstep stored, even after the store's upgrade. If it is cut short, the next run goes on. */
export async function listMissing(db: Database): Promise<void> {
  await listAll(db, "designs", "design_listings", listDesign);
  await listAll(db, "libraries", "library_listings", listLibrary);
  await listAll(db, "solutions", "solution_listings", listSolution);
}
