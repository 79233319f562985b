import type { Expression, ExpressionBuilder, Kysely, SqlBool } from "kysely";
import { batched, type LookUp } from "./batch.js";
import { inTransaction } from "./dialect.js";
import { List, ListReader } from "./lists/list.js";
import { type JobFilter, jobQuery, type Order } from "./lists/queries.js";
import type { JobRow, Tables } from "./migrations.js";
import type {
  FindingsRecord,
  JobEnd,
  JobProgress,
  JobRecord,
  JobRequest,
  JobResults,
  JobStatus,
  PointRecord,
} from "./records.js";
import { insertResults, requestColumns } from "./results.js";
import { newStamp } from "./stamp.js";

/** A job as it was seen. A write in its name has no effect once the job has ended or been started again. */
type Attempt = Pick<JobRecord, "id" | "status" | "attempts" | "startedAt">;

export interface Results extends Partial<JobResults> {
  /** What replaces the findings, with those of their points that are new or changed. */
  readonly exploration?: { readonly findings: FindingsRecord; readonly points: readonly PointRecord[] };
}

const UNFINISHED: readonly JobStatus[] = ["queued", "running"];
const WAITING = { status: "queued", stage: null, fraction: null, started_at: null } as const;

function matches(which: string | Attempt): (job: ExpressionBuilder<Tables, "jobs">) => Expression<SqlBool> {
  if (typeof which === "string") return (job) => job("id", "=", which);
  const { id, status, attempts, startedAt } = which;
  return (job) => job.and({ id, status, attempts, started_at: startedAt });
}

export function isFinished({ status }: Pick<JobRecord, "status">): boolean {
  return !UNFINISHED.includes(status);
}

function decode(row: JobRow): JobRecord {
  return {
    id: row.id,
    request: JSON.parse(row.request) as JobRequest,
    status: row.status,
    stage: row.stage,
    fraction: row.fraction,
    attempts: row.attempts,
    requestKey: row.request_key,
    errors: JSON.parse(row.errors) as JobRecord["errors"],
    createdAt: row.created_at,
    startedAt: row.started_at,
    finishedAt: row.finished_at,
  };
}

async function replaceFindings(
  db: Kysely<Tables>,
  { findings, points }: Required<Results>["exploration"],
): Promise<void> {
  const state = { body: JSON.stringify(findings) };
  await db
    .insertInto("explorations")
    .values({ id: findings.id, ...state })
    .onConflict((conflict) => conflict.column("id").doUpdateSet(state))
    .execute();
  for (const point of points) {
    const body = JSON.stringify(point);
    await db
      .insertInto("points")
      .values({ id: point.id, exploration_id: findings.id, body })
      .onConflict((conflict) => conflict.column("id").doUpdateSet({ body }))
      .execute();
  }
}

async function storeResults(db: Kysely<Tables>, { exploration, ...results }: Results): Promise<void> {
  await insertResults(db, { solutions: [], ...results });
  if (exploration) await replaceFindings(db, exploration);
}

/** Each change of status names the status it expects, so of two that race only one takes effect. */
export class JobTable {
  readonly get: LookUp<JobRecord>;
  private readonly reader: ListReader;

  constructor(private readonly db: Kysely<Tables>) {
    this.reader = new ListReader(db);
    const jobs = db.selectFrom("jobs").selectAll().select("id as key");
    this.get = batched((ids: string[]) => jobs.where("id", "in", ids).execute(), decode);
  }

  async add(request: JobRequest, requestKey: string | null = null): Promise<string> {
    const { id, createdAt } = newStamp();
    const fresh = {
      status: "queued",
      errors: "[]",
      created_at: createdAt,
      request_key: requestKey,
    } as const;
    await this.db
      .insertInto("jobs")
      .values({ id, ...requestColumns(request), ...fresh })
      .execute();
    return id;
  }

  list(filter: JobFilter = {}, order?: Order | null): List<JobRecord> {
    return new List(this.reader, jobQuery(filter, order), this.get);
  }

  count(status: JobStatus): Promise<number> {
    return this.list({ statuses: [status] }).count();
  }

  /** The newest job with this key that succeeded, of the given design if there is one. */
  async lastSuccess(requestKey: string, designId?: string): Promise<JobRecord | undefined> {
    let query = this.db.selectFrom("jobs").selectAll().where("request_key", "=", requestKey);
    if (designId) query = query.where("design_id", "=", designId);
    // Put this way round, no planner prefers the index of statuses to that of keys.
    query = query.where("status", "not in", [...UNFINISHED, "failed", "cancelled"]);
    const row = await query.orderBy("id", "desc").limit(1).executeTakeFirst();
    return row && decode(row);
  }

  /** Begins the next attempt. Gives nothing when the job no longer waits. */
  async start(id: string): Promise<JobRecord | undefined> {
    const row = await this.db
      .updateTable("jobs")
      .set((job) => ({ status: "running", attempts: job("attempts", "+", 1), started_at: new Date().toISOString() }))
      .where("id", "=", id)
      .where("status", "=", "queued")
      .returningAll()
      .executeTakeFirst();
    return row && decode(row);
  }

  async advance(attempt: Attempt, progress: JobProgress): Promise<void> {
    await this.db.updateTable("jobs").set(progress).where(matches(attempt)).execute();
  }

  /** Stores results of a job that goes on. */
  keep(attempt: Attempt, results: Results): Promise<void> {
    return inTransaction(this.db, async (transaction) => {
      // This changes nothing, but holds the row until the results are in.
      const hold = transaction.updateTable("jobs").set({ status: "running" }).where("status", "=", "running");
      const { numUpdatedRows } = await hold.where(matches(attempt)).executeTakeFirstOrThrow();
      if (numUpdatedRows > 0n) await storeResults(transaction, results);
    });
  }

  /** Stores the end and its results together, and gives the job, unless it has ended already. */
  finish(which: string | Attempt, { status, errors, ...results }: JobEnd & Results): Promise<JobRecord | undefined> {
    return inTransaction(this.db, async (transaction) => {
      const row = await transaction
        .updateTable("jobs")
        .set({ status, stage: null, errors: JSON.stringify(errors), finished_at: new Date().toISOString() })
        .set(status === "succeeded" ? { fraction: 1 } : {})
        .where(matches(which))
        .where("status", "in", UNFINISHED)
        .returningAll()
        .executeTakeFirst();
      if (row) await storeResults(transaction, results);
      return row && decode(row);
    });
  }

  /** Makes the job wait again, as if this attempt had not been. */
  async release(attempt: Attempt): Promise<void> {
    const before = { ...WAITING, attempts: attempt.attempts - 1 };
    await this.db.updateTable("jobs").set(before).where(matches(attempt)).execute();
  }

  /** Makes a job whose process has died wait again. The attempt counts. */
  async requeue(which: string | Attempt): Promise<void> {
    await this.db.updateTable("jobs").set(WAITING).where(matches(which)).where("status", "=", "running").execute();
  }

  /** Makes every unfinished job wait again, and gives them, oldest first. */
  async requeueUnfinished(): Promise<JobRecord[]> {
    await this.db.updateTable("jobs").set(WAITING).where("status", "=", "running").execute();
    const rows = await this.db.selectFrom("jobs").selectAll().where("status", "=", "queued").orderBy("id").execute();
    return rows.map(decode);
  }
}
