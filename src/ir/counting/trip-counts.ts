// Counts the trips of loops by running a behaviour on its constants alone. A branch on data is followed both ways, and
// where ways meet, a variable stays known only if they agree on it.
//
// Iterations that take the same ways are run as one. Each variable is guessed to change as it did in the iteration
// before, and the body runs once with the iteration number as a symbol. If that bears the guess out, the conditions
// gathered on the way say how many iterations it stands for.
import { unique } from "../../support/collections.js";
import type { Behavior } from "../behavior.js";
import { type LoopNest, type NestedLoop, type Successors, type Visits } from "../control-flow.js";
import { unsignedType } from "../types.js";
import { BlockRunner, type State } from "./block-runner.js";
import {
  addScaled,
  type Induction,
  inIteration,
  isInduction,
  iteration,
  offset,
  sameValue,
  type Value,
  wrapped,
} from "./linear.js";

/** In nodes and blocks. Past this much work, a loop has a few more passes and then turns coarse. */
const EXACT_WORK = 2_000_000;
const LATE_PASSES = 100;
/** For each entry of a coarse loop. */
const COARSE_PASSES = 16;
/** Past this much, nothing more is counted. */
const MOST_WORK = 3_000_000;
/** After this many passes in a row that stood for one iteration each, guesses are seldom tried. */
const EAGER_GUESSES = 4;
const GUESS_INTERVAL = 64;
/** Copying or merging a variable takes about this share of the time of a node. */
const WORK_OF_A_SLOT = 1 / 16;

/** How often a loop's header runs each time that the loop is entered. An entry in the middle counts as one run. */
export interface TripCount {
  readonly least: number;
  /** Infinity when no bound is known. */
  readonly most: number;
  /** Over the entries of the run, each taken at the middle of its range. */
  readonly mean: number;
}

export interface Counts {
  /** Set when every call makes the same visits. */
  readonly constant?: Visits;
  /** By header. */
  readonly trips: ReadonlyMap<number, TripCount>;
  /** By block, the successors that constants do not rule out. */
  readonly taken: Successors;
}

/** A loop, with what the run has learnt of it. */
interface Level extends NestedLoop {
  /** Its own blocks and the headers of the loops directly in it, in order. */
  readonly parts: readonly number[];
  /** The slots that it writes, and the last change of each over one iteration. */
  readonly strides: Map<number, bigint>;
  latePasses: number;
  least: number;
  most: number;
}

/** One run through the blocks of a loop. It stands for `count` iterations, or for all when that is Infinity. */
interface Pass {
  /** As the header is reached again. */
  readonly next: State | undefined;
  readonly exits: ReadonlyMap<number, State>;
  /** Whether a constant decided on leaving the loop, or constants have decided everything so far. */
  readonly isCounted: boolean;
  readonly count: number;
}

/** What is tallied for each block. The last two are for headers. */
const [RUNS, REPEATS, ENTRIES, TRIPS, TALLIES] = [0, 1, 2, 3, 4];

function learnStrides(strides: Map<number, bigint>, before: State, after: State): void {
  const first = (value: Value): bigint | null => (isInduction(value) ? value.constant : value);
  for (const slot of strides.keys()) {
    const [from, to] = [first(before[slot]), first(after[slot])];
    strides.set(slot, from === null || to === null ? 0n : to - from);
  }
}

class ConstantRun {
  isConstant = true;
  readonly taken: Set<number>[];
  /** By header. */
  readonly levels = new Map<number, Level>();
  /** What has been tallied so far, and then for each symbolic pass that is under way. */
  private readonly tallies = [new Map<number, number>()];
  private readonly runner: BlockRunner;
  /** By block, what is known as control reaches it. */
  private readonly arrivals: (State | undefined)[];

  constructor(
    behavior: Behavior,
    private readonly successors: Successors,
    { order, loops }: LoopNest,
  ) {
    const leaving = loops.flatMap(({ members, blocks }) => members.filter((at) => this.mayLeave(at, blocks)));
    this.runner = new BlockRunner(
      behavior,
      leaving.map((at) => behavior.blocks[at]),
    );
    this.taken = successors.map(() => new Set());
    this.arrivals = successors.map(() => undefined);
    const nested = new Set<number>();
    for (const loop of loops) {
      const parts = loop.members.filter((block) => !nested.has(block));
      for (const block of parts.slice(1)) nested.add(block);
      const written = unique(loop.members.flatMap((block) => this.runner.slotsWrittenBy(block)));
      const strides = new Map(written.map((slot) => [slot, 0n]));
      this.levels.set(loop.header, { ...loop, parts, strides, latePasses: 0, least: Infinity, most: 0 });
    }
    this.arrivals[0] = this.runner.types.map(() => null);
    this.runParts(order.filter((block) => !nested.has(block)));
  }

