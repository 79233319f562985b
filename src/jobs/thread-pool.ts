import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { guardingExit } from "../support/exit-guard.js";
import { packagePath } from "../support/package-path.js";
import { Threads } from "../support/threads.js";
import { sweepWorkspaces } from "../tools/workspace.js";
import type { TaskContext } from "./explore-task.js";
import { type FromTask, listenerFor, outputOf, type Reply, type ToTask } from "./messages.js";
import type { TaskRunner } from "./task-runner.js";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.js";
import type { ThreadOrder } from "./worker-thread.js";

/** How long a task has to stop its outside tools and remove its files before its thread is ended. */
const GRACE_MS = 500;

interface PoolContext extends TaskContext {
  /** Aborting it ends the task's searches with the best so far, and lets the task finish. */
  readonly hurry?: AbortSignal;
}

/** Runs tasks on worker threads, which start when first needed. */
export class ThreadPool implements TaskRunner {
  private readonly threads: Threads<ThreadOrder, Reply>;

  /** A thread cannot load TypeScript, so it runs the built file even when this one is run from source. */
  constructor(size: number, filename = packagePath("dist/jobs/worker-thread.js")) {
    this.threads = new Threads(size, filename);
  }

  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    context: PoolContext = {},
  ): Promise<TaskOutput<Name>> {
    const { signal, hurry, executor } = context;
    signal?.throwIfAborted();
    const { port1: near, port2: port } = new MessageChannel();
    const send = (message: ToTask): void => near.postMessage(message);
    const terminate = new AbortController();
    let grace: NodeJS.Timeout | undefined;
    const stop = (): void => {
      send("stop");
      grace = setTimeout(() => terminate.abort(), GRACE_MS);
    };
    signal?.addEventListener("abort", stop);
    hurry?.addEventListener("abort", () => send("hurry"), { once: true });
    const hear = listenerFor(context, send);
    near.on("message", hear);
    try {
      const order = { name, input, width: executor?.width, port };
      const reply = await guardingExit(
        () => sweepWorkspaces(process.pid),
        () => this.threads.run(order, { transferList: [port], signal: terminate.signal }),
      );
      return outputOf(reply) as TaskOutput<Name>;
    } finally {
      clearTimeout(grace);
      signal?.removeEventListener("abort", stop);
      // The end comes by another channel, and may overtake the last news.
      for (let last; (last = receiveMessageOnPort(near));) hear(last.message as FromTask);
      near.close();
    }
  }

  close(): Promise<void> {
    return this.threads.close();
  }
}
