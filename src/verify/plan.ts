// Chooses the calls to simulate, and asks the interpreter what each must give.
import type { ExpectedCall } from "../emit/testbench.js";
import type { Behavior } from "../ir/behavior.js";
import { type CallData, type CallResult, Interpreter } from "../ir/interpreter.js";
import { maxOf, sumOf } from "../support/collections.js";
import { type CstepError, inputError } from "../support/errors.js";
import { Random } from "../support/random.js";
import { stimuli } from "./stimulus.js";
import { resolveVector } from "./user-vectors.js";
import { describeInputs, externalsOf, givenTo, namedInputs } from "./values.js";
import type { Vector } from "./verification.js";

const MAX_CALLS = 200;
/** Up to a quarter of the calls, and no more than this, are repeated after a second reset. */
const MAX_REPEATS = 16;
/** The most that a user may ask for. */
const CALL_LIMIT = 100_000;
const ATTEMPTS_PER_CALL = 3;
/** One generated call may use this share of the budget. */
const CALL_SHARE = 1 / 16;
/** The calls after the second reset may add this share. */
const RESET_SHARE = 1 / 8;
/** Generated calls of ordinary length are made up to this number even past the budget. */
const MIN_CALLS = 20;
/** When fewer calls than this are short, or some block is still unreached, longer ones are tried. */
const MIN_LONG_CALLS = 3;
const LONG_ATTEMPTS = 8;
const PATIENCE_GROWTH = 16;
/** No further long call is made once the budget has been spent this many times. */
const MAX_OVERDRAFT = 8;
/** A call or a reset is not made a second time if it takes more than this many budgets, and this many cycles. */
const REPEAT_LIMIT = 8;
const ALWAYS_REPEATED = 16_384;
/** The words of arrays that are drawn for all calls together, and the most that a user may ask for. */
const DRAWN_WORDS = 2 ** 21;
const WORD_LIMIT = 2 ** 23;
/** In nodes, how long a user's call may run, or a generated one when no other ends. */
const LONGEST_WORK = 150_000_000;
/** No longer call is simulated. */
export const LONGEST_CYCLES = 20_000_000;

/** The blocks that a generated call may run while shorter ones are to be had. Large blocks lower it. */
function patienceFor({ blocks }: Behavior): number {
  const largest = maxOf(blocks, (block) => block.nodes.length, 1);
  return Math.max(blocks.length, 10_000, Math.min(200_000, Math.ceil(4_000_000 / largest)));
}

export interface PlanRequest {
  readonly behavior: Behavior;
  /** How many cycles each block takes. */
  readonly blockCycles: readonly number[];
  /** By block, for a pipelined loop, the cycles that each round after the first adds. */
  readonly loopIntervals?: readonly (number | undefined)[];
  /** How many cycles the hardware needs after a reset. */
  readonly resetCycles?: number;
  readonly vectors?: readonly Vector[];
  /** How many calls to generate. Left out, as many as the budget allows. */
  readonly calls?: number;
  readonly seed: number;
}

/** Generated inputs on which the behaviour was given up. */
export interface SkippedCall {
  readonly given: CallData;
  /** Infinity when it had `LONGEST_WORK`. */
  readonly blockLimit: number;
  /** Set when it ended, but after more than `LONGEST_CYCLES`. */
  readonly cycles?: number;
}

export interface Plan {
  /** The user's come first, so that they start from reset. */
  readonly calls: readonly ExpectedCall[];
  readonly skipped: readonly SkippedCall[];
  /** How many blocks no call runs. */
  readonly unreachedBlocks: number;
}

/** In cycles. A word of an array takes about as long to compile, load and compare as a cycle takes to simulate. */
export function costOf({ cycles, arrays }: ExpectedCall): number {
  return cycles + 2 + sumOf(arrays, ({ before }) => before.length);
}

function cyclesOf({ visits, repeats }: CallResult, { blockCycles, loopIntervals }: PlanRequest): number {
  return sumOf(
    blockCycles.entries(),
    ([block, cycles]) =>
      (visits[block] - repeats[block]) * cycles + repeats[block] * (loopIntervals?.[block] ?? cycles),
  );
}

function wordsOfACall(behavior: Behavior): number {
  return sumOf(externalsOf(behavior), ({ size }) => size);
}

export function describeLimit(blockLimit: number): string {
  return blockLimit < Infinity ? `${blockLimit} basic blocks` : `${LONGEST_WORK / 1e6} million operations`;
}

