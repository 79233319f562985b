import { maxOf, range } from "../support/collections.js";
import type { Slots, StoredValue } from "./problem.js";
import { leftEdgeOf } from "./timeline.js";

interface OpenRegister {
  readonly values: number[];
  slots: Slots;
}

/**
 * The left-edge algorithm: takes the values by the start of their lifetimes, and puts each in a register that is free
 * throughout. `choose` picks among those, or gives undefined for a new one. Always taking the first needs the fewest
 * registers when each lifetime is one stretch.
 */
export function bindRegisters(
  values: readonly StoredValue[],
  choose: (free: readonly OpenRegister[], value: number) => OpenRegister | undefined,
): number[][] {
  const edges = values.map(({ slots }) => leftEdgeOf(slots));
  const registers: OpenRegister[] = [];
  for (const value of range(values.length).sort((a, b) => edges[a] - edges[b] || values[b].width - values[a].width)) {
    const { slots } = values[value];
    let register = choose(
      registers.filter((open) => (open.slots & slots) === 0n),
      value,
    );
    if (!register) registers.push((register = { values: [], slots: 0n }));
    register.values.push(value);
    register.slots |= slots;
  }
  return registers.map((register) => register.values);
}

/** No binding of these lifetimes has fewer registers: the most values that are alive at once. */
export function registerLowerBound(values: readonly StoredValue[]): number {
  const alive: number[] = [];
  for (const { slots } of values) {
    const digits = slots.toString(2);
    for (let at = digits.indexOf("1"); at >= 0; at = digits.indexOf("1", at + 1)) {
      const slot = digits.length - 1 - at;
      while (alive.length <= slot) alive.push(0);
      alive[slot]++;
    }
  }
  return maxOf(alive, (count) => count);
}
