// The controller arranged for writing, with one register for its state or a flag for each.
import { type Netlist, type Status, hasSeveralActiveStates, integrationOf } from "../rtl/netlist.js";
import { type ControlFlipFlops, controlFlipFlops } from "./control-flip-flops.js";
import { type EnumeratedMachine, enumeratedMachine } from "./enumerated.js";
import { resetCycles } from "./memory-view.js";
import { type OneHotMachine, oneHotMachine } from "./one-hot.js";
import { type Signal, controlSignal } from "./signal.js";

interface ControlPort extends Signal {
  /** The port itself is flip-flops. */
  readonly isHeld: boolean;
  readonly isArmed: boolean;
  /**
   * Its flip-flops hold a binary code, which synthesis must not take for a state machine. It would recode it, and
   * Yosys 0.23 crashes on two that are equal.
   */
  readonly keepsCode: boolean;
}

export interface ControllerView {
  readonly controls: readonly ControlPort[];
  readonly controlRegister: readonly ControlFlipFlops[];
  readonly statuses: readonly Status[];
  /** The names of the bits that it takes from the datapath. */
  readonly flags: readonly string[];
  /** Whether it accepts no call while `restoring` is high. */
  readonly waits: boolean;
  /** The cycles between calls that overlap, or null when they do not. */
  readonly ii: number | null;
  /** The signals between controller and datapath. */
  readonly links: readonly Signal[];
  readonly machine: EnumeratedMachine | OneHotMachine;
}

export function controllerView(netlist: Netlist, nets: readonly Signal[]): ControllerView {
  const { controller, memories } = netlist;
  const { stateEncoding } = integrationOf(netlist);
  const { statuses, overlap } = controller;
  const flipFlops = controlFlipFlops(netlist, nets);
  const controls = controller.signals.map((net) => {
    const isArmed = flipFlops.get(net)?.isArmed ?? false;
    const isHeld = flipFlops.has(net) && !isArmed;
    return { ...nets[net], isArmed, isHeld, keepsCode: isHeld && !nets[net].scalar && !nets[net].oneHot };
  });
  const waits = resetCycles(memories) > 0;
  const flags = [...statuses.map(({ name }) => name), ...(waits ? ["restoring"] : [])];
  const oneHot = stateEncoding === "one-hot" || hasSeveralActiveStates(controller);
  return {
    controls,
    controlRegister: [...flipFlops.values()],
    statuses,
    flags,
    waits,
    ii: overlap?.ii ?? null,
    links: [...flags.map((name) => controlSignal(name, 1)), ...controls],
    machine: oneHot
      ? oneHotMachine(controller, nets, flipFlops, waits)
      : enumeratedMachine(controller, nets, flipFlops, stateEncoding),
  };
}
