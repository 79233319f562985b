import type { Flow } from "../../library/library.js";
import type { TextFile } from "../workspace.js";

export interface TimingConstraints {
  /** The period to meet, in nanoseconds. */
  readonly clock: number;
  /** The same clock with exceptions, for a flow that reads them. Used only if the clock is missed without. */
  readonly sdc?: string;
}

export interface MeasureRequest<Kind extends Flow = Flow> {
  readonly verilog: readonly TextFile[];
  readonly top: string;
  /** Default: "clk". */
  readonly clockPort?: string;
  readonly flow: Kind;
  /** Of placement. The result is that of the seed with the median clock. Default: 1, 2 and 3. */
  readonly seeds?: readonly number[];
  /** After this long, another seed takes the place of one. The default grows with the design. */
  readonly secondsPerSeed?: number;
  readonly constraints?: TimingConstraints;
  /** A PCF file. With it, an iCE40 flow writes a bitstream. */
  readonly pins?: TextFile;
  /** Whether to return the gate-level netlist. */
  readonly keep?: boolean;
  /** Lets the flow name its Liberty file by a path. Only for a flow that the user of this machine chose. */
  readonly allowPaths?: boolean;
  readonly signal?: AbortSignal;
}

/** What the real tools made of a design. Times are in nanoseconds. */
export interface Measurement {
  /** Cell area in the Liberty file's unit, or logic cells. */
  readonly area: number;
  /** The longest path from register to register, with no path excepted. 0 when there is none. */
  readonly staticClock: number;
  /** Under the constraints; negative when they are missed, null when there are none. */
  readonly slack: number | null;
  /** The area of the netlist with its hierarchy kept, where `slack` is that netlist's because it needs the SDC. */
  readonly constrainedArea: number | null;
  /** The path with the least slack, in the tool's words. */
  readonly criticalPath: string;
  /** Counts by type, after synthesis. */
  readonly cells: Readonly<Record<string, number>>;
  /** In milliwatts at the tool's default activity, at the constrained clock or else at `staticClock`. */
  readonly power: { readonly total: number; readonly leakage: number } | null;
  /** The gate-level Verilog that `slack` is of. */
  readonly netlist: string | null;
  readonly bitstream: Uint8Array | null;
}
