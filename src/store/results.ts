import type { Kysely } from "kysely";
import { BUILT_IN_LIBRARIES } from "../library/load.js";
import { listSolution } from "./lists/listings.js";
import type { Tables } from "./migrations.js";
import type { JobRequest, JobResults, NewImplementation, NewSolution } from "./records.js";

/** The columns of a job that follow from its request. */
export function requestColumns(
  request: JobRequest,
): Pick<Tables["jobs"], "design_id" | "library_id" | "kind" | "request"> {
  const { designId, libraryId, kind } = request;
  const storedLibrary = BUILT_IN_LIBRARIES.includes(libraryId) ? null : libraryId;
  return { design_id: designId, library_id: storedLibrary, kind, request: JSON.stringify(request) };
}

async function insertSolution(db: Kysely<Tables>, { record, attachments }: NewSolution): Promise<void> {
  const { id, designId, jobId, pointId = null } = record;
  await db
    .insertInto("solutions")
    .values((row) => ({
      id,
      design_id: designId,
      job_id: jobId,
      // A solution outlives its point.
      point_id: row.selectFrom("points").select("points.id").where("points.id", "=", pointId),
      body: JSON.stringify(record),
    }))
    .execute();
  await listSolution(db, record);
  const rows = [...attachments].map(([name, content]) => ({ solution_id: id, name, content }));
  if (rows.length > 0) await db.insertInto("attachments").values(rows).execute();
}

async function insertImplementation(db: Kysely<Tables>, { record, bitstream }: NewImplementation): Promise<void> {
  const keys = { id: record.id, solution_id: record.solutionId, job_id: record.jobId };
  const contents = { body: JSON.stringify(record), bitstream: bitstream && Buffer.from(bitstream).toString("base64") };
  await db
    .insertInto("implementations")
    .values({ ...keys, ...contents })
    .execute();
}

export async function insertResults(
  db: Kysely<Tables>,
  { solutions, implementations = [] }: JobResults,
): Promise<void> {
  for (const solution of solutions) await insertSolution(db, solution);
  for (const implementation of implementations) await insertImplementation(db, implementation);
}
