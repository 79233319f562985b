// Memory over a thousand jobs.
import { type Measure, median, type SuiteResult } from "../harness.js";
import { ROUND, runRounds } from "./jobs.js";
import type { Server } from "./server.js";
import { type Memory, memoryOf } from "./usage.js";

/** Heaps and compiled code grow to their working size in these. */
const WARM_ROUNDS = 10;
const MEASURED_ROUNDS = 25;
export const ROUNDS = WARM_ROUNDS + MEASURED_ROUNDS;
/** Samples at each end, since one alone shows when garbage was last collected. */
const WINDOW = 5;
const MOST_GROWTH = 1.1;

export async function measureMemory(server: Server): Promise<SuiteResult> {
  const samples: Memory[] = [];
  await runRounds(server, ROUNDS, () => samples.push(memoryOf(server.pid)));
  const [early, late] = [samples.slice(WARM_ROUNDS - WINDOW, WARM_ROUNDS), samples.slice(-WINDOW)];
  const parts = { total: "the server and its job processes", server: "the server alone" };
  const figures = (["total", "server"] as const).map((part) => {
    const [before, after] = [early, late].map((window) => median(window.map((sample) => sample[part])));
    return { name: `Resident MB of ${parts[part]}, ${ROUND * MEASURED_ROUNDS} jobs later`, before, after };
  });
  // A process that ends takes its leaks with it.
  const ended = early[0].children.filter((pid) => !late[WINDOW - 1].children.includes(pid)).length;
  const measures = figures.map(({ name, before, after }): Measure => ({
    name,
    target: `at most ${MOST_GROWTH} times`,
    measured: `${(after / before).toFixed(2)} times`,
    met: after / before <= MOST_GROWTH,
  }));
  return {
    details: figures.map(({ name, before, after }) => [name, before.toFixed(0), after.toFixed(0)]),
    remarks: [
      `Resident MB after each ${ROUND} jobs: ${samples.map(({ total }) => total.toFixed(0)).join(" ")}.`,
      `Of the server alone: ${samples.map((sample) => sample.server.toFixed(0)).join(" ")}.`,
    ],
    measures: [
      ...measures,
      { name: "Job processes that ended meanwhile", target: "0", measured: String(ended), met: ended === 0 },
    ],
  };
}
