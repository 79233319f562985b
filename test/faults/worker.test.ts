import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { ProcessPool } from "../../src/jobs/process-pool.js";
import { boundedReader } from "../../src/jobs/runners.js";
import { packagePath } from "../../src/support/package-path.js";
import { isRunning } from "../../src/support/processes.js";
import { scratchFolder } from "../support/cli.js";
import { PATIENT } from "./machine.js";

const log = pino({ level: "silent" });
const THREAD = `import { Worker } from "node:worker_threads";
export default async ({ input }) => ({ output: await eval(input.text) });`;

/** Its tasks are scripts. */
function scriptThread() {
  const threadFile = join(scratchFolder(), "thread.mjs");
  writeFileSync(threadFile, THREAD);
  return threadFile;
}

function scriptPool() {
  const pool = new ProcessPool(1, { megabytes: 256, log, threadFile: scriptThread() });
  onTestFinished(() => pool.close());
  const run = (text: string): Promise<unknown> => pool.run("parseLibrary", { text, file: "" });
  return { pool, run };
}

// Each takes a bounded amount and then waits, so a limit that does not hold fails the test and not the machine.
const hoard = (piece: string) =>
  `globalThis.held = Array.from({ length: 40 }, () => ${piece}); new Promise((done) => setTimeout(done, 20000))`;
const BUFFERS = hoard("Buffer.alloc(2 ** 23, 1)");

test.each([
  ["fills the heap", hoard("new Array(2 ** 20).fill(0.5)"), "out-of-memory"],
  ["fills buffers", BUFFERS, "out-of-memory"],
  [
    "fills WebAssembly memory",
    hoard("new Int8Array(new WebAssembly.Memory({ initial: 128 }).buffer).fill(1)"),
    "out-of-memory",
  ],
  [
    "fills a thread of its own",
    `new Promise((done) => new Worker("${BUFFERS}", { eval: true }).on("exit", done))`,
    "out-of-memory",
  ],
  ["takes its process down", "process.kill(process.pid, 'SIGKILL')", "worker-crashed"],
])("a task that %s fails alone, and its process is replaced", async (_, script, code) => {
  const { run } = scriptPool();
  const pid = Number(await run("process.pid"));
  const [broken, next] = [run(script), run("6 * 7")];
  await expect(broken).rejects.toMatchObject({ diagnostics: [{ code }] });
  expect(isRunning(pid)).toBe(false);
  expect(await next).toBe(42);
});

test("a process serves many tasks, until one leaves it bloated", async () => {
  const { run } = scriptPool();
  const pid = await run("process.pid");
  const fill = "globalThis.held = Buffer.alloc(150 * 2 ** 20 - process.memoryUsage.rss(), 1); process.pid";
  expect(await run(fill)).toBe(pid);
  expect(await run("process.pid")).not.toBe(pid);
});

test.each([
  ["never yields", "for (;;);"],
  ["freezes its whole process", "process.kill(process.pid, 'SIGSTOP'); for (;;);"],
])("a read that %s is stopped at its time", async (_, text) => {
  const { pool, run } = scriptPool();
  const pid = Number(await run("process.pid"));
  const reading = boundedReader(pool, 0.2, log).run("parseLibrary", { text, file: "" });
  await expect(reading).rejects.toMatchObject({ diagnostics: [{ code: "read-timeout" }] });
  expect(isRunning(pid)).toBe(false);
});

test("a worker whose host dies leaves no folder, not even one that its task was about to make", async () => {
  const temporary = scratchFolder();
  const options = { detached: true, execArgv: [], env: { ...process.env, TMPDIR: temporary } };
  const worker = fork(packagePath("dist/jobs/worker-process.js"), ["256", scriptThread()], options);
  onTestFinished(() => void worker.kill("SIGKILL"));
  const text = `import(${JSON.stringify(packagePath("dist/tools/workspace.js"))}).then(({ withWorkspace }) => {
    const never = new Promise(() => {});
    const more = (left) => left > 0 && withWorkspace([], () => (setTimeout(more, 5, left - 1), never));
    return more(200);
  })`;
  worker.send({ name: "parseLibrary", input: { text } });
  await expect.poll(() => readdirSync(temporary).length, PATIENT).toBeGreaterThan(3);
  worker.disconnect();
  await once(worker, "exit");
  expect(readdirSync(temporary)).toEqual([]);
});

test("a task runs at a lower priority", async () => {
  expect(await scriptPool().run("import('node:os').then((os) => os.getPriority())")).toBeGreaterThanOrEqual(5);
});
