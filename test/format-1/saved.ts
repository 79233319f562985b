// The solutions that release 0.1 saved, as make-solutions.ts stores them.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { packagePath } from "../../src/support/package-path.js";

export const SOLUTIONS_PATH = packagePath("test/format-1/solutions.json.gz");

const digest = (value) => createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 16);

/** What a rebuild must keep. Estimates and generated text may improve, so they are left out. */
export const fingerprint = ({ steps, ii, operations, binding }, graph: string) => ({
  steps,
  ii,
  graph: digest(JSON.parse(graph)),
  schedule: digest(
    operations.map(({ id, kind, width, module, start, cycles }) => [id, kind, width, module, start, cycles]),
  ),
  units: digest(binding.units.map(({ module, operations: ids }) => [module, ids])),
  registers: digest(binding.registers.map(({ lifetimes }) => lifetimes.map(({ key, value }) => [key, value]))),
});

/** Each `text` is that of the file as it was saved. The fixture holds each library once. */
export function savedSolutions() {
  const { libraries, solutions } = JSON.parse(gunzipSync(readFileSync(SOLUTIONS_PATH)).toString());
  return solutions.map(({ name, file, expected }) => ({
    name,
    expected,
    file,
    text: `${JSON.stringify({ ...file, library: libraries[file.library] }, null, 2)}\n`,
  }));
}
