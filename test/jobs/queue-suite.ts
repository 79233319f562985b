// What every queue must do, whatever it stands on.
import { pino } from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { DEFAULT_JOB_LIMITS, type JobLimits } from "../../src/jobs/limits.js";
import type { TaskRunner } from "../../src/jobs/task-runner.js";
import type { JobQueue } from "../../src/jobs/queue.js";
import type { QueueParts } from "../../src/jobs/run-job.js";
import { WAVEFORM } from "../../src/store/attachments.js";
import { ExplorationTable } from "../../src/store/exploration-table.js";
import { JobTable } from "../../src/store/job-table.js";
import type { JobRecord, JobRequest } from "../../src/store/records.js";
import type { Store } from "../../src/store/store.js";
import { inputError, internalError } from "../../src/support/errors.js";

export interface QueueBackend {
  /** Empty, and closed when the test ends. */
  readonly store: Store;
  /** A resumed queue on that store, whose jobs run on `runner`. Closing it also stops that work. */
  open(parts: Omit<QueueParts, "changed">, runner: TaskRunner): Promise<JobQueue>;
}

const PATIENT = { timeout: 60_000 };
const PLAN = { strategy: "exact", objectives: ["latency", "area"], limits: {}, dataSets: 1, level: "hardware" };
const SCHEDULE = { steps: 3, callLatency: { expected: 3 } };
const HARDWARE = { ...SCHEDULE, estimate: { area: { total: 1 } }, files: [{ name: "f.vhd", content: "bulky text" }] };
const POINTS = [
  [2, 5],
  [1, 9],
  [2, 4],
].map(([latency, area]) => ({ figures: { latency, area }, overrides: { latency, seed: area } }));

const endless: TaskRunner = {
  run: (_name, _input, { signal, onProgress } = {}) =>
    new Promise((_resolve, reject) => {
      onProgress?.("scheduling");
      signal?.throwIfAborted();
      signal?.addEventListener("abort", () => reject(new Error("stopped")));
    }),
};

/** Gives each run the next of `outcomes`, and the last from then on. */
function scripted(...outcomes: object[]) {
  const runner = {
    runs: 0,
    run(...[name, input, context]: Parameters<TaskRunner["run"]>) {
      const outcome = outcomes[Math.min(runner.runs++, outcomes.length - 1)];
      if (name === "explore")
        for (const news of [{ plan: PLAN }, ...POINTS.map((point) => ({ point }))]) context?.onNews?.(news as never);
      if (outcome === endless) return endless.run(name, input, context);
      return outcome instanceof Error ? Promise.reject(outcome) : Promise.resolve(outcome);
    },
  };
  return runner as TaskRunner & { runs: number };
}

/** Until it is restored, no process can store the end of a job. */
function fillDisk() {
  const finish = vi.spyOn(JobTable.prototype, "finish").mockRejectedValue(inputError("disk-full", "no room"));
  onTestFinished(() => finish.mockRestore());
  return finish;
}

