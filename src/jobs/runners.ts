// The two pools of a server.
import { sumOf } from "../support/collections.js";
import type { Log } from "../support/log.js";
import { resourceError } from "../support/resources.js";
import { explain } from "./failures.js";
import { LANES, widthOf } from "./lanes.js";
import type { JobLimits } from "./limits.js";
import type { TaskRunner } from "./task-runner.js";
import { ProcessPool } from "./process-pool.js";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.js";

const READERS = 2;
/** Counts from the request, so it also bounds the wait for a reader. */
const READ_SECONDS = 120;

interface OpenRunner extends TaskRunner {
  close(): Promise<void>;
}

export function openJobRunner(limits: JobLimits, log: Log): OpenRunner {
  const size = sumOf(LANES, (lane) => widthOf(lane, limits));
  return new ProcessPool(size, { megabytes: limits.jobMegabytes, log });
}

export function boundedReader(pool: OpenRunner, seconds: number, log: Log): OpenRunner {
  return {
    async run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
      const late = new AbortController();
      const timer = setTimeout(() => late.abort(), seconds * 1000);
      try {
        const output = await pool.run(name, input, { signal: late.signal });
        late.signal.throwIfAborted();
        return output;
      } catch (error) {
        if (!late.signal.aborted) throw explain(error, log);
        throw resourceError("read-timeout", `reading the input was stopped at the server's limit of ${seconds} s`);
      } finally {
        clearTimeout(timer);
      }
    },
    close: () => pool.close(),
  };
}

export function openReader(limits: JobLimits, log: Log): OpenRunner {
  return boundedReader(new ProcessPool(READERS, { megabytes: limits.jobMegabytes, log }), READ_SECONDS, log);
}
