// The Elmore delay of a wire, as in Chaiyakul, Wu and Gajski, "Timing Models for High-Level Synthesis".
import { usualPin } from "../../library/cells.js";
import type { Library } from "../../library/library.js";
import type { Netlist } from "../../rtl/netlist.js";
import type { NetId } from "../../rtl/wire.js";
import { type Ticks, toTicks } from "../../support/time.js";
import { loadDelay } from "./cell-drives.js";
import { type Network, OWN } from "./network.js";

/** By net, in µm. A net that is left out has no wire. */
export type WireLengths = ReadonlyMap<NetId, number>;

/** What a wire adds to the delay of the gate that would otherwise drive `pins` directly. */
function wireDelay({ layout, cells }: Library, length: number, pins: number, buffered: boolean): Ticks {
  if (!layout) return 0;
  const [resistance, capacitance] = [layout.wireResistance * length, layout.wireCapacitance * length];
  const load = cells ? pins * usualPin(cells) : 0;
  // Half of the wire's own capacitance lies beyond its resistance. An ohm times a femtofarad is one tick.
  const along = Math.round(resistance * (capacitance / 2 + load));
  if (!cells) return along;
  const driving = (total: number): number => loadDelay(cells, cells.nand2, total, buffered);
  return along + toTicks(driving(load + capacitance) - driving(load));
}

/** By net. A control signal reaches every bit of the parts that it steers. */
function pinCounts({ nets, registers, multiplexers }: Netlist, { drivers, captures }: Network): number[] {
  const pins = nets.map(() => 0);
  for (const { feeds } of [...drivers, ...captures]) {
    for (const feed of feeds.keys()) if (feed !== OWN) pins[feed]++;
  }
  for (const { load, output } of registers) pins[load] += nets[output].width - 1;
  for (const { select, output } of multiplexers) pins[select] += nets[output].width - 1;
  return pins;
}

/** By net. */
export function wireDelays(
  netlist: Netlist,
  network: Network,
  library: Library,
  lengths: WireLengths,
  buffered: boolean,
): Ticks[] {
  return pinCounts(netlist, network).map((pins, net) => wireDelay(library, lengths.get(net) ?? 0, pins, buffered));
}
