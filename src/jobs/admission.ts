import type { JobRecord, JobRequest } from "../store/records.js";
import { inputError } from "../support/errors.js";
import { explain } from "./failures.js";
import type { Submission } from "./queue.js";
import { findTwin, requestKey } from "./reuse.js";
import { finishAsCopy, type QueueParts } from "./run-job.js";
import { stored } from "./solutions.js";

/** Stores a job as queued, sees to it that it will run, and gives its id. */
type Enqueue = (request: JobRequest, key: string | null) => Promise<string>;

/** Decides what becomes of a request: an earlier result, a refusal or a place in the queue. */
export class Admission {
  /** Requests count the queue one after another, so a burst cannot overfill it. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly parts: QueueParts,
    private readonly enqueue: Enqueue,
  ) {}

  async submit(request: JobRequest): Promise<Submission> {
    const { store, log } = this.parts;
    try {
      const key = await requestKey(request, store);
      const twin = await findTwin(request, key, store);
      if (twin) return { id: await this.reuse(twin, request), reused: true };
      const queued = this.turn.then(() => this.enqueueIfRoom(request, key));
      this.turn = queued.catch(() => undefined);
      return { id: await queued, reused: false };
    } catch (error) {
      throw explain(error, log);
    }
  }

  private async reuse(twin: JobRecord, request: JobRequest): Promise<string> {
    if (twin.request.designId === request.designId && twin.request.libraryId === request.libraryId) return twin.id;
    const { jobs } = this.parts.store;
    const job = await stored("record", jobs.get(await jobs.add(request, twin.requestKey)));
    await finishAsCopy(job, twin, this.parts);
    return job.id;
  }

  private async enqueueIfRoom(request: JobRequest, key: string | null): Promise<string> {
    const { store, limits } = this.parts;
    if ((await store.jobs.count("queued")) < limits.queueLength) return this.enqueue(request, key);
    throw inputError("queue-full", `the queue is at its limit of ${limits.queueLength} waiting jobs; try again later`);
  }
}
