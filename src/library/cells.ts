// The standard cells that a design is mapped to for its estimates: one of each common kind.

/** An `aoi21` gives not(a and b or c), an `oai21` not((a or b) and c). A multiplexer's last pin is its select. */
export const CELL_KINDS = [
  "inverter",
  "buffer",
  "nand2",
  "nor2",
  "and2",
  "or2",
  "nand3",
  "nor3",
  "aoi21",
  "oai21",
  "aoi22",
  "oai22",
  "mux",
  "invertingMux",
  "xor",
  "xnor",
  "flipFlop",
] as const;
export type CellKind = (typeof CELL_KINDS)[number];

/** With these, any logic can be built. */
export const NEEDED_CELLS = ["inverter", "buffer", "nand2", "xor", "flipFlop"] as const satisfies CellKind[];

/** A time in nanoseconds, from the load on the output in femtofarads and the slew at the input in nanoseconds. */
export type Response = readonly [base: number, perLoad: number, perSlew: number, perLoadAndSlew: number];

export interface Cell {
  readonly area: number;
  /** The capacitance of each input, in femtofarads. A flip-flop's is that of its data. */
  readonly pins: readonly number[];
  /** Both are the mean over its pins, and over rising and falling edges. */
  readonly delay: Response;
  readonly slew: Response;
}

export type Cells = Readonly<Record<(typeof NEEDED_CELLS)[number], Cell> & Partial<Record<CellKind, Cell>>>;

export const CELL_INPUTS: Readonly<Record<CellKind, number>> = {
  inverter: 1,
  buffer: 1,
  nand2: 2,
  nor2: 2,
  and2: 2,
  or2: 2,
  nand3: 3,
  nor3: 3,
  aoi21: 3,
  oai21: 3,
  aoi22: 4,
  oai22: 4,
  mux: 3,
  invertingMux: 3,
  xor: 2,
  xnor: 2,
  flipFlop: 1,
};

export function respond(response: Response, load: number, slew: number): number {
  return response[0] + response[1] * load + (response[2] + response[3] * load) * slew;
}

/** The capacitance of a plain input, in femtofarads. */
export function usualPin({ nand2 }: Cells): number {
  return nand2.pins[0];
}
