import { openSqliteStore } from "../store/sqlite.js";
import type { Backend, BackendOptions } from "./backend.js";
import { EmbeddedQueue, LONG_KINDS } from "./embedded-queue.js";
import { WorkerPool } from "./pool.js";

const READER_THREADS = 2;

/** SQLite in a folder, and jobs run from this process. */
export async function openEmbedded({ dataDirectory, limits }: BackendOptions): Promise<Backend> {
  const store = await openSqliteStore(dataDirectory);
  const workers = new WorkerPool(limits.workers + LONG_KINDS.length);
  const reader = new WorkerPool(READER_THREADS);
  const close = async (): Promise<void> => {
    await Promise.all([workers.close(), reader.close()]);
    await store.close();
  };
  return { store, queue: new EmbeddedQueue(store, workers, limits.workers), reader, close };
}