  total(block: number, tally: number): number {
    return this.tallies[0].get(block * TALLIES + tally) ?? 0;
  }

  private tally(key: number, count: number): void {
    const latest = this.tallies[this.tallies.length - 1];
    latest.set(key, (latest.get(key) ?? 0) + count);
  }

  private mayLeave(block: number, blocks: ReadonlySet<number>): boolean {
    return this.successors[block].some((target) => !blocks.has(target));
  }

  private copy(state: State): State {
    this.runner.work += state.length * WORK_OF_A_SLOT;
    return state.slice();
  }

  /** Takes over both states. */
  private merge(state: State, other: State | undefined): State {
    if (!other) return state;
    this.runner.work += state.length * WORK_OF_A_SLOT;
    for (let slot = 0; slot < state.length; slot++) if (!sameValue(state[slot], other[slot])) state[slot] = null;
    return state;
  }

  private take(block: number): State | undefined {
    const state = this.arrivals[block];
    this.arrivals[block] = undefined;
    return state;
  }

  /** Runs each of the parts that is reached, once. */
  private runParts(parts: readonly number[], level?: Level): Pass {
    const exits = new Map<number, State>();
    const arrive = (block: number, state: State): void => {
      if (level && !level.blocks.has(block)) exits.set(block, this.merge(state, exits.get(block)));
      else this.arrivals[block] = this.merge(state, this.arrivals[block]);
    };
    let isCounted = false;
    for (const block of parts) {
      const inner = this.levels.get(block);
      if (inner && inner !== level) {
        for (const [target, state] of this.iterate(inner)) arrive(target, state);
        continue;
      }
      const state = this.take(block);
      if (!state) continue;
      const next = this.runner.run(block, state);
      this.tally(block * TALLIES + RUNS, 1);
      if (next[0] === block) this.tally(block * TALLIES + REPEATS, 1);
      if (next.length > 1) this.isConstant = false;
      else if (level) isCounted ||= this.mayLeave(block, level.blocks);
      next.forEach((target, at) => {
        this.taken[block].add(target);
        arrive(target, at < next.length - 1 ? this.copy(state) : state);
      });
    }
    return { next: level && this.take(level.header), exits, isCounted: isCounted || this.isConstant, count: 1 };
  }

  private runOnce(level: Level, state: State | undefined): Pass {
    this.arrivals[level.header] = state;
    return this.runParts(level.parts, level);
  }

  /** Runs a loop if control has reached it, and gives the states in which it is left. */
  private iterate(level: Level): Map<number, State> {
    const { header, sideEntries, strides } = level;
    const exits = new Map<number, State>();
    let state = this.take(header);
    let isSideways = sideEntries.some((block) => this.arrivals[block]);
    if (!state && !isSideways) return exits;
    let [least, most, misses, coarsePasses, isCounted] = [Infinity, 0, 0, 0, true];
    for (; (state || isSideways) && most < Infinity; isSideways = false) {
      const isCoarse = this.runner.work > EXACT_WORK && level.latePasses++ >= LATE_PASSES;
      const before = state && this.copy(state);
      let pass: Pass;
      if (!isCounted || this.runner.work > MOST_WORK || (isCoarse && coarsePasses++ >= COARSE_PASSES)) {
        pass = this.runRest(level, state);
      } else if (state && !isSideways && (isCoarse || misses < EAGER_GUESSES || misses % GUESS_INTERVAL === 0)) {
        pass = this.runAlike(level, state, isCoarse, coarsePasses > EAGER_GUESSES);
      } else pass = this.runOnce(level, state);
      for (const [block, left] of pass.exits) exits.set(block, this.merge(left, exits.get(block)));
      if (pass.exits.size > 0) least = Math.min(least, most + 1);
      most += pass.count;
      misses = pass.count > 1 ? 0 : misses + 1;
      isCounted = pass.isCounted || isSideways;
      state = pass.next;
      if (state && before && pass.count === 1) learnStrides(strides, before, state);
    }
    if (least === Infinity) least = 1;
    if (most === Infinity) this.isConstant = false;
    level.least = Math.min(level.least, least);
    level.most = Math.max(level.most, most);
    this.tally(header * TALLIES + ENTRIES, 1);
    this.tally(header * TALLIES + TRIPS, (least + most) / 2);
    return exits;
  }

