// An FPGA: a path pays for each look-up table and each wire between cells, and little along a carry chain.
import type { LogicRole } from "../../library/area-model.js";
import type { DelayFeature } from "../../library/timing-model.js";
import { groupBy, leastBy, maxOf, unique } from "../../support/collections.js";
import { isLogic, TABLE_INPUTS } from "../gates/count-luts.js";
import { holdsValue, gateOf } from "../gates/graph.js";
import { type GateCosts, inputsOf, type Price, type TimedCircuit } from "./gate-costs.js";

const TABLE_FEATURES: Partial<Record<LogicRole, DelayFeature>> = {
  control: "controlTable",
  multiplier: "multiplierTable",
};

/** nextpnr gives a global buffer to a few of the enables that reach more than this many flip-flops. */
const MOST_LOCAL_ENABLES = 15;
const GLOBAL_ENABLES = 4;

function globalEnables({ sinks }: TimedCircuit): Set<number> {
  const enables = groupBy(
    sinks.filter(({ pin }) => pin === "enable"),
    ({ gate }) => gate,
  );
  const wide = [...enables].filter(([, pins]) => pins.length > MOST_LOCAL_ENABLES);
  wide.sort(([, a], [, b]) => b.length - a.length);
  return new Set(wide.slice(0, GLOBAL_ENABLES).map(([gate]) => gate));
}

/** The gates that a look-up table reads. */
type Cut = readonly number[];

/** By gate, the cut with the fewest tables before it, of those that take each input as it is or by its own cut. */
function shallowCuts({ gates, uses }: TimedCircuit): Cut[] {
  const cuts: Cut[] = gates.map(() => []);
  const depths = new Int32Array(gates.length);
  const depthOf = (cut: Cut): number => maxOf(cut, (leaf) => depths[leaf]);
  gates.forEach((gate, at) => {
    if (uses[at] === 0 || holdsValue(gate)) return;
    let choices: Cut[] = [[]];
    for (const input of inputsOf(gate)) {
      // A carry chain fixes the inputs of its tables, and no copy of one is made.
      const isFixed = gate.kind === "sum" || !isLogic(gate) || (gates[input].kind === "sum" && uses[input] > 1);
      const ways = isFixed || !isLogic(gates[input]) ? [[input]] : [[input], cuts[input]];
      choices = choices.flatMap((cut) => ways.map((way) => unique([...cut, ...way])));
    }
    const fitting = choices.filter(({ length }) => length <= TABLE_INPUTS);
    cuts[at] = leastBy(fitting, (cut) => depthOf(cut) * (TABLE_INPUTS + 1) + cut.length) ?? [];
    depths[at] = depthOf(cuts[at]) + Number(isLogic(gate));
  });
  return cuts;
}

/** The tables that are left after mapping: how many there are, and by gate how many pins read it. */
function mappedReads({ gates, uses, sinks }: TimedCircuit, cuts: readonly Cut[]): [number, Int32Array] {
  const reads = new Int32Array(gates.length);
  for (const { gate } of sinks) reads[gate]++;
  let cells = 0;
  for (let at = gates.length - 1; at > 0; at--) {
    const gate = gates[at];
    if (uses[at] === 0 || (isLogic(gate) && reads[at] === 0)) continue;
    if (gate.kind !== "carry") cells++;
    for (const leaf of cuts[at]) reads[leaf]++;
  }
  return [cells, reads];
}

export function lutCosts(timed: TimedCircuit): (price: Price) => GateCosts {
  const { gates } = timed;
  const cuts = shallowCuts(timed);
  const [cells, reads] = mappedReads(timed, cuts);
  const global = globalEnables(timed);
  // Wires grow with the side of the square that the design fills.
  const side = Math.sqrt(cells / 1000);
  return (price) => {
    const route = (from: number): number =>
      price("fanout", Math.log2(Math.max(1, reads[from]))) + price("distance", side);
    const intoChain = (gate: number, input: number): number => {
      if (gates[input].kind === "carry" && gateOf(gates[gate].c) === input) return price("carry");
      const { a, b, c } = gates[gate];
      // A chain cannot invert, so that takes a table unless one is there already.
      const inverts = !isLogic(gates[input]) && [a, b, c].includes(2 * input + 1);
      return price("carryIn") + route(input) + price("plainTable", Number(inverts));
    };
    const outOfChain = (carry: number): number => {
      const { component, role } = gates[carry].origin;
      // Yosys finds a signed order from the overflow and the sign of the difference, which takes another table.
      return price("compare") + price("plainTable", role === "comparator" && timed.signed[component] ? 2 : 1);
    };
    return {
      launch: (gate) => price(gates[gate].kind === "flop" ? "clockToOutput" : "blockRead"),
      through: (gate, input) => {
        const { kind, origin } = gates[gate];
        if (kind === "carry") return intoChain(gate, input);
        if (gates[input].kind === "carry") return kind === "sum" ? price("carryOut") : outOfChain(input);
        if (!cuts[gate].includes(input)) return 0;
        // The rows of a multiplier cross, so no placement keeps all its wires short.
        const crowding = origin.role === "multiplier" ? price("crowding", side) : 0;
        return price(TABLE_FEATURES[origin.role] ?? "plainTable") + route(input) + crowding;
      },
      capture: ({ gate, pin, block }) => {
        if (gates[gate].kind === "carry") return price("setup") + outOfChain(gate);
        if (block) return price("setup") + price("memoryLevel") + route(gate);
        if (pin === "enable")
          return price("setup") + price("enable") + (global.has(gate) ? price("globalBuffer") : route(gate));
        const sharesCell = isLogic(gates[gate]) && reads[gate] === 1;
        return price("setup") + (sharesCell ? 0 : price("plainTable") + route(gate));
      },
    };
  };
}
