import type { JobRecord, JobRequest } from "../store/records.js";
import { inputError } from "../support/errors.js";
import { explain } from "./failures.js";
import type { Submission } from "./queue.js";
import { findTwin, requestKey } from "./reuse.js";
import { finishAsCopy, type QueueParts } from "./run-job.js";
import { stored } from "./solutions.js";

interface Intake {
  /** Stores a job as queued, sees to it that it will run, and gives its id. */
  enqueue(request: JobRequest, key: string | null): Promise<string>;
  /** Sees to it that a job that is stored already will run. A cluster finds such jobs by itself. */
  adopt?(job: JobRecord): void;
}

/** Decides what becomes of a request: an earlier result, a refusal or a place in the queue. */
export class Admission {
  /** Requests count the queue one after another, so a burst cannot overfill it. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly parts: QueueParts,
    private readonly intake: Intake,
  ) {}

  async submit(request: JobRequest): Promise<Submission> {
    const { store, log } = this.parts;
    try {
      const key = await requestKey(request, store);
      const twin = await findTwin(request, key, store);
      if (twin) return await this.reuse(twin, request);
      const queued = this.turn.then(() => this.enqueueIfRoom(request, key));
      this.turn = queued.catch(() => undefined);
      return { id: await queued, reused: false };
    } catch (error) {
      throw explain(error, log);
    }
  }

  private async reuse(twin: JobRecord, request: JobRequest): Promise<Submission> {
    if (twin.request.designId === request.designId && twin.request.libraryId === request.libraryId)
      return { id: twin.id, reused: true };
    const { jobs } = this.parts.store;
    const job = await stored("record", jobs.get(await jobs.add(request, twin.requestKey)));
    // The job is stored, so it must come to an end. Its turn will meet any fault again, and report it.
    const reused = await finishAsCopy(job, twin, this.parts).catch(() => false);
    if (!reused) this.intake.adopt?.(job);
    return { id: job.id, reused };
  }

  private async enqueueIfRoom(request: JobRequest, key: string | null): Promise<string> {
    const { store, limits } = this.parts;
    if ((await store.jobs.count("queued")) < limits.queueLength) return this.intake.enqueue(request, key);
    throw inputError("queue-full", `the queue is at its limit of ${limits.queueLength} waiting jobs; try again later`);
  }
}
