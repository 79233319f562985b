import type { Behavior } from "../ir/behavior.js";
import type { Dataflow } from "../ir/dataflow.js";
import { dataflowOf } from "../ir/extract-dataflow.js";
import type { Program } from "../ir/program.js";
import type { Diagnostic } from "../support/errors.js";

export interface Elaborated {
  readonly behavior: Behavior;
  /** What had to be added to give the source a meaning. */
  readonly notes: readonly Diagnostic[];
}

/** A source that has been read. A benchmark graph has a structure to schedule even where it has no meaning. */
export interface LoadedDesign {
  /** A graph's operations are its author's choice, so nothing optimises them. */
  readonly asGiven: boolean;
  /** Those of its notes that hold even where it has no meaning. */
  readonly structureNotes?: readonly Diagnostic[];
  dataflow(): Dataflow;
  /** Throws where the source has no meaning. */
  elaborate(): Elaborated;
}

/** Software that has been read. Passes make a behaviour of it. */
export interface LoadedProgram {
  readonly program: Program;
  readonly notes: readonly Diagnostic[];
}

export function designOf(behavior: Behavior, asGiven = false): LoadedDesign {
  return { asGiven, dataflow: () => dataflowOf(behavior), elaborate: () => ({ behavior, notes: [] }) };
}
