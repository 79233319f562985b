import { BUILT_IN_LIBRARIES, DEFAULT_LIBRARY } from "../../library/load.js";
import type { JobRecord, JobRequest, LibraryRecord, RunOptions } from "../../store/records.js";
import { CstepError, inputError } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import type { Context } from "../context.js";
import type { CreateDesignInput, DesignJobInput } from "../types/inputs.js";
import type { Job } from "../types/job.js";
import type { Options } from "../types/options.js";
import type { SolutionPayload } from "../types/payloads.js";
import { storeDesign } from "./design.js";
import { loadSolutionOfJob } from "./load.js";
import { mustExist, withoutNulls } from "./payload.js";

const DEFAULT_WAIT_SECONDS = 30;
const LONGEST_WAIT_SECONDS = 3600;

type AnsweringJob = JobRecord & Pick<Job, "resubmitted">;

async function designOf(context: Context, id?: string, design?: CreateDesignInput): ReturnType<typeof storeDesign> {
  if (id !== undefined && !design)
    return { design: await mustExist("design", id, context.store.design(id)), reused: true };
  if (id === undefined && design) return storeDesign(context, design);
  throw inputError("invalid-input", "give either 'designId' or 'design'");
}

export async function requireLibrary({ store }: Context, id: string): Promise<LibraryRecord> {
  const found = await store.library(id);
  if (found) return found;
  const hint =
    didYouMean(id, BUILT_IN_LIBRARIES) || `; give a stored library's id or one of ${BUILT_IN_LIBRARIES.join(", ")}`;
  throw inputError("unknown-library", `unknown library '${id}'${hint}`);
}

export function checkedWait(waitSeconds = DEFAULT_WAIT_SECONDS): number {
  if (waitSeconds < 0 || waitSeconds > LONGEST_WAIT_SECONDS) {
    throw inputError("invalid-input", `'waitSeconds' must be from 0 to ${LONGEST_WAIT_SECONDS}, not ${waitSeconds}`);
  }
  return waitSeconds;
}

export async function submitAndWait(
  { store, queue }: Context,
  request: JobRequest,
  seconds: number,
): Promise<AnsweringJob> {
  const { id, reused } = await queue.submit(request);
  await queue.wait(id, seconds);
  return { ...(await mustExist("job", id, store.jobs.get(id))), resubmitted: reused };
}

/** Any field that is not named here reaches the engine as the option of that name. */
export async function runOnDesign(
  context: Context,
  kind: JobRequest["kind"],
  input: DesignJobInput & Options & Pick<RunOptions, "limits" | "weights">,
): Promise<JobRecord> {
  const {
    designId,
    design,
    library = DEFAULT_LIBRARY,
    waitSeconds,
    fresh,
    constraints,
    integration,
    layout,
    ...options
  } = withoutNulls(input);
  const seconds = checkedWait(waitSeconds);
  await requireLibrary(context, library);
  const subject = await designOf(context, designId, design);
  const request = {
    kind,
    designId: subject.design.id,
    libraryId: library,
    fresh,
    options: { ...constraints, ...integration, ...layout, ...options },
  };
  try {
    return await submitAndWait(context, request, seconds);
  } catch (error) {
    // The client has not been told the design's id, and will send it again.
    if (!subject.reused && error instanceof CstepError && error.diagnostics[0].code === "queue-full")
      await context.store.delete("design", request.designId);
    throw error;
  }
}

export async function solutionPayload(context: Context, job: JobRecord): Promise<SolutionPayload> {
  return { job, solution: await loadSolutionOfJob(context, job.id), errors: job.errors };
}
