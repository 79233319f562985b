// Yosys gives every state a flip-flop of its own, whatever the encoding in the source.
import { type Controller, type Netlist, type State, type Target, armedLoads, isLineHigh } from "../../rtl/netlist.js";
import type { NetId } from "../../rtl/wire.js";
import { groupBy, range } from "../../support/collections.js";
import type { Circuit } from "./circuit.js";
import { HIGH, LOW, type Literal, type Word, not } from "./graph.js";
import type { Signals } from "./signals.js";

/** Where a state leads, and on which condition. */
function waysOut({ next, repeat }: State, statuses: Word, flags: Word): [Target, Literal][] {
  const repeats: [Target, Literal][] = repeat ? [[repeat.target, statuses[repeat.status] ^ (1 - repeat.when)]] : [];
  if (next.kind === "goto") return [[next.target, HIGH], ...repeats];
  if (next.kind === "drain") return [[next.target, not(flags[next.nextRound])], ...repeats];
  return [[next.whenHigh, statuses[next.status]], [next.whenLow, not(statuses[next.status])], ...repeats];
}

/** The flags of the states, then those of the idle state and of `done`. */
function nextFlags(
  { graph }: Circuit,
  controller: Controller,
  signals: Signals,
  flags: Word,
  accepting: Literal,
): Word {
  const { states } = controller;
  const statuses = controller.statuses.map(({ value }) => signals.wire(value)[0]);
  const ways = states.flatMap((state, at) =>
    waysOut(state, statuses, flags).map(([target, condition]) => ({ target, when: graph.and(flags[at], condition) })),
  );
  ways.push({ target: states.length > 0 ? 0 : "finish", when: accepting });
  const entering = groupBy(ways, ({ target }) => target);
  const into = (target: Target): Literal => graph.anyOf((entering.get(target) ?? []).map(({ when }) => when));
  const staysIdle = graph.and(flags[states.length], not(accepting));
  return [...range(states.length).map(into), graph.or(staysIdle, into("finish")), into("finish")];
}

/** No call is accepted while `restoring` is high. */
export function lowerController(
  circuit: Circuit,
  component: number,
  signals: Signals,
  netlist: Netlist,
  restoring: Literal,
): void {
  const { graph } = circuit;
  const { controller, nets } = netlist;
  const { states, overlap, accept, registered } = controller;
  const rows = [...states.map(({ controls }) => controls), accept];
  const settings = groupBy(
    rows.flatMap((controls, row) => [...controls].map(([net, value]) => ({ net, value, row }))),
    ({ net }) => net,
  );
  const decode = (net: NetId, active: Word): Word =>
    range(nets[net].width).map((line) =>
      graph.anyOf(
        (settings.get(net) ?? [])
          .filter(({ value }) => isLineHigh(nets[net], value, line))
          .map(({ row }) => active[row]),
      ),
    );
  const isFree = (held: Word): Literal =>
    overlap ? graph.allOf(overlap.blockers.map((state) => not(held[state]))) : held[states.length];

  let next: Word = [];
  const initial = [...states.map(() => LOW), HIGH, LOW];
  const flags = circuit.register(component, initial.length, initial, (held) => {
    next = nextFlags(circuit, controller, signals, held, accepting);
    return { input: next };
  });
  const canAccept = graph.and(isFree(flags), not(restoring));
  const accepting = graph.and(canAccept, graph.fresh("source"));
  circuit.roots.push(graph.and(canAccept, not(circuit.reset)), flags[states.length + 1]);

  const armed = new Set(armedLoads(netlist));
  const waiting = graph.and(isFree(flags), not(accepting));
  const fromRegister = (net: NetId): Word => {
    const atRest = decode(net, [...states.map(() => LOW), HIGH]);
    const held = circuit.register(component, atRest.length, atRest, () => ({
      input: decode(net, [...next.slice(0, states.length), isFree(next)]),
      isKept: true,
    }));
    return armed.has(net) ? [graph.and(held[0], not(waiting))] : held;
  };
  const active = [...flags.slice(0, states.length), accepting];
  for (const net of controller.signals)
    signals.define(net, registered?.has(net) ? fromRegister(net) : decode(net, active));
}
