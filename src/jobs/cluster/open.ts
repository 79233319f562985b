// The two kinds of process that a cluster has. Only they load pg and pg-boss.
import { once } from "node:events";
import type { CstepError } from "../../support/errors.js";
import type { Log } from "../../support/log.js";
import { VERSION } from "../../support/version.js";
import type { Backend, BackendOptions } from "../backend.js";
import type { JobLimits } from "../limits.js";
import { openJobRunner, openReader } from "../runners.js";
import { ClusterQueue } from "./cluster-queue.js";
import { DEFAULT_LEASE_SECONDS } from "./lease.js";
import { Member } from "./member.js";
import { ClusterWorker } from "./worker.js";

export interface WorkerOptions {
  readonly databaseUrl: string;
  readonly limits: JobLimits;
  readonly log: Log;
  readonly leaseSeconds?: number;
}

export interface RunningWorker {
  /** Resolves, with the reason, if the worker can take no more work. It must still be closed. */
  readonly shutOut: Promise<CstepError>;
  close(): Promise<void>;
}

export async function startWorker(options: WorkerOptions): Promise<RunningWorker> {
  const { databaseUrl, limits, log, leaseSeconds = DEFAULT_LEASE_SECONDS } = options;
  const member = await Member.join(databaseUrl, { version: VERSION, slots: limits.workers, leaseSeconds }, log);
  const runners = {
    job: openJobRunner(limits, log),
    candidate: openJobRunner(limits, log),
    point: openJobRunner(limits, log),
  };
  const worker = new ClusterWorker(member, runners, limits);
  const close = async (): Promise<void> => {
    await worker.close();
    await Promise.all([member.leave(), ...Object.values(runners).map((runner) => runner.close())]);
  };
  return { shutOut: once(member, "shutOut").then(([error]) => error as CstepError), close };
}

/** PostgreSQL, and jobs run by `cstep worker` processes. */
export async function openCluster(databaseUrl: string, { limits, log, onJobEnd }: BackendOptions): Promise<Backend> {
  const member = await Member.join(
    databaseUrl,
    { version: VERSION, slots: 0, leaseSeconds: DEFAULT_LEASE_SECONDS },
    log,
  );
  const reader = openReader(limits, log);
  return {
    store: member.store,
    queue: new ClusterQueue(member, { limits, onJobEnd }),
    reader,
    async withWorker(work) {
      const own = member.workers.length === 0 ? await startWorker({ databaseUrl, limits, log }) : undefined;
      await work().finally(() => own?.close());
    },
    async close() {
      await Promise.all([reader.close(), member.leave()]);
    },
  };
}
