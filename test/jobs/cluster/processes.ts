// Real servers and workers on a database of their own.
import { once } from "node:events";
import { execa } from "execa";
import { expect, onTestFailed, onTestFinished } from "vitest";
import { type Machine, PATIENT, testMachine } from "../../faults/machine.js";
import { spawnServer } from "../../faults/server.js";
import { CLI } from "../../support/cli.js";
import { freshDatabase, query } from "../../support/postgres.js";

/** No worker of a busy machine may pass for dead, so leases are long unless a test says otherwise. */
const USUAL_FLAGS = ["--workers", "1", "--lease-seconds", "300", "--log-level", "debug"];

async function spawnWorker(url: string, env: object, flags: string[]) {
  const members = async () => (await query(url, "select id from cstep_cluster.members")).map(({ id }) => id as string);
  const before = await members();
  const command = [CLI, "worker", ...USUAL_FLAGS, ...flags];
  const worker = execa(process.execPath, command, { env: { ...env, DATABASE_URL: url }, reject: false });
  let log = "";
  worker.stderr.on("data", (text) => (log += String(text)));
  onTestFailed(() => console.error(log.split("\n").filter((line) => !line.includes(`"debug"`))));
  const signal = (name: NodeJS.Signals) => void worker.kill(name);
  const stop = (name: NodeJS.Signals) => {
    signal(name);
    signal("SIGCONT");
    return worker;
  };
  onTestFinished(async () => void (await stop("SIGTERM")));
  const greeting = await Promise.race([once(worker.stdout, "data"), worker.then(() => log)]);
  expect(String(greeting)).toContain("waiting for jobs");
  const id = (await members()).find((member) => !before.includes(member));
  return {
    id,
    signal,
    stop,
    ended: () => worker,
    log: () => log,
    lanes: async () =>
      (await query(url, "select lane from cstep_cluster.tickets where taker = $1", [id])).map(({ lane }) => lane),
    /** Spares a test the wait for a dead worker's lease. */
    expire: () => query(url, "update cstep_cluster.members set expires_at = now() where id = $1", [id]),
  };
}

export type Worker = Awaited<ReturnType<typeof spawnWorker>>;

export async function testCluster() {
  const url = await freshDatabase();
  const count = async (rows: string) => Number((await query(url, `select count(*) from ${rows}`))[0].count);
  const leftovers = () => Promise.all(["cstep_cluster.tickets", "cstep_queue.job", "cstep_queue.archive"].map(count));
  return {
    url,
    count,
    server(flags: string[] = []) {
      const machine = testMachine();
      machine.toolDoes(`exec ghdl "$@"`);
      return spawnServer({ ...machine, env: { ...machine.env, DATABASE_URL: url } }, flags);
    },
    /** Without a machine, it has the real tools. One at a time: a worker's id is the one that is new. */
    worker: (machine?: Machine, flags: string[] = []) => spawnWorker(url, machine?.env ?? {}, flags),
    untilNoMessages: () => expect.poll(leftovers, PATIENT).toEqual([0, 0, 0]),
  };
}
