// A real server under load, by the wall clock: memory over many jobs, pages of a growing store, and reads beside jobs.
import { loadavg } from "node:os";
import { join } from "node:path";
import type { Suite, SuiteResult } from "../harness.js";
import { inScratchFolder } from "../process.js";
import { runRounds } from "../service/jobs.js";
import { measureLatency } from "../service/latency.js";
import { measureMemory, ROUNDS } from "../service/memory.js";
import { GROWTH, measurePaging } from "../service/paging.js";
import { withServer } from "../service/server.js";

async function measureAll(folder: string): Promise<SuiteResult[]> {
  const [small, large] = [join(folder, "small"), join(folder, "large")];
  const memory = await withServer(large, measureMemory);
  await withServer(small, (server) => runRounds(server, Math.floor(ROUNDS / GROWTH)));
  // Both start afresh, so that neither is the warmer.
  return withServer(large, async (server) => {
    const paging = await withServer(small, (smaller) => measurePaging(smaller, server));
    return [memory, paging, ...(await measureLatency(server))];
  });
}

export const service: Suite = async () => {
  const load = `The machine's load average was ${loadavg()[0].toFixed(1)} before the run.`;
  const parts = await inScratchFolder(measureAll);
  return {
    details: [["Figure", "Base", "Compared"], ...parts.flatMap(({ details }) => details)],
    remarks: [load, ...parts.flatMap(({ remarks = [] }) => remarks)],
    measures: parts.flatMap(({ measures }) => measures),
  };
};
