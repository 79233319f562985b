// Turns a conflict into a clause that rules out its cause: reasons replace literals, latest first, until one literal
// of the last decision level is left (the first unique implication point).
import { maxOf } from "../../../support/collections.js";
import type { Literal } from "./formula.js";
import { NO_REASON, type Trail, type View, doubled, negative } from "./trail.js";

/** How many reasons deep a literal is traced to show that the others imply it. */
const TRACING_DEPTH = 3;

interface Lesson {
  /** After going back to `level`, all but the first are false. */
  readonly clause: readonly Literal[];
  readonly level: number;
  /** The decision levels among its literals. */
  readonly span: number;
}

/** Appends the view and the bound of each literal from which a reason gives `view >= bound`. */
type Explain = (reason: number, view: View, bound: number, literals: number[]) => void;

export class Learner {
  /** By event, 1 while it is part of the conflict, and the bound that the conflict needs of it. */
  private involved = new Int32Array(256);
  private needed = new Float64Array(256);
  private events: number[] = [];
  private readonly literals: number[] = [];

  constructor(
    private readonly trail: Trail,
    private readonly explain: Explain,
    private readonly onInvolved: (view: View, bound: number) => void,
  ) {}

  /** Null when the conflict depends on no decision. */
  learn(): Lesson | null {
    const { trail } = this;
    while (this.involved.length < trail.size) {
      this.involved = doubled(this.involved);
      this.needed = doubled(this.needed);
    }
    const { view, bound, reason } = trail.failure;
    this.events = [];
    this.involve(negative(view), 1 - bound);
    this.involveReason(reason, view, bound);
    if (this.events.length === 0) return null;
    const lesson = this.lessonAt(this.implicationPoint());
    for (const event of this.events) this.involved[event] = 0;
    return lesson;
  }

  private implicationPoint(): number {
    const { trail, events, involved } = this;
    let event = maxOf(events, (at) => at);
    const level = trail.levels[event];
    for (let open = 0, counted = 0; ; event--) {
      if (involved[event] === 0) continue;
      for (; counted < events.length; counted++) if (trail.levels[events[counted]] === level) open++;
      if (--open === 0) return event;
      involved[event] = 0;
      this.involveReason(trail.reasons[event], trail.views[event], this.needed[event]);
    }
  }

  private lessonAt(point: number): Lesson {
    const { views, levels } = this.trail;
    const kept = this.events.filter(
      (event) => this.involved[event] === 1 && (event === point || !this.isImplied(event, this.needed[event], 0)),
    );
    // Of two bounds on one view, the later implies the earlier.
    const seen = new Set<View>();
    const events = kept.sort((a, b) => b - a).filter((event) => seen.size < seen.add(views[event]).size);
    this.trail.work += 8 * kept.length;
    return {
      clause: events.map((event) => ({ view: negative(views[event]), bound: 1 - this.needed[event] })),
      level: events.length > 1 ? levels[events[1]] : 0,
      span: events.filter((event, at) => at === 0 || levels[event] !== levels[events[at - 1]]).length,
    };
  }

  private isImplied(event: number, bound: number, depth: number): boolean {
    const { trail, literals } = this;
    if (depth === TRACING_DEPTH || trail.reasons[event] === NO_REASON) return false;
    const first = literals.length;
    this.explain(trail.reasons[event], trail.views[event], bound, literals);
    trail.work += literals.length - first;
    let implied = true;
    for (let at = first; implied && at < literals.length; at += 2) {
      const cause = trail.causeOf(literals[at] | 0, literals[at + 1]);
      if (cause < 0 || (this.involved[cause] === 1 && this.needed[cause] >= literals[at + 1])) continue;
      implied = this.isImplied(cause, literals[at + 1], depth + 1);
    }
    this.dropLiterals(first);
    return implied;
  }

  private involveReason(reason: number, view: View, bound: number): void {
    const { literals } = this;
    this.explain(reason, view, bound, literals);
    this.trail.work += literals.length;
    for (let at = 0; at < literals.length; at += 2) this.involve(literals[at] | 0, literals[at + 1]);
    this.dropLiterals(0);
  }

  /** Setting the length would give the array's memory back each time. */
  private dropLiterals(kept: number): void {
    while (this.literals.length > kept) this.literals.pop();
  }

  private involve(view: View, bound: number): void {
    const event = this.trail.causeOf(view, bound);
    if (event < 0) return;
    if (this.involved[event] === 1) {
      this.needed[event] = Math.max(this.needed[event], bound);
      return;
    }
    this.involved[event] = 1;
    this.needed[event] = bound;
    this.events.push(event);
    this.onInvolved(view, bound);
  }
}
