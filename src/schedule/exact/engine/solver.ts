// Branch and bound that learns a clause from each dead end (Ohrimenko, Stuckey and Codish, "Propagation via Lazy
// Clause Generation"). Its literals are bounds on integers, so a long horizon costs no more variables than a short one.
import type { Budget } from "../../budget.js";
import { Brancher, type Decisions } from "./brancher.js";
import { Clauses } from "./clauses.js";
import { Differences } from "./differences.js";
import type { Formula, Propagator } from "./formula.js";
import { Learner } from "./learning.js";
import { BY_CLAUSE, BY_DIFFERENCE, NO_REASON, Trail, type View, negative } from "./trail.js";

const CONFLICTS_PER_RESTART = 50;
const CHRONOLOGICAL_EVERY = 4;
const FIRST_CLAUSE_LIMIT = 2000;
const CLAUSE_LIMIT_STEP = 300;
/** The most turns that a redundant propagator sits out after it found nothing. */
const LONGEST_REST = 16;

type Verdict = "solved" | "impossible" | "unknown";

interface Entry {
  readonly propagator: Propagator;
  queued: boolean;
  rest: number;
  restLeft: number;
}

/** 1, 1, 2, 1, 1, 2, 4, ... for an index from 1. */
function luby(index: number): number {
  const half = 1 << (31 - Math.clz32(index));
  return index === 2 * half - 1 ? half : luby(index - half + 1);
}

export class Solver {
  readonly trail: Trail;
  readonly brancher: Brancher;
  private readonly differences: Differences;
  private readonly clauses: Clauses;
  private readonly learner: Learner;
  /** By view. */
  private readonly watchers: (Entry[] | undefined)[];
  private readonly essential: Entry[] = [];
  private readonly redundant: Entry[] = [];
  /** The events before this one have had their consequences drawn. */
  private visited = 0;
  private restarts = 0;
  private clauseLimit: number;
  private impossible: boolean;

  constructor(formula: Formula, decisions: Decisions) {
    const trail = (this.trail = new Trail(formula.lower));
    this.brancher = new Brancher(trail, decisions);
    this.differences = new Differences(trail, formula.differences);
    this.clauses = new Clauses(trail);
    this.learner = new Learner(trail, this.explain.bind(this), this.brancher.bump.bind(this.brancher));
    this.watchers = formula.lower.map(() => undefined);
    for (const clause of formula.clauses) this.clauses.add(clause);
    for (const propagator of formula.propagators) {
      const entry = { propagator, queued: false, rest: 0, restLeft: 0 };
      for (const view of propagator.watched) (this.watchers[view] ??= []).push(entry);
      this.enqueue(entry);
    }
    this.clauseLimit = this.clauses.count + FIRST_CLAUSE_LIMIT;
    this.impossible = formula.lower.some((bound, view) => bound > trail.upper(view)) || !this.differences.followAll();
  }

  /** Demands `view <= most` from now on. False when that is seen to leave no solution. */
  limit(view: View, most: number, budget: Budget): boolean {
    this.backtrack(0);
    this.impossible ||= !this.trail.raise(negative(view), -most, NO_REASON) || !this.propagate(true);
    this.charge(budget);
    return !this.impossible;
  }

  /** Raises a lower bound past the values that fail without any search. Infinity when there is no solution. */
  probe(view: View, budget: Budget): number {
    const { trail } = this;
    let open = this.limit(view, Infinity, budget) ? trail.upper(view) : -Infinity;
    for (let stride = 0; !this.impossible && trail.lower[view] < open && !budget.exhausted; stride = 2 * stride + 1) {
      const most = Math.min(trail.lower[view] + stride, Math.floor((trail.lower[view] + open) / 2));
      const survives = most >= trail.upper(view) || (trail.decide(negative(view), -most) && this.propagate(true));
      if (survives) open = most;
      else this.limit(negative(view), -most - 1, budget);
      this.backtrack(0);
      this.charge(budget);
    }
    return this.impossible ? Infinity : trail.lower[view];
  }

  /** When solved, the lower bounds of the trail are the solution. */
  solve(budget: Budget): Verdict {
    let conflictsLeft = 0;
    while (!this.impossible) {
      this.charge(budget);
      if (budget.exhausted) return "unknown";
      if (!this.propagate(this.trail.level === 0)) {
        this.learn();
        conflictsLeft--;
      } else if (conflictsLeft <= 0) conflictsLeft = this.restart();
      else if (!this.brancher.decide()) return "solved";
    }
    return "impossible";
  }

  /** Returns the conflicts to allow until the next one. */
  private restart(): number {
    if (this.trail.level > 0) {
      this.brancher.retreat();
      this.backtrack(0);
      return 0;
    }
    if (this.clauses.count > this.clauseLimit) {
      this.clauses.forget();
      this.clauseLimit = Math.max(this.clauseLimit, this.clauses.count) + CLAUSE_LIMIT_STEP;
    }
    this.brancher.chronological = ++this.restarts % CHRONOLOGICAL_EVERY === 2;
    return CONFLICTS_PER_RESTART * (this.brancher.chronological ? 1 : luby(this.restarts));
  }

  private learn(): void {
    const lesson = this.learner.learn();
    if (!lesson) {
      this.impossible = true;
      return;
    }
    const { clause, level, span } = lesson;
    this.brancher.retreat();
    this.backtrack(level);
    this.trail.raise(clause[0].view, clause[0].bound, this.clauses.add(clause, span));
  }

  private backtrack(level: number): void {
    this.trail.backtrack(level);
    this.brancher.reopen();
    this.visited = Math.min(this.visited, this.trail.size);
  }

  private charge(budget: Budget): void {
    budget.spend(this.trail.work);
    this.trail.work = 0;
  }

  /** Draws consequences, the cheapest first, until there are no more. False on a conflict. */
  private propagate(thorough: boolean): boolean {
    const { trail } = this;
    while (this.visitEvents()) {
      const entry = this.essential.shift() ?? this.redundant.shift();
      if (!entry) return true;
      entry.queued = false;
      if (!thorough && entry.restLeft-- > 0) continue;
      const consistent = entry.propagator.propagate(trail);
      if (entry.propagator.redundant) {
        entry.rest = consistent ? Math.min(LONGEST_REST, entry.rest + 1) : 0;
        entry.restLeft = entry.rest >> 1;
      }
      if (consistent) continue;
      this.enqueue(entry);
      break;
    }
    return false;
  }

  private visitEvents(): boolean {
    const { trail } = this;
    while (this.visited < trail.size) {
      const event = this.visited++;
      const view = trail.views[event];
      const bound = trail.bounds[event];
      trail.work += 3;
      if (!this.clauses.propagate(view, trail.oldBounds[event], bound)) return false;
      if (bound < trail.lower[view]) continue;
      if (!this.differences.propagate(view)) return false;
      const watchers = this.watchers[view];
      if (watchers) for (const entry of watchers) this.enqueue(entry);
    }
    return true;
  }

  private enqueue(entry: Entry): void {
    if (!entry.queued) (entry.propagator.redundant ? this.redundant : this.essential).push(entry);
    entry.queued = true;
  }

  private explain(reason: number, view: View, bound: number, literals: number[]): void {
    if (reason === NO_REASON) return;
    if ((reason & 3) === BY_DIFFERENCE) this.differences.explain(reason >> 2, bound, literals);
    else if ((reason & 3) === BY_CLAUSE) this.clauses.explain(reason >> 2, view, literals);
    else this.trail.readNote(reason, literals);
  }
}
