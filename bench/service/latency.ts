// Fifty clients that read, from an idle server and then from one whose workers are full.
import { availableParallelism } from "node:os";
import { setTimeout } from "node:timers/promises";
import { range } from "../../src/support/collections.js";
import { mean, type Measure, type SuiteResult } from "../harness.js";
import { type Sample, startExplorations, watching } from "./explorations.js";
import { QUERIES, storedSolutions, timeRead } from "./reads.js";
import type { Server } from "./server.js";

const CLIENTS = 50;
const MOST_RATIO = 5;
/** An exploration has moments of choosing the next candidates, when one thread works alone. */
const LEAST_FULL_SHARE = 0.9;

interface Pace {
  readonly name: string;
  /** Between an answer and the client's next request, on average. */
  readonly pauseMs: number;
  readonly seconds: number;
}

/** Without pauses, requests mostly wait for each other. With them, any stall of the server stands out. */
const PACES: readonly Pace[] = [
  { name: "without pauses", pauseMs: 0, seconds: 8 },
  { name: "with pauses", pauseMs: 800, seconds: 16 },
];
const WARM_UP: Pace = { name: "warm-up", pauseMs: 0, seconds: 3 };

type Read = () => Promise<number>;

interface Run {
  readonly times: number[];
  readonly failures: unknown[];
}

/** Spreads evenly from 0 to 1, and is the same in every run. */
function scatter(index: number): number {
  return (index * Math.SQRT2) % 1;
}

/** A page of designs, a page of solutions, a whole solution and twice a job's status, from all over the store. */
async function mixOfReads(server: Server): Promise<Read[]> {
  const built = (await storedSolutions(server)).filter(({ job }) => job.kind === "SYNTHESIZE");
  return built.flatMap(({ id, job }) => [
    () => timeRead(server, QUERIES.designs),
    () => timeRead(server, QUERIES.job, { id: job.id }),
    () => timeRead(server, QUERIES.solutions, { after: id }),
    () => timeRead(server, QUERIES.solution, { id }),
    () => timeRead(server, QUERIES.job, { id: job.id }),
  ]);
}

async function runClients(reads: readonly Read[], { pauseMs, seconds }: Pace): Promise<Run> {
  const run: Run = { times: [], failures: [] };
  const end = performance.now() + seconds * 1000;
  const client = async (number: number): Promise<void> => {
    for (let turn = Math.floor(scatter(number) * reads.length); performance.now() < end; turn++) {
      if (pauseMs > 0) await setTimeout(2 * pauseMs * scatter(turn));
      if (performance.now() >= end) return;
      await reads[turn % reads.length]().then(
        (time) => run.times.push(time),
        (error: unknown) => run.failures.push(error),
      );
    }
  };
  await Promise.all(range(CLIENTS).map(client));
  return run;
}

async function runPaces(reads: readonly Read[]): Promise<Run[]> {
  const runs = [];
  for (const pace of PACES) runs.push(await runClients(reads, pace));
  return runs;
}

function percentile({ times }: Run, share: number): number {
  return times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1];
}

function compare({ name, seconds }: Pace, runs: readonly [idle: Run, busy: Run]): SuiteResult {
  const [idle, busy] = runs.map((run) => percentile(run, 0.99));
  const tail = `99th percentile in ms ${name}, busy against idle`;
  const measured = `${(busy / idle).toFixed(2)} times`;
  return {
    details: [
      [tail, idle.toFixed(1), busy.toFixed(1)],
      [`Median in ms ${name}`, ...runs.map((run) => percentile(run, 0.5).toFixed(1))],
      [`Answers a second ${name}`, ...runs.map(({ times }) => (times.length / seconds).toFixed(0))],
    ],
    measures: [{ name: tail, target: `at most ${MOST_RATIO} times`, measured, met: busy / idle <= MOST_RATIO }],
  };
}

function failuresIn(runs: readonly Run[]): SuiteResult {
  const failures = runs.flatMap((run) => run.failures);
  const measured = `${failures.length} of ${failures.length + runs.flatMap(({ times }) => times).length}`;
  return {
    details: [],
    remarks: failures.slice(0, 1).map((error) => `The first request that failed: ${String(error)}`),
    measures: [{ name: "Requests that failed", target: "0", measured, met: failures.length === 0 }],
  };
}

/** Without this, workers that had finished or stalled would pass for a server that copes. */
function proofOfWork(samples: readonly Sample[]): SuiteResult {
  const [first, last] = [samples[0], samples[samples.length - 1]];
  const share = (name: string, least: number, holds: (sample: Sample) => boolean): Measure => {
    const found = mean(samples.map((sample) => Number(holds(sample))));
    const measured = `${(100 * found).toFixed(0)}% of ${samples.length}`;
    return { name: `Samples with ${name}`, target: `at least ${100 * least}%`, measured, met: found >= least };
  };
  const cores = (last.cpuSeconds - first.cpuSeconds) / (last.seconds - first.seconds);
  const built = last.evaluated - first.evaluated;
  return {
    details: [],
    remarks: [`While the clients read, the job processes had ${cores.toFixed(2)} of ${availableParallelism()} cores.`],
    measures: [
      share("an exploration running and none failed", 1, ({ running, failed }) => running > 0 && failed === 0),
      share("a runnable job thread for each core", LEAST_FULL_SHARE, (seen) => seen.runnable >= availableParallelism()),
      { name: "Candidates built meanwhile", target: "some", measured: String(built), met: built > 0 },
    ],
  };
}

export async function measureLatency(server: Server): Promise<SuiteResult[]> {
  const reads = await mixOfReads(server);
  const warmUp = await runClients(reads, WARM_UP);
  const idle = await runPaces(reads);
  await startExplorations(server);
  const { result: busy, samples } = await watching(server, () => runPaces(reads));
  return [
    ...PACES.map((pace, at) => compare(pace, [idle[at], busy[at]])),
    failuresIn([warmUp, ...idle, ...busy]),
    proofOfWork(samples),
  ];
}
