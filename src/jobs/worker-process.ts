// The entry point of a worker process. Tasks run on a thread, which leaves this one free to watch memory and the host.
import { writeFile } from "node:fs/promises";
import { getPriority, setPriority } from "node:os";
import { setTimeout as delay } from "node:timers/promises";
import { sumOf } from "../support/collections.js";
import { descendantsOf, killGroup } from "../support/processes.js";
import { sweepWorkspaces } from "../tools/workspace.js";
import { HostExecutor } from "./host-executor.js";
import { type FromProcess, type Order, replyOf, type ToTask } from "./messages.js";
import { ThreadPool } from "./thread-pool.js";
import type { TaskInput, TaskName } from "./tasks.js";

const OWN_MEMORY_MS = 50;
const TOOL_MEMORY_MS = 400;
const THREAD_END_MS = 1000;
/** On a busy machine the server should answer first. */
const NICENESS = 5;
const FAILED_ALLOCATION = /out of memory|allocation failed|cannot enlarge memory/i;

const [megabytes, threadFile] = process.argv.slice(2);
const limit = Number(megabytes) * 2 ** 20;
const pool = new ThreadPool(1, threadFile);
let current: { readonly stop: AbortController; readonly executor?: HostExecutor } | undefined;

function tell(message: FromProcess): void {
  // With a callback, a host that has gone is no error. `disconnect` deals with that.
  process.send?.(message, () => undefined);
}

/** Resident memory covers the heaps of all threads, and the buffers and WebAssembly memory outside them. */
function watchMemory(): () => void {
  // A process that has just been forked looks as large as this one, so tools count only when seen twice.
  let tools = [0, 0];
  const countTools = (): void => {
    tools = [tools[1], 1024 * sumOf(descendantsOf(process.pid), ({ kilobytes }) => kilobytes)];
  };
  const check = (): void => {
    if (process.memoryUsage.rss() + Math.min(...tools) > limit) tell({ exhausted: true });
  };
  const timers = [setInterval(countTools, TOOL_MEMORY_MS), setInterval(check, OWN_MEMORY_MS)];
  return () => timers.forEach(clearInterval);
}

async function run({ name, input, width }: Order): Promise<void> {
  const stop = new AbortController();
  const executor = width === undefined ? undefined : new HostExecutor(width, tell);
  current = { stop, executor };
  const context = { signal: stop.signal, executor, onNews: tell, onProgress: (stage: string): void => tell({ stage }) };
  const stopWatching = watchMemory();
  try {
    const reply = await replyOf(() => pool.run(name, input as TaskInput<TaskName>, context));
    // What one task leaves behind must not count against the next.
    tell({ reply, spent: process.memoryUsage.rss() > limit / 2 });
  } catch (error) {
    tell(FAILED_ALLOCATION.test(String(error)) ? { exhausted: true } : { reply: { error }, spent: true });
  } finally {
    stopWatching();
  }
}

process.on("message", (message: Order | ToTask) => {
  if (typeof message === "string") current?.stop.abort();
  else if ("name" in message) void run(message);
  else current?.executor?.hear(message);
});

/** The host has died, so nobody else will clear up. */
async function leave(): Promise<void> {
  // A task that still ran could make a folder behind the sweep.
  await Promise.race([pool.close().catch(() => undefined), delay(THREAD_END_MS)]);
  sweepWorkspaces(process.pid);
  killGroup(process.pid);
}

process.on("disconnect", () => void leave());
if (!process.connected) void leave();

/** Does nothing on other systems. */
function tellLinux(setting: string, value: number): Promise<void> {
  return writeFile(`/proc/self/${setting}`, String(value), { flag: "r+" }).catch(() => undefined);
}

setPriority(Math.max(getPriority(), NICENESS));
// Linux may share the cores between sessions first, and this process leads its own.
await tellLinux("autogroup", getPriority());
// When the whole machine runs short, Linux then ends a worker and not the server.
await tellLinux("oom_score_adj", 1000);
