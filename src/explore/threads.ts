import { obtain } from "../support/collections.js";
import { packagePath } from "../support/package-path.js";
import { Threads } from "../support/threads.js";
import { withChecksHere } from "./checks-here.js";
import type { Evaluation, Subject } from "./evaluate.js";
import type { Executor } from "./executor.js";
import type { Assignment } from "./worker.js";

/** A thread cannot load TypeScript, so it runs the built file even when this one is run from source. */
export function onThreads(count: number, filename = packagePath("dist/explore/worker.js")): Executor {
  const threads = new Threads<Assignment, Evaluation>(count, filename);
  const ids = new Map<Subject, number>();
  return withChecksHere({
    // With one in the queue, a thread that ends need not wait for this one to choose the next.
    width: count + 1,
    evaluate: (subject, candidate) => threads.run({ id: obtain(ids, subject, () => ids.size), subject, candidate }),
    close: () => threads.close(),
  });
}
