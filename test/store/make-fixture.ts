// Writes test/store/fixtures/format-N for the current format: `npm run build:core && npx tsx test/store/make-fixture.ts`.
// Run it when a format is new. The fixture of a released format never changes.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { openBackend } from "../../src/jobs/backend.js";
import { DEFAULT_JOB_LIMITS } from "../../src/jobs/limits.js";
import { verificationErrors } from "../../src/jobs/solutions.js";
import { builtInLibrary } from "../../src/library/load.js";
import { packSolution } from "../../src/store/attachments.js";
import { FORMAT } from "../../src/store/migrations.js";
import { DATABASE_FILE } from "../../src/store/sqlite.js";
import { newStamp } from "../../src/store/stamp.js";
import { createLog } from "../../src/support/log.js";
import { packagePath } from "../../src/support/package-path.js";
import { ACCUMULATOR, ACCUMULATOR_PINS } from "../support/project.js";
import { countStoredValues, execute, readWhole } from "./whole-query.js";

const PRODUCTS = "char f(char a, char b, char c) { return a * b + c * a; }";
const LOOP = `#include "size.h"
char g(char x[SIZE], char y) { char s = 0; for (char i = 0; i < y && i < SIZE; i++) s += x[i] * GAIN; return s; } // µ`;

const dataDirectory = mkdtempSync(join(tmpdir(), "cstep-fixture-"));
const log = createLog("warn");
const backend = await openBackend({ dataDirectory, limits: DEFAULT_JOB_LIMITS, log });
const context = { ...backend, log };

async function mutate(name: string, input: object, made: string, expectedError?: string) {
  const type = `${name[0].toUpperCase()}${name.slice(1)}Input!`;
  const query = `mutation ($input: ${type}) { ${name}(input: $input) { made: ${made} errors { code message } } }`;
  const { [name]: payload } = await execute(context, query, { input });
  if (payload.errors[0]?.code !== expectedError) throw new Error(`${name}: ${JSON.stringify(payload.errors)}`);
  return payload.made;
}

const run = (name: string, input: object, made = "solution { id }", expectedError?: string) =>
  mutate(name, { waitSeconds: 600, ...input }, made, expectedError);
const addDesign = async (input: object) =>
  (await mutate("createDesign", { language: "C", ...input }, "design { id }")).id;
const addLibrary = async (source: string, parentId?: string) =>
  (await mutate("createLibrary", { source, parentId }, "library { id }")).id;
const libraryFile = (name: string) => readFileSync(packagePath(`fixtures/libraries/${name}.json`), "utf8");

/** No request makes wrong hardware, so a copy of a good solution is given a made-up verdict. */
async function addMismatch(solutionId: string) {
  const { store } = backend;
  const { report, ...good } = await store.solution(solutionId);
  const { request } = await store.jobs.get(good.jobId);
  const files = await Promise.all(
    report.files.map(async (file) => ({ ...file, content: await store.attachment(solutionId, file.name) })),
  );
  const inputs = [{ name: "a", value: "2" }];
  const mismatch = {
    call: 0,
    inputs,
    signal: "return",
    expected: "8",
    actual: "9",
    waveform: "$var wire 1 ! clk $end",
  };
  const verification = { ...report.verification, passed: false, summary: "return is 9, not 8", mismatch };
  const jobId = await store.jobs.add(request);
  const solution = packSolution({ ...good, ...newStamp(), jobId }, { ...report, files, verification });
  await store.jobs.finish(jobId, {
    status: "failed",
    errors: verificationErrors(solution.record),
    solutions: [solution],
  });
}

async function fill() {
  const cells = (name: string) => JSON.stringify({ ...builtInLibrary("osu018"), name });
  const library = await addLibrary(cells("tuned"), await addLibrary(cells("plain"), "osu018"));
  const quick = { simulators: ["GHDL"], calls: 3 };

  const parentId = await addDesign({ name: "accumulator", source: ACCUMULATOR });
  const fpga = await run("synthesize", {
    designId: parentId,
    library: "ice40-hx8k",
    constraints: { clock: 20 },
    ...quick,
  });
  await run("implement", { solutionId: fpga.id, pins: ACCUMULATOR_PINS }, "job { id }");
  for (const strategy of ["MODULE_UTILITY", "FUZZY_CYCLIC"])
    await run("explore", { designId: parentId, strategy, budget: 1 }, "job { id }");

  const designId = await addDesign({ name: "products", source: PRODUCTS, parentId });
  const constraints = { clock: 20, chaining: "NONE" };
  const vectors = [{ inputs: ["a", "b", "c"].map((name) => ({ name, value: "2" })) }];
  const choices = { integration: { interface: "AXI_STREAM" }, layout: { layoutStyle: "BIT_SLICED" }, seed: 7, vectors };
  const first = await run("synthesize", { designId, library, constraints, ...choices, ...quick });
  const pinned = await run("editSolution", { solutionId: first.id, edit: { kind: "PIN", operation: "add1", step: 2 } });
  await run("resynthesize", { solutionId: pinned.id });
  await run("schedule", { designId, constraints: { ...constraints, steps: 1 } }, "job { id }", "deadline-too-short");
  await addMismatch(first.id);
  const search = await run(
    "explore",
    { designId, budget: 3, constraints: { clock: 4 } },
    "exploration { id front { id } }",
  );
  await run("buildPoint", { pointId: search.front[0].id });
  await run("implementFront", { explorationId: search.id }, "job { id }");

  const includes = [{ name: "size.h", content: "#define SIZE 4" }];
  const loop = await addDesign({ name: "loop", source: LOOP, includes, defines: [{ name: "GAIN", value: "3" }] });
  const looping = await run("synthesize", { designId: loop, ...quick });
  for (const [id, labels] of [
    [loop, ["µ arch", "v2"]],
    [looping.id, ["tape-out"]],
  ])
    await execute(context, "mutation ($input: LabelsInput!) { setLabels(input: $input) { errors { code } } }", {
      input: { id, labels },
    });
  await run("schedule", {
    designId: loop,
    library: await addLibrary(libraryFile("fuzzy-times")),
    scheduler: "INCLUSION",
  });
}

try {
  await backend.queue.resume();
  await fill();
  const counts = Object.entries(countStoredValues(await readWhole(context))).sort();
  const archive = await backend.store.export(undefined, text);
  await backend.queue.close();
  await backend.close();

  const folder = packagePath(`test/store/fixtures/format-${FORMAT}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${DATABASE_FILE}.gz`), gzipSync(readFileSync(join(dataDirectory, DATABASE_FILE))));
  writeFileSync(join(folder, "archive.jsonl.gz"), gzipSync(archive));
  writeFileSync(join(folder, "value-counts.json"), `${JSON.stringify(Object.fromEntries(counts), null, 2)}\n`);
} finally {
  rmSync(dataDirectory, { recursive: true });
}
