// Keeps a server's workers full of explorations, and watches that they are.
import { setTimeout } from "node:timers/promises";
import { range } from "../../src/support/collections.js";
import { addDesign, submit } from "./jobs.js";
import type { Server } from "./server.js";
import { type Activity, activityOfChildren } from "./usage.js";

/** More than can end while the clients read. */
const EXPLORATIONS = 4;
const BUDGET = 2000;
const SAMPLE_MS = 500;
const START_MS = 60_000;

export interface Sample extends Activity {
  readonly running: number;
  readonly failed: number;
  /** Candidates, in all the explorations. */
  readonly evaluated: number;
  readonly seconds: number;
}

interface Listing {
  readonly explorations: { nodes: { evaluated: number; job: { status: string } }[] };
}

async function sample(server: Server): Promise<Sample> {
  const seen = { ...activityOfChildren(server.pid), seconds: performance.now() / 1000 };
  const query = `{ explorations(first: ${EXPLORATIONS}) { nodes { evaluated job { status } } } }`;
  const { nodes } = (await server.ask<Listing>(query)).explorations;
  const count = (status: string): number => nodes.filter(({ job }) => job.status === status).length;
  const evaluated = nodes.reduce((sum, node) => sum + node.evaluated, 0);
  return { ...seen, running: count("RUNNING"), failed: count("FAILED"), evaluated };
}

/** Resolves when the first has built a candidate. They go on until the server stops. */
export async function startExplorations(server: Server): Promise<void> {
  const designId = await addDesign(server, "elliptic");
  for (const seed of range(EXPLORATIONS))
    await submit(server, "explore", { designId, seed, budget: BUDGET, waitSeconds: 0 });
  const signal = AbortSignal.timeout(START_MS);
  while ((await sample(server)).evaluated === 0) await setTimeout(SAMPLE_MS, undefined, { signal });
}

/** Samples from before `work` starts until after it has ended. */
export async function watching<Result>(
  server: Server,
  work: () => Promise<Result>,
): Promise<{ result: Result; samples: Sample[] }> {
  const samples = [await sample(server)];
  const working = work();
  const ended = working.then(() => true);
  for (let isLast = false; !isLast;) {
    isLast = await Promise.race([ended, setTimeout(SAMPLE_MS, false)]);
    samples.push(await sample(server));
  }
  return { result: await working, samples };
}
