import type { TaskInput, TaskOutput } from "../jobs/tasks.js";
import { withProgress } from "./output.js";

/**
 * Runs a long search on a thread of its own, which leaves this one free to hear Ctrl-C. The first ends the search with
 * the best so far, and a second ends the process.
 */
export async function runInterruptibly<Name extends "schedule" | "synthesize">(
  name: Name,
  input: TaskInput<Name>,
): Promise<TaskOutput<Name>> {
  const { ThreadPool } = await import("../jobs/thread-pool.js");
  const pool = new ThreadPool(1);
  const hurry = new AbortController();
  const interrupt = (): void => hurry.abort();
  process.once("SIGINT", interrupt);
  try {
    return await withProgress((context) => pool.run(name, input, { ...context, hurry: hurry.signal }));
  } finally {
    process.off("SIGINT", interrupt);
    await pool.close();
  }
}