export function tooLong(subject: string, cycles: number): CstepError {
  return inputError(
    "too-long",
    `${subject} takes at least ${cycles} cycles, and no call of more than ${LONGEST_CYCLES} is simulated. ` +
      "Verify it at a smaller size, or turn verification off",
  );
}

class Planner {
  readonly calls: ExpectedCall[] = [];
  skipped: SkippedCall[] = [];
  readonly unreached: Set<number>;
  private interpreter: Interpreter;
  private readonly patience: number;
  private generated = 0;
  private spent = 0;
  private justReset = true;

  constructor(private readonly request: PlanRequest) {
    this.interpreter = new Interpreter(request.behavior);
    this.patience = patienceFor(request.behavior);
    this.unreached = new Set(request.behavior.blocks.keys());
  }

  addUserVector(vector: Vector, index: number): void {
    const { behavior } = this.request;
    const { given, outputs, words } = resolveVector(behavior, vector, index);
    const subject = `vector ${index + 1} (${describeInputs(namedInputs(behavior, given))})`;
    const call = this.add(given, Infinity);
    if ("given" in call) {
      if (call.cycles !== undefined) throw tooLong(`${subject}: '${behavior.name}'`, call.cycles);
      throw inputError("never-ends", `${subject}: '${behavior.name}' does not end within ${describeLimit(Infinity)}`);
    }
    const demand = (name: string, actual: bigint, expected: bigint | undefined): void => {
      if (expected === undefined || expected === actual) return;
      const found = `'${behavior.name}' itself gives ${name} = ${actual}`;
      throw inputError("vector-contradicted", `${subject}: ${found}, not the expected ${expected}`);
    };
    for (const [port, { name }] of behavior.outputs.entries()) demand(name, call.outputs[port], outputs[port]);
    for (const [array, { name }] of externalsOf(behavior).entries()) {
      for (const [at, expected] of words[array]) demand(`${name}[${at}]`, call.arrays[array].after[at], expected);
    }
  }

  addGenerated(cycleBudget: number): void {
    const { behavior, blockCycles, calls, seed } = this.request;
    const candidates = stimuli(behavior, new Random(seed));
    const longestBlock = maxOf(blockCycles, (cycles) => cycles, 1);
    // A call that repeats no block is never too long.
    const blockLimit = Math.max(blockCycles.length, Math.ceil((cycleBudget * CALL_SHARE) / longestBlock));
    const repeats = Math.min(MAX_REPEATS, Math.floor((calls ?? MAX_CALLS) / 4));
    const wanted = (): number => calls ?? (this.spent < cycleBudget ? MAX_CALLS : MIN_CALLS + repeats);
    // The first stimulus is all zeros, so even the largest arrays get a second.
    const affordable = Math.max(calls ?? 0, 2, Math.floor(DRAWN_WORDS / wordsOfACall(behavior)));
    let attempts = Math.min(affordable, ATTEMPTS_PER_CALL * Math.max(calls ?? 0, MAX_CALLS));
    const generate = (spare: number): void => {
      for (; attempts > 0 && this.generated < wanted() - spare; attempts--) {
        this.attempt(candidates.next().value, blockLimit);
      }
    };
    generate(repeats);
    // Where only a call or two can be made, random inputs show more than zeros.
    if (this.generated === 0) this.skipped.unshift(...this.skipped.splice(1, 1));
    const lastResorts = this.skipped.slice(0, 2).map(({ given }) => given);
    this.retrySkipped(blockLimit, cycleBudget * MAX_OVERDRAFT, (calls ?? Infinity) - repeats);
    if (this.calls.length === 0) this.makeOneLongCall(lastResorts);
    if (repeats > 0) this.repeatAfterReset(repeats, cycleBudget);
    if (calls !== undefined) generate(0);
  }

  /** Resets, then repeats the latest calls backwards: they read what was written last, so any of it that survives shows. */
  private repeatAfterReset(count: number, cycleBudget: number): void {
    const isAffordable = (cycles: number): boolean => cycles <= Math.max(cycleBudget * REPEAT_LIMIT, ALWAYS_REPEATED);
    if (!isAffordable(this.request.resetCycles ?? 0)) return;
    const latest = this.calls
      .slice(-count)
      .reverse()
      .filter((call) => isAffordable(costOf(call)));
    if (latest.length === 0) return;
    const short = latest.filter((call) => costOf(call) <= cycleBudget * CALL_SHARE);
    this.interpreter = new Interpreter(this.request.behavior);
    this.justReset = true;
    let left = cycleBudget * RESET_SHARE;
    for (const earlier of short.length > 0 ? short : latest.slice(0, 1)) {
      // From another state the same inputs may run far longer.
      const blockLimit = Math.min(this.patience, 2 * earlier.cycles + this.request.blockCycles.length);
      const call = this.add(givenTo(earlier), blockLimit);
      if ("given" in call) continue;
      this.generated++;
      left -= costOf(call);
      if (left < 0) return;
    }
  }

