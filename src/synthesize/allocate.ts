// One pass from a behaviour to a netlist without loops, and its estimate.
import { bind } from "../bind/bind.js";
import { bindingProblemOf } from "../bind/lifetimes.js";
import type { Bound } from "../bind/problem.js";
import { legalizeNames } from "../emit/names.js";
import { estimateNetlist } from "../estimate/estimate-netlist.js";
import type { Estimate } from "../estimate/estimate.js";
import type { Elaborated } from "../frontend/design.js";
import type { Behavior } from "../ir/behavior.js";
import type { Dataflow } from "../ir/dataflow.js";
import type { Library } from "../library/library.js";
import { buildNetlist } from "../rtl/build-netlist.js";
import type { Integration } from "../rtl/integration.js";
import type { Netlist } from "../rtl/netlist.js";
import { Budget } from "../schedule/budget.js";
import type { Schedule } from "../schedule/schedule.js";
import { scheduleDataflow } from "../schedule/solve.js";
import type { Diagnostic } from "../support/errors.js";
import type { Ticks } from "../support/time.js";
import { concede } from "./concession.js";
import { restoreBinding, restoreSchedule } from "./decisions.js";
import { integrate } from "./integration.js";
import type { RunContext, SynthesisOptions } from "./options.js";

/** What every way of building one design has in common. */
export interface PreparedDesign {
  /** As the source gave it, before any `branches`. */
  readonly read: Elaborated;
  readonly behavior: Behavior;
  readonly dataflow: Dataflow;
  readonly library: Library;
  /** As requested. The netlist has it as built. */
  readonly integration: Integration;
  readonly notes: readonly Diagnostic[];
}

/** A design carried as far as its netlist, whose names are legal. */
export interface BuiltDesign extends PreparedDesign {
  readonly schedule: Schedule;
  readonly bound: Bound;
  readonly netlist: Netlist;
  readonly estimate: Estimate;
}

/** After this many tries at breaking single chains, chaining is given up, which always works. */
const LOOP_BREAKING_ROUNDS = 12;

/** These promise only a latency. Any other is asked for where it puts operations, so the binder leaves them there. */
const OPEN_ENDED_SCHEDULERS = ["exact", "fast"];

function assemble(design: PreparedDesign, bound: Bound, entity?: string): BuiltDesign {
  const { problem, binding } = bound;
  const integrated = integrate(buildNetlist(design.behavior, problem, binding), design.integration, entity);
  const netlist = legalizeNames(integrated.netlist);
  const estimate = estimateNetlist(netlist, design.library);
  return {
    ...design,
    notes: [...design.notes, ...integrated.notes],
    schedule: problem.schedule,
    bound,
    netlist,
    estimate,
  };
}

/** `margin` is kept free on every path. */
export async function allocate(
  design: PreparedDesign,
  options: SynthesisOptions,
  context: RunContext,
  margin: Ticks = 0,
): Promise<BuiltDesign> {
  const { behavior, dataflow, library } = design;
  const { scheduler, binder, seed, datapathWeight, binderEffort: effort, scheduleWork: work } = options;
  const isOpenEnded = scheduler === undefined || OPEN_ENDED_SCHEDULERS.includes(scheduler);
  const movesOperations = isOpenEnded && !options.pinnedOperations?.length;
  const unchained = dataflow.regions.map(() => new Set<number>());
  const request = {
    dataflow,
    library,
    constraints: options,
    scheduler,
    seed,
    unchained,
    margin,
    isCancelled: context.isCancelled,
  };

  const budget = (): Budget | undefined =>
    work === undefined ? undefined : Budget.of({ work, isCancelled: context.isCancelled });

  context.onProgress?.("scheduling");
  const { decisions } = options;
  const ideal = decisions
    ? restoreSchedule(request, decisions)
    : await scheduleDataflow({ ...request, timeLimit: options.timeLimit, budget: budget() });
  context.onProgress?.("binding");
  for (let schedule = ideal, round = 1; ; round++) {
    const problem = bindingProblemOf(behavior, schedule, library, design.integration.holdInputs);
    const bound = decisions?.binding
      ? restoreBinding(problem, decisions.binding)
      : bind(problem, {
          binder,
          seed,
          datapathWeight,
          effort,
          movesOperations,
        });
    if (!("breakChains" in bound)) {
      const built = assemble(design, bound, options.entity);
      const reason = "sharing units along every chain would close a combinational loop";
      return schedule === ideal ? built : concede(ideal, built, "loop-avoided", reason);
    }
    for (const { block, dependence } of bound.breakChains) unchained[block].add(dependence);
    const chaining = round < LOOP_BREAKING_ROUNDS ? options.chaining : "none";
    schedule = await scheduleDataflow({ ...request, constraints: { ...options, chaining }, budget: budget() });
  }
}
