import type { MessagePort } from "node:worker_threads";
import { Piscina } from "piscina";
import { Turns } from "./turns.js";

/** Long enough that a pause between tasks does not cost a thread its compiled code. */
const IDLE_MS = 60_000;

interface TaskOptions {
  readonly transferList?: MessagePort[];
  /** Aborting it ends the task's thread. */
  readonly signal?: AbortSignal;
}

/** Runs a file's default export on threads, which start when first needed. A thread that dies fails only its task. */
export class Threads<Task, Result> {
  private readonly pool: Piscina<Task, Result>;
  private readonly turns: Turns;
  private closed = false;

  constructor(
    size: number,
    private readonly filename: string,
  ) {
    this.turns = new Turns(size);
    // Without atomics, an idle thread's event loop runs on and reaps the tools that it stopped.
    this.pool = new Piscina({ minThreads: 0, maxThreads: size, idleTimeout: IDLE_MS, atomics: "disabled" });
    // A thread that dies between tasks is dropped. Unheard, its error would end the process.
    this.pool.on("error", (error) => process.emitWarning(`a worker thread failed: ${String(error)}`));
  }

  run(task: Task, options: TaskOptions = {}): Promise<Result> {
    // Tasks wait here, because Piscina starts no thread for those in its own queue when its last one has died.
    return this.turns.take(() => {
      if (this.closed) throw new Error("the worker pool is closed");
      // Named here and not to the pool, the file loads as part of the task, which fails if it does not load.
      return this.pool.run(task, { ...options, filename: this.filename });
    }, options.signal);
  }

  close(): Promise<void> {
    this.closed = true;
    return this.pool.destroy();
  }
}
