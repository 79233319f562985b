import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pino } from "pino";
import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { serve } from "../../api/client.js";
import { collect, subscribe } from "../../api/sockets.js";
import { PATIENT, testMachine } from "../../faults/machine.js";
import { DESIGN } from "../../faults/server.js";
import { cstep } from "../../support/cli.js";
import { dropConnections, query } from "../../support/postgres.js";
import { testCluster } from "./processes.js";

const AT_ONCE = { waitSeconds: 0, fresh: true };
const LISTENING = "datname = current_database() and query like 'listen %'";
const cancel = (id: string) => `mutation { cancelJob(id: "${id}") { job { status } } }`;

/** Its simulator waits until the test opens the gate. */
function gatedMachine() {
  const machine = testMachine();
  const [gate, reached] = ["gate", "reached"].map((name) => join(machine.root, name));
  machine.toolDoes(`touch "${reached}"; until [ -e "${gate}" ]; do sleep 0.05; done; exec ghdl "$@"`);
  return {
    machine,
    untilReached: () => expect.poll(() => existsSync(reached), PATIENT).toBe(true),
    open: () => writeFileSync(gate, ""),
  };
}

test("a server without a worker makes its examples and says why jobs wait, and its death leaves no half job", async () => {
  const cluster = await testCluster();
  const server = await cluster.server(["--example"]);
  const { solutions } = await server.ask("{ solutions { nodes { verification { passed } } } }");
  expect(solutions.nodes).toMatchObject([{ verification: { passed: true } }, { verification: { passed: true } }]);
  const { job } = await server.mutate("schedule", { design: DESIGN, ...AT_ONCE }, "job { id status stage }");
  expect(job).toMatchObject({ status: "QUEUED", stage: expect.stringContaining("cstep worker") });

  // The lock stops the next submission between its job's row and its message.
  const blocker = new pg.Client(cluster.url);
  await blocker.connect();
  onTestFinished(() => blocker.end());
  await blocker.query("begin; lock table cstep_queue.job in share mode");
  const unanswered = expect(server.run("schedule", AT_ONCE)).rejects.toThrow();
  const blocked = "pg_locks where not granted and relation = 'cstep_queue.job'::regclass";
  await expect.poll(() => cluster.count(blocked), PATIENT).toBe(1);
  await server.stop("SIGKILL");
  await unanswered;
  await blocker.query("rollback");
  expect(await query(cluster.url, "select id from jobs where status = 'queued'")).toEqual([{ id: job.id }]);

  await cluster.worker();
  await expect.poll(() => cluster.count("jobs where status = 'succeeded'"), PATIENT).toBe(3);
  await cluster.untilNoMessages();
});

test("a worker that stops hands its jobs back, and those of one that dies run again, are given up or cancelled", async () => {
  const [cluster, machine] = [await testCluster(), testMachine()];
  const server = await cluster.server();
  const start = async () => (await server.run("synthesize", AT_ONCE)).job.id as string;
  const [again, doomed, unwanted] = [await start(), await start(), await start()];

  const leaver = await cluster.worker(machine);
  await machine.untilHung();
  expect(await leaver.stop("SIGTERM")).toMatchObject({ exitCode: 0 });
  expect(await server.job(again)).toMatchObject({ status: "QUEUED", attempts: 0 });
  expect(machine.leftovers()).toEqual([]);

  const victim = await cluster.worker(machine, ["--workers", "3"]);
  await expect.poll(() => cluster.count("jobs where status = 'running'"), PATIENT).toBe(3);
  await machine.untilHung(2);
  await victim.stop("SIGKILL");
  await query(cluster.url, "update jobs set attempts = 3 where id = $1", [doomed]);
  const cancelled = server.ask(cancel(unwanted));
  await cluster.worker();
  await victim.expire();
  expect((await cancelled).cancelJob.job.status).toBe("CANCELLED");
  await cluster.untilNoMessages();
  expect(await server.job(again)).toMatchObject({ status: "SUCCEEDED", attempts: 2 });
  expect(await server.job(doomed)).toMatchObject({ status: "FAILED", errors: [{ code: "interrupted" }] });
  expect(await cluster.count("solutions")).toBe(1);
  await machine.untilClean();
});

test("a frozen worker loses its job and stores nothing when it wakes, and another version shuts it out", async () => {
  const [cluster, gate] = [await testCluster(), gatedMachine()];
  const server = await cluster.server();
  const sleeper = await cluster.worker(gate.machine, ["--lease-seconds", "3"]);
  const { job } = await server.run("synthesize", AT_ONCE);
  await gate.untilReached();
  sleeper.signal("SIGSTOP");
  // Its task is a process of its own, and has the result ready when the worker wakes.
  gate.open();
  const heir = await cluster.worker();
  await expect.poll(() => server.job(job.id), PATIENT).toMatchObject({ status: "SUCCEEDED" });
  expect(heir.log()).toContain("job ended");
  await heir.stop("SIGTERM");
  sleeper.signal("SIGCONT");
  expect((await server.run("schedule")).job).toMatchObject({ status: "SUCCEEDED" });
  expect(await cluster.count(`solutions where job_id = '${job.id}'`)).toBe(1);

  await query(cluster.url, "update cstep_cluster.members set version = '99.0.0' where slots = 0");
  await query(cluster.url, "delete from cstep_cluster.members where slots > 0");
  const newcomer = cstep(["worker"], undefined, { DATABASE_URL: cluster.url });
  for (const { exitCode, stderr } of [await sleeper.ended(), await newcomer]) {
    expect(exitCode).toBe(2);
    expect(stderr).toContain("cstep 99.0.0 uses this database");
  }
});

test("any server follows, waits for and cancels a job, even after all connections were cut", async () => {
  const [cluster, gate] = [await testCluster(), gatedMachine()];
  const first = await cluster.server();
  const second = await serve(undefined, { databaseUrl: cluster.url, log: pino({ level: "silent" }) });
  onTestFinished(() => second.close());
  await cluster.worker(gate.machine);
  const unwanted = (await first.run("synthesize", AT_ONCE)).job.id;
  await gate.untilReached();
  expect((await second.ask(cancel(unwanted))).cancelJob.job.status).toBe("CANCELLED");

  const waiting = first.run("synthesize");
  const simulating = "jobs where status = 'running' and stage = 'verifying'";
  await expect.poll(() => cluster.count(simulating), PATIENT).toBe(1);
  const events = subscribe(second.url, "subscription { jobProgress { status } }");
  expect((await events.next()).value.data.jobProgress.status).toBe("RUNNING");
  await dropConnections(cluster.url);
  gate.open();
  expect((await collect(events)).at(-1)).toEqual({ data: { jobProgress: { status: "SUCCEEDED" } } });
  expect((await waiting).job).toMatchObject({ status: "SUCCEEDED" });
  await expect.poll(() => cluster.count(`pg_stat_activity where ${LISTENING}`), PATIENT).toBe(3);
});

test("a worker needs a database", async () => {
  expect(await cstep(["worker"])).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("set DATABASE_URL") });
});
