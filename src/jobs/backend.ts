// What a server stands on: its store, and the means to get jobs done.
import type { JobRecord } from "../store/records.js";
import type { Store } from "../store/store.js";
import type { Log } from "../support/log.js";
import { openEmbedded } from "./embedded.js";
import type { JobLimits } from "./limits.js";
import type { TaskRunner } from "./task-runner.js";
import type { JobQueue } from "./queue.js";

export interface BackendOptions {
  readonly dataDirectory: string;
  /** Of a PostgreSQL database, which then takes the place of the folder. */
  readonly databaseUrl?: string;
  readonly limits: JobLimits;
  readonly log: Log;
  /** Told of each job that ends. In a cluster, every server is told of them all. */
  readonly onJobEnd?: (job: JobRecord) => void;
}

export interface Backend {
  readonly store: Store;
  readonly queue: JobQueue;
  /** For reading sources and libraries, which should not wait behind jobs. */
  readonly reader: TaskRunner;
  /** Sees to it that jobs get done while `work` waits for them, even in a cluster that has no worker yet. */
  withWorker?(work: () => Promise<void>): Promise<void>;
  /** Follows the queue's own `close`, once nothing reads the store any more. */
  close(): Promise<void>;
}

export async function openBackend(options: BackendOptions): Promise<Backend> {
  if (options.databaseUrl === undefined) return openEmbedded(options);
  return (await import("./cluster/open.js")).openCluster(options.databaseUrl, options);
}
