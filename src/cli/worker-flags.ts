import type { Command } from "commander";
import { DEFAULT_LEASE_SECONDS } from "../jobs/cluster/lease.js";
import type { WorkerFlags } from "./commands/worker.js";
import { addServiceFlags, MOST_SECONDS, within } from "./serve-flags.js";

export function addWorkerCommand(program: Command): void {
  const worker = program
    .command("worker")
    .description("run jobs for the servers that share the PostgreSQL database in DATABASE_URL")
    .option(
      "--lease-seconds <seconds>",
      "count as dead after this long a silence",
      within(1, MOST_SECONDS),
      DEFAULT_LEASE_SECONDS,
    );
  addServiceFlags(worker).action(async (flags: WorkerFlags) => (await import("./commands/worker.js")).runWorker(flags));
}
