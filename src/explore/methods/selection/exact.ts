// Exact module selection. Once the length of a step is chosen, each of its operations takes the smallest module that
// fits. Steps then only add up, so the trade-offs of the first steps, extended by one more, hold every optimum.
import { leastBy, unique } from "../../../support/collections.js";
import { evenlyFrom } from "../sampling.js";
import { type Selection, selectionOf, type Steps, type Variant } from "./model.js";

/** The trade-offs kept for all steps together. It bounds time and memory on long schedules. */
const MOST_TRADE_OFFS = 1_000_000;

/** `picks` are those of the last step alone. */
interface Prefix extends Selection {
  readonly before?: Prefix;
}

interface SelectionFront {
  /** False when there were too many trade-offs to keep them all. */
  readonly proved: boolean;
  /** The selection of least area that takes no longer. */
  within(latency: number): Selection | undefined;
}

function stepSelections(operations: readonly (readonly Variant[])[]): Selection[] {
  return unique(operations.flat().map(({ delay }) => delay)).flatMap((length) => {
    const smallest = (variants: readonly Variant[]): number =>
      leastBy(variants.keys(), (at) => (variants[at].delay <= length ? variants[at].area : Infinity)) ?? 0;
    const selection = selectionOf([operations], operations.map(smallest));
    return selection.latency === length ? [selection] : [];
  });
}

/** By rising latency and falling area. */
function unbeaten<Item extends Selection>(items: Item[]): Item[] {
  const kept: Item[] = [];
  for (const item of items.sort((a, b) => a.latency - b.latency || a.area - b.area)) {
    if (item.area < (kept.at(-1)?.area ?? Infinity)) kept.push(item);
  }
  return kept;
}

function picksOf(last: Prefix): number[] {
  const parts = [];
  for (let prefix: Prefix | undefined = last; prefix; prefix = prefix.before) parts.push(prefix.picks);
  return parts.reverse().flat();
}

export function selectExactly(steps: Steps): SelectionFront {
  const most = Math.max(2, Math.floor(MOST_TRADE_OFFS / Math.max(1, steps.length)));
  let front: Prefix[] = [{ picks: [], latency: 0, area: 0 }];
  let proved = true;
  for (const operations of steps) {
    const prefixes = front;
    const extended = unbeaten(stepSelections(operations)).flatMap(({ picks, latency, area }) =>
      prefixes.map((before) => ({ before, picks, latency: before.latency + latency, area: before.area + area })),
    );
    const all = unbeaten(extended);
    proved &&= all.length <= most;
    front = evenlyFrom(all, most);
  }
  const within = (latency: number): Selection | undefined => {
    const last = front.findLast((prefix) => prefix.latency <= latency);
    return last && selectionOf(steps, picksOf(last));
  };
  return { proved, within };
}
