// A controller with one flip-flop for each state, so that several states can be active at once.
import { type Controller, type Controls, type State, type Target, isLineHigh } from "../rtl/netlist.js";
import type { NetId } from "../rtl/wire.js";
import { groupBy, range } from "../support/collections.js";
import type { ControlFlipFlops } from "./control-flip-flops.js";
import type { Signal } from "./signal.js";
import { type Product, type Sum, high, low } from "./sum-of-products.js";

interface StateFlag {
  readonly name: string;
  readonly actions: readonly string[];
  readonly afterReset: 0 | 1;
  readonly next: Sum;
}

interface ControlBit {
  readonly signal: Signal;
  readonly bit: number;
  readonly value: Sum;
}

export interface OneHotMachine {
  readonly encoding: "one-hot";
  /** With the idle state, if there is one. */
  readonly states: readonly StateFlag[];
  /** No call under way stands in the way of another. One product, which `canAccept` may extend. */
  readonly isFree: Sum;
  readonly canAccept: Sum;
  readonly finishing: Sum;
  /** Of the controls without flip-flops, and of the inputs of the others. */
  readonly controlBits: readonly ControlBit[];
}

interface Way {
  readonly target: Target;
  readonly when: Product;
}

interface Setter {
  readonly controls: Controls;
  readonly when: Sum;
}

// The templates declare these.
const ACCEPTING = "accepting";
const IDLE = "idle";

function waysOut({ name, next, repeat }: State, { states, statuses }: Controller): Way[] {
  const way = (target: Target, ...conditions: Product): Way => ({ target, when: [high(name), ...conditions] });
  const repeats = repeat ? [way(repeat.target, (repeat.when ? high : low)(statuses[repeat.status].name))] : [];
  switch (next.kind) {
    case "goto":
      return [way(next.target), ...repeats];
    case "drain":
      return [way(next.target, low(states[next.nextRound].name)), ...repeats];
    case "branch": {
      const status = statuses[next.status].name;
      return [way(next.whenHigh, high(status)), way(next.whenLow, low(status)), ...repeats];
    }
  }
}

function controlBitsOf(signals: readonly NetId[], setters: readonly Setter[], nets: readonly Signal[]): ControlBit[] {
  const settings = groupBy(
    setters.flatMap(({ when, controls }) => [...controls].map(([net, value]) => ({ when, net, value }))),
    ({ net }) => net,
  );
  return signals.flatMap((net) =>
    range(nets[net].width).map((bit) => ({
      signal: nets[net],
      bit,
      value: (settings.get(net) ?? [])
        .filter(({ value }) => isLineHigh(nets[net], value, bit))
        .flatMap(({ when }) => when),
    })),
  );
}

/** `waits` says that no call is accepted while `restoring` is high. */
export function oneHotMachine(
  controller: Controller,
  nets: readonly Signal[],
  flipFlops: ReadonlyMap<NetId, ControlFlipFlops>,
  waits: boolean,
): OneHotMachine {
  const { signals, accept, states, overlap } = controller;
  const start: Way = { target: states.length > 0 ? 0 : "finish", when: [high(ACCEPTING)] };
  const ways = groupBy([start, ...states.flatMap((state) => waysOut(state, controller))], ({ target }) => target);
  const into = (target: Target): Sum => (ways.get(target) ?? []).map(({ when }) => when);
  const flags = states.map(({ name, actions }, at): StateFlag => ({ name, actions, afterReset: 0, next: into(at) }));
  const idle: StateFlag = {
    name: IDLE,
    actions: [],
    afterReset: 1,
    next: [[high(IDLE), low(ACCEPTING)], ...into("finish")],
  };
  const free = overlap ? overlap.blockers.map((state) => low(states[state].name)) : [high(IDLE)];
  const active = [{ name: ACCEPTING, controls: accept }, ...states].map(({ name, controls }): Setter => ({
    controls,
    when: [[high(name)]],
  }));
  const entered = states.map(({ controls }, at): Setter => ({ controls, when: into(at) }));
  // Calls that overlap run straight through their states, so each blocker is entered from the state before it.
  const freeNext = overlap && [overlap.blockers.map((state) => low(state > 0 ? states[state - 1].name : ACCEPTING))];
  entered.push({ controls: accept, when: freeNext ?? idle.next });
  const decoded = signals.filter((net) => !flipFlops.has(net));
  const inputs = nets.map((signal, net) => flipFlops.get(net)?.next ?? signal);
  return {
    encoding: "one-hot",
    states: overlap ? flags : [idle, ...flags],
    isFree: [free],
    canAccept: [waits ? [...free, low("restoring")] : free],
    finishing: into("finish"),
    controlBits: [...controlBitsOf(decoded, active, nets), ...controlBitsOf([...flipFlops.keys()], entered, inputs)],
  };
}
