import type { Ticks } from "../../support/time.js";
import { Heap } from "../heap.js";
import { readyStep } from "../timing.js";
import { bestTiming, type Edge, type Kernel, type Timing } from "./kernel.js";

/** What a schedule of a kernel must meet. */
export interface Target {
  readonly ii: number;
  /** The most steps of one round. */
  readonly deadline: number;
}

interface OperationTime {
  readonly timing: Timing;
  /** Its start modulo the interval, once that is decided. */
  readonly slot: number | null;
  readonly start: number;
  readonly ready: number;
  readonly finish: Ticks;
  /** The operations on the longest chain that ends with it. */
  readonly depth: number;
}

interface TimeRules {
  /** Lets chains run over clock edges, at any length and with no unit held. That gives a bound, not a schedule. */
  readonly relaxed?: boolean;
  /** By operation, a step before which it may not start. */
  readonly releases?: readonly number[];
}

/**
 * The earliest time of every operation, given the modes and slots decided so far. An operation with a slot can still
 * move by whole intervals, so a search has to decide only slots. Decisions can be taken back.
 */
export class EarliestTimes {
  readonly times: OperationTime[];
  private readonly trail: { operation: number; time: OperationTime }[] = [];
  /** By operation, the last step in which it may be ready. */
  private readonly due: Float64Array;
  private readonly ii: number;
  private readonly relaxed: boolean;

  constructor(
    private readonly kernel: Kernel,
    { ii, deadline }: Target,
    { relaxed = false, releases }: TimeRules = {},
  ) {
    this.ii = ii;
    this.relaxed = relaxed;
    this.times = kernel.modes.map((modes, operation) => {
      const start = releases?.[operation] ?? 0;
      return { timing: bestTiming(modes), slot: null, start, ready: 0, finish: 0, depth: 0 };
    });
    this.due = new Float64Array(kernel.size).fill(deadline);
    for (const { from, distance } of kernel.region.overlap?.test ?? []) {
      this.due[from] = Math.min(this.due[from], distance === 0 ? ii : (distance + 1) * ii - 1);
    }
  }

  /** Must come first. False when a cycle is too long for the interval, or a result is late. */
  settle(): boolean {
    for (let pass = 0; pass < this.kernel.passes; pass++) {
      for (let operation = 0; operation < this.kernel.size; operation++) {
        this.update(operation, this.times[operation]);
        if (this.isLate(operation)) return false;
      }
      if (this.trail.splice(0).length === 0) return true;
    }
    return false;
  }

  /** Grows with every change, so it also measures work. */
  get mark(): number {
    return this.trail.length;
  }

  undo(mark: number): void {
    for (const { operation, time } of this.trail.splice(mark).reverse()) this.times[operation] = time;
  }

  /** False when no times fit the decision; the caller must then undo it. */
  decide(decided: number, timing: Timing, slot: number | null): boolean {
    const pending = new Heap();
    const queued = new Set<number>();
    // A delay that comes back round a cycle would do so for ever. Only leaving a chain can stop it, and only once.
    let returnsLeft = timing.mayLead ? 1 : 0;
    const passOn = (operation: number): void => {
      for (const { to } of this.kernel.outgoing[operation]) {
        if (!queued.has(to)) pending.push(to, to);
        queued.add(to);
      }
    };
    this.update(decided, { timing, slot });
    if (this.isLate(decided)) return false;
    passOn(decided);
    while (queued.size > 0) {
      const operation = pending.pop();
      queued.delete(operation);
      const before = this.times[operation];
      if (!this.update(operation, before)) continue;
      if (this.isLate(operation)) return false;
      if (operation === decided && this.times[operation].start > before.start && returnsLeft-- === 0) return false;
      passOn(operation);
    }
    return true;
  }

  private isLate(operation: number): boolean {
    return this.times[operation].ready > this.due[operation];
  }

  private update(operation: number, { timing, slot }: Pick<OperationTime, "timing" | "slot">): boolean {
    const old = this.times[operation];
    let step = old.start;
    for (const edge of this.kernel.incoming[operation]) step = Math.max(step, this.firstStepAfter(edge, timing));
    let time: OperationTime | null = null;
    for (; time === null; step++) {
      if (slot !== null) step += (slot - (step % this.ii) + this.ii) % this.ii;
      time = this.timeAt(operation, timing, slot, step);
    }
    const sameTime = time.start === old.start && time.ready === old.ready && time.finish === old.finish;
    if (sameTime && time.depth === old.depth && timing === old.timing && slot === old.slot) return false;
    this.trail.push({ operation, time: old });
    this.times[operation] = time;
    return true;
  }

  private firstStepAfter({ from, distance, registered }: Edge, consumer: Timing): number {
    const { timing, ready, finish } = this.times[from];
    if (registered || !timing.mayLead || !consumer.mayFollow) return ready - distance * this.ii;
    return this.relaxed ? Math.floor(finish / this.kernel.problem.clock) : ready - 1;
  }

  /** Null where it would end a chain that is too long, or that runs into the next step and so holds units. */
  private timeAt(operation: number, timing: Timing, slot: number | null, start: number): OperationTime | null {
    const { problem, incoming } = this.kernel;
    let begin = start * problem.clock;
    let depth = 1;
    for (const { from, registered } of incoming[operation]) {
      const operand = this.times[from];
      if (registered || operand.ready <= start) continue;
      begin = Math.max(begin, operand.finish);
      depth = Math.max(depth, operand.depth + 1);
    }
    const finish = begin + timing.delay;
    const ready = depth > 1 ? readyStep(problem, start, finish) : start + timing.steps;
    if (this.relaxed) return { timing, slot, start, ready, finish, depth: 1 };
    return depth > 1 && (ready > start + 1 || depth > problem.maxChain)
      ? null
      : { timing, slot, start, ready, finish, depth };
  }
}
