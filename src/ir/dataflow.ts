// The shape of a behaviour without its values: all that scheduling needs, and all that a benchmark graph gives.
import type { SourceLocation } from "../support/errors.js";
import type { Behavior } from "./behavior.js";
import type { ControlFacts } from "./counting/control-facts.js";
import type { MemoryStyle } from "./memory-style.js";

/** The size of the logic that an operation needs. */
export interface Shape {
  readonly width: number;
  readonly operandWidths: readonly number[];
}

export interface Operation extends Shape {
  /** Unique in the design. */
  readonly id: string;
  /** An `OperationKind`, "load", "store", or a benchmark graph's own kind in lower case. */
  readonly kind: string;
  /** Its index among the nodes of its block, when the graph comes from a behaviour. */
  readonly node?: number;
  /** For a load or store of a behaviour, an index into `Dataflow.memories`. */
  readonly memory?: number;
  /** The source's name for the result. */
  readonly name?: string;
  readonly location?: SourceLocation;
}

/** `to` needs the result of `from`. Both index the region's operations. */
export interface Dependence {
  readonly from: number;
  readonly to: number;
  /** How many calls, or rounds of a pipelined loop, earlier the result was computed. */
  readonly distance: number;
  /** No value passes: two accesses of one memory must keep their order, so `to` waits until `from` is done. */
  readonly orderOnly?: boolean;
}

/** A region that loops to itself, and whose rounds are to overlap. */
export interface LoopOverlap {
  /** The steps from the start of one round to the start of the next. */
  readonly ii: number | "min";
  /**
   * The results on which the loop's test depends. It is made in step `ii - 1`, so one of this round must be ready by
   * step `ii`, and one of `distance` rounds earlier by step `(distance + 1) * ii - 1`.
   */
  readonly test: readonly Pick<Dependence, "from" | "distance">[];
}

/** Operations that run together: one block of a behaviour. */
export interface Region {
  readonly name: string;
  /** Each comes after those that it depends on at distance 0. */
  readonly operations: readonly Operation[];
  readonly dependences: readonly Dependence[];
  /** Empty where a call ends. */
  readonly successors: readonly number[];
  readonly overlap?: LoopOverlap;
  /** It heads a loop that is marked for overlap, but is more than this one region. */
  readonly cannotOverlap?: boolean;
  /** Of the loop or branch that made it. */
  readonly location?: SourceLocation;
}

export interface MemoryShape {
  readonly name: string;
  readonly size: number;
  readonly width: number;
  readonly style: MemoryStyle;
}

export interface Dataflow {
  readonly name: string;
  /** A call starts at the first. Region i of a behaviour is its block i. */
  readonly regions: readonly Region[];
  readonly memories?: readonly MemoryShape[];
  readonly control?: ControlFacts;
  /** The source's wish that calls overlap, where they can. It is the default of the constraint `ii`. */
  readonly pipeline?: Behavior["pipeline"];
}
