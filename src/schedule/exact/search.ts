// The search for the least steps or the least area of some regions, which share their units.
import { maxOf, range, sumOf } from "../../support/collections.js";
import type { Budget } from "../budget.js";
import type { Planner } from "../planner.js";
import type { Problem } from "../problem.js";
import type { RegionSchedule } from "../schedule.js";
import { AREA_TOLERANCE } from "../strategy.js";
import type { Allocation } from "../unit-pool.js";
import { Formula, type Literal, type Term, not, times } from "./engine/formula.js";
import { Solver } from "./engine/solver.js";
import { SumAtMost } from "./engine/sum.js";
import { negative } from "./engine/trail.js";
import { RegionVariables } from "./region-variables.js";
import { UnitVariables } from "./unit-variables.js";

/** Areas are counted in whole quanta, with this many digits below the greatest. */
const AREA_DIGITS = 9;
/** The work of writing down one operation on one module. */
const WORK_PER_CHOICE = 60;
/** Memory, not work, limits a search with more choices and steps than this. */
const MOST_SIZE = 1_000_000;

/** A region and the steps that it may take. */
export interface Span {
  readonly region: number;
  readonly least: number;
  readonly most: number;
}

export interface Question {
  readonly goal: "steps" | "area";
  /** One region, or all of them in order. */
  readonly spans: readonly Span[];
  /** On the steps of them all. */
  readonly deadline: number;
}

/** Beside the spans, their schedules. */
interface Solution {
  readonly regions: readonly RegionSchedule[];
  readonly units: Allocation;
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

/** The greatest area of which all are whole multiples. Bounds round up to it. */
function areaQuantum({ resources }: Problem): number {
  const greatest = maxOf(resources, ({ area }) => area);
  if (greatest === 0) return 1;
  const perUnit = 10 ** (AREA_DIGITS - Math.floor(Math.log10(greatest)));
  return resources.map(({ area }) => Math.round(area * perUnit)).reduce(greatestDivisor) / perUnit;
}

export class Search {
  private readonly solver: Solver;
  private readonly regions: readonly RegionVariables[];
  private readonly counts: ReadonlyMap<number, Term>;
  /** In quanta. */
  private readonly objective: Term;
  private readonly quantum: number;
  /** Only an objective below this is still sought. */
  private sought = Infinity;
  /** The objective of the last solution, in quanta. Rounding must not let the search find it again. */
  private found = Infinity;

  /** Null when even writing the question down would take too much of the budget. */
  static of(problem: Problem, planner: Planner, question: Question, budget: Budget): Search | null {
    const choices = sumOf(question.spans, ({ region }) => sumOf(problem.choices[region], ({ length }) => length) + 1);
    const steps = sumOf(question.spans, ({ most }) => most);
    const isExact = steps * problem.clock < Number.MAX_SAFE_INTEGER / 2;
    // Reasoning about windows looks at every operation for each step.
    const firstLook = sumOf(question.spans, ({ region, most }) => {
      const { size } = planner.graphs[region];
      return size * Math.min(size, most);
    });
    const work = choices * WORK_PER_CHOICE;
    if (!isExact || choices + steps > MOST_SIZE || work + firstLook > budget.workLeft || budget.exhausted) return null;
    budget.spend(work);
    return new Search(problem, planner, question);
  }

  private constructor(
    private readonly problem: Problem,
    planner: Planner,
    { goal, spans, deadline }: Question,
  ) {
    const formula = new Formula();
    this.regions = spans.map(({ region, least, most }) => {
      const length = formula.integer(least, Math.min(most, deadline));
      return new RegionVariables(formula, problem, planner.graphs[region], length, most);
    });
    const steps = this.joinRegions(formula, planner, deadline);
    this.counts = new UnitVariables(formula, problem, this.regions, planner.needs, goal === "area").counts;
    this.quantum = goal === "area" ? areaQuantum(problem) : 1;
    this.objective = goal === "area" ? this.declareArea(formula) : steps;
    const operations = this.regions.flatMap((region) => region.operations);
    const switches = [...operations.flatMap(({ picks }) => picks), ...this.regions.flatMap((at) => at.chainings)];
    const lengths = spans.length > 1 ? this.regions.map(({ length }) => length.view) : [];
    this.solver = new Solver(formula, {
      supplies: [...this.counts.values()].map(({ view }) => view),
      starts: operations.map(({ start }) => start.view),
      others: [...new Set(switches.map(({ view }) => view & ~1)), ...lengths],
    });
  }

  /** From now on, only an objective below this is of interest. */
  seekBelow(objective: number, budget: Budget): void {
    this.sought = Math.min(this.sought, objective);
    const quanta = Math.min(this.found, Math.ceil(objective / this.quantum / AREA_TOLERANCE));
    this.solver.limit(this.objective.view, quanta - 1, budget);
  }

  /** No solution has a smaller objective. It is at most what is sought. */
  bound(budget: Budget): number {
    return Math.min(this.sought, this.solver.probe(this.objective.view, budget) * this.quantum);
  }

  /** By resource, the units that every solution of interest has. */
  leastUnits(budget: Budget): Allocation {
    return range(this.problem.resources.length).map((resource) => {
      const count = this.counts.get(resource);
      return count ? this.solver.probe(count.view, budget) : 0;
    });
  }

  /** The schedules of a solution of interest, looked for near a known one. Null if there is none, or no budget. */
  next(near: Solution, budget: Budget): RegionSchedule[] | null {
    this.steerTo(near);
    if (this.solver.solve(budget) !== "solved") return null;
    this.found = this.solver.trail.lower[this.objective.view];
    return this.regions.map((region) => region.decode(this.solver.trail));
  }

  private steerTo({ regions, units }: Solution): void {
    const { brancher } = this.solver;
    const prefer = ({ view, bound }: Literal): void => brancher.prefer(view, bound);
    for (const [resource, { view }] of this.counts) brancher.prefer(view, units[resource]);
    this.regions.forEach(({ operations, length }, region) => {
      const { steps, placements } = regions[region];
      brancher.prefer(length.view, steps);
      operations.forEach(({ modes, picks, start }, operation) => {
        const placement = placements[operation];
        brancher.prefer(start.view, placement.start);
        picks.forEach((pick, at) => prefer(modes[at].choice.resource === placement.resource ? pick : not(pick)));
      });
    });
  }

  /** Returns the steps along the longest way through the regions. */
  private joinRegions(formula: Formula, { layout }: Planner, deadline: number): Term {
    if (this.regions.length === 1) return this.regions[0].length;
    const steps = formula.integer(0, deadline);
    if (deadline === Infinity) return steps;
    const offsets = this.regions.map(() => formula.integer(0, deadline));
    this.regions.forEach(({ length }, region) => {
      const end = formula.integer(0, deadline);
      formula.propagators.push(new SumAtMost([offsets[region], length, times(end, -1)], 0));
      for (const later of [steps, ...layout.later[region].map((next) => offsets[next])]) formula.atLeast(later, end);
    });
    return steps;
  }

  private declareArea(formula: Formula): Term {
    const terms = [...this.counts]
      .map(([resource, count]) => times(count, Math.round(this.problem.resources[resource].area / this.quantum)))
      .filter(({ scale }) => scale > 0);
    const most = sumOf(terms, ({ view, scale }) => -scale * formula.lower[negative(view)]);
    const area = formula.integer(0, most);
    formula.propagators.push(new SumAtMost([...terms, times(area, -1)], 0));
    return area;
  }
}
