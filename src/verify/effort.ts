// How much simulation a design can afford, from its size alone, so that the vectors do not depend on the machine.
import type { Netlist, Unit } from "../rtl/netlist.js";
import { sumOf } from "../support/collections.js";

/** Work is counted in bits that the simulator may have to compute. This much takes GHDL about half a second. */
const WORK_BUDGET = 12_000_000;
const WORK_OF_A_CYCLE = 500;
/** The time limit only catches a hung simulator, so it allows for a machine a hundred times slower. */
const SLOWEST_WORK_PER_SECOND = 250_000;
const START_SECONDS = 120;
/** Node's timers hold no more than 24 days. */
const MOST_SECONDS = 7 * 24 * 3600;

function unitWork({ kinds, operands, timing }: Unit): number {
  const width = Math.max(...operands.map((operand) => operand.value.length));
  if (timing.style === "sequential") return 16 * width;
  return sumOf(kinds, (kind) => width * (["mul", "div", "rem"].includes(kind) ? width : 4));
}

function cycleWork({ nets, units }: Netlist): number {
  return WORK_OF_A_CYCLE + sumOf(nets, (net) => net.width) + sumOf(units, unitWork);
}

export function cycleBudget(netlist: Netlist): number {
  return Math.ceil(WORK_BUDGET / cycleWork(netlist));
}

export function timeoutSeconds(netlist: Netlist, cycles: number): number {
  return Math.min(MOST_SECONDS, START_SECONDS + Math.ceil((cycles * cycleWork(netlist)) / SLOWEST_WORK_PER_SECOND));
}
