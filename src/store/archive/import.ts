import { isDeepStrictEqual } from "node:util";
import { type Kysely, sql } from "kysely";
import { diagnostic, inputError } from "../../support/errors.js";
import { isPostgres } from "../dialect.js";
import { isFinished } from "../job-table.js";
import { relabel } from "../labels.js";
import { listDesign, listLibrary } from "../lists/listings.js";
import type { Tables } from "../migrations.js";
import { insertResults, requestColumns } from "../results.js";
import { type Entry, type EntryKind, TABLE_OF } from "./entry.js";
import { readEntries } from "./export.js";
import type { PlacedEntry } from "./format.js";

/** Any number would do, so long as every cstep takes the same. */
const IMPORT_LOCK = 0x63737469;
const UNFINISHED = diagnostic("exported-unfinished", "the job had not ended when it was exported; ask for it again");

type Database = Kysely<Tables>;

export interface ImportSummary {
  /** All that the archive holds, new or not. */
  readonly designIds: readonly string[];
  /** Numbers of records. */
  readonly added: number;
  readonly skipped: number;
}

/** What a record cannot be without. A parent or a point may have been deleted, and then reads as null. */
function needsOf(entry: Entry): (readonly [EntryKind, string])[] {
  switch (entry.kind) {
    case "library":
    case "design":
      return [];
    case "job": {
      const { design_id, library_id } = requestColumns(entry.record.request);
      return library_id === null
        ? [["design", design_id]]
        : [
            ["design", design_id],
            ["library", library_id],
          ];
    }
    case "exploration":
      return [["job", entry.record.id]];
    case "point":
      return [["exploration", entry.record.explorationId]];
    case "solution":
      return [
        ["design", entry.record.designId],
        ["job", entry.record.jobId],
      ];
    case "implementation":
      return [
        ["solution", entry.record.solutionId],
        ["job", entry.record.jobId],
      ];
  }
}

async function checkNeeds(db: Database, { entry, place }: PlacedEntry): Promise<void> {
  for (const [kind, id] of needsOf(entry)) {
    if (await db.selectFrom(TABLE_OF[kind]).select("id").where("id", "=", id).executeTakeFirst()) continue;
    throw inputError(
      "invalid-archive",
      `this ${entry.kind} needs the ${kind} '${id}', which no line before it holds`,
      place,
    );
  }
}

/** No queue knows of an imported job, so one that had not ended is stored as failed. */
async function putJob(db: Database, { record: job }: Entry<"job">): Promise<void> {
  const end = isFinished(job)
    ? { status: job.status, errors: JSON.stringify(job.errors), finished_at: job.finishedAt }
    : { status: "failed" as const, errors: JSON.stringify([UNFINISHED]), finished_at: new Date().toISOString() };
  const state = { ...end, fraction: job.fraction, attempts: job.attempts, started_at: job.startedAt };
  await db
    .insertInto("jobs")
    .values({ id: job.id, created_at: job.createdAt, ...requestColumns(job.request), ...state })
    .onConflict((conflict) => conflict.column("id").doUpdateSet(state))
    .execute();
}

async function putResult(db: Database, entry: Entry<"solution" | "implementation">): Promise<void> {
  if (entry.kind === "solution") {
    const solution = { record: { ...entry.record, imported: true as const }, attachments: new Map(entry.attachments) };
    await insertResults(db, { solutions: [solution] });
  } else {
    const bitstream = entry.bitstream === null ? null : Buffer.from(entry.bitstream, "base64");
    await insertResults(db, { solutions: [], implementations: [{ record: entry.record, bitstream }] });
  }
  // What an archive claims must never answer a new request.
  await db.updateTable("jobs").set({ request_key: null }).where("id", "=", entry.record.jobId).execute();
}

