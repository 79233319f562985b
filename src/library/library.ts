import type { FuzzyPoint, Triple } from "../fuzzy/number.js";
import type { AreaModel } from "./area-model.js";
import type { Cells } from "./cells.js";
import type { TimingModel } from "./timing-model.js";
import type { LayoutFigures, PowerFigures } from "./physical.js";

/** A figure that is the same at every width, or [width in bits, figure] points by rising width. */
export type ByWidth = number | readonly (readonly [width: number, figure: number])[];

/** A figure that is not known exactly: [figure, possibility] pairs, or a triangular range. */
export type Imprecise = readonly FuzzyPoint[] | Triple;

/** A kind of unit. */
export interface Module {
  readonly name: string;
  /** Operation kinds. "other" stands for every kind that no module names. */
  readonly operations: readonly string[];
  /** In nanoseconds. */
  readonly delay: ByWidth;
  /** In the library's `areaUnit`. */
  readonly area: ByWidth;
  /** In milliwatts while it works, at the library's `power.period`. Measured, each input bit changes one cycle in ten. */
  readonly power?: ByWidth;
  /** It has registers inside and takes a new operation in every step. */
  readonly pipelined?: boolean;
  /** A divider that finds one bit of the quotient in each round. Its `delay` is that of a round. */
  readonly sequential?: boolean;
  /** How a module that only adds is built. Left out, logic synthesis chooses. */
  readonly architecture?: "kogge-stone";
  /** Where `delay` goes by width, these are for the widest that it lists, and scale with it. So do the next two. */
  readonly possibleDelays?: Imprecise;
  readonly possibleAreas?: Imprecise;
  readonly possiblePowers?: Imprecise;
}

export interface RegisterFigures {
  /** Of one bit with its load enable. */
  readonly areaPerBit: number;
  readonly clockToOutput: number;
  /** Through the load enable's gate. */
  readonly setup: number;
}

/** [inputs, figure] points by rising number of inputs. */
export type ByInputs = readonly (readonly [inputs: number, figure: number])[];

export interface MultiplexerFigures {
  readonly areaPerBit: ByInputs;
  readonly delay: ByInputs;
}

export interface ControllerFigures {
  readonly areaPerState: number;
  /** For each state in which a control bit is high. */
  readonly areaPerAssertion: number;
  /** From the state register's output to a control line. */
  readonly outputDelay: number;
  /** From a condition to the state register's input. */
  readonly nextStateDelay: number;
}

export const ICE40_DEVICES = ["lp384", "lp1k", "lp4k", "lp8k", "hx1k", "hx4k", "hx8k", "up3k", "up5k"] as const;

/** Yosys and OpenSTA over standard cells. */
export interface LibertyFlow {
  readonly kind: "liberty";
  /** The name of an installed Liberty file or, on the command line only, a path. */
  readonly liberty: string;
}

/** Yosys and nextpnr for a Lattice iCE40. */
export interface Ice40Flow {
  readonly kind: "ice40";
  readonly device: (typeof ICE40_DEVICES)[number];
  readonly package: string;
}

/** The tools that turn Verilog into a technology's gates. */
export type Flow = LibertyFlow | Ice40Flow;

/** A technology. Without register, multiplexer or controller figures, those parts cost nothing. */
export interface Library {
  readonly name: string;
  readonly description?: string;
  readonly areaUnit?: string;
  /** No automatic clock is shorter. */
  readonly minClock?: number;
  /** Automatic clocks are rounded up to a multiple of it. */
  readonly clockStep?: number;
  /** False where the tools cannot be told of multicycle or false paths: every path must then fit one clock. */
  readonly multicyclePaths?: boolean;
  readonly flow?: Flow;
  readonly modules: readonly Module[];
  readonly register?: RegisterFigures;
  readonly multiplexer?: MultiplexerFigures;
  readonly controller?: ControllerFigures;
  /** The two models map a design to these. Without them, they map it to the look-up tables of an FPGA. */
  readonly cells?: Cells;
  /** With it, area is estimated gate by gate, and the figures above serve only scheduling and binding. */
  readonly areaModel?: AreaModel;
  /** With it, timing is estimated gate by gate too. */
  readonly timingModel?: TimingModel;
  /** Without it, there is no layout estimate. */
  readonly layout?: LayoutFigures;
  readonly power?: PowerFigures;
}
