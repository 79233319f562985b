// The searches by name. Each loads only when it is asked for.
import { inputError } from "../support/errors.js";
import { nearestOrAll } from "../support/suggest.js";
import type { Metric } from "./metrics.js";
import type { ExploreOptions } from "./options.js";
import type { Strategy } from "./strategy.js";

const LOADERS: Readonly<Record<string, () => Promise<Strategy>>> = {
  exact: async () => (await import("./exact/strategy.js")).searchExactly,
  "local-search": async () => (await import("./local/search.js")).searchLocally,
  "residual-load": async () => (await import("./methods/genetic/search.js")).searchByResidualLoads,
  "priority-factors": async () => (await import("./methods/factors/search.js")).searchByPriorityFactors,
  "power-levelling": async () => (await import("./methods/power-levelling.js")).searchByLevelling,
  "module-evolution": async () => (await import("./methods/selection/search.js")).selectModulesByEvolution,
  "module-selection": async () => (await import("./methods/selection/search.js")).selectModulesExactly,
  configurations: async () => (await import("./methods/configurations.js")).searchConfigurations,
  "module-utility": async () => (await import("./methods/utility/search.js")).selectByUtility,
  "utility-rules": async () => (await import("./methods/utility/search.js")).selectByUtilityRules,
  "fuzzy-cyclic": async () => (await import("./methods/fuzzy-cyclic.js")).searchFuzzyCycles,
};

export const STRATEGIES: readonly string[] = Object.keys(LOADERS);

/** `metrics` are all that the request compares or limits. */
export function defaultStrategy(metrics: readonly Metric[], callsOverlap = false): string {
  const provable = metrics.every((metric) => metric === "latency" || metric === "unit-area");
  return provable && !callsOverlap ? "exact" : "local-search";
}

/** The default strategy can. */
export function canOverlapCalls(name: string | undefined, ii: number | "min"): boolean {
  if (name === "residual-load") return ii === "min";
  return name === undefined || ["local-search", "priority-factors", "fuzzy-cyclic"].includes(name);
}

/** "fuzzy-cyclic" always overlaps calls, and a design is read differently for that. */
export function withStrategyDefaults(options: ExploreOptions): ExploreOptions {
  return options.strategy === "fuzzy-cyclic" ? { ...options, ii: options.ii ?? "min" } : options;
}

export function loadStrategy(name: string): Promise<Strategy> {
  if (STRATEGIES.includes(name)) return LOADERS[name]();
  throw inputError("unknown-strategy", `unknown strategy '${name}'${nearestOrAll(name, STRATEGIES)}`);
}
