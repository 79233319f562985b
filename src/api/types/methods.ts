// The enums of methods. The engine's lists decide their values, and a test fails on one without a description.
import { BINDERS } from "../../bind/bind.js";
import { STRATEGIES } from "../../explore/strategies.js";
import { ALL_PASSES, PASSES } from "../../optimize/names.js";
import { SCHEDULERS } from "../../schedule/strategies/index.js";
import { enumOf } from "../decorators.js";

function methodEnum(
  name: string,
  description: string,
  methods: readonly string[],
  texts: Readonly<Record<string, string>>,
): object {
  return enumOf(name, description, Object.fromEntries(methods.map((method) => [method, texts[method]])));
}

export const SchedulerEnum = methodEnum("Scheduler", "A way to put operations into steps.", SCHEDULERS, {
  exact: "Searches until the optimum is proved or its budget is spent. The default.",
  fast: "The bounds and heuristics of EXACT, without its search.",
  list: "List scheduling, inside a local search over the numbers of units.",
  asap: "Each operation starts as soon as it can.",
  alap: "Each operation starts as late as it can.",
  "force-directed": "Paulin and Knight's method, which spreads operations evenly over the steps.",
  "path-based": "Camposano's method: as fast as possible for a fixed order of operations.",
  "power-levelling": "Evens out the power of the steps.",
  inclusion: "Schedules in fuzzy time, steered by the goal.",
  "register-inclusion": "As INCLUSION, and also saves registers.",
  ilp: "The time-indexed integer program.",
  random: "Any legal schedule, by the seed.",
});

export const BinderEnum = methodEnum("Binder", "A way to share units and registers.", BINDERS, {
  "local-search": "Simulated annealing on the area of units, registers, multiplexers and control. The default.",
  evolutionary: "Harmanani and Saliba's evolutionary algorithm.",
  "left-edge": "The first free unit and the first free register.",
  random: "Any legal binding, by the seed.",
});

export const StrategyEnum = methodEnum("Strategy", "A way to search for a front.", STRATEGIES, {
  exact: "Proves the front of latency against unit area.",
  "local-search": "Builds neighbours of the points that no other beats.",
  "residual-load": "A genetic search with residual-load decoding.",
  "priority-factors": "A binary search over unit counts, ordered by priority factors.",
  "power-levelling": "Levels the earliest schedule within ever longer deadlines.",
  "module-evolution": "Selects modules for one fixed schedule, by evolution.",
  "module-selection": "Selects modules for one fixed schedule, exactly.",
  configurations: "Trades general modules, one at a time, for specialised ones.",
  "module-utility": "Selects modules by utilities that it adjusts.",
  "utility-rules": "As MODULE_UTILITY, with fuzzy rules.",
  "fuzzy-cyclic": "Overlaps calls at one rate, and ranks the configurations that keep it.",
});

export const PassEnum = methodEnum("Pass", "An optimisation, or all of them.", [...PASSES, ALL_PASSES], {
  constants: "Replaces values that cannot vary by constants.",
  algebra: "Applies identities such as `x * 1`.",
  "scalar-arrays": "Turns an array with only constant addresses into variables.",
  "common-subexpressions": "Reuses what a block has already computed.",
  "dead-code": "Removes what no output depends on.",
  "tree-balancing": "Rebuilds chains of like operations as trees.",
  "loop-rotation": "Copies a loop's test to its bottom.",
  "copy-propagation": "Merges a variable with one that is copied to it.",
  "if-conversion": "Runs both ways of a branch, and selects between their results.",
  "jump-threading": "Removes blocks that only move values.",
  "strength-reduction": "Replaces dear operations by shifts, sums and wiring.",
  "exclusive-sharing": "Makes one operation of two on opposite sides of a choice.",
  "known-bits": "Turns operations into wiring where known bits allow it.",
  ranges: "Narrows each value to the range that it can take.",
  "demanded-bits": "Cuts each value to the low bits that are used.",
  [ALL_PASSES]: "Every pass.",
});
