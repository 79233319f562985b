// The source's `pipeline` hint stands in for `ii`. It is settled once, so that every point keeps to the same interval.
import type { Source } from "../frontend/source.js";
import type { Diagnostic } from "../support/errors.js";
import { Evaluator } from "./evaluate.js";
import type { ExploreOptions } from "./options.js";
import { canOverlapCalls, withStrategyDefaults } from "./strategies.js";
import type { Space } from "./strategy.js";

interface Settled {
  readonly options: ExploreOptions;
  readonly notes: readonly Diagnostic[];
}

/** `space` is that of `options`. Where it has nothing to settle, the same object comes back. */
export async function settleInterval(source: Source, options: ExploreOptions, space: Space): Promise<Settled> {
  const asked = space.dataflow.pipeline?.ii;
  if (asked === undefined) return { options: withStrategyDefaults(options), notes: [] };
  if (!canOverlapCalls(options.strategy, asked)) {
    const calls = `the strategy ${options.strategy} cannot overlap calls as it asks`;
    return { options: { ...options, droppedHints: { ...options.droppedHints, calls } }, notes: [] };
  }
  const { level, dataSets } = space;
  const trial = asked === "min" ? undefined : await new Evaluator({ source, options, level, dataSets }).evaluate({});
  if (!trial || !("point" in trial)) return { options: { ...options, ii: asked }, notes: [] };
  const { ii, notes } = trial.point;
  return { options: { ...options, ii: ii ?? asked }, notes: notes.filter(({ code }) => code === "ii-missed") };
}
