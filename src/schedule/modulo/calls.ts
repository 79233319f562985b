// Overlapping the calls of a design of one region.
import { backEdges } from "../../ir/control-flow.js";
import type { Dataflow, Region } from "../../ir/dataflow.js";
import { leastBy } from "../../support/collections.js";
import {
  type CstepError,
  type Diagnostic,
  diagnostic,
  type SourceLocation,
  infeasibleError,
  inputError,
} from "../../support/errors.js";
import { Random } from "../../support/random.js";
import { type Ticks, toNanoseconds } from "../../support/time.js";
import type { Budget } from "../budget.js";
import type { Planner } from "../planner.js";
import type { Problem } from "../problem.js";
import type { Objective, Schedule } from "../schedule.js";
import { fastestPlan } from "../strategies/list.js";
import { AREA_TOLERANCE } from "../strategy.js";
import { areaOf } from "./allocations.js";
import { type Bounded, Folder, type Task } from "./folder.js";
import { intervalBound, noUnits } from "./interval-bound.js";
import { kernelOf } from "./kernel.js";
import { foldAt, leastInterval } from "./least-interval.js";
import { obstacleTo } from "./obstacle.js";
import { randomFolding } from "./random.js";

interface CallRequest {
  readonly ii: number | "min";
  /** Only the source asks for `ii`, so the nearest that works will do. */
  readonly isHint?: boolean;
  /** The problem at each clock that is worth trying. */
  readonly problems: readonly Problem[];
  /** At ever longer clocks, for when none of those works. */
  readonly fallbacks: Iterable<Problem>;
  readonly planner: Planner;
  readonly budget: Budget;
  /** Asks for a random legal schedule. */
  readonly seed?: number;
}

interface Found extends Bounded {
  readonly task: Task;
  readonly notes?: readonly Diagnostic[];
}

/** Where the overhead is itself an estimate, periods this close are a tie, which the shorter interval wins. */
const PERIOD_TOLERANCE = 1.05;

/** Of the first loop, since branches are mostly kept for the loops in them, or else of the first branch. */
function controlFlowLocation(regions: readonly Region[]): SourceLocation | undefined {
  const headers = backEdges(regions.map(({ successors }) => successors)).map(({ to }) => to);
  const arms = regions.flatMap(({ successors }) => (successors.length > 1 ? successors : []));
  return [...headers, ...arms].map((region) => regions[region].location).find(Boolean);
}

export function requireOverlappable({ name, regions, memories = [] }: Dataflow): void {
  const refuse = (why: string, location?: SourceLocation): CstepError =>
    inputError("cannot-overlap", `calls of ${name} cannot overlap: ${why}`, location);
  const array = memories.find(({ style }) => style === "external");
  if (array) {
    throw refuse(
      `they would share the array parameter '${array.name}'; pass scalars, or drop --ii and put '#pragma pipeline' on the loop`,
      regions.flatMap(({ operations }) => operations).find(({ memory }) => memory === memories.indexOf(array))
        ?.location,
    );
  }
  if (regions.length > 1 || regions[0].successors.length > 0) {
    throw refuse(
      "it has a loop or branch that cannot be flattened; give each loop constant bounds so that it unrolls, or drop --ii and put '#pragma pipeline' on the inner loop",
      controlFlowLocation(regions),
    );
  }
}

function taskOf(problem: Problem, { planner, budget }: CallRequest): Task {
  const kernel = kernelOf(problem, 0);
  const [plain] = fastestPlan(problem, planner).regions;
  return { kernel, floor: noUnits(kernel), deadline: problem.deadline ?? Infinity, plain, budget };
}

function attempt(task: Task, ii: number | "min"): Found | null {
  if (ii === "min") {
    const least = leastInterval(task);
    return least && { ...least, task };
  }
  const folding = foldAt(task, ii);
  return typeof folding === "object" ? { task, folding, bound: 0 } : null;
}

/** The clock with the least time between calls. Clocks are tried in the order of their bounds, while those leave hope. */
function quickest(request: CallRequest): Found | undefined {
  const { ii, problems } = request;
  const tolerance = ii === "min" && problems[0].overhead > 0 ? PERIOD_TOLERANCE : 1;
  const periodOf = ({ task, folding }: Found): Ticks => folding.ii * task.kernel.problem.clock;
  const hopes = problems.map((problem) => ({
    problem,
    period: problem.clock * (ii === "min" && problems.length > 1 ? intervalBound(kernelOf(problem, 0)) : 1),
  }));
  const found: Found[] = [];
  const good = (): Ticks => Math.min(...found.map(periodOf)) * tolerance;
  for (const { problem, period } of hopes.sort((a, b) => a.period - b.period)) {
    if (ii === "min" ? period > good() : found.length > 0) break;
    const result = attempt(taskOf(problem, request), ii);
    if (result) found.push(result);
  }
  return leastBy(
    found.filter((result) => periodOf(result) <= good()),
    ({ folding }) => folding.ii,
  );
}

