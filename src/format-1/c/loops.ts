// Loops are rotated: tested once before they start and then at the bottom, so a simple one is a single block.
import type { LoopHints } from "../../ir/behavior.js";
import type { Draft } from "../../ir/builder.js";
import type { Loop } from "./ast.js";
import { branchOn, lowerTruth } from "./conditions.js";
import type { Context, Targets } from "./context.js";
import { lowerValue } from "./expressions.js";
import { checkLimit, LIMITS } from "../limits.js";
import { lowerStatement } from "./statements.js";
import { countTrips, deservesUnrolling, unchangedBy } from "./unrolling.js";

export function lowerLoop(context: Context, loop: Loop, outer: Targets): void {
  const { builder } = context;
  const end = builder.block(`${loop.keyword}_end`);
  const targets = { ...outer, break: end };
  const { unroll } = loop.hints;
  if (!builder.reachable) lowerRolled(context, loop, targets, 1, false);
  else if (unroll === "full" || (unroll === undefined && deservesUnrolling(context, loop)))
    lowerUnrolled(context, loop, targets);
  else {
    const copies = unroll ?? 1;
    const trips = copies > 1 ? countTrips(context, loop, LIMITS.trips.most) : undefined;
    if (trips !== undefined && trips <= copies) lowerUnrolled(context, loop, targets);
    else lowerRolled(context, loop, targets, copies, trips !== undefined && trips % copies === 0);
  }
  builder.enter(end);
}

type LoopTargets = Targets & { readonly break: Draft };

function lowerTrip(context: Context, loop: Loop, targets: LoopTargets): void {
  const { builder } = context;
  const next = builder.block(`${loop.keyword}_next`);
  lowerStatement(context, loop.body, { ...targets, continue: next });
  builder.jump(next);
  builder.enter(next);
  if (loop.step) lowerValue(context, loop.step);
}

function lowerUnrolled(context: Context, loop: Loop, targets: LoopTargets): void {
  const { builder } = context;
  for (let trip = 0; builder.reachable; trip++) {
    const test = trip === 0 && loop.keyword === "do" ? undefined : loop.condition;
    const goesOn = test ? lowerTruth(context, test).constant : 1n;
    if (goesOn === 0n) break;
    if (goesOn === undefined) {
      const message = "this loop has no constant trip count, so it cannot be unrolled fully; use '#pragma unroll N'";
      throw context.error("cannot-unroll", message);
    }
    checkLimit("trips", trip + 1, loop.location);
    lowerTrip(context, loop, targets);
  }
  builder.jump(targets.break);
}

/** `even` says that the trips are a multiple of `copies`, so that only the last copy needs a branch. */
function lowerRolled(context: Context, loop: Loop, targets: LoopTargets, copies: number, even: boolean): void {
  const { builder } = context;
  const { keyword, condition, hints } = loop;
  const test = (onward: Draft, probability?: number): void => {
    if (condition) branchOn(context, condition, onward, targets.break, probability);
    else builder.jump(onward);
  };
  checkLimit("trips", copies, loop.location);
  const header = builder.block(`${keyword}_body`);
  if (keyword === "do") builder.jump(header);
  else test(header);
  builder.enterLoop(header, unchangedBy(context, loop), headerHints(loop, copies));
  for (let copy = 1; copy < copies; copy++) {
    lowerTrip(context, loop, targets);
    if (even) {
      // The outcome is known, but a test such as `n-- > 0` must still have its effect.
      if (condition) lowerTruth(context, condition);
      continue;
    }
    const next = builder.block(`${keyword}_body`);
    test(next);
    builder.enter(next);
  }
  lowerTrip(context, loop, targets);
  test(header, hints.probability);
}

function headerHints({ hints: { trips, pipeline } }: Loop, copies: number): LoopHints | undefined {
  if (trips === undefined && pipeline === undefined) return undefined;
  return { ...(trips !== undefined && { trips: Math.ceil(trips / copies) }), ...(pipeline && { pipeline }) };
}
