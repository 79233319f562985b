// A controller with one register that names the one active state.
import { indexWidth } from "../ir/types.js";
import type { Integration } from "../rtl/integration.js";
import type { Controller, Controls, Target } from "../rtl/netlist.js";
import type { NetId } from "../rtl/wire.js";
import type { ControlFlipFlops } from "./control-flip-flops.js";
import type { Signal } from "./signal.js";

interface Setting {
  readonly signal: Signal;
  readonly value: number;
}

interface StateView {
  readonly name: string;
  readonly actions: readonly string[];
  /** Of the controls that are decoded from the state. */
  readonly settings: readonly Setting[];
  readonly next:
    | { readonly target: Destination }
    | { readonly status: string; readonly whenHigh: Destination; readonly whenLow: Destination };
}

interface Destination {
  readonly state: string;
  /** The call ends on the way there. */
  readonly finishes: boolean;
  /** What the control register takes on the way there. */
  readonly settings: readonly Setting[];
}

export interface EnumeratedMachine {
  readonly encoding: "enumerated";
  readonly stateWidth: number;
  /** The idle state comes first. */
  readonly codes: readonly { readonly name: string; readonly value: number }[];
  /** Whether logic synthesis must keep the codes. */
  readonly fixed: boolean;
  /** The controls without flip-flops, and the inputs of the others. */
  readonly decoded: readonly Signal[];
  readonly accept: Pick<StateView, "settings" | "next">;
  /** Where the idle state leads without a call. */
  readonly rest: Destination;
  readonly states: readonly StateView[];
}

export function enumeratedMachine(
  { signals, states, statuses, accept }: Controller,
  nets: readonly Signal[],
  flipFlops: ReadonlyMap<NetId, ControlFlipFlops>,
  encoding: Integration["stateEncoding"],
): EnumeratedMachine {
  const decodedIn = (controls: Controls): Setting[] =>
    [...controls].filter(([net]) => !flipFlops.has(net)).map(([net, value]) => ({ signal: nets[net], value }));
  const entering = (state: string, controls: Controls): Destination => ({
    state,
    finishes: false,
    settings: [...controls].flatMap(([net, value]) => {
      const signal = flipFlops.get(net)?.next;
      return signal ? [{ signal, value }] : [];
    }),
  });
  const rest = entering("idle", accept);
  const towards = (target: Target): Destination =>
    target === "finish" ? { ...rest, finishes: true } : entering(states[target].name, states[target].controls);
  return {
    encoding: "enumerated",
    stateWidth: indexWidth(states.length + 1),
    codes: [{ name: "idle" }, ...states].map(({ name }, at) => ({
      name,
      value: encoding === "gray" ? at ^ (at >> 1) : at,
    })),
    fixed: encoding !== "auto",
    decoded: signals.map((net) => flipFlops.get(net)?.next ?? nets[net]),
    accept: { settings: decodedIn(accept), next: { target: towards(states.length > 0 ? 0 : "finish") } },
    rest,
    states: states.map(({ name, actions, controls, next }) => ({
      name,
      actions,
      settings: decodedIn(controls),
      next:
        next.kind === "branch"
          ? { status: statuses[next.status].name, whenHigh: towards(next.whenHigh), whenLow: towards(next.whenLow) }
          : { target: towards(next.target) },
    })),
  };
}
