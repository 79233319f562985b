// How a design meets the circuit around it.
export const RESET_POLARITIES = ["high", "low"] as const;
export const RESET_STYLES = ["synchronous", "asynchronous"] as const;
export const STATE_ENCODINGS = ["auto", "binary", "one-hot", "gray"] as const;
export const INTERFACES = ["handshake", "axi-stream"] as const;

export interface Integration {
  /** The level that resets. With "low" the port is `rst_n`. */
  readonly resetPolarity: (typeof RESET_POLARITIES)[number];
  readonly resetStyle: (typeof RESET_STYLES)[number];
  /** "auto" leaves it to logic synthesis. The controller of a pipeline is always one-hot. */
  readonly stateEncoding: (typeof STATE_ENCODINGS)[number];
  /** Only the selects that start multicycle paths get flip-flops. The other controls are decoded from the state. */
  readonly decodedControl: boolean;
  /** Adds the port `ce`. While it is low, only reset changes any flip-flop or memory. */
  readonly clockEnable: boolean;
  /** The caller keeps the inputs steady until `done`, so those that are never assigned need no register. */
  readonly holdInputs: boolean;
  /** "axi-stream" adds an entity that wraps the design. */
  readonly interface: (typeof INTERFACES)[number];
}

export const DEFAULT_INTEGRATION: Integration = {
  resetPolarity: "high",
  resetStyle: "synchronous",
  stateEncoding: "auto",
  decodedControl: false,
  clockEnable: false,
  holdInputs: false,
  interface: "handshake",
};
