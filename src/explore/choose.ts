// From a front to one point, and from a point to its hardware.
import { acceptability, type Goal } from "../fuzzy/goal.js";
import { leastBy, maxOf, range, sumOf } from "../support/collections.js";
import type { SynthesisOptions } from "../synthesize/options.js";
import { costOf, entriesOf, excessOver, type Figures, type Metric, type MetricValues } from "./metrics.js";
import type { ExploreOptions } from "./options.js";
import type { Point } from "./report.js";

/** Scores each point among the others. The least is the best, and Infinity is not acceptable. */
export type Ranking = (front: readonly Figures[]) => number[];

/** The weighted sum of costs, each scaled from 0 at the front's best to 1 at its worst. */
export function byWeights(weights: MetricValues): Ranking {
  return (front) => {
    const shares = entriesOf(weights).map(([metric, weight]) => {
      const costs = front.map((figures) => costOf(figures, metric));
      const least = Math.min(...costs);
      const spread = maxOf(costs, (cost) => cost - least);
      return costs.map((cost) => (spread > 0 ? (weight * (cost - least)) / spread : 0));
    });
    return front.map((_, at) => sumOf(shares, (share) => share[at]));
  };
}

/** The area of a point without a binding is that of its units. */
export function acceptabilityOf(goal: Goal, figures: Figures): number {
  return acceptability(goal, { ...figures, area: figures.area ?? figures.unitArea });
}

export function byGoal(goal: Goal): Ranking {
  return (front) =>
    front.map((figures) => acceptabilityOf(goal, figures)).map((degree) => (degree > 0 ? 1 - degree : Infinity));
}

/** Without weights, a limit on some objectives asks for the best in the others. */
export function defaultRanking(objectives: readonly Metric[], limits: MetricValues, weights?: MetricValues): Ranking {
  if (entriesOf(weights).length > 0) return byWeights(weights ?? {});
  const free = objectives.filter((metric) => limits[metric] === undefined);
  return byWeights(Object.fromEntries((free.length > 0 ? free : objectives).map((metric) => [metric, 1])));
}

/** The index of the point within the limits that ranks first, or null. */
export function bestPoint(
  front: readonly Pick<Point, "figures">[],
  ranking: Ranking,
  limits: MetricValues = {},
): number | null {
  const allowed = range(front.length).filter((at) => excessOver(front[at].figures, limits) === 0);
  const scores = ranking(allowed.map((at) => front[at].figures));
  const first = leastBy(scores.keys(), (at) => scores[at]);
  return first === undefined || scores[first] === Infinity ? null : allowed[first];
}

/** With these, `synthesize` builds the point as it was explored, without a search. */
export function optionsFor(
  { overrides, decisions, asBuilt }: Pick<Point, "overrides" | "decisions" | "asBuilt">,
  explored: ExploreOptions = {},
): SynthesisOptions {
  return {
    ...explored,
    ...overrides,
    decisions: { ...(asBuilt?.decisions ?? decisions), design: decisions.design },
    timeLimit: undefined,
    closeMeasured: false,
  };
}
