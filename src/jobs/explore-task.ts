// An exploration as a worker thread runs it. The thread steers the search, and starts others that build the candidates.
import { withChecksHere } from "../explore/checks-here.js";
import { type Evaluation, Evaluator, type Subject } from "../explore/evaluate.js";
import { explore } from "../explore/explore.js";
import type { ExplorationPlan, ExploreContext, ExploreOptions } from "../explore/options.js";
import type { Candidate, ExplorationProgress, ExplorationReport, Point } from "../explore/report.js";
import type { Source } from "../frontend/source.js";
import type { RunContext } from "../synthesize/options.js";

/** What a running exploration tells its host. The plan comes first. */
export type News =
  { readonly plan: ExplorationPlan } | { readonly point: Point } | { readonly progress: ExplorationProgress };

export interface TaskContext extends RunContext, Pick<ExploreContext, "executor"> {
  readonly onNews?: (news: News) => void;
}

interface Evaluating {
  /** The same for every copy of one subject, and for no other. */
  readonly key: string;
  readonly subject: Subject;
  readonly candidate: Candidate;
}

/** An evaluator holds the compiled design. Only the last is kept, since a worker outlives many explorations. */
let last: { readonly key: string; readonly evaluator: Evaluator } | undefined;

/** Builds one candidate for an exploration that is steered elsewhere. */
export function evaluateTask({ key, subject, candidate }: Evaluating): Promise<Evaluation> {
  if (last?.key !== key) last = { key, evaluator: new Evaluator(subject) };
  return last.evaluator.evaluate(candidate);
}

export function exploreTask(
  { source, options }: { readonly source: Source; readonly options: ExploreOptions },
  { onNews, executor, ...context }: TaskContext,
): Promise<ExplorationReport> {
  return explore(source, options, {
    ...context,
    executor: executor && withChecksHere(executor),
    onPlan: (plan) => onNews?.({ plan }),
    onPoint: (point) => onNews?.({ point }),
    onAdvance: (progress) => onNews?.({ progress }),
  });
}
