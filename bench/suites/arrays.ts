// The memory that `cstep synth` needs for an array of the largest size, and whether GHDL takes the VHDL.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { maxOf } from "../../src/support/collections.js";
import { milliseconds, type Suite } from "../harness.js";
import { ARRAY_KINDS, type ArrayKind, arrayGraph } from "../large-arrays.js";
import { CLI, inScratchFolder, runNode, type Usage } from "../process.js";

const WORDS = 2 ** 20;
const MOST_MEGABYTES = 1000;

/** Throws unless the testbench passes. */
function measure(folder: string, kind: ArrayKind): Usage {
  const [file, out] = [join(folder, `${kind}.json`), join(folder, kind)];
  writeFileSync(file, JSON.stringify(arrayGraph(kind, WORDS)));
  const usage = runNode(folder, [CLI, "synth", file, "--no-verify", "--out", out]);
  const printed = execFileSync("make", ["ghdl"], { cwd: out, encoding: "utf8" });
  if (!printed.includes("calls match")) throw new Error(`GHDL did not finish the testbench of the ${kind} array`);
  return usage;
}

export const arrays: Suite = () =>
  inScratchFolder((folder) => {
    const usages = ARRAY_KINDS.map((kind) => measure(folder, kind));
    const megabytes = maxOf(usages, ({ peakBytes }) => peakBytes) / 1e6;
    return {
      details: [
        ["Array", "ms", "Peak MB"],
        ...usages.map(({ seconds, peakBytes }, at) => [
          ARRAY_KINDS[at],
          milliseconds(seconds),
          (peakBytes / 1e6).toFixed(0),
        ]),
      ],
      measures: [
        {
          name: "`synth` on an array of 1,048,576 words, memory",
          target: `under ${MOST_MEGABYTES} MB`,
          measured: `${megabytes.toFixed(0)} MB`,
          met: megabytes < MOST_MEGABYTES,
        },
      ],
    };
  });
