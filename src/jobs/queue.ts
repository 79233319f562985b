import type { JobRecord, JobRequest } from "../store/records.js";

/** Several times what a task is given to stop. */
export const CANCEL_SECONDS = 10;

export interface Submission {
  readonly id: string;
  /** Whether the job has ended already, with the result of an identical request. */
  readonly reused: boolean;
}

/** Gets jobs done. Their state is in the store. */
export interface JobQueue {
  /** Resolves once the job is stored. Rejects with a `CstepError` when the queue or the disk is full. */
  submit(request: JobRequest): Promise<Submission>;
  /** Resolves when the job has ended, the time is up or the queue closes. With no time given, there is no limit. */
  wait(id: string, seconds?: number): Promise<void>;
  /**
   * Gives the job as it is now and after each change, until it has ended, the signal aborts or the queue closes. A slow
   * reader misses the states in between, but never the last.
   */
  watch(id: string, signal: AbortSignal): AsyncGenerator<JobRecord, void>;
  /**
   * Gives a running job that many seconds to store the best that it has found, and then ends it regardless. Rejects if
   * the store cannot record that. Does nothing to a job that has ended.
   */
  cancel(id: string, seconds?: number): Promise<void>;
  /** Takes up the jobs that the last run left unfinished. */
  resume(): Promise<void>;
  /** Stops work and leaves the unfinished jobs for the next `resume`. */
  close(): Promise<void>;
}
