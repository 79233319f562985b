// What a graph of gates takes in logic cells that each hold a 4-input look-up table, a carry gate and a flip-flop.
import type { AreaFeature } from "../../library/area-model.js";

import type { Tally } from "./count-cells.js";
import type { GateLevel } from "./gate-level.js";
import { type Gate, type Literal, gateOf, holdsValue, isConstant } from "./graph.js";

export const TABLE_INPUTS = 4;
/** A table this small often vanishes into those that read it. */
const NARROW_INPUTS = 2;

/** The gates that a look-up table reads. */
type Cut = readonly number[];

export function isLogic(gate: Gate): boolean {
  return !holdsValue(gate) && gate.kind !== "carry";
}

function joined(cut: Cut, more: Cut): Cut | null {
  const leaves = cut.slice();
  for (const leaf of more) if (!leaves.includes(leaf) && leaves.push(leaf) > TABLE_INPUTS) return null;
  return leaves;
}

/**
 * Gives each gate the cut that needs the fewest tables, by taking each input as it is or by that input's own cut.
 * A gate with several readers always ends a table, which comes nearer to Yosys's count than copying it does.
 */
function chooseCuts(gates: readonly Gate[], uses: Int32Array): Cut[] {
  const cuts: Cut[] = gates.map(() => []);
  const tables = new Float64Array(gates.length);
  let fewest = 0;
  const search = (at: number, inputs: readonly number[], next: number, cut: Cut | null): void => {
    if (cut === null) return;
    if (next < inputs.length) {
      const input = inputs[next];
      search(at, inputs, next + 1, joined(cut, [input]));
      // A carry chain fixes the inputs of its tables.
      const onChain = gates[at].kind === "sum" || gates[input].kind === "sum";
      const opens = !onChain && isLogic(gates[input]) && uses[input] === 1;
      if (opens) search(at, inputs, next + 1, joined(cut, cuts[input]));
      return;
    }
    // Of equal cuts, the smaller leaves more room for the gates after it.
    const needed = cut.reduce((sum, leaf) => sum + tables[leaf], 1 + cut.length / 1000);
    if (needed < fewest) [fewest, cuts[at]] = [needed, cut];
  };
  gates.forEach((gate, at) => {
    if (uses[at] === 0 || !isLogic(gate)) return;
    fewest = Infinity;
    search(at, [gate.a, gate.b, gate.c].map(gateOf).filter(Boolean), 0, []);
    tables[at] = uses[at] === 1 ? fewest : 0;
  });
  return cuts;
}

/** How often tables read each gate, and how often carry gates, flip-flops and ports, which cannot invert, read each literal. */
function countReads(
  gates: readonly Gate[],
  uses: Int32Array,
  cuts: readonly Cut[],
  roots: readonly Literal[],
): [Int32Array, Int32Array] {
  const byTables = new Int32Array(gates.length);
  const exactly = new Int32Array(2 * gates.length);
  for (const root of roots) exactly[root]++;
  gates.forEach((gate, at) => {
    if (uses[at] > 0 && (!isLogic(gate) || gate.kind === "sum"))
      for (const input of [gate.a, gate.b, gate.c]) exactly[input]++;
  });
  for (let at = gates.length - 1; at > 0; at--) {
    if (byTables[at] + exactly[2 * at] + exactly[2 * at + 1] > 0) for (const leaf of cuts[at]) byTables[leaf]++;
  }
  return [byTables, exactly];
}

/** After mapping, Yosys joins a sum to the one table that reads it, if that fits beside the three inputs of the chain. */
function joinedSums(gates: readonly Gate[], uses: Int32Array, tables: readonly Cut[]): Set<number> {
  const joins = (leaf: number, cut: Cut): boolean => {
    const { kind, a, b, c } = gates[leaf];
    return kind === "sum" && uses[leaf] === 1 && new Set([...cut, ...[a, b, c].map(gateOf)]).size - 1 <= TABLE_INPUTS;
  };
  return new Set(tables.flatMap((cut) => cut.find((leaf) => joins(leaf, cut)) ?? []));
}

export function countLuts({ circuit: { graph, roots }, uses }: GateLevel, tally: Tally): void {
  const { gates } = graph;

  const cuts = chooseCuts(gates, uses);
  const [byTables, exactly] = countReads(gates, uses, cuts, roots);
  const pinsOf = (at: number): number => exactly[2 * at] + exactly[2 * at + 1];
  const tables = cuts.filter((_, at) => byTables[at] + pinsOf(at) > 0 && gates[at].kind !== "sum");
  const spared = joinedSums(gates, uses, tables);
  const featureOf = (at: number): AreaFeature => {
    const { kind, origin } = gates[at];
    if (kind === "sum") return "adder";
    if (pinsOf(at) > 0) return origin.role === "control" ? "controlOutput" : origin.role;
    return cuts[at].length <= NARROW_INPUTS ? "narrowTable" : origin.role;
  };
  const hasOwnTable = (input: Literal): boolean => {
    if (exactly[input] > 1 || isConstant(input)) return false;
    return isLogic(gates[gateOf(input)]) ? byTables[gateOf(input)] === 0 : (input & 1) === 1;
  };
  gates.forEach((gate, at) => {
    if (uses[at] === 0) return;
    const { kind, a, b, c, origin } = gate;
    const [plain, inverted] = [exactly[2 * at] > 0, exactly[2 * at + 1] > 0];
    if (isLogic(gate)) {
      const copies = Math.max(Number(plain) + Number(inverted), Math.min(1, byTables[at]));
      return tally(origin.component, featureOf(at), spared.has(at) ? 0 : copies);
    }
    if (inverted) tally(origin.component, "inverter", 1);
    if (kind === "flop" && !hasOwnTable(a)) tally(origin.component, "flipFlop", 1);
    if (kind !== "carry") return;
    if (uses[graph.find("sum", a, b, c)] === 0) tally(origin.component, "carry", 1);
    if (gates[gateOf(c)].kind !== "carry") tally(origin.component, "chain", 1);
  });
}
