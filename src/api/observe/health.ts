import { setTimeout } from "node:timers/promises";
import type { Service } from "../service.js";

const STORE_TIMEOUT_MS = 2000;

export type Health = "ok" | "stopping" | "store-unavailable";

/** Reads from the store, which must answer in time. */
export async function checkHealth({ context, log, stopping }: Service): Promise<Health> {
  if (stopping.aborted) return "stopping";
  const answered = new AbortController();
  const late = setTimeout(STORE_TIMEOUT_MS, undefined, answered).then(() => {
    throw new Error(`no answer in ${STORE_TIMEOUT_MS} ms`);
  });
  try {
    await Promise.race([context.store.jobs.list().page({ first: 1 }), late]);
    return "ok";
  } catch (error) {
    log.error({ err: error }, "the store failed the health check");
    return "store-unavailable";
  } finally {
    answered.abort();
  }
}
