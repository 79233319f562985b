import type { Log } from "../support/log.js";
import type { JobLimits } from "./limits.js";
import { WorkerPool } from "./pool.js";

export function openJobRunner(limits: JobLimits, _log: Log): WorkerPool {
  return new WorkerPool(limits.workers + 2);
}

export function openReader(_limits: JobLimits, _log: Log): WorkerPool {
  return new WorkerPool(2);
}
