import { pino } from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { Errands } from "../../../src/jobs/cluster/errands.js";
import { Member } from "../../../src/jobs/cluster/member.js";
import { takeBack } from "../../../src/jobs/cluster/upkeep.js";
import { ClusterWorker } from "../../../src/jobs/cluster/worker.js";
import { DEFAULT_JOB_LIMITS } from "../../../src/jobs/limits.js";
import type { TaskRunner } from "../../../src/jobs/task-runner.js";
import { inputError } from "../../../src/support/errors.js";
import { PATIENT } from "../../faults/machine.js";
import { freshDatabase, query } from "../../support/postgres.js";

async function setUp() {
  const url = await freshDatabase();
  const member = await Member.join(url, { version: "1", slots: 1, leaseSeconds: 300 }, pino({ level: "silent" }));
  onTestFinished(() => member.leave());
  const errands = new Errands(member);
  onTestFinished(() => errands.close());
  const messages = () => query(url, "select id from cstep_cluster.tickets union all select id from cstep_queue.job");
  return { url, member, errands, untilNoMessages: () => expect.poll(messages, PATIENT).toEqual([]) };
}

test("an errand carries any value or fault, and giving it up stops its worker", async () => {
  const { url, errands, untilNoMessages } = await setUp();
  const signals: (AbortSignal | undefined)[] = [];
  const runner: TaskRunner = {
    run(name, input, { signal } = {}) {
      if (name === "evaluate") return Promise.resolve(input as never);
      if (name === "implement") return Promise.reject(inputError("too-large", "it does not fit"));
      signals.push(signal);
      return new Promise((resolve) => signal?.addEventListener("abort", resolve as () => void));
    },
  };
  const other = await Member.join(url, { version: "1", slots: 1, leaseSeconds: 300 }, pino({ level: "silent" }));
  onTestFinished(() => other.leave());
  const worker = new ClusterWorker(other, { job: runner, candidate: runner, point: runner }, DEFAULT_JOB_LIMITS);
  onTestFinished(() => worker.close());

  const input = {
    text: "a\0\ud800",
    limit: Infinity,
    bytes: new Uint8Array([0, 255]),
    map: new Map([[1n, undefined]]),
  };
  expect(await errands.run({ name: "evaluate", input })).toEqual(input);
  await expect(errands.run({ name: "implement", input })).rejects.toMatchObject({
    diagnostics: [{ code: "too-large" }],
  });
  const stop = new AbortController();
  const stopped = expect(errands.run({ name: "synthesize", input }, stop.signal)).rejects.toThrow("aborted");
  await expect.poll(() => signals, PATIENT).toHaveLength(1);
  stop.abort();
  await stopped;
  await expect.poll(() => signals[0]?.aborted, PATIENT).toBe(true);
  await untilNoMessages();
});

test("an errand is given up when three workers have died with it", async () => {
  const { member, errands, untilNoMessages } = await setUp();
  const { db, mail, id } = member;
  const outcome = expect(errands.run({ name: "evaluate", input: {} })).rejects.toMatchObject({
    diagnostics: [{ code: "interrupted" }],
  });
  const take = () => db.transaction().execute((transaction) => mail.take(transaction, "candidate", 1, id));
  for (const losses of [0, 1, 2]) {
    const { ticket } = await vi.waitUntil(async () => (await take()).at(0), PATIENT);
    expect(ticket.losses).toBe(losses);
    await takeBack(db, mail, ticket, "dead");
  }
  await outcome;
  await untilNoMessages();
});
