// The weights that turn a count of gates into a technology's area.

/** Standard cells, or logic cells of a 4-input look-up table, a carry gate and a flip-flop. */
export type Fabric = "cells" | "lut4";

/** What a piece of logic is for. Synthesis shrinks each kind by a factor of its own. */
export const LOGIC_ROLES = [
  "adder",
  "subtractor",
  "productAdder",
  "fastAdder",
  "multiplier",
  "divider",
  "comparator",
  "equality",
  "shifter",
  "bitwise",
  "twoWay",
  "multiway",
  "oneHot",
  "addressing",
  "readout",
  "table",
  "hold",
  "control",
] as const;
export type LogicRole = (typeof LOGIC_ROLES)[number];

/** In standard cells, logic and flip-flops are counted by their area. All else is counted by the piece. */
export const AREA_FEATURES = [
  ...LOGIC_ROLES,
  "flipFlop",

  "ramBit",
  "lookAhead",
  "controlOutput",
  "narrowTable",
  "inverter",
  "carry",
  "chain",
  "design",
] as const;
export type AreaFeature = (typeof AREA_FEATURES)[number];

/** Relative errors over the circuits that a model was fitted on. */
export interface FitError {
  readonly circuits: number;
  readonly mean: number;
  readonly worst: number;
}

export interface AreaModel {
  /** The area of one of each feature. One that is left out costs nothing. */
  readonly weights: Readonly<Partial<Record<AreaFeature, number>>>;
  readonly error?: FitError;
}
