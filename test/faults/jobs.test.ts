import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { range } from "../../src/support/collections.js";
import { PATIENT, testMachine } from "./machine.js";
import { DESIGN, spawnServer } from "./server.js";

const failed = (code: string) => ({ status: "FAILED", errors: [{ code }] });

test("a dying worker or tool, a greedy tool or a full disk fails one job and leaves nothing", async () => {
  const machine = testMachine();
  const server = await spawnServer(machine, ["--workers", "2", "--job-megabytes", "500", "--queue-length", "1"]);
  const start = async () => (await server.run("synthesize", { waitSeconds: 0, fresh: true })).job.id;
  const ends = (id: string, state: object) => expect.poll(() => server.job(id), PATIENT).toMatchObject(state);

  const victim = await start();
  const { starter } = await machine.untilHung(1);
  const bystander = await start();
  await machine.untilHung(2);
  const waiting = await start();
  expect(await server.run("schedule")).toMatchObject({ job: null, errors: [{ code: "queue-full" }] });
  await server.ask(`mutation { cancelJob(id: "${waiting}") { job { id } } }`);

  process.kill(starter, "SIGKILL");
  await ends(victim, failed("worker-crashed"));
  expect(await server.job(bystander)).toMatchObject({ status: "RUNNING" });
  machine.toolDoes("kill -KILL $$");
  await ends(await start(), failed("tool-killed"));
  await server.ask(`mutation { cancelJob(id: "${bystander}") { job { id } } }`);
  expect(machine.leftovers()).toEqual([]);

  const greedy = "globalThis.held = Buffer.alloc(450 * 2 ** 20, 1); setTimeout(() => {}, 60000)";
  for (const [commands, code] of [
    [`"${process.execPath}" -e '${greedy}'; exit`, "out-of-memory"],
    ["ulimit -f 1; exec head -c 100000 /dev/zero > big", "disk-full"],
    ["LC_ALL=C head -c 100000 /dev/zero > /dev/full", "disk-full"],
  ]) {
    machine.toolDoes(commands);
    await ends(await start(), failed(code));
    expect(machine.leftovers()).toEqual([]);
  }

  machine.toolDoes(`echo "$0: cannot read $PWD/f.vhd"; exit 1`);
  const { errors } = await server.run("synthesize");
  expect(errors[0].message).toMatch(/\ntool: cannot read f\.vhd$/);

  machine.toolDoes(`exec ghdl "$@"`);
  const { design } = await server.mutate("createDesign", DESIGN, "design { id }");
  const { job } = await server.run("synthesize", { designId: design.id });
  expect(job).toMatchObject({ status: "SUCCEEDED", reused: false });
  expect((await server.run("synthesize", { designId: design.id })).job).toMatchObject({ id: job.id, reused: true });
  expect((await server.run("synthesize")).job).toMatchObject({ status: "SUCCEEDED", attempts: 0, reused: true });
  expect((await server.stop("SIGTERM")).stderr).toContain(`${machine.tool}: cannot read`);
});

test("a hung tool fails its job at the job time", async () => {
  const machine = testMachine();
  const server = await spawnServer(machine, ["--job-seconds", "2"]);
  expect((await server.run("synthesize")).job).toMatchObject(failed("job-timeout"));
  expect(machine.leftovers()).toEqual([]);
});

test("a result that the store has no room for fails its job, and smaller ones are still stored", async () => {
  const machine = testMachine();
  const server = await spawnServer(machine, [], 1600);
  const parameters = range(8).map((at) => `long a${at}`);
  const source = `long f(${parameters.join()}) { return a0 + a7; }`;
  const large = { design: { ...DESIGN, source }, verify: false, calls: 10_000 };
  const { job } = await server.run("synthesize", large);
  expect(job).toMatchObject(failed(expect.stringMatching(/^disk-/)));
  expect((await server.ask("{ solutions { nodes { id } } }")).solutions.nodes).toEqual([]);
  expect((await server.run("schedule")).job).toMatchObject({ status: "SUCCEEDED" });
});

test("the server's secrets do not reach its tools", async () => {
  const machine = testMachine();
  const token = "a-token-for-this-test-only";
  const env = { ...machine.env, CSTEP_TOKEN: token, CSTEP_READ_TOKEN: `${token}-to-read`, CSTEP_HARMLESS: "seen" };
  const seen = join(machine.root, "environment");
  machine.toolDoes(`env > "${seen}"; exit 1`);
  const writer = await spawnServer({ ...machine, env });
  await writer.run("synthesize");
  expect(readFileSync(seen, "utf8")).toContain("CSTEP_HARMLESS=seen");
  expect(readFileSync(seen, "utf8")).not.toContain(token);
  const headers = { authorization: `Bearer ${env.CSTEP_READ_TOKEN}` };
  expect(await (await fetch(new URL("/access", writer.url), { headers })).text()).toContain("read");
});
