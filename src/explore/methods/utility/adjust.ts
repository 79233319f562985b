// Utilities, adjusted by what the designs that use each module are worth. After Chantrapornchai, Sha and Hu, "Efficient
// Algorithms for Acceptable Design Exploration", and Itradat's variant of it.
import { leastBy, maxOf, range, sumOf } from "../../../support/collections.js";
import type { Random } from "../../../support/random.js";

const MOST_ITERATIONS = 24;
/** The selections that stand for all in one iteration, besides the most possible one for each module. */
const SAMPLES = 24;
/** A change below this is none. */
const SETTLED = 0.005;

/** By unit and module. */
export type Utilities = readonly (readonly number[])[];
/** For each slot, the index of its module. */
export type Picks = readonly number[];

interface Outcome {
  readonly picks: Picks;
  readonly acceptability: number;
  /** The least utility of its modules. */
  readonly possibility: number;
}

/** What one use of a module in an outcome counts for it, and against it. `usual` is the mean acceptability. */
export type Tally = (outcome: Outcome, utility: number, usual: number) => readonly [positive: number, negative: number];

interface SelectionModel {
  /** For each slot that takes a module, the row of utilities that it draws on. */
  readonly slots: readonly number[];
  /** The acceptability or, below 0, how far the limits are missed. */
  meritOf(picks: Picks): number;
}

/** A module answers only for the outcomes whose possibility it sets. */
export const wizardTally: Tally = ({ acceptability, possibility }, utility) =>
  utility === possibility ? [acceptability, 1 - acceptability] : [0, 0];

/** A fixed threshold would tell nothing apart once all outcomes pass it, so a good one is one above the mean. */
export const thresholdTally: Tally = ({ acceptability }, _utility, usual) =>
  acceptability >= usual ? [acceptability, 0] : [0, 1 - acceptability];

/** At most doubled, and at least halved. */
export function adjusted(utility: number, positive: number, negative: number): number {
  const change = positive + negative > 0 ? (positive - negative) / (positive + negative) : 0;
  return utility * (1 + (change > 0 ? change : change / 2));
}

export function mostUseful(slots: readonly number[], utilities: Utilities): Picks {
  return slots.map((row) => leastBy(utilities[row].keys(), (at) => -utilities[row][at]) ?? 0);
}

function possibilityOf(slots: readonly number[], utilities: Utilities, picks: Picks): number {
  return Math.min(1, ...slots.map((row, slot) => utilities[row][picks[slot]]));
}

function drawn(weights: readonly number[], random: Random): number {
  let left = random.fraction() * sumOf(weights, (weight) => weight);
  const found = weights.findIndex((weight) => (left -= weight) < 0);
  return Math.max(0, found);
}

/** While no outcome is acceptable, nearness to the limits stands in, so that the utilities still have a way to go. */
function outcomesOf(model: SelectionModel, utilities: Utilities, random: Random): Outcome[] {
  const { slots } = model;
  const best = mostUseful(slots, utilities);
  const selections = [
    ...utilities.flatMap((modules, row) =>
      modules.map((_, module) => best.map((pick, slot) => (slots[slot] === row ? module : pick))),
    ),
    ...range(SAMPLES).map(() => slots.map((row) => drawn(utilities[row], random))),
  ];
  const merits = selections.map((picks) => model.meritOf(picks));
  const hopeless = merits.every((merit) => merit <= 0);
  return selections.map((picks, at) => ({
    picks,
    acceptability: hopeless ? 1 / (1 - merits[at]) : Math.max(0, merits[at]),
    possibility: possibilityOf(slots, utilities, picks),
  }));
}

function nextUtilities(slots: readonly number[], utilities: Utilities, outcomes: Outcome[], tally: Tally): Utilities {
  const sums = utilities.map((modules) => modules.map(() => [0, 0]));
  const usual = sumOf(outcomes, ({ acceptability }) => acceptability) / outcomes.length;
  for (const outcome of outcomes) {
    outcome.picks.forEach((module, slot) => {
      const row = slots[slot];
      tally(outcome, utilities[row][module], usual).forEach((share, side) => (sums[row][module][side] += share));
    });
  }
  return utilities.map((modules, row) => {
    const raw = modules.map((utility, at) => adjusted(utility, sums[row][at][0], sums[row][at][1]));
    const highest = maxOf(raw, (utility) => utility);
    return raw.map((utility) => utility / highest);
  });
}

/** The utilities of every iteration, from the initial ones until they settle. */
export function adjustUtilities(model: SelectionModel, initial: Utilities, tally: Tally, random: Random): Utilities[] {
  const history = [initial];
  while (history.length <= MOST_ITERATIONS) {
    const last = history[history.length - 1];
    const next = nextUtilities(model.slots, last, outcomesOf(model, last, random), tally);
    history.push(next);
    if (next.every((modules, row) => modules.every((now, at) => Math.abs(now - last[row][at]) < SETTLED))) break;
  }
  return history;
}