/** For an interval that failed at every clock. Every value that an error suggests comes from a schedule. */
function nearestOrRefusal(request: CallRequest): Found {
  const { ii, problems } = request;
  const task = taskOf(leastBy(problems, ({ clock }) => -clock) ?? problems[0], request);
  const { clock } = task.kernel.problem;
  const timeOf = (steps: number): string =>
    `${steps} steps of ${toNanoseconds(clock)} ns (${toNanoseconds(steps * clock)} ns)`;
  const asked = ii === "min" ? Math.max(task.plain.steps, intervalBound(task.kernel)) : ii;
  const cause = obstacleTo(task, asked, foldAt(task, asked) === "exhausted");
  const nearest = ii === "min" ? null : leastInterval(task, ii + 1);
  if (nearest && request.isHint) {
    const reached = nearest.folding.ii;
    const message = `the pragma 'pipeline' is not met: a call starts every ${reached} steps, not every ${ii}: ${cause}`;
    const notes = [diagnostic("ii-missed", message, task.kernel.problem.dataflow.pipeline?.location)];
    return { ...(quickest({ ...request, ii: reached }) ?? { task, folding: nearest.folding, bound: 0 }), notes };
  }
  if (nearest) {
    const message = `an ii of ${ii} cannot be met: ${cause}; the nearest that works is an ii of ${nearest.folding.ii}`;
    throw infeasibleError("ii-too-short", message);
  }
  const relaxed = leastInterval({ ...task, deadline: Infinity }, asked)?.folding;
  const shortest = relaxed && new Folder(task, relaxed.ii).fewestSteps(relaxed).folding;
  const steps = shortest && shortest.steps > task.deadline ? shortest.steps : task.plain.steps;
  const interval = ii === "min" || shortest?.ii === ii ? "" : ` with an ii of ${shortest?.ii}`;
  throw infeasibleError(
    "deadline-too-short",
    `a deadline of ${timeOf(task.deadline)} cannot be met: ${cause}; the nearest that works is ${timeOf(steps)}${interval}`,
  );
}

function objectiveOf({ deadline, capacities, resources }: Problem, ii: number | "min"): Objective {
  if (ii === "min") return "ii";
  const limited = capacities.some((at) => at.resources.some((resource) => resources[resource].memory === undefined));
  return limited && deadline === null ? "steps" : "unit-area";
}

/** Minimises the objective, and then whichever of steps and area is left. */
function polished({ task, folding, bound }: Found, objective: Objective): Bounded {
  const { deadline } = task;
  const folder = new Folder(task, folding.ii);
  if (objective === "unit-area" || deadline < Infinity) {
    const small = folder.leastArea(folding, deadline);
    const short = folder.fewestSteps(small.folding, small.folding.units);
    return { folding: short.folding, bound: objective === "ii" ? bound : small.bound };
  }
  const short = folder.fewestSteps(folding);
  const small = folder.leastArea(short.folding, short.folding.steps);
  return { folding: small.folding, bound: objective === "ii" ? bound : short.bound };
}

function firstWorking(request: CallRequest): Found {
  const found = quickest(request);
  if (found) return found;
  const problems = [...request.problems];
  for (const problem of request.fallbacks) {
    const longer = attempt(taskOf(problem, request), request.ii);
    if (longer) return longer;
    if (problem.deadline !== 0) problems.push(problem);
  }
  return nearestOrRefusal({ ...request, problems });
}

export function overlapCalls(request: CallRequest): Schedule {
  const found = firstWorking(request);
  const { task } = found;
  const { problem } = task.kernel;
  const objective = objectiveOf(problem, request.ii);
  const best = polished(found, objective);
  const { units, ...region } =
    request.seed === undefined ? best.folding : randomFolding(task, best.folding, new Random(request.seed));
  const achieved = { ii: region.ii, steps: region.steps, "unit-area": areaOf(task.kernel, units) }[objective];
  return {
    problem,
    regions: [region],
    offsets: [0],
    steps: region.steps,
    units,
    objective,
    optimal: achieved <= best.bound * AREA_TOLERANCE,
    lowerBound: best.bound,
    notes: found.notes,
  };
}
