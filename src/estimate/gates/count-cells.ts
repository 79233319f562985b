// What a graph of gates takes in standard cells.
import type { AreaFeature, LogicRole } from "../../library/area-model.js";
import type { GateLevel, Mapping } from "./gate-level.js";
import { type Gate, gateOf, holdsValue } from "./graph.js";

/** Told of each amount of a feature, and of the component that has it. */
export type Tally = (component: number, feature: AreaFeature, amount: number) => void;

const ADDERS: readonly LogicRole[] = ["adder", "subtractor", "productAdder"];

/** By gate, the number of gates on the longest path through it. */
function pathLengths(gates: readonly Gate[], uses: Int32Array): Int32Array {
  const [before, after] = [new Int32Array(gates.length), new Int32Array(gates.length)];
  const isOnPath = (at: number): boolean => uses[at] > 0 && !holdsValue(gates[at]);
  gates.forEach(({ a, b }, at) => {
    if (isOnPath(at)) before[at] = 1 + Math.max(before[gateOf(a)], before[gateOf(b)]);
  });
  for (let at = gates.length - 1; at > 0; at--) {
    if (!isOnPath(at)) continue;
    const { a, b } = gates[at];
    after[gateOf(a)] = Math.max(after[gateOf(a)], after[at] + 1);
    after[gateOf(b)] = Math.max(after[gateOf(b)], after[at] + 1);
  }
  return before.map((length, at) => length + after[at]);
}

export function countCells({ circuit: { graph }, uses }: GateLevel, { cells, cover }: Mapping, tally: Tally): void {
  const lengths = pathLengths(graph.gates, uses);
  graph.gates.forEach(({ kind, origin: { component, role } }, at) => {
    if (uses[at] === 0) return;
    if (kind === "flop") tally(component, "flipFlop", cells.flipFlop.area);
    const area = (cover.cell(2 * at)?.area ?? 0) + (cover.cell(2 * at + 1)?.area ?? 0);
    if (area === 0) return;
    tally(component, role, area);
    // Yosys builds adders with look-ahead, and the mapper undoes less of it the longer their path is.
    if (ADDERS.includes(role)) tally(component, "lookAhead", area * Math.log2(lengths[at]));
  });
}
