import { type Kysely, sql } from "kysely";
import { sumOf } from "../../support/collections.js";
import { inputError } from "../../support/errors.js";
import { isPostgres } from "../dialect.js";
import { decodeBody, documentBy } from "../documents.js";
import { JobTable } from "../job-table.js";
import { readLabels } from "../labels.js";
import type { Tables } from "../migrations.js";
import type { SolutionRecord } from "../records.js";
import { type Entry, ENTRY_KINDS, type EntryKind, TABLE_OF } from "./entry.js";
import { printArchive } from "./format.js";

/** How many records are in memory at once. */
const BATCH = 32;

export type ArchiveConsumer<Result> = (lines: AsyncIterable<string>, records: number) => Promise<Result>;

type Database = Kysely<Tables>;
type Selection = Record<EntryKind, readonly string[]>;

async function idsOf(query: { execute(): Promise<{ id: string }[]> }): Promise<string[]> {
  return (await query.execute()).map(({ id }) => id).sort();
}

async function everything(db: Database): Promise<Selection> {
  const selection: Partial<Selection> = {};
  for (const kind of ENTRY_KINDS) selection[kind] = await idsOf(db.selectFrom(TABLE_OF[kind]).select("id"));
  return selection as Selection;
}

/** Those of the ids and of their ancestors that are stored. */
async function lineage(db: Database, table: "designs" | "libraries", ids: readonly string[]): Promise<string[]> {
  const find = documentBy<{ parentId: string | null }>(db, table);
  const wanted = new Set(ids);
  const found: string[] = [];
  for (const id of wanted) {
    const record = await find(id);
    if (record) found.push(id);
    if (record?.parentId) wanted.add(record.parentId);
  }
  return found.sort();
}

/** The designs with all their results. An ancestor comes without its own results. */
async function around(db: Database, designIds: readonly string[]): Promise<Selection> {
  const design = await lineage(db, "designs", designIds);
  const unknown = designIds.find((id) => !design.includes(id));
  if (unknown !== undefined) throw inputError("unknown-design", `there is no design with the id '${unknown}'`);
  const ownJobs = db.selectFrom("jobs").where("design_id", "in", designIds);
  const jobs = ownJobs.select("id");
  const solutions = db.selectFrom("solutions").select("id").where("design_id", "in", designIds);
  const used = await ownJobs.select("library_id").distinct().execute();
  return {
    library: await lineage(
      db,
      "libraries",
      used.flatMap(({ library_id }) => library_id ?? []),
    ),
    design,
    job: await idsOf(jobs),
    exploration: await idsOf(db.selectFrom("explorations").select("id").where("id", "in", jobs)),
    point: await idsOf(db.selectFrom("points").select("id").where("exploration_id", "in", jobs)),
    solution: await idsOf(solutions),
    implementation: await idsOf(db.selectFrom("implementations").select("id").where("solution_id", "in", solutions)),
  };
}

async function readJobs(db: Database, ids: readonly string[]): Promise<Entry[]> {
  const jobs = await Promise.all(ids.map(new JobTable(db).get));
  return jobs.filter((job) => job !== undefined).map(({ requestKey: _, ...record }) => ({ kind: "job", record }));
}

async function readSolutions(db: Database, ids: readonly string[]): Promise<Entry[]> {
  const rows = await db.selectFrom("solutions").select("body").where("id", "in", ids).orderBy("id").execute();
  const texts = await db.selectFrom("attachments").selectAll().where("solution_id", "in", ids).execute();
  texts.sort((a, b) => (a.name < b.name ? -1 : 1));
  return rows.map(decodeBody<SolutionRecord>).map(({ imported: _, ...record }) => {
    const own = texts.filter(({ solution_id }) => solution_id === record.id);
    return { kind: "solution", record, attachments: own.map(({ name, content }) => [name, content]) };
  });
}

/** In the order of their ids, and without labels. */
export async function readEntries(db: Database, kind: EntryKind, ids: readonly string[]): Promise<Entry[]> {
  if (kind === "job") return readJobs(db, ids);
  if (kind === "solution") return readSolutions(db, ids);
  const rows = await db.selectFrom(TABLE_OF[kind]).selectAll().where("id", "in", ids).orderBy("id").execute();
  const extra = (row: { bitstream?: string | null }): object =>
    kind === "implementation" ? { bitstream: row.bitstream } : {};
  return rows.map((row) => ({ kind, record: decodeBody(row), ...extra(row) }) as Entry);
}

async function readLabelled(db: Database, kind: EntryKind, ids: readonly string[]): Promise<Entry[]> {
  const entries = await readEntries(db, kind, ids);
  if (kind !== "design" && kind !== "solution") return entries;
  const labels = await readLabels(db, kind, ids);
  return entries.map((entry) => ({ ...entry, labels: labels.get(entry.record.id) }));
}

async function* entriesOf(db: Database, selection: Selection): AsyncGenerator<Entry> {
  for (const kind of ENTRY_KINDS) {
    const ids = selection[kind];
    for (let at = 0; at < ids.length; at += BATCH) yield* await readLabelled(db, kind, ids.slice(at, at + BATCH));
  }
}

/** A transaction of SQLite is a snapshot already. The other end of a pipe may keep either waiting. */
async function holdSnapshot(transaction: Database): Promise<void> {
  if (!isPostgres(transaction)) return;
  await sql`set transaction isolation level repeatable read, read only`.execute(transaction);
  await sql`set local idle_in_transaction_session_timeout = 0`.execute(transaction);
}

/** Gives `consume` the lines of an archive of the store as it was at one moment. Without ids, it holds everything. */
export function exportArchive<Result>(
  db: Database,
  designIds: readonly string[] | undefined,
  consume: ArchiveConsumer<Result>,
): Promise<Result> {
  return db.transaction().execute(async (transaction) => {
    await holdSnapshot(transaction);
    const selection = await (designIds ? around(transaction, designIds) : everything(transaction));
    return consume(
      printArchive(entriesOf(transaction, selection)),
      sumOf(ENTRY_KINDS, (kind) => selection[kind].length),
    );
  });
}
