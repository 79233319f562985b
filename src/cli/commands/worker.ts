import { startWorker } from "../../jobs/cluster/open.js";
import { CstepError, inputError } from "../../support/errors.js";
import { createLog } from "../../support/log.js";
import { printLines } from "../output.js";
import { databaseUrl, jobLimitsOf, type ServiceFlags } from "../serve-flags.js";
import { exitSoon, stopSignal } from "../stop-signal.js";

export interface WorkerFlags extends ServiceFlags {
  readonly leaseSeconds: number;
}

export async function runWorker(flags: WorkerFlags): Promise<void> {
  const url = databaseUrl();
  if (url === undefined) {
    const advice = "set DATABASE_URL as for the server. Without one, `cstep serve` runs its jobs itself";
    throw inputError("no-database", `a worker needs a PostgreSQL database; ${advice}`);
  }
  const log = createLog(flags.logLevel);
  const { leaseSeconds } = flags;
  const worker = await startWorker({ databaseUrl: url, limits: jobLimitsOf(flags), leaseSeconds, log });
  const stopped = stopSignal();
  printLines(["cstep is waiting for jobs"]);
  const reason = await Promise.race([stopped, worker.shutOut]);
  log.info("stopping");
  await worker.close();
  if (reason instanceof CstepError) throw reason;
  log.info("stopped");
  exitSoon();
}
