import { EventEmitter, once } from "node:events";
import { isFinished } from "../store/job-table.js";
import type { JobRecord } from "../store/records.js";
import type { Store } from "../store/store.js";
import type { JobQueue } from "./queue.js";

/** Lets callers follow jobs in the store. Whoever learns that a job has changed says so here. */
export class JobChanges implements Pick<JobQueue, "wait" | "watch"> {
  private readonly events = new EventEmitter().setMaxListeners(0);
  private closed = false;

  constructor(private readonly store: Store) {}

  readonly changed = (id: string): void => {
    this.events.emit(id);
  };

  /** For when news may have been missed. */
  allChanged(): void {
    // `once` also listens for "error", which is no job.
    for (const id of this.events.eventNames()) if (id !== "error") this.events.emit(id);
  }

  async wait(id: string, seconds?: number): Promise<void> {
    const late = new AbortController();
    const timer = seconds === undefined ? undefined : setTimeout(() => late.abort(), seconds * 1000);
    try {
      for await (const job of this.watch(id, late.signal)) if (isFinished(job)) return;
    } finally {
      clearTimeout(timer);
    }
  }

  async *watch(id: string, signal: AbortSignal): AsyncGenerator<JobRecord, void> {
    const over = new AbortController();
    const leave = (): void => over.abort();
    signal.addEventListener("abort", leave);
    try {
      while (!this.closed && !signal.aborted) {
        // Listen before looking, or a change between the two would be missed.
        const changed = once(this.events, id, { signal: over.signal }).catch(() => undefined);
        const job = await this.store.jobs.get(id);
        if (job) yield job;
        if (!job || isFinished(job)) return;
        await changed;
      }
    } finally {
      signal.removeEventListener("abort", leave);
      leave();
    }
  }

  /** Lets all who watch or wait go. */
  close(): void {
    this.closed = true;
    this.allChanged();
  }
}
