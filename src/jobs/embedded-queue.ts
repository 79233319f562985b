import { setMaxListeners } from "node:events";
import type { JobRecord, JobRequest } from "../store/records.js";
import { Admission } from "./admission.js";
import { JobChanges } from "./changes.js";
import { type Lane, laneOf, widthOf } from "./lanes.js";
import type { TaskRunner } from "./task-runner.js";
import { CANCEL_SECONDS, type JobQueue, type Submission } from "./queue.js";
import { finishAsCancelled, type QueueParts, runJob } from "./run-job.js";

interface WaitingJob {
  readonly lane: Lane;
  readonly key: string | null;
}

interface ActiveJob extends WaitingJob {
  readonly cancel: AbortController;
  readonly done: Promise<void>;
}

/** Runs jobs from this process, oldest first. */
export class EmbeddedQueue implements JobQueue {
  private readonly waiting = new Map<string, WaitingJob>();
  private readonly active = new Map<string, ActiveJob>();
  private readonly closing = new AbortController();
  private readonly changes: JobChanges;
  private readonly parts: QueueParts;
  private readonly admission: Admission;

  constructor(
    parts: Omit<QueueParts, "changed">,
    private readonly runner: TaskRunner,
  ) {
    setMaxListeners(0, this.closing.signal);
    this.changes = new JobChanges(parts.store);
    this.parts = { ...parts, changed: this.changes.changed };
    this.admission = new Admission(this.parts, {
      enqueue: async (request, requestKey) => {
        const id = await parts.store.jobs.add(request, requestKey);
        this.take([{ id, request, requestKey }]);
        return id;
      },
      adopt: (job) => this.take([job]),
    });
  }

  submit(request: JobRequest): Promise<Submission> {
    return this.admission.submit(request);
  }

  wait(id: string, seconds?: number): Promise<void> {
    return this.changes.wait(id, seconds);
  }

  watch(id: string, signal: AbortSignal): AsyncGenerator<JobRecord, void> {
    return this.changes.watch(id, signal);
  }

  async cancel(id: string, seconds = CANCEL_SECONDS): Promise<void> {
    const active = this.active.get(id);
    active?.cancel.abort();
    if (active) await this.wait(id, seconds);
    await finishAsCancelled(id, this.parts);
    this.waiting.delete(id);
    // It may have had its turn meanwhile.
    this.active.get(id)?.cancel.abort();
  }

  async resume(): Promise<void> {
    this.take(await this.parts.store.jobs.requeueUnfinished());
  }

  async close(): Promise<void> {
    this.closing.abort();
    this.changes.close();
    await Promise.all([...this.active.values()].map(({ done }) => done));
  }

  private take(jobs: readonly Pick<JobRecord, "id" | "request" | "requestKey">[]): void {
    for (const { id, request, requestKey } of jobs) {
      this.waiting.set(id, { lane: laneOf(request), key: request.fresh ? null : requestKey });
    }
    this.dispatch();
  }

  /** A job waits for an identical one that is under way, to take its result or, failing that, to run itself. */
  private mayStart(id: string, { lane, key }: WaitingJob): boolean {
    const rivals = [...this.active.values()].filter((job) => job.lane === lane);
    if (this.active.has(id) || rivals.length >= widthOf(lane, this.parts.limits)) return false;
    return key === null || rivals.every((job) => job.key !== key);
  }

  private dispatch(): void {
    if (this.closing.signal.aborted) return;
    for (const [id, job] of this.waiting) {
      if (!this.mayStart(id, job)) continue;
      this.waiting.delete(id);
      const cancel = new AbortController();
      const run = { runner: this.runner, cancel: cancel.signal, leave: this.closing.signal };
      const done = runJob(id, this.parts, run).finally(() => {
        this.active.delete(id);
        this.dispatch();
      });
      this.active.set(id, { ...job, cancel, done });
    }
  }
}
