// The state of one exploration: its budget, what it has built, and its front.
import { range, sumOf } from "../support/collections.js";
import { CstepError } from "../support/errors.js";
import type { Evaluation, Refusal, Subject } from "./evaluate.js";
import type { Executor } from "./executor.js";
import { Front } from "./front.js";
import type { ExploreContext } from "./options.js";
import type { PointDesigns } from "./point-designs.js";
import type { Candidate, Point } from "./report.js";
import type { Space } from "./strategy.js";

/** The default budget is this over the number of operations, within these bounds. */
const DEFAULT_OPERATIONS = 6000;
const [LEAST_BUDGET, MOST_BUDGET] = [48, 200];

function budgetOf({ options: { budget, timeLimit }, dataflow }: Space): number {
  if (budget !== undefined || timeLimit !== undefined) return budget ?? Infinity;
  const size = sumOf(dataflow.regions, ({ operations }) => operations.length);
  return Math.max(LEAST_BUDGET, Math.min(MOST_BUDGET, Math.round(DEFAULT_OPERATIONS / size)));
}

export class Run {
  evaluated = 0;
  /** Why the first candidate that could not be built was refused. */
  firstRefusal?: Refusal;
  private readonly best: Front;
  private readonly known = new Map<string, Point | null>();
  private readonly budget: number;
  private readonly startedAt = performance.now();

  constructor(
    private readonly space: Space,
    private readonly subject: Subject,
    private readonly executor: Executor,
    private readonly designs: PointDesigns,
    private readonly context: ExploreContext,
  ) {
    this.budget = budgetOf(space);
    this.best = new Front(space);
  }

  get cancelled(): boolean {
    return Boolean(this.context.signal?.aborted) || Boolean(this.context.isCancelled?.());
  }

  get withinLimits(): boolean {
    return this.best.withinLimits;
  }

  private get timeSpent(): number {
    return (performance.now() - this.startedAt) / 1000 / (this.space.options.timeLimit ?? Infinity);
  }

  readonly interrupted = (): boolean => this.cancelled || this.timeSpent >= 1;

  readonly budgetLeft = (): number => (this.interrupted() ? 0 : Math.max(0, this.budget - this.evaluated));

  readonly front = (): Point[] => this.best.points;

  readonly evaluate = async (candidates: readonly Candidate[]): Promise<(Point | null)[]> => {
    const keys = candidates.map((candidate) => JSON.stringify(candidate));
    const fresh = [...new Map(keys.map((key, at) => [key, candidates[at]]))].filter(([key]) => !this.known.has(key));
    const results: (Evaluation | null | undefined)[] = [];
    let [started, merged] = [0, 0];
    const work = async (): Promise<void> => {
      while (started < fresh.length) {
        const at = started++;
        const candidate = fresh[at][1];
        const result = this.skips(candidate) ? null : await this.executor.evaluate(this.subject, candidate);
        if (result && "point" in result && this.context.onPoint) await this.designs.load(result.point);
        results[at] = result;
        // In the batch's order, whichever ends first.
        for (let next = results[merged]; next !== undefined; next = results[++merged])
          if (next) this.merge(fresh[merged][0], next);
      }
    };
    await Promise.all(range(this.executor.width).map(work));
    return keys.map((key) => this.known.get(key) ?? null);
  };

  /** A schedule that only needs checking is a point already found. A time limit still waits for one point. */
  private skips({ decisions }: Candidate): boolean {
    if (decisions && this.space.level === "schedule") return false;
    return this.cancelled || (this.interrupted() && this.best.points.length > 0);
  }

  private merge(key: string, evaluation: Evaluation): void {
    this.evaluated++;
    this.known.set(key, "point" in evaluation ? evaluation.point : null);
    if ("point" in evaluation) this.offer(evaluation.point);
    else if (evaluation.refusal.kind === "infeasible") this.firstRefusal ??= evaluation.refusal;
    else throw new CstepError(evaluation.refusal.kind, evaluation.refusal.diagnostics);
    this.context.onAdvance?.({
      evaluated: this.evaluated,
      fraction: Math.min(1, Math.max(this.evaluated / this.budget, this.timeSpent)),
      points: this.withinLimits ? this.best.points.length : 0,
    });
  }

  private offer(point: Point): void {
    if (this.best.offer(point) && this.withinLimits) this.context.onPoint?.(this.designs.reported(point));
  }
}
