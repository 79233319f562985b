import { isMainThread } from "node:worker_threads";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const cleanUps = new Set<() => void>();

function cleanUpAll(): void {
  for (const cleanUp of [...cleanUps].reverse()) cleanUp();
}

/** A signal that another listener handles does not end the process. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  cleanUpAll();
  stopListening();
  process.kill(process.pid, signal);
}

function listen(): void {
  process.on("exit", cleanUpAll);
  // First, or a listener added with `once` would be gone before it was counted.
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
}

function stopListening(): void {
  process.off("exit", cleanUpAll);
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

/**
 * Calls `cleanUp` if the process ends during `work`, as by Ctrl-C. It listens no longer than that, because a listener
 * makes Ctrl-C wait for any computation on this thread.
 */
export async function guardingExit<Result>(cleanUp: () => void, work: () => Promise<Result>): Promise<Result> {
  if (!isMainThread) return work();
  if (cleanUps.size === 0) listen();
  cleanUps.add(cleanUp);
  try {
    return await work();
  } finally {
    cleanUps.delete(cleanUp);
    if (cleanUps.size === 0) stopListening();
  }
}
