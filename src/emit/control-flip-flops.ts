import { type Netlist, armedLoads } from "../rtl/netlist.js";
import type { NetId } from "../rtl/wire.js";
import { Scope } from "./scope.js";
import type { Signal } from "./signal.js";

/** The flip-flops of one registered control signal. */
export interface ControlFlipFlops {
  readonly signal: Signal;
  /** It is a load that also waits for `start`. */
  readonly isArmed: boolean;
  /** Their output, which is `signal` unless it is armed. */
  readonly held: Signal;
  readonly next: Signal;
  /** Its value while a call can be accepted, and so after reset. Null if that does not matter. */
  readonly atRest: number | null;
}

export function controlFlipFlops(netlist: Netlist, nets: readonly Signal[]): Map<NetId, ControlFlipFlops> {
  const { registered = [], accept, states, statuses } = netlist.controller;
  const scope = new Scope([...nets, ...states, ...statuses].map(({ name }) => name));
  const armed = new Set(armedLoads(netlist));
  return new Map(
    [...registered].map((net) => {
      const signal = nets[net];
      const named = (hint: string): Signal => ({ ...signal, name: scope.claim(hint) });
      const isArmed = armed.has(net);
      const held = isArmed ? named(`${signal.name}_armed`) : signal;
      return [net, { signal, isArmed, held, next: named(`next_${signal.name}`), atRest: accept.get(net) ?? null }];
    }),
  );
}
