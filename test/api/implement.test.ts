import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { builtInLibrary } from "../../src/library/load.js";
import { findLiberty } from "../../src/tools/flows/liberty-file.js";
import { ACCUMULATOR, ACCUMULATOR_PINS } from "../support/project.js";
import { newFolder, serve } from "./client.js";

const folder = newFolder();
const api = await serve(folder);

async function solve(library: string, mutation = "synthesize") {
  const query = `mutation ($source: String!, $library: String!) {
    made: ${mutation}(input: { design: { name: "f", language: C, source: $source }, library: $library, constraints: { clock: 20 } }) { solution { id } }
  }`;
  return (await api.ask(query, { source: ACCUMULATOR, library })).made.solution.id as string;
}

async function implement(input: object) {
  const query = `mutation ($input: ImplementInput!) {
    implement(input: $input) {
      job { kind implementation { id } }
      implementation { id met area { estimated measured } cells { type count } bitstreamUrl solution { id } }
      errors { code }
    }
  }`;
  return (await api.ask(query, { input: { waitSeconds: 300, ...input } })).implement;
}

test("stores the measurement with the solution, and serves the bitstream", async () => {
  const solutionId = await solve("ice40-hx8k");
  const { job, implementation, errors } = await implement({ solutionId, pins: ACCUMULATOR_PINS });
  const { id, bitstreamUrl } = implementation;
  expect([errors, job]).toEqual([[], { kind: "IMPLEMENT", implementation: { id } }]);
  expect(implementation).toMatchObject({ met: true, solution: { id: solutionId } });
  expect(implementation.area.measured).toBeGreaterThanOrEqual(16);

  const stored = await api.ask(
    "query ($solutionId: ID!) { solution(id: $solutionId) { implementations { nodes { id } } } }",
    { solutionId },
  );
  expect(stored.solution.implementations.nodes).toEqual([{ id }]);
  const bitstream = Buffer.from(await (await fetch(api.url + bitstreamUrl)).arrayBuffer());
  expect(bitstream.toString("hex", 0, 32)).toContain("7eaa997e");
  expect((await fetch(`${api.url}/bitstreams/absent`)).status).toBe(404);
});

test("refuses an unknown solution, and one without hardware", async () => {
  expect((await implement({ solutionId: "absent" })).errors).toEqual([{ code: "unknown-solution" }]);
  expect((await implement({ solutionId: await solve("osu018", "schedule") })).errors).toEqual([
    { code: "no-hardware" },
  ]);
});

test("a sent library cannot name a Liberty file by its path", async () => {
  const liberty = join(folder, "own.lib");
  copyFileSync(findLiberty("osu018_stdcells.lib"), liberty);
  const source = JSON.stringify({ ...builtInLibrary("osu018"), flow: { kind: "liberty", liberty } });
  const query = "mutation ($source: String!) { createLibrary(input: { source: $source }) { library { id } } }";
  const { library } = (await api.ask(query, { source })).createLibrary;
  expect((await implement({ solutionId: await solve(library.id) })).errors).toEqual([{ code: "bad-liberty" }]);
});