  /** Once nothing counts the trips, one pass in which the loop's own variables are unknown stands for the rest. */
  private runRest(level: Level, state: State | undefined): Pass {
    const sideways = level.sideEntries.flatMap((block) => {
      const entering = this.arrivals[block];
      return entering ? [entering] : [];
    });
    const entering = state ? [state, ...sideways] : sideways;
    for (const each of entering) for (const slot of level.strides.keys()) each[slot] = null;
    const start = entering.reduce(
      (merged, each) => this.merge(this.copy(each), merged),
      undefined as State | undefined,
    );
    const pass = this.runOnce(level, start);
    return pass.next ? { ...pass, count: Infinity } : pass;
  }

  /** Runs as many iterations at once as are alike. With `mayForget`, a variable that defies the guess turns unknown. */
  private runAlike(level: Level, state: State, isCoarse: boolean, mayForget: boolean): Pass {
    const { conditions, coarse, types } = this.runner;
    const [depth, firstCondition] = [coarse.length, conditions.count];
    const guesses = [...level.strides].map(([slot, stride]) => {
      const [value, type] = [state[slot], types[slot]];
      if (value !== null && stride !== 0n) {
        state[slot] = wrapped(addScaled(conditions.lowBits(value, type.width), stride, iteration(depth)), type);
      }
      return { slot, stride, start: state[slot] };
    });
    coarse.push(isCoarse);
    this.tallies.push(new Map());
    const pass = this.runOnce(level, state);
    const tallies = this.tallies.pop() ?? [];
    coarse.pop();

    const { next, exits } = pass;
    const wrong = guesses.filter(({ slot, stride, start }) => {
      const end = next?.[slot] ?? null;
      if (start === null || end === null) return start !== end && !(mayForget && start === null);
      return !this.advances(start, end, stride, types[slot].width, depth);
    });
    const alike = conditions.close(depth, firstCondition, next && wrong.length === 0 && pass.isCounted ? null : 1n);
    const count = Number(alike ?? Infinity);
    for (const [key, times] of tallies) this.tally(key, times * Number(alike ?? 1));
    // Any of the iterations may be the one that leaves.
    const varies = (value: Value): boolean => count > 1 && isInduction(value) && value.steps.length > depth;
    for (const left of exits.values()) {
      left.forEach((value, slot) => (left[slot] = varies(value) ? null : inIteration(value, depth, 0n)));
    }
    if (next) {
      for (const { slot } of guesses) next[slot] = inIteration(next[slot], depth, (alike ?? 1n) - 1n);
      for (const { slot } of mayForget ? wrong : []) next[slot] = null;
    }
    return { ...pass, count };
  }

  /** Whether `end` is `start` plus the stride in every iteration of the loop at `depth`. */
  private advances(
    start: bigint | Induction,
    end: bigint | Induction,
    stride: bigint,
    width: number,
    depth: number,
  ): boolean {
    if (stride === 0n && sameValue(start, end)) return true;
    const { conditions } = this.runner;
    const change = addScaled(conditions.lowBits(end, width), -1n, conditions.lowBits(start, width));
    const error = wrapped(offset(change, -stride), unsignedType(width));
    if (!isInduction(error)) return error === 0n;
    // A stride that follows an outer loop is right for one iteration of that loop.
    return error.constant === 0n && error.steps.length <= depth && conditions.pin(error) === 0n;
  }
}

/** `successors` and `nest` are those of the behaviour. */
export function countTrips(behavior: Behavior, successors: Successors, nest: LoopNest): Counts {
  const run = new ConstantRun(behavior, successors, nest);
  const totals = (tally: number): number[] => successors.map((_, block) => run.total(block, tally));
  const entered = [...run.levels.values()].filter(({ most }) => most > 0);
  return {
    constant: run.isConstant ? { runs: totals(RUNS), repeats: totals(REPEATS) } : undefined,
    trips: new Map(
      entered.map(({ header, least, most }) => [
        header,
        { least, most, mean: run.total(header, TRIPS) / run.total(header, ENTRIES) },
      ]),
    ),
    taken: successors.map((targets, block) => targets.filter((target) => run.taken[block].has(target))),
  };
}
