import type { Flow, Moment, Origin } from "../bind/problem.js";
import { resizeBits } from "../ir/bits.js";
import { indexWidth } from "../ir/types.js";
import type { Schedule } from "../schedule/schedule.js";
import type { Multiplexer, Net } from "./netlist.js";
import { type NetId, netsOf, netWire, sameBit, type Wire } from "./wire.js";

/** Bits that a unit or register needs at some moments. Any bits of the port above them do not matter. */
interface Demand {
  readonly wire: Wire;
  readonly moments: readonly Moment[];
}

/** The extra bits must come from the same nets: others may be unknown or changing, which spoils a whole result. */
function serves(input: Wire, wanted: Wire): boolean {
  return wanted.every((bit, index) => sameBit(bit, input[index])) && netsOf(input).length === netsOf(wanted).length;
}

/** Grows the nets, the multiplexers and the table of control values while a datapath is wired up. */
export class NetlistBuilder {
  readonly nets: Net[] = [];
  readonly multiplexers: Multiplexer[] = [];
  readonly signals: NetId[] = [];
  readonly registered = new Set<NetId>();
  readonly accept = new Map<NetId, number>();
  /** By block and step. */
  readonly controls: readonly (readonly Map<NetId, number>[])[];
  private readonly netOf: Record<Origin["kind"], NetId[]> = { input: [], value: [], next: [], task: [] };

  constructor(schedule: Schedule) {
    this.controls = schedule.regions.map(({ steps }) => Array.from({ length: steps }, () => new Map<NetId, number>()));
  }

  /** Adds the net on which these inputs, values or tasks' results appear. */
  addNet(name: string, width: number, kind?: Origin["kind"], indices: readonly number[] = []): NetId {
    const net = this.nets.push({ name, width }) - 1;
    if (kind) for (const index of indices) this.netOf[kind][index] = net;
    return net;
  }

  /** Adds a control signal that takes `choices` values. */
  addSignal(name: string, choices = 2, registered = false): NetId {
    const net = this.addNet(name, indexWidth(choices));
    this.signals.push(net);
    if (registered) this.registered.add(net);
    return net;
  }

  drive(signal: NetId, value: number, moments: readonly Moment[]): void {
    for (const at of moments) (at === "accept" ? this.accept : this.controls[at.block][at.step]).set(signal, value);
  }

  wireOf(flow: Flow): Wire {
    return flow.map((tap) =>
      typeof tap === "number" ? tap : { net: this.netOf[tap.origin.kind][tap.origin.index], index: tap.bit },
    );
  }

  /** What to connect to a port so that it meets every demand: one wire, or a new multiplexer. */
  steer(port: string, width: number, demands: readonly Demand[], multicycle = false): Wire {
    const inputs: Wire[] = [];
    const chosen = demands
      .toSorted((a, b) => b.wire.length - a.wire.length)
      .map(({ wire, moments }) => {
        const known = inputs.findIndex((input) => serves(input, wire));
        return { moments, input: known >= 0 ? known : inputs.push(resizeBits(wire, false, width)) - 1 };
      });
    if (inputs.length === 1) return inputs[0];

    const name = `${port}_mux`;
    const output = this.addNet(name, width);
    const select = this.addSignal(`${port}_sel`, inputs.length, multicycle);
    for (const { input, moments } of chosen) this.drive(select, input, moments);
    this.multiplexers.push({ name, output, select, inputs });
    return netWire(output, width);
  }
}
