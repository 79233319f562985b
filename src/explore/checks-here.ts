import { type Executor, inProcess } from "./executor.js";

/** Checking a ready-made schedule takes less time than sending it anywhere, so those stay on this thread. */
export function withChecksHere(executor: Executor): Executor {
  const here = inProcess();
  return {
    get width(): number {
      return executor.width;
    },
    evaluate: (subject, candidate) =>
      (subject.level === "schedule" && candidate.decisions ? here : executor).evaluate(subject, candidate),
    close: () => executor.close(),
  };
}
