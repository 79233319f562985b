// Edits worth trying: less slack in the slow states, and fewer states on the way.
import { range } from "../support/collections.js";
import type { Edit } from "./edit.js";
import { predict, type Prediction, trialsFor } from "./predict.js";
import { clockChange, clockOf, givenClock, operationPlaces, type StatePlace, type Subject } from "./subject.js";

const MOST_SUGGESTIONS = 8;
/** A refused edit is cheap, since nothing is built: this many may be tried for each that may be built. */
const TRIES_PER_TRIAL = 4;

export interface Suggestion extends Prediction {
  readonly summary: string;
}

interface TimedState extends StatePlace {
  readonly delay: number;
}

type Idea = readonly [summary: string, edit: Edit];

function slowStateIdeas(states: readonly TimedState[]): Idea[] {
  const [slowest] = states.toSorted((a, b) => b.delay - a.delay);
  const state = slowest.name;
  return [
    [`Split ${state}, the slowest state`, { kind: "split-state", state }],
    [`Stretch ${state}, the slowest state, over 2 cycles`, { kind: "stretch-state", state, cycles: 2 }],
  ];
}

function mergeIdeas(states: readonly TimedState[]): Idea[] {
  return states
    .slice(1)
    .map((next, at) => ({ first: states[at], next }))
    .filter(({ first, next }) => first.block === next.block)
    .sort((a, b) => a.first.delay + a.next.delay - b.first.delay - b.next.delay)
    .map(({ first, next }) => [`Merge ${first.name} and ${next.name}`, { kind: "merge-states", state: first.name }]);
}

function branchIdeas({ draft }: Subject): Idea[] {
  return operationPlaces(draft.problem)
    .filter(({ operation }) => operation.kind === "select")
    .map(({ operation: { id } }) => [`Turn ${id} into a state branch`, { kind: "branch", operation: id }]);
}

/** Units on the critical path first. */
function swapIdeas({ built, draft }: Subject): Idea[] {
  const critical = new Set(built.estimate.timing.criticalPath.map(({ name }) => name));
  return built.netlist.units
    .toSorted((a, b) => Number(critical.has(b.name)) - Number(critical.has(a.name)))
    .flatMap(({ name: unit, module: own, kinds }) =>
      draft.problem.resources
        .filter(({ module }) => module.name !== own.name && kinds.every((kind) => module.operations.includes(kind)))
        .map(({ module: { name } }): Idea => [
          `Build ${unit} from ${name}`,
          { kind: "swap-module", unit, module: name },
        ]),
    );
}

/** One of each list in turn, so that a tight budget still tries every kind. */
function interleaved(lists: readonly (readonly Idea[])[], most: number): Idea[] {
  return range(most)
    .flatMap((at) => lists.flatMap((list) => list.slice(at, at + 1)))
    .slice(0, most);
}

type Outcome = Pick<Prediction, "gain" | "areaChange">;

function beats(one: Outcome, other: Outcome): boolean {
  return one.gain > other.gain || (one.gain === other.gain && one.areaChange < other.areaChange);
}

function isWorthwhile(outcome: Outcome): boolean {
  return beats(outcome, { gain: 0, areaChange: 0 });
}

/** A clock that the user gave stays, if the edit pays without another. */
async function bestForm(subject: Subject, edit: Edit): Promise<Prediction | null> {
  const keeping = givenClock(subject.draft.options) === undefined ? null : await predict(subject, edit);
  return keeping && isWorthwhile(keeping) ? keeping : predict(subject, { ...edit, fitClock: true });
}

/** No change of the clock goes unsaid, nor that a given clock becomes automatic. */
function suggestion(subject: Subject, idea: string | undefined, prediction: Prediction): Suggestion {
  const freed = prediction.edit.fitClock && givenClock(subject.draft.options) !== undefined;
  const change = `the clock ${clockChange(subject, prediction.clock)}`;
  if (idea === undefined) return { ...prediction, summary: `Change ${change}` };
  if (prediction.clock !== clockOf(subject.built)) return { ...prediction, summary: `${idea}, and change ${change}` };
  return { ...prediction, summary: freed ? `${idea}, and make the clock automatic` : idea };
}

export async function suggestEdits(
  subject: Subject,
  states: readonly TimedState[],
  shape: readonly Prediction[],
): Promise<Suggestion[]> {
  const trials = trialsFor(subject);
  const lists = [slowStateIdeas(states), mergeIdeas(states), branchIdeas(subject), swapIdeas(subject)];
  const fitted = await predict(subject, { kind: "set-clock", fitClock: true });
  const tried = fitted ? [suggestion(subject, undefined, fitted)] : [];
  let built = 1;
  for (const [summary, edit] of interleaved(lists, trials * TRIES_PER_TRIAL)) {
    const prediction = await bestForm(subject, edit);
    if (!prediction) continue;
    // An edit must not take the credit for what the shorter clock alone would gain.
    if (!prediction.edit.fitClock || !fitted || beats(prediction, fitted))
      tried.push(suggestion(subject, summary, prediction));
    if (++built >= trials) break;
  }
  const clocks = shape.map((point) => suggestion(subject, undefined, point));
  // Of edits with the same result, the first stands for all.
  const distinct = [...tried, ...clocks].filter(
    (one, at, all) =>
      all.findIndex(({ gain, areaChange }) => gain === one.gain && areaChange === one.areaChange) === at,
  );
  return distinct
    .filter(isWorthwhile)
    .sort((a, b) => b.gain - a.gain || a.areaChange - b.areaChange)
    .slice(0, MOST_SUGGESTIONS);
}
