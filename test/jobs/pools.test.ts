import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pino } from "pino";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { inProcess } from "../../src/explore/executor.js";
import { ThreadPool } from "../../src/jobs/thread-pool.js";
import { ProcessPool } from "../../src/jobs/process-pool.js";
import { CstepError } from "../../src/support/errors.js";
import { scratchFolder } from "../support/cli.js";

const pool = new ThreadPool(1);
afterAll(() => pool.close());

const source = { file: "f.c", language: "c", text: "int f(int a, int b) { return a * b; }" } as const;

test("an expected error crosses threads as itself", async () => {
  const failure = pool.run("describeDesign", { ...source, text: "int f(" });
  await expect(failure).rejects.toBeInstanceOf(CstepError);
  await expect(failure).rejects.toMatchObject({ kind: "input", diagnostics: [{ file: "f.c", line: 1 }] });
});

test("a task stops during simulation, and the pool goes on", async () => {
  const stop = new AbortController();
  const stages: string[] = [];
  const onProgress = (stage: string) => {
    stages.push(stage);
    if (stage === "verifying") stop.abort();
  };
  await expect(pool.run("synthesize", { source, options: {} }, { signal: stop.signal, onProgress })).rejects.toThrow();
  expect(stages.at(-1)).toBe("verifying");
  expect(await pool.run("describeDesign", source)).toMatchObject({ top: "f" });
});

test.each([
  ["is missing", null, /worker\.mjs/],
  ["throws", "throw new Error('cannot load');", /cannot load/],
  ["ends its thread", "process.exit(3);", /exited with code: 3/],
])("a worker file that %s fails its task and those that wait", { timeout: 20_000 }, async (_, text, message) => {
  const file = join(scratchFolder(), "worker.mjs");
  if (text !== null) writeFileSync(file, text);
  const broken = new ThreadPool(1, file);
  onTestFinished(() => broken.close());
  await Promise.all([1, 2, 3].map(() => expect(broken.run("describeDesign", source)).rejects.toThrow(message)));
});

test("an exploration in another process takes its evaluations from the host's executor", async () => {
  const processes = new ProcessPool(1, { megabytes: 1024, log: pino({ level: "silent" }) });
  onTestFinished(() => processes.close());
  const options = { strategy: "local-search", budget: 6, workers: 1 };
  const executor = inProcess();
  const evaluate = vi.spyOn(executor, "evaluate");
  const report = await processes.run("explore", { source, options }, { executor });
  expect(evaluate.mock.calls.length).toBeGreaterThanOrEqual(report.evaluated);
  expect(report).toEqual(await pool.run("explore", { source, options }));
});
