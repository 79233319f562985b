import { type ChildProcess, fork } from "node:child_process";
import type { Log } from "../support/log.js";
import { packagePath } from "../support/package-path.js";
import { killGroup } from "../support/processes.js";
import { resourceError } from "../support/resources.js";
import { sweepWorkspaces } from "../tools/workspace.js";
import type { TaskContext } from "./explore-task.js";
import { type FromProcess, listenerFor, type Order, outputOf, type ToTask } from "./messages.js";

/** How long a task that is told to stop has to answer. Its own process gives up on it sooner, if it still can. */
const GRACE_MS = 2000;
const KEPT_OUTPUT = 4000;

export interface ChildOptions {
  readonly megabytes: number;
  readonly log: Log;
  /** Runs tasks in place of the built worker thread. */
  readonly threadFile?: string;
}

/** A worker process, as its host sees it. It leads a process group, so its tools and their children end with it. */
export class Child {
  /** Resolves when it has gone with all its tools and files. */
  readonly ended: Promise<void>;
  private readonly process: ChildProcess;
  private hear?: (message: FromProcess) => void;
  private output = "";
  private exhausted = false;
  private ending = false;

  constructor(private readonly options: ChildOptions) {
    const { megabytes, log, threadFile = packagePath("dist/jobs/worker-thread.js") } = options;
    this.process = fork(packagePath("dist/jobs/worker-process.js"), [String(megabytes), threadFile], {
      // V8 would let garbage grow to four times the live heap before it collects.
      execArgv: [`--max-old-space-size=${Math.ceil(megabytes)}`, "--heap-growing-percent=30"],
      serialization: "advanced",
      // Windows ends only the children that are not detached with their parent.
      detached: process.platform !== "win32",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    this.process.stderr?.on("data", (data) => (this.output = `${this.output}${String(data)}`.slice(-KEPT_OUTPUT)));
    this.process.on("error", (error) => log.error({ err: error }, "a worker process could not be started"));
    this.process.on("message", (message: FromProcess) => this.hear?.(message));
    this.process.on("exit", () => this.killGroup());
    this.ended = new Promise((resolve) => {
      this.process.on("close", (code, signal) => {
        this.bury(signal ?? `exit status ${code}`);
        resolve();
      });
    });
  }

  get usable(): boolean {
    return !this.ending && this.process.connected;
  }

  /** A process that is in any doubt after its task has ended by the time that this settles. */
  async run(order: Order, context: TaskContext): Promise<unknown> {
    const { signal } = context;
    let grace: NodeJS.Timeout | undefined;
    const stop = (): void => {
      this.send("stop");
      grace = setTimeout(() => void this.end(), GRACE_MS);
    };
    signal?.addEventListener("abort", stop);
    try {
      const { reply, spent } = await this.ask(order, context);
      if (spent) await this.end();
      return outputOf(reply);
    } finally {
      clearTimeout(grace);
      signal?.removeEventListener("abort", stop);
      this.hear = undefined;
    }
  }

  async end(): Promise<void> {
    if (!this.ending && this.process.exitCode === null && this.process.signalCode === null) this.killGroup();
    this.ending = true;
    await this.ended;
  }

  private ask(order: Order, context: TaskContext): Promise<Extract<FromProcess, { spent: boolean }>> {
    return new Promise((resolve) => {
      const listener = listenerFor(context, (message) => {
        // A late answer must not reach the next task.
        if (this.hear === hear) this.send(message);
      });
      const hear = (message: FromProcess): void => {
        if ("reply" in message) resolve(message);
        else if ("exhausted" in message) this.endExhausted();
        else listener(message);
      };
      this.hear = hear;
      this.send(order);
    });
  }

  private endExhausted(): void {
    this.exhausted = true;
    void this.end();
  }

  private send(message: Order | ToTask): void {
    // With a callback, a process that has gone is no error. `close` deals with that.
    if (this.process.connected) this.process.send(message, () => undefined);
  }

  private killGroup(): void {
    if (this.process.pid !== undefined) killGroup(this.process.pid);
  }

  private bury(cause: string): void {
    const { megabytes, log } = this.options;
    sweepWorkspaces(this.process.pid);
    if (!this.ending) log.error({ cause, output: this.output }, "a worker process died");
    const error =
      this.exhausted || /out of memory/i.test(this.output)
        ? resourceError("out-of-memory", `the work needs more memory than the server's limit of ${megabytes} MB`)
        : resourceError("worker-crashed", `the process that did the work ended unexpectedly (${cause})`);
    this.ending = true;
    this.hear?.({ reply: { error }, spent: true });
  }
}
