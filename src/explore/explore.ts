import { availableParallelism } from "node:os";
import { quotingSource } from "../frontend/load.js";
import type { Source } from "../frontend/source.js";
import { CstepError, diagnostic, infeasibleError } from "../support/errors.js";
import { withHintsAsFarAsFeasible } from "../synthesize/pipeline-hints.js";
import { withFiguresAsBuilt } from "./as-built.js";
import { bestPoint, byGoal, defaultRanking } from "./choose.js";
import { deadlineNotes } from "./deadline-notes.js";
import { type Executor, inProcess } from "./executor.js";
import { settleInterval } from "./hinted-interval.js";
import { entriesOf, excessOver, FIGURE_OF } from "./metrics.js";
import type { ExploreContext, ExploreOptions } from "./options.js";
import { PointDesigns } from "./point-designs.js";
import type { ExplorationReport } from "./report.js";
import { Run } from "./run.js";
import { metricsOf, type ReadSpace, readSpace } from "./space.js";
import { defaultStrategy, loadStrategy } from "./strategies.js";
import type { Findings, Space } from "./strategy.js";

const NONE_ACCEPTABLE = diagnostic("goal-not-met", "the goal accepts no point of the front");

async function executorFor({ workers = availableParallelism() }: ExploreOptions): Promise<Executor> {
  return workers === 1 ? inProcess() : (await import("./threads.js")).onThreads(workers);
}

function noPointError(run: Run, { limits }: Space): CstepError {
  const nearest = run.front().at(0);
  if (!nearest) {
    const { firstRefusal } = run;
    return firstRefusal
      ? new CstepError(firstRefusal.kind, firstRefusal.diagnostics)
      : infeasibleError("no-point", "the search found no design that meets the constraints");
  }
  const reached = entriesOf(limits).map(([metric, limit]) => {
    if (excessOver(nearest.figures, { [metric]: limit }) === 0) return `${metric}=${limit}`;
    const outward = metric === "throughput" ? Math.floor : Math.ceil;
    return `${metric}=${outward((nearest.figures[FIGURE_OF[metric]] ?? 0) * 1000) / 1000}`;
  });
  return infeasibleError(
    "limits-not-met",
    `no design was found within the limits; the nearest meets ${reached.join()}`,
  );
}

async function searchSpace(
  source: Source,
  options: ExploreOptions,
  { space, notes, changesWhenBuilt }: ReadSpace,
  designs: PointDesigns,
  context: ExploreContext,
): Promise<ExplorationReport> {
  const { level, objectives, limits, dataSets } = space;
  const name = options.strategy ?? defaultStrategy(metricsOf(space), options.ii !== undefined);
  const strategy = await loadStrategy(name);

  const { weights, goal } = space.options;
  context.onPlan?.({ strategy: name, objectives, limits, weights, goal, dataSets, level });
  context.onProgress?.("exploring");
  const executor = context.executor ?? (await executorFor(options));
  const subject = { source, options, level, dataSets };
  const run = new Run(space, subject, executor, designs, context);
  const search = async (): Promise<Required<Pick<Findings, "front">> & Findings> => {
    const { evaluate, budgetLeft, interrupted } = run;
    const findings = await strategy({ ...space, evaluate, front: run.front, budgetLeft, interrupted });
    if (!run.withinLimits && !run.cancelled) throw noPointError(run, space);
    const front = run.withinLimits ? (findings.front ?? run.front()) : [];
    if (!changesWhenBuilt) return { ...findings, front };
    context.onProgress?.("binding the front");
    return { ...findings, front: await withFiguresAsBuilt(front, subject, executor, () => run.cancelled) };
  };
  const { front, ...findings } = await search().finally(() => (context.executor ? undefined : executor.close()));
  const own = entriesOf(weights).length === 0 ? findings.ranking : undefined;
  const best = bestPoint(front, goal ? byGoal(goal) : (own ?? defaultRanking(objectives, limits, weights)));
  for (const point of front) await designs.load(point);
  return {
    top: space.dataflow.name,
    library: space.library.name,
    strategy: name,
    objectives,
    limits,
    dataSets,
    level,
    exact: findings.exact ?? false,
    cancelled: run.cancelled,
    evaluated: run.evaluated,
    front: front.map((point) => designs.reported(point)),
    best,
    tables: findings.tables ?? [],
    utilities: findings.utilities,
    cyclic: findings.cyclic,
    notes: [
      ...notes,
      ...(findings.notes ?? []),
      ...deadlineNotes(front, options),
      ...(goal && best === null ? [NONE_ACCEPTABLE] : []),
    ],
  };
}

/** Searches for the designs that no other beats in every objective. A cancelled search gives the points that it has. */
export function explore(
  source: Source,
  asked: ExploreOptions = {},
  context: ExploreContext = {},
): Promise<ExplorationReport> {
  context.onProgress?.("reading");
  return quotingSource(source, () =>
    withHintsAsFarAsFeasible(
      asked,
      async (given) => {
        const read = await readSpace(source, given);
        return { read, dataflow: read.space.dataflow };
      },
      async ({ read: first }, given) => {
        const { options, notes } = await settleInterval(source, given, first.space);
        const read = options === given ? first : await readSpace(source, options);
        const designs = new PointDesigns(source, options, read.space.library, options.ii !== given.ii);
        return searchSpace(source, options, { ...read, notes: [...read.notes, ...notes] }, designs, context);
      },
    ),
  );
}
