import { type Tally, countCells } from "./gates/count-cells.js";
import { countLuts } from "./gates/count-luts.js";
import type { GateLevel } from "./gates/gate-level.js";

/** Counts what the weights of an area model apply to. */
export function tallyFeatures(level: GateLevel, tally: Tally): void {
  const { netlist, circuit, mapping } = level;
  if (mapping) countCells(level, mapping, tally);
  else countLuts(level, tally);
  for (const { component, feature, amount } of circuit.bulk)
    tally(component, feature, amount * (mapping?.cells.flipFlop.area ?? 1));
  const { units, registers, multiplexers, memories } = netlist;
  tally(units.length + registers.length + multiplexers.length + memories.length, "design", 1);
}
