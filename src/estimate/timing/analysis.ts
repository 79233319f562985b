import type { Library } from "../../library/library.js";
import type { Netlist } from "../../rtl/netlist.js";
import { leastBy } from "../../support/collections.js";
import type { Ticks } from "../../support/time.js";
import type { GateLevel } from "../gates/gate-level.js";
import { Arrivals, CLOCK_EDGE } from "./arrivals.js";
import { type DelayModel, tabulatedDelays } from "./crossing.js";
import { type Assumptions, gateDelays } from "./gate-delays.js";
import { type Network, networkOf, whole } from "./network.js";
import { Transfers } from "./transfers.js";
import { EVERY_PATH, type Wave, WaveFinder } from "./waves.js";
import { wireDelays, type WireLengths } from "./wires.js";

/** As static analysis sees the flow that the library was measured with. */
export const AS_MEASURED: Assumptions = { buffers: false, timesPorts: false };
export const UNBUFFERED: Assumptions = { buffers: false, timesPorts: true };
export const BUFFERED: Assumptions = { buffers: true, timesPorts: true };

/** For a wave that is tagged with its cycles. */
export function periodOf({ arrival, tag }: Wave): Ticks {
  return Math.ceil(arrival.latest / tag);
}

export function slowest(waves: readonly Wave[]): Wave {
  return leastBy(waves, (wave) => -periodOf(wave)) ?? { tag: 1, arrival: CLOCK_EDGE };
}

/** What all questions about the timing of one design have in common. */
export class Analysis {
  readonly network: Network;
  readonly transfers: Transfers;
  private readonly modelFor: (assumed: Assumptions) => DelayModel;

  constructor(
    readonly netlist: Netlist,
    private readonly library: Library,
    level: GateLevel | null,
    private readonly lengths?: WireLengths,
  ) {
    const { timingModel } = library;
    this.network = networkOf(netlist, library);
    this.transfers = new Transfers(netlist, this.network);
    this.modelFor = timingModel && level ? gateDelays(level, timingModel) : () => tabulatedDelays(library);
  }

  arrivals(assumed: Assumptions): Arrivals {
    const { netlist, network, library, lengths } = this;
    const wires = lengths ? wireDelays(netlist, network, library, lengths, assumed.buffers) : [];
    return new Arrivals(this.modelFor(assumed), netlist.nets, wires);
  }

  longestPath(arrivals: Arrivals): Wave {
    const finder = new WaveFinder(this.network, arrivals, EVERY_PATH);
    return slowest(this.network.captures.flatMap((stage) => finder.through(whole(stage))));
  }

  /** By state, and last for the accepting cycle: the path that needs the longest clock. */
  criticalPaths(arrivals: Arrivals): Wave[] {
    const { network, transfers } = this;
    const everywhere = new WaveFinder(network, arrivals, EVERY_PATH);
    const inner = slowest(network.inner.flatMap((end) => everywhere.through(end)));
    const finders = transfers.history.controls.map(
      (_, state) => new WaveFinder(network, arrivals, transfers.routing(state)),
    );
    const worst = finders.map(() => inner);
    for (const { state, end } of transfers.all) worst[state] = slowest([...finders[state].through(end), worst[state]]);
    return worst;
  }
}
