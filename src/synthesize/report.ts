// Results as plain JSON: what the library returns, the store keeps, and the API and command line show.
// Times are in nanoseconds, and steps count from 0.
import type { StepSpan } from "../bind/timeline.js";
import type { GeneratedFile, HdlPort, StreamWrapper } from "../emit/generated.js";
import type { Estimate } from "../estimate/estimate.js";
import type { LayoutEstimate } from "../estimate/layout/layout.js";
import type { PowerEstimate } from "../estimate/power.js";
import type { TimingDetails, TimingEstimate } from "../estimate/timing/figures.js";
import type { Fuzzy } from "../fuzzy/number.js";
import type { MemoryStyle } from "../ir/memory-style.js";
import type { Module } from "../library/library.js";
import type { Integration } from "../rtl/integration.js";
import type { CallRange } from "../schedule/latency.js";
import type { Objective } from "../schedule/schedule.js";
import type { Diagnostic, SourceLocation } from "../support/errors.js";
import type { Verification } from "../verify/verification.js";
import type { Decisions } from "./decisions.js";

export interface PortSummary {
  readonly name: string;
  readonly direction: "in" | "out";
  readonly width: number;
  readonly signed: boolean;
}

export interface OperationSummary {
  readonly id: string;
  readonly kind: string;
  readonly width: number;
  /** The source's name for its result. */
  readonly name: string | null;
  /** An index into the design's blocks. */
  readonly block: number;
  /** The ids of the operations whose results it needs in the same call. */
  readonly predecessors: readonly string[];
  readonly location: SourceLocation | null;
}

export interface BlockSummary {
  readonly name: string;
  readonly successors: readonly number[];
  /** Of the loop or branch that made it. */
  readonly location?: SourceLocation;
  /** Only in a design with shared functions, where the edges do not tell: the blocks of the loop that this one heads. */
  readonly loopBlocks?: readonly number[];
}

/** What a source says, before any choice is made. */
export interface DesignSummary {
  readonly top: string;
  readonly ports: readonly PortSummary[];
  readonly blocks: readonly BlockSummary[];
  readonly operations: readonly OperationSummary[];
  /** Of reading the source. A summary that release 0.1 stored has none. */
  readonly notes?: readonly Diagnostic[];
}

export interface ScheduledOperation extends OperationSummary {
  readonly module: string;
  readonly start: number;
  /** The steps until its unit is released or, for a pipelined unit, until its result is ready. */
  readonly cycles: number;
}

export interface ScheduledBlock extends BlockSummary {
  readonly start: number;
  readonly steps: number;
  /** The steps between overlapping calls or rounds of a loop; null when they do not overlap. */
  readonly ii: number | null;
}

/** What `optimal` and `lowerBound` cover. */
export interface ProofScope {
  /** With control flow, operations stay in their blocks, and steps count along the longest way with each loop once. */
  readonly extent: "whole-call" | "block-by-block";
  /** With all automatic clocks, a bound in steps counts periods of the reported clock. */
  readonly clocks: "this-clock" | "all-clocks";
}

/** All but `acceptability` come from inclusion scheduling alone. */
export interface ImpreciseReport {
  /** From 0 to 1, by the goal, of the figures in this report. */
  readonly acceptability?: number;
  /** Like `latency`, along the longest way with each loop counted once. */
  readonly possibleLatencies?: Fuzzy;
  /** Of the units. */
  readonly possibleAreas?: Fuzzy;
  /** The mean of the units, in milliwatts. */
  readonly possiblePowers?: Fuzzy;
  /** For the results of operations. */
  readonly possibleRegisters?: Fuzzy;
  /** Of a whole call, with each block at the centroid of its possible lengths. */
  readonly expectedLatency?: number;
  /** Of that latency, the centroids of area and power, and the most registers. */
  readonly expectedAcceptability?: number;
}

