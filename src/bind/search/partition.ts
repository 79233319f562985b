import type { Slots } from "../problem.js";

/** So many slots fit a small integer, which is tested many times faster than a bigint. */
const WORD_BITS = 30;

/** The slots, modulo the size of a word. Two items whose sketches are disjoint cannot clash. */
function sketchOf(slots: Slots): number {
  let bits = WORD_BITS;
  while (slots >> BigInt(2 * bits) > 0n) bits *= 2;
  let folded = slots;
  for (; bits >= WORD_BITS; bits /= 2) folded = BigInt.asUintN(bits, folded) | (folded >> BigInt(bits));
  return Number(folded);
}

/** Tasks among units, or values among registers. There are as many groups as items, so some are usually empty. */
export class Partition {
  readonly groupOf: Int32Array;
  readonly members: number[][];
  /** The pairs of items compared so far. */
  work = 0;
  private readonly sketches: Int32Array;
  /** By group. */
  private readonly isEmpty: Uint8Array;

  /** `slots` is by item. */
  constructor(
    private readonly slots: Slots[],
    groups: readonly (readonly number[])[],
  ) {
    this.sketches = new Int32Array(slots.map(sketchOf));
    this.groupOf = new Int32Array(slots.length);
    this.members = slots.map((_, group) => [...(groups[group] ?? [])]);
    this.isEmpty = Uint8Array.from(this.members, (items) => Number(items.length === 0));
    groups.forEach((items, group) => items.forEach((item) => (this.groupOf[item] = group)));
  }

  get size(): number {
    return this.slots.length;
  }

  slotsOf(item: number): Slots {
    return this.slots[item];
  }

  setSlots(item: number, slots: Slots): void {
    this.slots[item] = slots;
    this.sketches[item] = sketchOf(slots);
  }

  move(item: number, group: number): void {
    const old = this.members[this.groupOf[item]];
    old[old.indexOf(item)] = old[old.length - 1];
    old.pop();
    this.isEmpty[this.groupOf[item]] = Number(old.length === 0);
    this.isEmpty[group] = 0;
    this.members[group].push(item);
    this.groupOf[item] = group;
  }

  /** Whether no other member of a group needs it when `item` does. */
  fits(item: number, group: number): boolean {
    for (const other of this.members[group]) if (this.clash(item, other)) return false;
    return true;
  }

  /** The other members of its own group that need it when `item` does. */
  rivals(item: number): number[] {
    return this.members[this.groupOf[item]].filter((other) => this.clash(item, other));
  }

  /** What must change sides, between its own group and `group`, for `item` to move there: a Kempe chain. */
  exchangeFor(item: number, group: number): number[] {
    const home = this.groupOf[item];
    const chain = [item];
    for (const link of chain) {
      for (const other of this.members[this.groupOf[link] === home ? group : home]) {
        if (this.clash(link, other) && !chain.includes(other)) chain.push(other);
      }
    }
    return chain;
  }

  /** -1 when every item is alone. */
  emptyGroup(): number {
    return this.isEmpty.indexOf(1);
  }

  private clash(a: number, b: number): boolean {
    this.work++;
    return (this.sketches[a] & this.sketches[b]) !== 0 && a !== b && (this.slots[a] & this.slots[b]) !== 0n;
  }
}