export function queueSuite(newBackend: () => Promise<QueueBackend>) {
  async function setUp(runner: TaskRunner, limits: Partial<JobLimits> = {}) {
    const backend = await newBackend();
    const { store } = backend;
    const [logged, ended] = [[] as string[], [] as JobRecord[]];
    const log = pino({ level: "warn" }, { write: (line) => logged.push(line) });
    const open = async (on: TaskRunner) => {
      const onJobEnd = (job: JobRecord) => ended.push(job);
      const queue = await backend.open(
        { store, log, onJobEnd, limits: { ...DEFAULT_JOB_LIMITS, workers: 1, ...limits } },
        on,
      );
      onTestFinished(() => queue.close());
      return queue;
    };
    const addDesign = async (text = "void f(void) {}") => {
      const summary = { top: "f", ports: [], blocks: [], operations: [] };
      const source = { file: "f.c", language: "c", text } as const;
      return (await store.addDesign({ name: "f", parentId: null, source, summary })).id;
    };
    const queue = await open(runner);
    const request = { kind: "synthesize", designId: await addDesign(), libraryId: "osu018", options: {} } as const;
    const submit = async (changes: Partial<JobRequest> = {}) => (await queue.submit({ ...request, ...changes })).id;
    const finish = async (changes?: Partial<JobRequest>) => {
      const id = await submit(changes);
      await queue.wait(id);
      return id;
    };
    const reaches = (id: string, state: Partial<JobRecord>) =>
      expect.poll(() => store.jobs.get(id), PATIENT).toMatchObject(state);
    const solutionsOf = async (jobId: string) => (await store.solutions({ jobId }).page({ first: 5 })).items;
    const frontOf = async (id: string) => store.explorations.front(await store.explorations.findings(id));
    return { store, queue, request, logged, ended, open, addDesign, submit, finish, reaches, solutionsOf, frontOf };
  }

  test("jobs take turns, and cancelling one makes room for the next", async () => {
    const { store, queue, submit, reaches } = await setUp(endless);
    const [first, second] = [await submit(), await submit()];
    await reaches(first, { status: "running", stage: "scheduling" });
    await queue.wait(second, 0);
    expect(await store.jobs.get(second)).toMatchObject({ status: "queued" });
    await Promise.all([queue.wait(first), queue.cancel(first)]);
    expect(await store.jobs.get(first)).toMatchObject({ status: "cancelled", stage: null });
    await reaches(second, { status: "running" });
  });

  test("a cancelled job keeps the best that it had found", async () => {
    const searching: TaskRunner = {
      run: (name, input, context) =>
        endless.run(name, input, context).catch(() => ({ ...SCHEDULE, steps: 7 }) as never),
    };
    const { store, queue, submit, reaches, solutionsOf } = await setUp(searching);
    const id = await submit();
    await reaches(id, { stage: "scheduling" });
    await queue.cancel(id);
    expect(await store.jobs.get(id)).toMatchObject({ status: "cancelled" });
    expect(await solutionsOf(id)).toMatchObject([{ report: { steps: 7 } }]);
  });

  test("closing releases those who wait and costs no attempt, and the next queue finishes the job", async () => {
    const { store, queue, open, submit, reaches, solutionsOf } = await setUp(endless);
    const id = await submit();
    await reaches(id, { stage: "scheduling", attempts: 1 });
    await Promise.all([queue.wait(id), queue.close()]);
    expect(await store.jobs.get(id)).toMatchObject({ status: "queued", attempts: 0 });
    await (await open(scripted(SCHEDULE))).wait(id);
    expect(await solutionsOf(id)).toMatchObject([{ report: { steps: 3 } }]);
  });

  test("an attempt that another has replaced stores nothing", async () => {
    const { store, queue, request, solutionsOf } = await setUp(endless);
    await queue.close();
    const id = await store.jobs.add(request);
    const stale = (await store.jobs.start(id)) as JobRecord;
    await store.jobs.requeue(id);
    await store.jobs.start(id);
    const record = { id: "stale", designId: request.designId, jobId: id };
    const solutions = [{ record, attachments: new Map() }] as never;
    await store.jobs.keep(stale, { solutions });
    await store.jobs.finish(stale, { status: "succeeded", errors: [], solutions });
    await store.jobs.release(stale);
    expect(await store.jobs.get(id)).toMatchObject({ status: "running", attempts: 2 });
    expect(await solutionsOf(id)).toEqual([]);
  });

  test("hardware that fails verification is kept, with its bulky texts apart", async () => {
    const verification = { passed: false, summary: "/opt/bin/ghdl: x differs", mismatch: { waveform: "bulky waves" } };
    const { store, finish, solutionsOf } = await setUp(scripted({ ...HARDWARE, verification }));
    const id = await finish();
    const errors = [{ code: "verification-failed", message: "ghdl: x differs" }];
    expect(await store.jobs.get(id)).toMatchObject({ status: "failed", errors });
    const [solution] = await solutionsOf(id);
    expect(JSON.stringify(solution)).not.toMatch(/bulky|\/opt/);
    expect(await store.attachment(solution.id, "f.vhd")).toBe("bulky text");
    expect(await store.attachment(solution.id, WAVEFORM)).toBe("bulky waves");
  });

  test.each([
    [new Error("private detail"), "see the server's log"],
    [internalError("no /tmp/private/f.v\n    at run (/srv/private/x.js:1:2)"), "no f.v\n"],
  ])("a fault fails its job, and its details go only to the log", async (fault, shown) => {
    const { store, finish, logged, ended } = await setUp(scripted(fault));
    const job = await store.jobs.get(await finish());
    expect(job?.errors).toMatchObject([{ code: "internal-fault", message: `internal fault: ${shown}` }]);
    expect(logged.join()).toContain("private");
    await expect.poll(() => ended).toEqual([job]);
  });

  test("long jobs take turns among themselves, and leave the short ones their room", async () => {
    const { store, submit } = await setUp(endless);
    const long = { kind: "explore", fresh: true } as const;
    const ids = [await submit(long), await submit(long), await submit()];
    const statuses = async () => (await Promise.all(ids.map(store.jobs.get))).map((job) => job?.status);
    await expect.poll(statuses, PATIENT).toEqual(["running", "queued", "running"]);
  });

  test("a watcher that leaves is let go at once", async () => {
    const { queue, submit, reaches } = await setUp(endless);
    await reaches(await submit(), { status: "running" });
    const left = new AbortController();
    const states = queue.watch(await submit(), left.signal);
    expect((await states.next()).value).toMatchObject({ status: "queued" });
    const pending = states.next();
    left.abort();
    expect((await pending).done).toBe(true);
  });

  test("an exploration whose thread has to be ended keeps the front that it had told of", async () => {
    const { queue, submit, reaches, frontOf } = await setUp(scripted(endless));
    const id = await submit({ kind: "explore" });
    await reaches(id, { stage: "scheduling" });
    await queue.cancel(id);
    expect((await frontOf(id)).map(({ point }) => point)).toEqual([POINTS[1], POINTS[2]]);
  });

  test.each([
    ["is cancelled", { cancelled: true }, 3],
    ["ends", { cancelled: false }, 1],
  ])("an exploration that runs again keeps its stored points until it %s", async (_, end, left) => {
    const { store, queue, open, submit, reaches, frontOf } = await setUp(scripted(endless));
    const id = await submit({ kind: "explore" });
    await reaches(id, { stage: "scheduling" });
    await queue.close();
    const before = await frontOf(id);

    const point = { figures: { latency: 3, area: 1 }, overrides: {} };
    let finish = () => undefined;
    const again = await open({
      run(_name, _input, context) {
        for (const news of [{ plan: PLAN }, { point }]) context.onNews(news);
        return new Promise((resolve) => (finish = () => resolve({ ...end, front: [point], best: 0 })));
      },
    });
    await expect.poll(() => frontOf(id), PATIENT).toMatchObject([...before, { point }]);
    expect(before).toHaveLength(2);
    finish();
    await again.wait(id);
    expect(await frontOf(id)).toHaveLength(left);
    expect((await store.explorations.findings(id))?.best).toBe(left === 1 ? 0 : null);
  });

  test("an exploration that reaches the job time fails, and keeps what it found", async () => {
    const { store, finish, frontOf } = await setUp(scripted(endless), { jobSeconds: 0.2 });
    const id = await finish({ kind: "explore" });
    expect(await store.jobs.get(id)).toMatchObject({ status: "failed", errors: [{ code: "job-timeout" }] });
    expect(await frontOf(id)).toHaveLength(2);
  });

  test("a full queue refuses, even in a burst, but still gives stored results", async () => {
    const { queue, submit, finish, reaches } = await setUp(scripted(SCHEDULE, endless), { queueLength: 2 });
    const done = await finish();
    await reaches(await submit({ fresh: true }), { status: "running" });
    const burst = await Promise.allSettled([1, 2, 3, 4].map((seed) => submit({ options: { seed } })));
    const taken = burst.flatMap((outcome) => (outcome.status === "fulfilled" ? [outcome.value] : []));
    expect(taken).toHaveLength(2);
    await expect(submit({ fresh: true })).rejects.toMatchObject({ diagnostics: [{ code: "queue-full" }] });
    expect(await submit()).toBe(done);
    await queue.cancel(taken[0]);
    await reaches(await submit({ fresh: true }), { status: "queued" });
  });

  test("only an identical request that does not depend on the clock reuses a result", async () => {
    const runner = scripted(SCHEDULE);
    const { queue, request, finish, addDesign } = await setUp(runner);
    const options = { seed: 1, clock: 5 };
    const id = await finish({ options });
    expect(await queue.submit({ ...request, options: { clock: 5, seed: 1 } })).toEqual({ id, reused: true });
    const others: Partial<JobRequest>[] = [
      { fresh: true },
      { kind: "schedule" },
      { libraryId: "ice40-hx8k" },
      { designId: await addDesign("void f(int a) {}") },
      { options: { ...options, seed: 2 } },
      { options: { ...options, timeLimit: 1 } },
      { options: { ...options, timeLimit: 1 } },
    ];
    for (const changes of others) await finish({ options, ...changes });
    expect(runner.runs).toBe(1 + others.length);
  });

  test("a failed or cancelled job is not reused", async () => {
    const failing = { ...HARDWARE, verification: { passed: false, summary: "x differs" } };
    const { store, queue, submit, finish, reaches } = await setUp(scripted(failing, endless, SCHEDULE));
    await finish();
    const cancelled = await submit();
    await reaches(cancelled, { stage: "scheduling" });
    await queue.cancel(cancelled);
    expect(await store.jobs.get(await finish())).toMatchObject({ status: "succeeded", attempts: 1 });
  });

  test("another design with the same source gets a copy of its own", async () => {
    const runner = scripted(HARDWARE, { front: POINTS.slice(1) });
    const { store, finish, addDesign, solutionsOf, frontOf } = await setUp(runner);
    for (const kind of ["synthesize", "explore"] as const) await finish({ kind });
    const designId = await addDesign();
    const [copy] = await solutionsOf(await finish({ designId }));
    expect(copy.designId).toBe(designId);
    expect(await store.attachment(copy.id, "f.vhd")).toBe("bulky text");
    const explorationId = await finish({ designId, kind: "explore" });
    expect(await frontOf(explorationId)).toMatchObject(POINTS.slice(1).map((point) => ({ point, explorationId })));
    expect(runner.runs).toBe(2);
  });

  test("identical jobs that wait together are worked once", async () => {
    const runner = scripted(endless, SCHEDULE);
    const { queue, submit, reaches, solutionsOf } = await setUp(runner);
    const [first, second, third] = [await submit(), await submit(), await submit()];
    await reaches(first, { stage: "scheduling" });
    await queue.cancel(first);
    await reaches(second, { status: "succeeded", attempts: 1 });
    await reaches(third, { status: "succeeded", attempts: 0 });
    expect(await solutionsOf(third)).toMatchObject([{ report: { steps: 3 } }]);
    expect(runner.runs).toBe(2);
  });

  test("a job whose end cannot be stored is logged, refuses to be cancelled, and fails once there is room", async () => {
    const { queue, submit, reaches, logged } = await setUp(scripted(SCHEDULE));
    const full = fillDisk();
    const id = await submit();
    await expect.poll(() => logged.join(), PATIENT).toContain("no room");
    await expect(queue.cancel(id, 0)).rejects.toMatchObject({ diagnostics: [{ code: "disk-full" }] });
    full.mockRestore();
    await reaches(id, { status: "failed", errors: [expect.objectContaining({ code: "disk-full" })] });
  });

  test("a copy that cannot be stored at once is not left waiting", async () => {
    const { store, submit, finish, addDesign } = await setUp(scripted(SCHEDULE));
    await finish();
    const full = fillDisk();
    const id = await submit({ designId: await addDesign() });
    full.mockRestore();
    await expect.poll(async () => (await store.jobs.get(id))?.finishedAt, PATIENT).toEqual(expect.any(String));
  });

  test("a job whose twin is deleted in mid-copy still gets the whole front", async () => {
    const { store, finish, addDesign, frontOf } = await setUp(scripted({ front: POINTS.slice(1) }));
    const twin = await finish({ kind: "explore" });
    vi.spyOn(ExplorationTable.prototype, "front").mockImplementationOnce(async (findings) => {
      await store.delete("exploration", twin);
      return store.explorations.front(findings);
    });
    expect(await frontOf(await finish({ kind: "explore", designId: await addDesign() }))).toHaveLength(2);
  });

  test("a job whose solution was deleted as it was submitted says so", async () => {
    const { store, finish } = await setUp(endless);
    const job = await store.jobs.get(await finish({ kind: "implement", solutionId: "deleted" }));
    expect(job).toMatchObject({ status: "failed", errors: [{ code: "changed-meanwhile" }] });
  });

  test("a measurement is reused only for the same solution and pins, and names no folder", async () => {
    const report = { criticalPath: "u1/Q, defined in /home/me/bin/../share/techmap.v:3" };
    const runner = scripted(HARDWARE, HARDWARE, { report, bitstream: null });
    const { store, finish, solutionsOf } = await setUp(runner);
    const [[one], [other]] = [await solutionsOf(await finish()), await solutionsOf(await finish({ fresh: true }))];
    const measure = (solutionId: string, pins?: string) => finish({ kind: "implement", solutionId, pins });
    const first = await measure(one.id);
    expect((await store.implementationOfJob(first))?.report.criticalPath).toBe("u1/Q, defined in techmap.v:3");
    expect(await measure(one.id)).toBe(first);
    expect([await measure(other.id), await measure(one.id, "set_io clk J3")]).not.toContain(first);
  });

  return { setUp, endless };
}
