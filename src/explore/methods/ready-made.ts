// What the methods that make their own schedules have in common.
import { range } from "../../support/collections.js";
import { type Diagnostic, diagnostic, inputError } from "../../support/errors.js";
import { type Ticks, toTicks } from "../../support/time.js";
import type { Candidate, Point } from "../report.js";
import type { Search, Space } from "../strategy.js";

/** Of the clock, for each try. */
const MARGIN_SHARES = [0, 0.1, 0.2, 0.35];

export function refuseOverlap({ options }: Space): void {
  if (options.ii === undefined) return;
  const advice = "drop --ii, or use local-search, priority-factors, fuzzy-cyclic, or residual-load with --ii min";
  throw inputError("cannot-overlap", `the strategy ${options.strategy} cannot overlap calls as asked; ${advice}`);
}

export function loopNotes({ dataflow, options }: Space): Diagnostic[] {
  const message = `the pragma 'pipeline' is ignored: the strategy ${options.strategy} does not pipeline loops`;
  return dataflow.regions.flatMap(({ overlap, location }) =>
    overlap ? diagnostic("loops-not-pipelined", message, location) : [],
  );
}

/** The candidates that may still be built. A time limit waits for one point. */
export function allowance(search: Search): number {
  return search.interrupted() && search.front().length === 0 ? 1 : search.budgetLeft();
}

/** Makes a schedule that keeps `margin` free on every path. Null when there is none. */
export type Maker = (margin: Ticks) => Candidate | null;

/** A free clock grows to fit the bound design. A given one cannot, so a schedule that misses it is made again with more to spare. */
function marginsOf({ options: { clock }, level }: Space): Ticks[] {
  return clock === undefined || level === "schedule" ? [0] : MARGIN_SHARES.map((share) => toTicks(clock * share));
}

/** Builds as many of the schedules as the budget allows. The others give null. */
export async function buildSome(search: Search, makers: readonly Maker[]): Promise<(Point | null)[]> {
  const points = makers.map((): Point | null => null);
  for (const margin of marginsOf(search)) {
    const open = range(makers.length).filter((at) => points[at] === null);
    // Under a given clock, a batch that took the whole budget would leave none for a second try.
    const share = marginsOf(search).length > 1 ? Math.ceil(allowance(search) / 2) : allowance(search);
    const batch = open
      .flatMap((at) => {
        const candidate = makers[at](margin);
        return candidate ? [{ at, candidate }] : [];
      })
      .slice(0, share);
    const built = await search.evaluate(batch.map(({ candidate }) => candidate));
    batch.forEach(({ at }, index) => (points[at] = built[index]));
  }
  return points;
}

export const BUILT_COLUMNS = ["built latency", "built area"];

/** The cells under `BUILT_COLUMNS`. */
export function builtCells(point: Point | null): (number | null)[] {
  return point ? [point.figures.latency, areaOf(point)] : [null, null];
}

/** Of the units alone where points are not bound. */
export function areaOf({ figures }: Point): number {
  return figures.area ?? figures.unitArea;
}
