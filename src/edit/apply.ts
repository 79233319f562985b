// From an edit to the decisions of a new solution, checked and estimated but not yet emitted.
import { bindingProblemOf } from "../bind/lifetimes.js";
import { Layout } from "../schedule/layout.js";
import { peakUnits } from "../schedule/serial.js";
import { CstepError } from "../support/errors.js";
import { toNanoseconds, toTicks } from "../support/time.js";
import type { BuiltDesign } from "../synthesize/allocate.js";
import { closeTiming, estimatedClock } from "../synthesize/closure.js";
import { boundDecisions, type Decisions, restoreSchedule, scheduleDecisions } from "../synthesize/decisions.js";
import { rebindOperation, rebindValue, swapModule } from "./binding-edits.js";
import { carryBinding } from "./carry-binding.js";
import { atShortestClock, retimed } from "./clock.js";
import { requireNoConflict } from "./conflicts.js";
import { conflict, type Edit, type EditKind, required, requireOwnFields } from "./edit.js";
import { branch, move, pin, unpin } from "./operation-edits.js";
import type { RecipeOptions } from "./recipe.js";
import { mergeStates, splitState, stretchState } from "./state-edits.js";
import { type Draft, givenClock, operationPlaces, type Subject } from "./subject.js";

/** How often a new clock is tried with more kept free for multiplexers and the controller. */
const CLOCK_ROUNDS = 4;

function setClock({ draft, built }: Subject, edit: Edit, margin = 0): Draft {
  if (edit.clock === undefined && edit.fitClock) return draft;
  const clock = required(edit, "clock");
  // The tables may ask for more than the states need as they were built, which is what the hints show.
  const fits = !edit.fitClock && toTicks(estimatedClock(built)) <= toTicks(clock);
  const shortensClock = (fits && toTicks(clock) < draft.problem.clock) || undefined;
  const asked = { ...draft, options: { ...draft.options, clock, stretchesClock: undefined, shortensClock } };
  return shortensClock ? asked : retimed(asked, toTicks(clock), margin);
}

const EDITORS: Record<EditKind, (subject: Subject, edit: Edit) => Draft> = {
  move,
  pin,
  unpin,
  "rebind-operation": rebindOperation,
  "rebind-value": rebindValue,
  "swap-module": swapModule,
  "split-state": splitState,
  "merge-states": mergeStates,
  "stretch-state": stretchState,
  branch,
  "set-clock": setClock,
};

interface Edited {
  readonly options: RecipeOptions;
  readonly built: BuiltDesign;
}

function startsOf({ problem, regions }: Draft): Map<string, number> {
  return new Map(
    operationPlaces(problem).map(({ block, at, operation }) => [operation.id, regions[block].placements[at].start]),
  );
}

/** A pin goes with its operation when an edit renumbers the states. */
function withPinsCarried(draft: Draft): RecipeOptions {
  const starts = startsOf(draft);
  const pinnedOperations = draft.options.pinnedOperations?.flatMap(({ operation }) => {
    const step = starts.get(operation);
    return step === undefined ? [] : [{ operation, step }];
  });
  return { ...draft.options, pinnedOperations };
}

function decide(parent: Draft, draft: Draft, options: RecipeOptions): Decisions {
  const { design, problem, regions } = draft;
  const { behavior, library, integration } = design;
  requireNoConflict(draft, new Layout(design.dataflow).place(regions.map(({ steps }) => steps)).offsets);
  const unbound = scheduleDecisions({ problem, regions, units: peakUnits(problem, regions) }, library);
  const schedule = restoreSchedule({ ...design, constraints: options }, unbound);
  const before = startsOf(parent);
  const moved = new Set([...startsOf(draft)].filter(([id, start]) => before.get(id) !== start).map(([id]) => id));
  const toBind = bindingProblemOf(behavior, schedule, library, integration.holdInputs);
  return boundDecisions({
    problem: toBind,
    binding: carryBinding(toBind, draft.binding, draft.keepsUnits ? undefined : moved),
  });
}

async function build({ draft: parent }: Subject, draft: Draft): Promise<Edited> {
  const options = withPinsCarried(draft);
  try {
    return {
      options,
      built: await closeTiming(draft.design, { ...options, decisions: decide(parent, draft, options) }, {}),
    };
  } catch (error) {
    const refused = error instanceof CstepError && error.diagnostics[0].code === "illegal-decisions";
    throw refused ? conflict(error.message.replace(/^illegal \w+: /, "")) : error;
  }
}

/** By how much the bound design misses a clock that the user gave. */
function missOf({ options, built }: Edited): number {
  return Math.max(0, built.schedule.problem.clock - toTicks(givenClock(options) ?? Infinity));
}

function requireTimesMet(edited: Edited): void {
  const { clock, latency = Infinity } = edited.options;
  const { problem, steps } = edited.built.schedule;
  const needs = `with its multiplexers and controller the design needs a clock of ${toNanoseconds(problem.clock)} ns`;
  if (missOf(edited) > 0) throw conflict(`${needs}, more than the ${clock} ns given; 'fitClock' accepts that`);
  if (steps * problem.clock > toTicks(latency))
    throw conflict(`${needs}, so its ${steps} steps miss the deadline of ${latency} ns`);
}

export async function applyEdit(subject: Subject, edit: Edit): Promise<Edited> {
  requireOwnFields(edit);
  const draft = EDITORS[edit.kind](subject, edit);
  let edited = await build(subject, edit.fitClock ? atShortestClock(draft) : draft);
  const { clock, overhead } = draft.problem;
  for (let round = 0, margin = 0; edit.kind === "set-clock" && round < CLOCK_ROUNDS && missOf(edited) > 0; round++) {
    margin += missOf(edited) * 2 ** round;
    if (overhead + margin >= clock || draft.problem.singleCycleFrom !== undefined) break;
    edited = await build(subject, setClock(subject, edit, margin));
  }
  requireTimesMet(edited);
  return edited;
}
