// The jobs that fill a store.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { range } from "../../src/support/collections.js";
import { packagePath } from "../../src/support/package-path.js";
import type { Server } from "./server.js";

const PROGRAMS = ["gcd", "diffeq", "biquad"];
/** A search for the clock would take most of the suite's time. */
const CONSTRAINTS = { clock: 10 };
/** Jobs come in rounds that are all alike. */
export const ROUND = 40;

interface Payload {
  readonly job: { id: string; status: string; attempts: number; reused: boolean } | null;
  readonly errors: readonly unknown[];
}

export async function addDesign(server: Server, name: string): Promise<string> {
  const source = readFileSync(packagePath(`fixtures/${name}.c`), "utf8");
  const { createDesign } = await server.ask<{ createDesign: { design: { id: string } } }>(
    "mutation ($input: CreateDesignInput!) { createDesign(input: $input) { design { id } } }",
    { input: { name, language: "C", source } },
  );
  return createDesign.design.id;
}

export async function submit(server: Server, kind: string, input: object): Promise<Payload> {
  const type = `${kind[0].toUpperCase()}${kind.slice(1)}Input!`;
  const selection = "job { id status attempts reused } errors { message }";
  const query = `mutation ($input: ${type}) { payload: ${kind}(input: $input) { ${selection} } }`;
  return (await server.ask<{ payload: Payload }>(query, { input })).payload;
}

async function run(server: Server, kind: string, input: object): Promise<void> {
  const payload = await submit(server, kind, { ...input, constraints: CONSTRAINTS, fresh: true });
  const { job } = payload;
  if (job?.status !== "SUCCEEDED" || job.reused || job.attempts !== 1)
    throw new Error(`a job did not run to its end: ${JSON.stringify(payload)}`);
}

function runAt(server: Server, place: number, designId: string): Promise<void> {
  if (place === 0) return run(server, "explore", { designId, budget: 2 });
  if (place === 4) return run(server, "synthesize", { designId, simulators: ["GHDL"], calls: 3 });
  return place % 4 ? run(server, "schedule", { designId }) : run(server, "synthesize", { designId, verify: false });
}

/** Keeps every worker busy. After each round, which also stores a design, no job is under way. */
export async function runRounds(server: Server, rounds: number, afterRound?: () => void): Promise<void> {
  const designs: string[] = [];
  for (const name of PROGRAMS) designs.push(await addDesign(server, name));
  for (let round = 0; round < rounds; round++) {
    const places = range(ROUND).values();
    const work = async (): Promise<void> => {
      for (const place of places) await runAt(server, place, designs[place % designs.length]);
    };
    await Promise.all([addDesign(server, PROGRAMS[0]), ...range(availableParallelism()).map(work)]);
    afterRound?.();
  }
}
