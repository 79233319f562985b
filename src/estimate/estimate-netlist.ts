import type { Library } from "../library/library.js";
import type { Netlist } from "../rtl/netlist.js";
import { estimateArea } from "./area.js";
import type { Estimate } from "./estimate.js";
import { gateLevelOf } from "./gates/gate-level.js";
import { estimateTiming } from "./timing/estimate-timing.js";

export function estimateNetlist(netlist: Netlist, library: Library): Estimate {
  const level = gateLevelOf(netlist, library);
  return {
    areaUnit: library.areaUnit ?? null,
    area: estimateArea(netlist, library, level),
    timing: estimateTiming(netlist, library, undefined, level),
  };
}
