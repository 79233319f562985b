import { expect, test } from "vitest";
import { EXAMPLES } from "../../src/web/examples.js";
import { fixture, newFolder, serve } from "./client.js";
import { collect, subscribe } from "./sockets.js";

const folder = newFolder();
let api = await serve(folder);

const STATE = "status stage fraction solution { id } exploration { front { id } }";
const watch = (id: string) =>
  subscribe(api.url, `subscription ($id: ID) { jobProgress(id: $id) { ${STATE} } }`, { id });

async function start(mutation: string, settings: string) {
  const query = `mutation ($source: String!) {
    made: ${mutation}(input: { design: { name: "diffeq", language: C, source: $source }, ${settings} }) { job { id status } }
  }`;
  return (await api.ask(query, { source: fixture("diffeq.c") })).made.job as { id: string; status: string };
}

const startLongSearch = () => start("explore", "timeLimit: 600, waitSeconds: 0");

async function nextWithPoints(events: ReturnType<typeof watch>) {
  for (;;) {
    const job = (await events.next()).value.data.jobProgress;
    if (job.exploration.front.length > 0) return job;
  }
}

test("any job is followed to its end, and one that has ended gives one event", async () => {
  const { id } = await start("synthesize", "waitSeconds: 0, calls: 2");
  const states = (await collect(watch(id))).map(({ data }) => data.jobProgress);
  expect(states.map(({ stage }) => stage)).toContain("verifying");
  expect(states.at(-1)).toMatchObject({ status: "SUCCEEDED", fraction: 1, solution: { id: expect.any(String) } });
  expect(await collect(watch(id))).toEqual([{ data: { jobProgress: states.at(-1) } }]);
});

test("an unknown job is an error", async () => {
  expect(await collect(watch("absent"))).toMatchObject([
    { errors: [{ message: "there is no job with the id 'absent'" }] },
  ]);
});

test("an exploration streams its front, lets small jobs by, and keeps its points when cancelled", async () => {
  const [{ id }, second] = [await startLongSearch(), await startLongSearch()];
  const events = watch(id);
  const running = await nextWithPoints(events);
  expect(running).toMatchObject({ status: "RUNNING", stage: "exploring" });
  expect(running.fraction).toBeGreaterThan(0);
  expect(await start("schedule", "waitSeconds: 100, constraints: { clock: 20 }")).toMatchObject({
    status: "SUCCEEDED",
  });

  const cancel = `mutation ($id: ID!) { cancelJob(id: $id) { job { ${STATE} } } }`;
  expect((await api.ask(cancel, second)).cancelJob.job).toMatchObject({
    status: "CANCELLED",
    exploration: { front: [] },
  });
  const { job } = (await api.ask(cancel, { id })).cancelJob;
  expect(job.status).toBe("CANCELLED");
  expect(job.exploration.front.length).toBeGreaterThan(0);
  expect((await collect(events)).at(-1).data.jobProgress).toEqual(job);
  const [seen] = running.exploration.front;
  expect(await api.ask("query ($id: ID!) { point(id: $id) { id } }", seen)).toEqual({ point: seen });
});

test("GraphiQL's subscription follows its exploration", async () => {
  const { job } = (await api.ask(EXAMPLES[3])).explore;
  expect((await nextWithPoints(subscribe(api.url, EXAMPLES[4]))).exploration.evaluated).toBeGreaterThan(0);
  await api.ask("mutation ($id: ID!) { cancelJob(id: $id) { errors { code } } }", job);
});

test("at shutdown a subscriber is told that the server is going away, and the search runs again", async () => {
  const { id } = await startLongSearch();
  const events = watch(id);
  await events.next();
  await Promise.all([expect(collect(events)).rejects.toMatchObject({ code: 1001 }), api.close()]);
  api = await serve(folder);
  expect(await nextWithPoints(watch(id))).toMatchObject({ status: "RUNNING" });
});
