import { openSqliteStore } from "../store/sqlite.js";
import type { Backend, BackendOptions } from "./backend.js";
import { EmbeddedQueue } from "./embedded-queue.js";
import { openJobRunner, openReader } from "./runners.js";

/** SQLite in a folder, and jobs run from this process. */
export async function openEmbedded({ dataDirectory, limits, log, onJobEnd }: BackendOptions): Promise<Backend> {
  const store = await openSqliteStore(dataDirectory);
  const runner = openJobRunner(limits, log);
  const reader = openReader(limits, log);
  const close = async (): Promise<void> => {
    await Promise.all([runner.close(), reader.close()]);
    await store.close();
  };
  return { store, queue: new EmbeddedQueue({ store, limits, log, onJobEnd }, runner), reader, close };
}