  /** Gives a few of the skipped calls more and more time, for as long as the short ones show too little. */
  private retrySkipped(firstLimit: number, maxCycles: number, maxCalls: number): void {
    const allAreLong = this.generated === 0;
    const worthIt = (): boolean =>
      this.skipped.length > 0 &&
      this.spent < maxCycles &&
      this.generated < maxCalls &&
      (this.generated < MIN_LONG_CALLS || this.unreached.size > 0);
    // Those with small inputs are the likeliest to end.
    const sizeOf = ({ given }: SkippedCall): number => maxOf(given.values, (value) => Math.abs(Number(value)));
    this.skipped.sort((a, b) => sizeOf(a) - sizeOf(b));
    let blockLimit = firstLimit;
    while (worthIt() && blockLimit < this.patience) {
      blockLimit = Math.min(blockLimit * PATIENCE_GROWTH, this.patience);
      for (let attempt = 0; attempt < LONG_ATTEMPTS && worthIt(); attempt++) {
        this.attempt(this.skipped.splice(0, 1)[0].given, blockLimit);
      }
    }
    // Running past a limit that every call runs past says nothing about the inputs.
    if (allAreLong) this.skipped = this.skipped.filter((call) => call.blockLimit === blockLimit);
  }

  /** A whole program, or a loop over a frame, may have no shorter call. */
  private makeOneLongCall([first, second]: readonly CallData[]): void {
    const { behavior } = this.request;
    const hasInputs = behavior.inputs.length + wordsOfACall(behavior) > 0;
    this.skipped = [];
    this.attempt(first, Infinity);
    if (this.calls.length === 0 && hasInputs) this.attempt(second, Infinity);
  }

  private attempt(given: CallData, blockLimit: number): void {
    const call = this.add(given, blockLimit);
    if ("given" in call) {
      this.skipped.push(call);
    } else {
      this.generated++;
      this.spent += costOf(call);
    }
  }

  private add(given: CallData, blockLimit: number): ExpectedCall | SkippedCall {
    const result = this.interpreter.call(given, blockLimit, LONGEST_WORK);
    if (result === null) return { given, blockLimit };
    const cycles = cyclesOf(result, this.request);
    if (cycles > LONGEST_CYCLES) {
      this.interpreter.undo();
      return { given, blockLimit, cycles };
    }
    for (const block of this.unreached) if (result.visits[block] > 0) this.unreached.delete(block);
    const arrays = given.arrays.map((before, index) => ({ before, after: result.arrays[index] }));
    const call = { inputs: given.values, outputs: result.values, arrays, cycles, afterReset: this.justReset };
    this.justReset = false;
    this.calls.push(call);
    return call;
  }
}

function validateCalls({ behavior, calls, vectors = [] }: PlanRequest): void {
  const least = vectors.length > 0 ? 0 : 1;
  const words = wordsOfACall(behavior);
  const most = Math.min(CALL_LIMIT, Math.max(2, Math.floor(WORD_LIMIT / words)));
  if (calls === undefined || (Number.isInteger(calls) && calls >= least && calls <= most)) return;
  const cause = most < CALL_LIMIT ? `, since each holds ${words} words of arrays` : "";
  const hint = calls === 0 ? "; 0 needs vectors of your own" : cause;
  throw inputError("bad-calls", `the number of calls must be from ${least} to ${most}, not ${calls}${hint}`);
}

/** The generated calls take about `cycleBudget` cycles in all. The plan has no calls when none ends. */
export function planCalls(request: PlanRequest, cycleBudget: number): Plan {
  validateCalls(request);
  const planner = new Planner(request);
  request.vectors?.forEach((vector, index) => {
    planner.addUserVector(vector, index);
  });
  planner.addGenerated(cycleBudget);
  return { calls: planner.calls, skipped: planner.skipped, unreachedBlocks: planner.unreached.size };
}
