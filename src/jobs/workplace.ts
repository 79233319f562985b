import type { JobProgress } from "../store/records.js";
import type { Store } from "../store/store.js";
import type { Log } from "../support/log.js";
import type { RunContext } from "../synthesize/options.js";
import type { JobLimits } from "./limits.js";
import type { TaskRunner } from "./task-runner.js";

/** Runs tasks on other machines. */
export interface Farm extends TaskRunner {
  /** How many tasks to keep under way. It may change. */
  readonly width: number;
}

/** What a queue gives the job that it runs. */
export interface Workplace {
  readonly store: Store;
  readonly runner: TaskRunner;
  readonly limits: JobLimits;
  readonly log: Log;
  /** Takes the candidates of an exploration and the points of a front. */
  readonly farm?: Farm;
  readonly context: RunContext;
  /** Stores how far the job has come, and tells those who watch it to look again. Never rejects. */
  readonly advance: (progress: JobProgress) => Promise<void>;
}
