// The clock period is the slowest register transfer, as in Chaiyakul, Wu and Gajski, "Timing Models for High-Level
// Synthesis": from a register or through the controller, across multiplexers, units and wires, into a register.
import type { Library } from "../../library/library.js";
import type { Netlist } from "../../rtl/netlist.js";
import { sumOf } from "../../support/collections.js";
import { toNanoseconds } from "../../support/time.js";
import { type GateLevel, gateLevelOf } from "../gates/gate-level.js";
import { Analysis, AS_MEASURED, BUFFERED, periodOf, slowest, UNBUFFERED } from "./analysis.js";
import { elementsOf, type Hop } from "./arrivals.js";
import { falsePaths } from "./false-paths.js";
import type { DelayShares, TimingDetails, TimingEstimate } from "./figures.js";
import { inputToOutputPath } from "./input-to-output.js";
import type { WireLengths } from "./wires.js";

function sharesOf(hops: readonly Hop[]): DelayShares {
  const share = (wanted: keyof DelayShares): number =>
    toNanoseconds(
      sumOf(hops, ({ kind, delay }) =>
        (kind === "controller" || kind === "wire" ? kind : "datapath") === wanted ? delay : 0,
      ),
    );
  return { datapath: share("datapath"), controller: share("controller"), wire: share("wire") };
}

/** Wires count only if `lengths` are given and the library has `layout` figures. */
export function estimateTiming(
  netlist: Netlist,
  library: Library,
  lengths?: WireLengths,
  level: GateLevel | null = gateLevelOf(netlist, library),
): TimingEstimate {
  const analysis = new Analysis(netlist, library, level, lengths);
  const [measured, buffered] = [analysis.arrivals(AS_MEASURED), analysis.arrivals(BUFFERED)];
  const longest = analysis.longestPath(measured).arrival;
  const critical = slowest(analysis.criticalPaths(buffered));
  const hops = buffered.trace(critical.arrival);
  return {
    staticClock: toNanoseconds(longest.latest),
    staticPath: elementsOf(measured.trace(longest)),
    sensitizableClock: toNanoseconds(periodOf(critical)),
    criticalPath: elementsOf(hops),
    criticalPathCycles: critical.tag,
    criticalPathShares: sharesOf(hops),
  };
}

export function explainTiming(netlist: Netlist, library: Library): TimingDetails {
  const analysis = new Analysis(netlist, library, gateLevelOf(netlist, library));
  const arrivals = analysis.arrivals(BUFFERED);
  const byState = analysis.criticalPaths(arrivals);
  return {
    unbufferedClock: toNanoseconds(periodOf(slowest(analysis.criticalPaths(analysis.arrivals(UNBUFFERED))))),
    states: netlist.controller.states.map(({ name }, state) => ({
      state: name,
      clock: toNanoseconds(periodOf(byState[state])),
      delay: toNanoseconds(byState[state].arrival.latest),
      cycles: byState[state].tag,
    })),
    falsePaths: falsePaths(analysis, arrivals, periodOf(slowest(byState))),
    inputToOutputPath: elementsOf(inputToOutputPath(analysis, arrivals)),
  };
}
