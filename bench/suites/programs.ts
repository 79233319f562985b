// How `cstep synth` grows with a whole program, from reading its graph to writing its files.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { milliseconds, type Suite } from "../harness.js";
import { CLI, inScratchFolder, runNode, type Usage } from "../process.js";
import { programGraph } from "../whole-program.js";

const FUNCTIONS = [12, 120];
const MOST_RATIO = 15;

function measure(folder: string, functions: number): Usage {
  const file = join(folder, `${functions}.json`);
  writeFileSync(file, JSON.stringify(programGraph(functions)));
  return runNode(folder, [CLI, "synth", file, "--no-verify", "--out", join(folder, String(functions))]);
}

export const programs: Suite = () =>
  inScratchFolder((folder) => {
    const usages = FUNCTIONS.map((functions) => measure(folder, functions));
    const ratio = usages[1].seconds / usages[0].seconds;
    return {
      details: [
        ["Functions", "ms", "Peak MB"],
        ...usages.map(({ seconds, peakBytes }, at) => [
          String(FUNCTIONS[at]),
          milliseconds(seconds),
          (peakBytes / 1e6).toFixed(0),
        ]),
      ],
      measures: [
        {
          name: "`synth` from 12 to 120 shared functions",
          target: `at most ${MOST_RATIO} times`,
          measured: `${ratio.toFixed(1)} times`,
          met: ratio <= MOST_RATIO,
        },
      ],
    };
  });
