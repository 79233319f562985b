// Puts a register between the controller and the datapath. A signal that is decoded from the state reaches a whole word
// through one weak gate, and a state's flag may reach many words; a flip-flop of its own is sooner, and stronger.
import type { Net, Netlist } from "./netlist.js";
import type { NetId } from "./wire.js";

/** A flip-flop is not worth its area for a signal that steers fewer bits. */
const FEWEST_STEERED = 6;

/** Each control signal with the width of a word that it steers. */
function steered({ nets, registers, multiplexers, units, memories }: Netlist): [NetId | null, number][] {
  return [
    ...registers.map(({ load, input }): [NetId, number] => [load, input.length]),
    ...multiplexers.map(({ select, output }): [NetId, number] => [select, nets[output].width]),
    ...units.flatMap(({ select, timing, operands }) =>
      [select, ...(timing.style === "sequential" ? [timing.load, timing.advance] : [])].map(
        (signal): [NetId | null, number] => [signal, operands[0].value.length],
      ),
    ),
    ...memories.map(({ write, memory }): [NetId | null, number] => [write?.enable ?? null, memory.type.width]),
  ];
}

export function withControlRegister(netlist: Netlist): Netlist {
  const { controller, multiplexers } = netlist;
  const heavy = new Set(steered(netlist).flatMap(([signal, bits]) => (bits >= FEWEST_STEERED ? [signal] : [])));
  const registered = new Set(controller.signals.filter((net) => heavy.has(net) || controller.registered?.has(net)));
  const nets: Net[] = [...netlist.nets];
  for (const { select, inputs } of multiplexers) {
    // Decoding a select in the multiplexer would bring the weak gate back.
    if (inputs.length > 2 && heavy.has(select)) nets[select] = { ...nets[select], width: inputs.length, oneHot: true };
  }
  return { ...netlist, nets, controller: { ...controller, registered } };
}
