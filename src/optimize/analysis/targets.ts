// What is known of a pointer: the parts that it may point to, and how it is aligned in each.
import type { Move, Part } from "./parts.js";

/** An address that is `residue` more than a multiple of `modulus`, which is a power of two. */
export interface Alignment {
  readonly modulus: number;
  readonly residue: number;
}

/** No access is wider, so more is of no use. */
export const MOST_ALIGNMENT = 16;
export const ALIGNED: Alignment = { modulus: MOST_ALIGNMENT, residue: 0 };
export const UNALIGNED: Alignment = { modulus: 1, residue: 0 };

/**
 * A pointer that has been an integer is an `address`, in any object whose address has been one. One that is made from a
 * constant is a `literal`, and in no object; so is one that is `moved-null`. A number is the index of a function.
 */
export type Target = Part | "address" | "literal" | "moved-null" | number;

/** Alignment counts only where a pointer counts bytes. Any pointer may also be null. */
export type Targets = ReadonlyMap<Target, Alignment>;

export const NOTHING: Targets = new Map();

export function isPart(target: Target): target is Part {
  return typeof target === "object";
}

export function partsIn(targets: Targets): Part[] {
  return [...targets.keys()].filter(isPart);
}

export function holdsNumbers(targets: Targets): boolean {
  return targets.has("address") || targets.has("literal") || targets.has("moved-null");
}

export function gcd(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : gcd(b, a % b);
}

/** After moving by `shift` bytes and by any multiple of `step`. */
export function shifted({ modulus: old, residue }: Alignment, step: number, shift = 0): Alignment {
  const modulus = gcd(old, step);
  return { modulus, residue: (((residue + shift) % modulus) + modulus) % modulus };
}

function joinAlignments(a: Alignment, b: Alignment): Alignment {
  return shifted(a, gcd(b.modulus, a.residue - b.residue));
}

/** The alignment where a move leads, before its count is added. `wasCollapsed` says whether the old index counted bytes. */
export function alignmentAfter(from: Part, old: Alignment, wasCollapsed: boolean, { factor, shift }: Move): Alignment {
  return wasCollapsed ? shifted(old, 0, shift) : shifted(ALIGNED, from.count === 1 ? 0 : factor, shift);
}

/** Gives whether that changed the set. */
export function addTarget(into: Map<Target, Alignment>, target: Target, alignment: Alignment): boolean {
  const old = into.get(target);
  const joined = old ? joinAlignments(old, alignment) : alignment;
  if (old?.modulus === joined.modulus) return false;
  into.set(target, joined);
  return true;
}

export function unionOf(sets: readonly Targets[]): Targets {
  const filled = sets.filter(({ size }) => size > 0);
  if (filled.length < 2) return filled.at(0) ?? NOTHING;
  const union = new Map<Target, Alignment>();
  for (const targets of filled) for (const [target, alignment] of targets) addTarget(union, target, alignment);
  return union;
}
