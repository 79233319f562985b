export const SIMULATORS = ["ghdl", "icarus"] as const;
export type SimulatorName = (typeof SIMULATORS)[number];

/** A word of an array is named as in "buf[3]". Integers are decimal text, because they may not fit a JSON number. A vector may also give bits: 0x1F, 0b101. */
export interface NamedValue {
  readonly name: string;
  readonly value: string;
}

/** One call that the user wants checked. */
export interface Vector {
  readonly inputs: readonly NamedValue[];
  /** Outputs that the behaviour itself must give. Any may be left out. */
  readonly outputs?: readonly NamedValue[];
}

/** The first call on which hardware and behaviour differ. */
export interface Mismatch {
  /** Counts from 0. */
  readonly call: number;
  readonly inputs: readonly NamedValue[];
  /** An output's name, a word of an array, "cycles", or a signal of the handshake, such as "done" or "m_axis_tvalid". */
  readonly signal: string;
  readonly expected: string;
  /** The bits themselves where some are unknown. */
  readonly actual: string;
  /** A VCD file that ends at the mismatch. */
  readonly waveform: string | null;
}

export interface Verification {
  readonly passed: boolean;
  /** One sentence for a person. */
  readonly summary: string;
  /** Name and version of each simulator that ran. */
  readonly simulators: readonly string[];
  /** How many calls were simulated. */
  readonly calls: number;
  /** How many generated calls were left out because they ran too long. */
  readonly skipped: number;
  readonly mismatch: Mismatch | null;
}
