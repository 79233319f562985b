import type { LayoutStyle } from "../estimate/layout/layout.js";
import type { Elaborated } from "../frontend/design.js";
import type { Library } from "../library/library.js";
import type { Integration } from "../rtl/integration.js";
import type { Constraints } from "../schedule/problem.js";
import type { SimulatorName, Vector } from "../verify/verification.js";
import type { Decisions } from "./decisions.js";

export interface OptimizationOptions {
  /** Names from `PASSES`, or "all". */
  readonly disabledPasses?: readonly string[];
}

/** Plain data, so that a request can be stored or sent to a worker. */
export interface ScheduleOptions extends Constraints, OptimizationOptions {
  /** A built-in library's name, or a library. The default is "osu018". */
  readonly library?: string | Library;
  /** From 0 to 1. Each imprecise figure of the library is taken as the worst that is at least this possible. */
  readonly possibility?: number;
  /** One of `SCHEDULERS`. */
  readonly scheduler?: string;
  /** For everything random. The default is 1. */
  readonly seed?: number;
  /** The seconds for which scheduling may search, in place of its budget of work. */
  readonly timeLimit?: number;
}

export interface SynthesisOptions extends ScheduleOptions, Partial<Integration>, Partial<LayoutStyle> {
  /** The name of the design in the generated files. The default is its name in the source. */
  readonly entity?: string;
  /** Closes timing on what the library's real tools measure, and not on the estimate. */
  readonly closeMeasured?: boolean;
  /** A PCF file for those tools, since pins move the placement: its text, or that with the name that errors give. */
  readonly pins?: string | { readonly name: string; readonly content: string };
  /** Lets that flow name its Liberty file by a path. Only for a library that the user of this machine chose. */
  readonly allowPaths?: boolean;
  /** The schedule and binding of an earlier result with these options, to build in place of a search. */
  readonly decisions?: Decisions;
  /** An earlier reading of the source, to search on in place of compiling it. */
  readonly keptDesign?: Elaborated;
  /** Why to pass over the source's `pipeline` hint for its calls, and those on its loops. */
  readonly droppedHints?: { readonly calls?: string; readonly loops?: string };
  /** The ids of selects to turn into state branches, in this order. */
  readonly branches?: readonly string[];
  /** One of `BINDERS`. */
  readonly binder?: string;
  /** From 0 to 1: how much the binder weighs the datapath's area. The rest is the controller's. The default is 0.5. */
  readonly datapathWeight?: number;
  /** Scales the binder's search. The default is 1, and 0 binds without one. */
  readonly binderEffort?: number;
  /** The work for each scheduling, in place of its default budget. */
  readonly scheduleWork?: number;
  /** Lengthens a given clock that the bound design misses, as an automatic one is, and does not schedule again. */
  readonly stretchesClock?: boolean;
  /** Runs `decisions` at a given clock that is shorter than theirs, as far as the bound design allows. */
  readonly shortensClock?: boolean;
  /** False skips simulation. */
  readonly verify?: boolean;
  /** Exactly these must run. By default GHDL does, and Icarus where it is installed. */
  readonly simulators?: readonly SimulatorName[];
  /** Calls to check before the generated ones. */
  readonly vectors?: readonly Vector[];
  /** How many calls to generate. The default depends on the size of the design. */
  readonly calls?: number;
}

/** What a caller may add to a run that is not part of the request. */
export interface RunContext {
  /** Told the name of each stage as it begins. */
  readonly onProgress?: (stage: string) => void;
  /** Aborting it stops any outside tool. */
  readonly signal?: AbortSignal;
  /** Asked now and then during a search. Once it is true, the search ends with the best that it has found. */
  readonly isCancelled?: () => boolean;
}
