import { constants } from "node:os";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
const LAST_LINES_MS = 1000;

/** Resolves at the first signal, for a graceful stop. A second, of either kind, ends the process at once. */
export function stopSignal(): Promise<NodeJS.Signals> {
  let stopping = false;
  return new Promise((resolve) => {
    for (const signal of SIGNALS) {
      process.on(signal, () => {
        if (stopping) process.exit(128 + constants.signals[signal]);
        stopping = true;
        resolve(signal);
      });
    }
  });
}

/** Once all is closed, only log lines that nobody reads can keep the process alive. */
export function exitSoon(): void {
  setTimeout(() => process.exit(), LAST_LINES_MS).unref();
}
