import { expect, test } from "vitest";
import { serve } from "../../api/client.js";
import { PATIENT } from "../../faults/machine.js";
import { testCluster, type Worker } from "./processes.js";

const source = "char f(char a, char b, char c, char d) { return a * b + c * d; }";
const REQUEST = { design: { name: "f", language: "C", source }, budget: 40, constraints: { clock: 4 }, fresh: true };
const FINDINGS = "evaluated export(format: CSV) front { figures { latency area } schedule { clock steps } }";

async function embeddedFindings() {
  const query = `mutation ($input: ExploreInput!) { explore(input: $input) { exploration { ${FINDINGS} } } }`;
  return (await (await serve()).ask(query, { input: { ...REQUEST, waitSeconds: 100 } })).explore.exploration;
}

/** Freezes the worker to look, so that what was seen still holds when it dies. */
async function killWhen(worker: Worker, isTime: () => Promise<boolean>) {
  const look = async () => {
    worker.signal("SIGSTOP");
    const found = await isTime();
    if (!found) worker.signal("SIGCONT");
    return found;
  };
  await expect.poll(look, PATIENT).toBe(true);
  await worker.stop("SIGKILL");
  await worker.expire();
}

async function steererFirst(workers: Worker[]) {
  const steers = () => Promise.all(workers.map(async (worker) => (await worker.lanes()).includes("explore")));
  await expect.poll(steers, PATIENT).toContain(true);
  const steerer = workers[(await steers()).indexOf(true)];
  return [steerer, ...workers.filter((worker) => worker !== steerer)];
}

test("a front is the embedded one whichever worker is killed, and its points are measured on several", async () => {
  const expected = await embeddedFindings();
  const cluster = await testCluster();
  const server = await cluster.server();
  const explore = async () => (await server.run("explore", { ...REQUEST, waitSeconds: 0 })).job.id as string;
  const findings = async (id: string, attempts: number) => {
    await cluster.untilNoMessages();
    expect(await server.job(id)).toMatchObject({ status: "SUCCEEDED", attempts });
    return (await server.ask(`{ exploration(id: "${id}") { ${FINDINGS} } }`)).exploration;
  };

  const pair = [await cluster.worker(), await cluster.worker()];
  const first = await explore();
  const [steerer, builder] = await steererFirst(pair);
  await killWhen(builder, async () => (await builder.lanes()).includes("candidate"));
  expect(await findings(first, 1)).toEqual(expected);

  const three = [steerer, await cluster.worker(), await cluster.worker()];
  const second = await explore();
  const [victim, ...heirs] = await steererFirst(three);
  await killWhen(victim, async () => (await cluster.count(`points where exploration_id = '${second}'`)) > 0);
  expect(await findings(second, 2)).toEqual(expected);
  const logs = () => heirs.map((heir) => heir.log()).join();
  expect(logs()).toContain(`"task":"evaluate","msg":"task done"`);

  const { job } = await server.mutate("implementFront", { explorationId: second, waitSeconds: 100 }, "job { status }");
  expect(job.status).toBe("SUCCEEDED");
  expect(await Promise.all(["solutions", "implementations"].map(cluster.count))).toEqual([
    expected.front.length,
    expected.front.length,
  ]);
  expect(logs()).toContain(`"task":"synthesize","msg":"task done"`);
  await cluster.untilNoMessages();
}, 300_000);