export interface ScheduleReport extends ImpreciseReport {
  readonly top: string;
  readonly library: string;
  readonly clock: number;
  /** Along the longest way through the blocks, with each loop counted once. */
  readonly steps: number;
  /** `steps` times `clock`. */
  readonly latency: number;
  /** The steps of a whole call, with its branches and all trips of its loops. */
  readonly callCycles: CallRange;
  /** `callCycles` times `clock`. */
  readonly callLatency: CallRange;
  /** The steps between overlapping calls; null when calls do not overlap. */
  readonly ii: number | null;
  /** True only when proved. */
  readonly optimal: boolean;
  readonly optimalFor: ProofScope;
  /** What was minimised, and so what `optimal` and `lowerBound` speak of. */
  readonly objective: Objective;
  readonly lowerBound: number;
  /** By module name. */
  readonly units: Readonly<Record<string, number>>;
  readonly unitArea: number;
  /** Modules in use that the library lacks: the port of each memory, and free gates. */
  readonly addedModules: readonly Module[];
  readonly blocks: readonly ScheduledBlock[];
  readonly operations: readonly ScheduledOperation[];
  /** What the user should know about choices that cstep made. */
  readonly notes: readonly Diagnostic[];
}

/** Components go by their HDL names, which are unique in the design. */
export interface BoundUnit {
  readonly name: string;
  readonly module: string;
  readonly kinds: readonly string[];
  readonly width: number;
  /** Ids. */
  readonly operations: readonly string[];
}

/** When a register holds one value. */
export interface Lifetime {
  /** Unique, and the same under any schedule. */
  readonly key: string;
  readonly value: string;
  readonly betweenCalls: boolean;
  /** The ids of the operations whose results are written to it. */
  readonly producers: readonly string[];
  /** Where rounds or calls overlap, folded into the first `ii` steps of the block. */
  readonly spans: readonly StepSpan[];
}

/** Wires that lead straight from one component or port to another. */
export interface Link {
  readonly from: string;
  readonly to: string;
  readonly bits: number;
}

export interface BoundRegister {
  readonly name: string;
  readonly width: number;
  /** The variables and results that it holds at one time or another. */
  readonly values: readonly string[];
  readonly lifetimes: readonly Lifetime[];
}

export interface BoundMultiplexer {
  readonly name: string;
  readonly width: number;
  /** The name of the unit, register or memory that it feeds. */
  readonly feeds: string;
  /** For each input, the names of the ports, registers, units and memories behind it. None for a constant. */
  readonly inputs: readonly (readonly string[])[];
}

export interface BoundMemory {
  readonly name: string;
  readonly style: MemoryStyle;
  readonly width: number;
  /** In words. */
  readonly size: number;
  /** The ids of its loads and stores. */
  readonly operations: readonly string[];
}

export interface BindingReport {
  readonly units: readonly BoundUnit[];
  readonly registers: readonly BoundRegister[];
  readonly multiplexers: readonly BoundMultiplexer[];
  readonly memories: readonly BoundMemory[];
  readonly links: readonly Link[];
}

export interface StateReport {
  readonly name: string;
  readonly actions: readonly string[];
  /** The names of the states that may follow. */
  readonly successors: readonly string[];
  /** Whether a call may end with it. */
  readonly finishes: boolean;
  /** The ways on that depend on a condition. A null target ends the call. */
  readonly branches: readonly { readonly condition: string; readonly target: string | null }[];
}

/** Layout and power are null when the library has no figures for them. */
export interface EstimateReport extends Estimate {
  readonly timing: TimingEstimate & TimingDetails;
  readonly layout: LayoutEstimate | null;
  readonly power: PowerEstimate | null;
}

export interface SynthesisReport extends ScheduleReport {
  readonly entity: string;
  /** Clock edges from the accepting edge to `done`; null when that depends on the data. */
  readonly cycles: number | null;
  readonly ports: readonly HdlPort[];
  /** As built. */
  readonly integration: Integration;
  /** Null without an AXI4-Stream wrapper. */
  readonly stream: StreamWrapper | null;
  /** In compile order. */
  readonly files: readonly GeneratedFile[];
  readonly registers: number;
  /** No binding of this schedule has fewer: the most values that are alive at once. */
  readonly registerLowerBound: number;
  /** Of all multiplexers, at units and at registers. */
  readonly muxInputs: number;
  readonly binding: BindingReport;
  /** Given as an option, they rebuild this hardware. */
  readonly decisions: Decisions;
  readonly states: readonly StateReport[];
  readonly estimate: EstimateReport;
  /** Null when it was turned off. */
  readonly verification: Verification | null;
}
