import { expect, test } from "vitest";
import { EmbeddedQueue } from "../../src/jobs/embedded-queue.js";
import { sampleStore } from "../store/sample.js";
import { queueSuite } from "./queue-suite.js";

const { setUp, endless } = queueSuite(async () => ({
  store: (await sampleStore()).store,
  async open(parts, runner) {
    const queue = new EmbeddedQueue(parts, runner);
    await queue.resume();
    return queue;
  },
}));

test("a job waits for an identical one under way, and leaves the free worker to others", async () => {
  const { store, submit, reaches } = await setUp(endless, { workers: 2 });
  const [, same, other] = [await submit(), await submit(), await submit({ options: { seed: 2 } })];
  await reaches(other, { status: "running" });
  expect(await store.jobs.get(same)).toMatchObject({ status: "queued" });
});
