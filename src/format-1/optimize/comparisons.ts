export type Comparison = "eq" | "ne" | "lt" | "le" | "gt" | "ge";

/** True exactly when the other is false. */
export const OPPOSITE: Readonly<Record<Comparison, Comparison>> = {
  eq: "ne",
  ne: "eq",
  lt: "ge",
  le: "gt",
  gt: "le",
  ge: "lt",
};

/** The same test with its operands swapped. */
export const MIRRORED: Readonly<Record<Comparison, Comparison>> = {
  eq: "eq",
  ne: "ne",
  lt: "gt",
  le: "ge",
  gt: "lt",
  ge: "le",
};

export function isComparison(kind: string): kind is Comparison {
  return Object.hasOwn(OPPOSITE, kind);
}
