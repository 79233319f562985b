// One job from its turn to its end, as every queue runs it.
import { setMaxListeners } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import type { Results } from "../store/job-table.js";
import type { JobEnd, JobProgress, JobRecord } from "../store/records.js";
import type { Store } from "../store/store.js";
import { CstepError, type Diagnostic, diagnostic } from "../support/errors.js";
import type { Log } from "../support/log.js";
import { explain } from "./failures.js";
import type { JobLimits } from "./limits.js";
import { perform } from "./perform.js";
import type { TaskRunner } from "./task-runner.js";
import { copyResults, findTwin } from "./reuse.js";
import type { Farm } from "./workplace.js";

/** A job that was running each time that its server died may be the cause. */
export const MOST_ATTEMPTS = 3;
/** How long to wait before asking again a store that could not be written. */
const RETRY_MS = 500;

export interface QueueParts {
  readonly store: Store;
  readonly limits: JobLimits;
  readonly log: Log;
  /** Told the id of a job whose stored state has changed. */
  readonly changed: (id: string) => void;
  readonly onJobEnd?: (job: JobRecord) => void;
}

interface JobRun {
  readonly runner: TaskRunner;
  /** Aborting it ends the job as cancelled, with the best that it has found. */
  readonly cancel: AbortSignal;
  /** Aborting it stops the work and leaves the job queued, at no cost in attempts. */
  readonly leave: AbortSignal;
  readonly farm?: Farm;
}

type End = JobEnd & Results;

function failure(errors: readonly Diagnostic[]): JobEnd {
  return { status: "failed", errors, solutions: [] };
}

/** A lost connection says nothing about the job, so it stays unfinished, for its queue to run again. */
async function finish(job: JobRecord | string, end: End, { store, changed, onJobEnd }: QueueParts): Promise<void> {
  if (end.errors.some(({ code }) => code === "store-unreachable")) return;
  const ended = await store.jobs.finish(job, end);
  if (!ended) return;
  changed(ended.id);
  onJobEnd?.(ended);
}

/** For a job that no process is working on. Does nothing to one that has ended. */
export function finishAsCancelled(id: string, parts: QueueParts): Promise<void> {
  return finish(id, { status: "cancelled", errors: [], solutions: [] }, parts);
}

/** False when the twin's result has been deleted meanwhile. */
export async function finishAsCopy(job: JobRecord, twin: JobRecord, parts: QueueParts): Promise<boolean> {
  try {
    const results = await copyResults(twin, job, parts.store);
    await finish(job, { status: "succeeded", errors: [], solutions: [], ...results }, parts);
    return true;
  } catch (error) {
    if (error instanceof CstepError && error.diagnostics[0].code === "changed-meanwhile") return false;
    throw error;
  }
}

/** Gives nothing when the job is to run again. */
async function work(job: JobRecord, parts: QueueParts, run: JobRun): Promise<End | undefined> {
  const { store, limits, log, changed } = parts;
  const { runner, cancel, leave, farm } = run;
  const advance = async (progress: JobProgress): Promise<void> => {
    await store.jobs.advance(job, progress).catch((error: unknown) => log.warn({ err: error }, "progress not stored"));
    changed(job.id);
  };
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const halt = (): void => stop.abort();
  const timer = setTimeout(halt, Math.min(limits.jobSeconds * 1000, 2 ** 31 - 1));
  for (const signal of [cancel, leave]) signal.addEventListener("abort", halt);
  if (cancel.aborted || leave.aborted) halt();

  const context = { signal: stop.signal, onProgress: (stage: string): void => void advance({ stage }) };
  const end = await perform(job, { store, runner, limits, log, farm, advance, context });
  clearTimeout(timer);
  for (const signal of [cancel, leave]) signal.removeEventListener("abort", halt);

  if (!stop.signal.aborted) return end;
  if (cancel.aborted) return { ...end, status: "cancelled", errors: [] };
  if (leave.aborted) return undefined;
  const late = diagnostic("job-timeout", `the job was stopped at the server's limit of ${limits.jobSeconds} s`);
  return { ...end, status: "failed", errors: [late] };
}

/** Gives nothing when the job needs no work: it no longer waits, an identical one has succeeded, or it is given up. */
async function begin(id: string, parts: QueueParts): Promise<JobRecord | undefined> {
  const { store } = parts;
  const job = await store.jobs.get(id);
  if (job?.status !== "queued") return undefined;
  const twin = await findTwin(job.request, job.requestKey, store);
  if (twin && (await finishAsCopy(job, twin, parts))) return undefined;
  if (job.attempts < MOST_ATTEMPTS) return store.jobs.start(id);
  const message = `the job was given up, since the process that ran it died ${job.attempts} times`;
  await finish(job, failure([diagnostic("interrupted", message)]), parts);
  return undefined;
}

/** A full disk may not even take the news that it is full, so this tries until it does or the process leaves. */
async function failDespiteStore(
  { id, attempt }: { readonly id: string; readonly attempt?: JobRecord },
  end: JobEnd,
  parts: QueueParts,
  leave: AbortSignal,
): Promise<void> {
  let logged = false;
  do {
    try {
      // Without an attempt of its own, this run may fail only a job that no other has taken.
      const job = attempt ?? (await parts.store.jobs.get(id));
      if (job && (attempt || job.status === "queued")) await finish(job, end, parts);
      return;
    } catch (error) {
      if (!logged) parts.log.error({ err: error }, "the end of a job cannot be stored; trying until it can");
      logged = true;
      await delay(RETRY_MS, undefined, { signal: leave }).catch(() => undefined);
    }
  } while (!leave.aborted);
}

/** Runs a queued job within the limits and stores its end. Never rejects. */
export async function runJob(id: string, shared: QueueParts, run: JobRun): Promise<void> {
  const parts = { ...shared, log: shared.log.child({ job: id }) };
  let job: JobRecord | undefined;
  try {
    job = await begin(id, parts);
    if (!job) return;
    parts.changed(id);
    const end = await work(job, parts, run);
    await (end ? finish(job, end, parts) : parts.store.jobs.release(job).then(() => parts.changed(id)));
  } catch (error) {
    await failDespiteStore({ id, attempt: job }, failure(explain(error, parts.log).diagnostics), parts, run.leave);
  }
}
