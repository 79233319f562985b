import { expect, test } from "vitest";
import { isRunning } from "../../src/support/processes.js";
import { PATIENT, testMachine } from "./machine.js";
import { DESIGN, spawnServer } from "./server.js";

test("kill -9 amid writes loses none that was acknowledged, and the job runs again and stores once", async () => {
  const machine = testMachine();
  const first = await spawnServer(machine);
  const { job } = await first.run("synthesize", { waitSeconds: 0 });
  const { starter } = await machine.untilHung();
  const acknowledged: string[] = [];
  const write = async () => {
    for (;;) acknowledged.push((await first.mutate("createDesign", DESIGN, "design { id }")).design.id);
  };
  const writers = Promise.allSettled([write(), write(), write()]);
  await expect.poll(() => acknowledged.length, PATIENT).toBeGreaterThan(20);
  await first.stop("SIGKILL");
  await writers;
  await machine.untilClean();
  await expect.poll(() => isRunning(starter), PATIENT).toBe(false);

  machine.toolDoes(`exec ghdl "$@"`);
  const second = await spawnServer(machine);
  for (const id of acknowledged) expect(await second.ask(`{ design(id: "${id}") { id } }`)).toEqual({ design: { id } });
  await expect.poll(() => second.job(job.id), PATIENT).toMatchObject({ status: "SUCCEEDED", attempts: 2 });
  expect((await second.ask("{ solutions { nodes { id } } }")).solutions.nodes).toHaveLength(1);
});

test("a job is given up when its server has died three times, and a graceful stop does not count", async () => {
  const machine = testMachine();
  let server = await spawnServer(machine);
  const waiting = server.run("synthesize");
  await machine.untilHung();
  expect(await server.stop("SIGTERM")).toMatchObject({ exitCode: 0 });
  const { job } = await waiting;
  expect(job).toMatchObject({ errors: [] });
  expect(machine.leftovers()).toEqual([]);

  for (const attempts of [1, 2, 3]) {
    server = await spawnServer(machine);
    const { starter } = await machine.untilHung(attempts + 1);
    expect(await server.job(job.id)).toMatchObject({ status: "RUNNING", attempts });
    // Frozen first, the worker dies without a chance to clear up, which is left to the next start.
    process.kill(starter, "SIGSTOP");
    await server.stop("SIGKILL");
    if (isRunning(starter)) process.kill(starter, "SIGKILL");
    await expect.poll(() => isRunning(starter), PATIENT).toBe(false);
    expect(machine.leftovers()).not.toEqual([]);
  }
  server = await spawnServer(machine);
  await expect.poll(() => server.job(job.id), PATIENT).toMatchObject({ errors: [{ code: "interrupted" }] });
  await machine.untilClean();
});
