// Deleting. The tables' keys take a record's parts with it. What was made from it stays, and reads null in its place.
import type { Kysely } from "kysely";
import { BUILT_IN_LIBRARIES } from "../library/load.js";
import { type CstepError, inputError } from "../support/errors.js";
import { isPostgres } from "./dialect.js";
import { decodeBody } from "./documents.js";
import { isFinished } from "./job-table.js";
import type { Tables } from "./migrations.js";
import type { JobRecord, JobRequest, SolutionRecord } from "./records.js";

/** Well within the parameters that either database allows in one statement. */
const LARGEST_LIST = 500;

type Database = Kysely<Tables>;
type Job = Pick<JobRecord, "id" | "status" | "request">;

function unknown(what: string, id: string): CstepError {
  return inputError(`unknown-${what}`, `there is no ${what} with the id '${id}'`);
}

/** Until the transaction ends, no job can join these. */
async function jobsOfDesign(db: Database, designId: string): Promise<Job[]> {
  if (isPostgres(db)) await db.selectFrom("designs").select("id").where("id", "=", designId).forUpdate().execute();
  const rows = await db
    .selectFrom("jobs")
    .select(["id", "status", "request"])
    .where("design_id", "=", designId)
    .execute();
  return rows.map((row) => ({ ...row, request: JSON.parse(row.request) as JobRequest }));
}

/** Refuses while one of the jobs is under way, and sees that none of them answers an identical request any more. */
async function retire(db: Database, what: string, jobs: readonly Job[]): Promise<void> {
  const busy = jobs.find((job) => !isFinished(job));
  if (busy)
    throw inputError(`${what}-in-use`, `the job '${busy.id}' needs this ${what}; cancel it, or wait for its end`);
  for (let at = 0; at < jobs.length; at += LARGEST_LIST) {
    const ids = jobs.slice(at, at + LARGEST_LIST).map(({ id }) => id);
    await db.updateTable("jobs").set({ request_key: null }).where("id", "in", ids).execute();
  }
}

async function remove(
  db: Database,
  what: string,
  table: "designs" | "solutions" | "jobs" | "libraries",
  id: string,
): Promise<void> {
  const { numDeletedRows } = await db.deleteFrom(table).where("id", "=", id).executeTakeFirstOrThrow();
  if (numDeletedRows === 0n) throw unknown(what, id);
}

/** With its jobs, solutions and explorations. */
async function deleteDesign(db: Database, id: string): Promise<void> {
  await retire(db, "design", await jobsOfDesign(db, id));
  await remove(db, "design", "designs", id);
}

/** With its files and implementations. */
async function deleteSolution(db: Database, id: string): Promise<void> {
  const row = await db.selectFrom("solutions").select("body").where("id", "=", id).executeTakeFirst();
  if (!row) throw unknown("solution", id);
  const { designId, jobId, pointId } = decodeBody<SolutionRecord>(row);
  const point = await db
    .selectFrom("points")
    .select("exploration_id")
    .where("id", "=", pointId ?? "")
    .executeTakeFirst();
  const needs = ({ id: own, request }: Job): boolean =>
    own === jobId ||
    request.solutionId === id ||
    (request.kind === "implement-front" && request.explorationId === point?.exploration_id);
  await retire(db, "solution", (await jobsOfDesign(db, designId)).filter(needs));
  await remove(db, "solution", "solutions", id);
}

/** With its job and points. */
async function deleteExploration(db: Database, id: string): Promise<void> {
  const job = await db.selectFrom("jobs").select(["design_id", "kind"]).where("id", "=", id).executeTakeFirst();
  if (job?.kind !== "explore") throw unknown("exploration", id);
  const needs = ({ id: own, request }: Job): boolean => own === id || request.explorationId === id;
  await retire(db, "exploration", (await jobsOfDesign(db, job.design_id)).filter(needs));
  await remove(db, "exploration", "jobs", id);
}

/** With what it measured or explored. A solution always has its job, so that goes first. */
async function deleteJob(db: Database, id: string): Promise<void> {
  const job = await db.selectFrom("jobs").select("design_id").where("id", "=", id).executeTakeFirst();
  if (!job) throw unknown("job", id);
  const needs = ({ id: own, request }: Job): boolean => own === id || request.explorationId === id;
  await retire(db, "job", (await jobsOfDesign(db, job.design_id)).filter(needs));
  const made = await db.selectFrom("solutions").select("id").where("job_id", "=", id).limit(1).executeTakeFirst();
  if (made) throw inputError("job-in-use", `the job made the solution '${made.id}'; delete that first`);
  await remove(db, "job", "jobs", id);
}

/** A job always has its library, so one that was used goes only after the jobs that used it. */
async function deleteLibrary(db: Database, id: string): Promise<void> {
  if (BUILT_IN_LIBRARIES.includes(id)) throw inputError("built-in-library", `the library '${id}' is built in`);
  const user = await db
    .selectFrom("jobs")
    .select(["id", "design_id"])
    .where("library_id", "=", id)
    .limit(1)
    .executeTakeFirst();
  if (user)
    throw inputError(
      "library-in-use",
      `the job '${user.id}' of the design '${user.design_id}' uses this library; delete its solution and the job, or the design, first`,
    );
  await remove(db, "library", "libraries", id);
}

const DELETIONS = {
  design: deleteDesign,
  solution: deleteSolution,
  exploration: deleteExploration,
  job: deleteJob,
  library: deleteLibrary,
};

export type Deletable = keyof typeof DELETIONS;

export function deleteRecord(db: Database, kind: Deletable, id: string): Promise<void> {
  return db.transaction().execute((transaction) => DELETIONS[kind](transaction, id));
}
