// What each kind of job does, whichever queue delivers it.
import type { JobEnd, JobRecord, JobRequest } from "../store/records.js";
import { implementFront, runExploration } from "./explorations.js";
import { explain } from "./failures.js";
import { reviseSolution } from "./revisions.js";
import { endWith, libraryOf, makeSolution, measureSolution, stored } from "./solutions.js";
import type { Workplace } from "./workplace.js";

async function solve(
  kind: "schedule" | "synthesize",
  { id, request }: JobRecord,
  workplace: Workplace,
): Promise<JobEnd> {
  const { designId, pointId, options } = request;
  const library = await stored("library", libraryOf(request, workplace.store));
  return endWith(await makeSolution(kind, { designId, jobId: id, pointId, library, options }, workplace));
}

async function implementSolution({ id, request }: JobRecord, workplace: Workplace): Promise<JobEnd> {
  const solution = await stored("solution", workplace.store.solution(request.solutionId ?? ""));
  const implementation = await measureSolution(solution, { jobId: id, pins: request.pins }, workplace);
  return { status: "succeeded", errors: [], solutions: [], implementations: [implementation] };
}

const HANDLERS: Record<JobRequest["kind"], (job: JobRecord, workplace: Workplace) => Promise<JobEnd>> = {
  schedule: (job, workplace) => solve("schedule", job, workplace),
  synthesize: (job, workplace) => solve("synthesize", job, workplace),
  implement: implementSolution,
  explore: runExploration,
  "implement-front": implementFront,
  edit: reviseSolution,
  resynthesize: reviseSolution,
};

/** Never rejects: a fault ends one job, and its details go to the log and not to the client. */
export async function perform(job: JobRecord, workplace: Workplace): Promise<JobEnd> {
  try {
    return await HANDLERS[job.request.kind](job, workplace);
  } catch (error) {
    if (workplace.context.signal?.aborted) return { status: "cancelled", errors: [], solutions: [] };
    return { status: "failed", errors: explain(error, workplace.log).diagnostics, solutions: [] };
  }
}
