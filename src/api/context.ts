import type { TaskRunner } from "../jobs/task-runner.js";
import type { JobQueue } from "../jobs/queue.js";
import type { Store } from "../store/store.js";
import type { Access } from "./guard/tokens.js";

/** What every resolver is given. */
export interface Context {
  readonly store: Store;
  readonly queue: JobQueue;
  /** For reading sources and libraries, which should not wait behind jobs. */
  readonly reader: TaskRunner;
  /** What the request's token allows. Left out for the server's own work. */
  readonly access?: Access;
}