async function put(db: Database, entry: Entry): Promise<void> {
  if (entry.kind === "job") return putJob(db, entry);
  if (entry.kind === "solution" || entry.kind === "implementation") return putResult(db, entry);
  const body = JSON.stringify(entry.record);
  await db
    .insertInto(TABLE_OF[entry.kind])
    .values({
      id: entry.record.id,
      body,
      ...(entry.kind === "point" && { exploration_id: entry.record.explorationId }),
    })
    .onConflict((conflict) => conflict.column("id").doUpdateSet({ body }))
    .execute();
  if (entry.kind === "design") await listDesign(db, entry.record);
  if (entry.kind === "library") await listLibrary(db, entry.record);
}

/** Labels are no part of a record, so those that differ are no conflict: it keeps its own and gains the archive's. */
async function addLabels(db: Database, entry: Entry): Promise<void> {
  if (entry.kind !== "design" && entry.kind !== "solution") return;
  const { kind, record, labels = [] } = entry;
  if (labels.length > 0) await relabel(db, kind, record.id, (held) => [...held, ...labels]);
}

/** Takes the records of one archive in turn. */
class Importer {
  /** Jobs that an earlier archive held unfinished and that this one holds to their end. */
  private readonly completed = new Set<string>();

  constructor(private readonly db: Database) {}

  /** False when the store has the record already. */
  async take(placed: PlacedEntry): Promise<boolean> {
    const { entry } = placed;
    const held = (await readEntries(this.db, entry.kind, [entry.record.id])).at(0);
    if (held && !this.supersedes(placed, held)) {
      if (entry.kind === "solution") await this.relink(entry);
      return false;
    }
    await checkNeeds(this.db, placed);
    await put(this.db, entry);
    return true;
  }

  private supersedes({ entry, place }: PlacedEntry, held: Entry): boolean {
    if (entry.kind === "exploration") return this.completed.has(entry.record.id);
    if (entry.kind === "point") return this.completed.has(entry.record.explorationId);
    if (entry.kind === "job" && held.kind === "job" && isDeepStrictEqual(entry.record.request, held.record.request)) {
      const completes = isFinished(entry.record) && held.record.errors.at(0)?.code === UNFINISHED.code;
      if (completes && entry.record.errors.at(0)?.code !== UNFINISHED.code) this.completed.add(entry.record.id);
      return this.completed.has(entry.record.id);
    }
    if (isDeepStrictEqual({ ...entry, labels: undefined }, { ...held, labels: undefined })) return false;
    throw inputError(
      "archive-conflict",
      `the store holds another ${entry.kind} with the id '${entry.record.id}'`,
      place,
    );
  }

  /** A solution that outlived its exploration finds its point again. */
  private async relink({ record: { id, pointId } }: Entry<"solution">): Promise<void> {
    if (pointId === undefined) return;
    const point = this.db.selectFrom("points").select("points.id").where("points.id", "=", pointId);
    await this.db
      .updateTable("solutions")
      .set({ point_id: point })
      .where("id", "=", id)
      .where("point_id", "is", null)
      .execute();
  }
}

/** Stores all of the entries that are new or, at any fault, none. */
export function importArchive(db: Database, entries: AsyncIterable<PlacedEntry>): Promise<ImportSummary> {
  return db.transaction().execute(async (transaction) => {
    if (isPostgres(db)) {
      // Imports take turns, and the other end of a pipe may keep one waiting.
      await sql`select pg_advisory_xact_lock(${IMPORT_LOCK})`.execute(transaction);
      await sql`set local idle_in_transaction_session_timeout = '10min'`.execute(transaction);
    }
    const importer = new Importer(transaction);
    const summary = { designIds: [] as string[], added: 0, skipped: 0 };
    for await (const placed of entries) {
      summary[(await importer.take(placed)) ? "added" : "skipped"]++;
      await addLabels(transaction, placed.entry);
      if (placed.entry.kind === "design") summary.designIds.push(placed.entry.record.id);
    }
    return summary;
  });
}
