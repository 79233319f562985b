// The delays that turn a path through gates into a technology's time.
import { type FitError, LOGIC_ROLES } from "./area-model.js";

/** What a path is made of. docs/timing.md says how each is counted. */
export const DELAY_FEATURES = [
  "clockToOutput",
  "setup",
  "memoryLevel",
  // Standard cells.
  ...LOGIC_ROLES,
  "flipFlopLoad",
  "inverterLoad",
  "controlLoad",
  "parityLoad",
  "gateLoad",
  "memoryLoad",
  "slew",
  // Look-up tables.
  "enable",
  "carry",
  "compare",
  "plainTable",
  "controlTable",
  "multiplierTable",
  "carryIn",
  "carryOut",
  "fanout",
  "distance",
  "crowding",
  "globalBuffer",
  "blockRead",
] as const;
export type DelayFeature = (typeof DELAY_FEATURES)[number];

export interface TimingModel {
  /**
   * On an FPGA, the nanoseconds that one of each feature takes. In standard cells, factors on the time that the cells'
   * own figures give. One that is left out takes no time.
   */
  readonly delays: Readonly<Partial<Record<DelayFeature, number>>>;
  readonly error?: FitError;
}
