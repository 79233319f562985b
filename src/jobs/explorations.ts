// The jobs that work on a whole front. Both store their results as they come, so cancelling loses none.
import { randomUUID } from "node:crypto";
import { availableParallelism } from "node:os";
import { optionsFor } from "../explore/choose.js";
import type { Subject } from "../explore/evaluate.js";
import type { Executor } from "../explore/executor.js";
import type { ExplorationReport } from "../explore/report.js";
import type { JobEnd, JobRecord, SolutionRecord } from "../store/records.js";
import { obtain, range } from "../support/collections.js";
import { CstepError, type Diagnostic } from "../support/errors.js";
import { explain } from "./failures.js";
import { FrontRecorder } from "./front-recorder.js";
import { isVerified, libraryOf, makeSolution, measureSolution, stored, verificationErrors } from "./solutions.js";
import type { Farm, Workplace } from "./workplace.js";

/** A job's threads share its memory, so a machine with many cores must not start one for each. */
const MEGABYTES_PER_THREAD = 256;

function executorOn(farm: Farm, signal?: AbortSignal): Executor {
  const keys = new Map<Subject, string>();
  return {
    get width(): number {
      return farm.width;
    },
    evaluate: (subject, candidate) =>
      farm.run("evaluate", { key: obtain(keys, subject, randomUUID), subject, candidate }, { signal }),
    close: () => Promise.resolve(),
  };
}

export async function runExploration(job: JobRecord, workplace: Workplace): Promise<JobEnd> {
  const { store, runner, limits, farm, context } = workplace;
  const { designId, libraryId, options } = job.request;
  const { source } = await stored("design", store.design(designId));
  const library = await stored("library", store.library(libraryId));
  const affordable = Math.max(1, Math.floor(limits.jobMegabytes / MEGABYTES_PER_THREAD));
  const workers = Math.min(options.workers ?? availableParallelism(), affordable);
  const input = { source, options: { ...options, workers, library: library.library } };
  const recorder = new FrontRecorder(job, library, workplace);
  await recorder.resume();
  const executor = farm && executorOn(farm, context.signal);
  let report: ExplorationReport | undefined;
  try {
    report = await runner.run("explore", input, { ...context, executor, onNews: recorder.hear });
  } finally {
    await recorder.close(report);
  }
  return { status: "succeeded", errors: [], solutions: [] };
}

async function buildPoint(job: JobRecord, pointId: string, workplace: Workplace): Promise<SolutionRecord> {
  const { store, context } = workplace;
  const { id: jobId, request } = job;
  const built = await store.solutionOfPoint(pointId);
  if (built && (isVerified(built) || built.jobId === jobId)) return built;
  const { point } = await stored("point", store.explorations.point(pointId));
  const library = await stored("library", libraryOf(request, store));
  const order = { designId: request.designId, jobId, pointId, library, options: optionsFor(point, request.options) };
  const made = await makeSolution("synthesize", order, workplace);
  context.signal?.throwIfAborted();
  await store.jobs.keep(job, { solutions: [made] });
  return made.record;
}

/**
 * Builds and measures a point of the job's front, as far as that has not been done. A point that the tools refuse, as
 * one too large for its FPGA, is no reason to leave the others unmeasured, so its faults are the result.
 */
async function measurePoint(job: JobRecord, pointId: string, workplace: Workplace): Promise<readonly Diagnostic[]> {
  const { store, log } = workplace;
  try {
    const solution = await buildPoint(job, pointId, workplace);
    const errors = verificationErrors(solution);
    if (errors.length > 0 || (await store.implementationOfSolution(solution.id))) return errors;
    await store.jobs.keep(job, { implementations: [await measureSolution(solution, { jobId: job.id }, workplace)] });
    return [];
  } catch (error) {
    if (error instanceof CstepError && error.kind !== "missing-tool") return explain(error, log).diagnostics;
    throw error;
  }
}

export async function implementFront(job: JobRecord, workplace: Workplace): Promise<JobEnd> {
  const { store, runner, farm, context, advance } = workplace;
  const { front } = await stored("exploration", store.explorations.findings(job.request.explorationId ?? ""));
  const faults: (readonly Diagnostic[])[] = [];
  let [started, done] = [0, 0];
  const work = async (): Promise<void> => {
    while (started < front.length) {
      context.signal?.throwIfAborted();
      const at = started++;
      const found = await measurePoint(job, front[at], { ...workplace, runner: farm ?? runner });
      faults[at] = found.map((fault) => ({ ...fault, message: `point ${front[at]}: ${fault.message}` }));
      await advance({ fraction: ++done / front.length });
    }
  };
  await advance({ fraction: 0 });
  // Nothing of the job goes on after its end, so even a failure waits for the points under way.
  const outcomes = await Promise.allSettled(range(farm?.width ?? 1).map(work));
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  const errors = faults.flat();
  return { status: errors.length > 0 ? "failed" : "succeeded", errors, solutions: [] };
}
