export function range(length: number): number[] {
  // Several times faster than Array.from, and estimates call it for every word.
  const indices: number[] = [];
  for (let index = 0; index + 1 <= length; index++) indices.push(index);
  return indices;
}

/** The last may be shorter. */
export function chunksOf<T>(items: readonly T[], length: number): T[][] {
  return range(Math.ceil(items.length / length)).map((at) => items.slice(at * length, (at + 1) * length));
}

export function sumOf<T>(items: Iterable<T>, value: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += value(item);
  return total;
}

/** Unlike a spread into `Math.max`, this takes any number of items. */
export function maxOf<T>(items: Iterable<T>, value: (item: T) => number, least = 0): number {
  let most = least;
  for (const item of items) most = Math.max(most, value(item));
  return most;
}

/** The first item of least cost. */
export function leastBy<T>(items: Iterable<T>, cost: (item: T) => number): T | undefined {
  let best: T | undefined;
  let bestCost = Infinity;
  for (const item of items) {
    const itemCost = cost(item);
    if (best === undefined || itemCost < bestCost) [best, bestCost] = [item, itemCost];
  }
  return best;
}

export function groupBy<T, K>(items: Iterable<T>, key: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) obtain(groups, key(item), () => []).push(item);
  return groups;
}

/** The entry for `key`, made on first use. */
export function obtain<K, V>(map: Map<K, V>, key: K, make: () => NoInfer<V>): V {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as V;
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}
