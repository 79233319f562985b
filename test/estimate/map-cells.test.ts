import { assert, expect, test } from "vitest";
import { sampleDesign } from "../../src/characterize/corpus.js";
import { gateLevelIn } from "../../src/estimate/gates/gate-level.js";
import { GateGraph, type Literal, countUses, gateOf, holdsValue, not } from "../../src/estimate/gates/graph.js";
import { type Cover, mapToCells } from "../../src/estimate/gates/map-cells.js";
import { CELL_KINDS, type CellKind, type Cells } from "../../src/library/cells.js";
import { builtInLibrary } from "../../src/library/load.js";
import { range } from "../../src/support/collections.js";
import { Random } from "../../src/support/random.js";
import { unitCells } from "./timing/support.js";

const osu018 = builtInLibrary("osu018");
const OSU = osu018.cells as Cells;

const kindOf = (cells: Cells, cover: Cover, literal: Literal) =>
  CELL_KINDS.find((kind) => cells[kind] && cells[kind] === cover.cell(literal));

/** The cells for one output, by kind. */
function mapped(cells: Cells, build: (graph: GateGraph, inputs: Literal[]) => Literal) {
  const graph = new GateGraph("cells");
  const end = build(
    graph,
    range(4).map(() => graph.fresh("source")),
  );
  const cover = mapToCells(graph.gates, countUses(graph, [end]), [end], cells);
  return range(2 * graph.gates.length)
    .flatMap((literal) => kindOf(cells, cover, literal) ?? [])
    .sort();
}

test("one cell takes in several gates", () => {
  expect(mapped(OSU, (g, [a, b, c]) => not(g.or(g.and(a, b), c)))).toEqual(["aoi21"]);
  expect(mapped(OSU, (g, [a, b, c, d]) => not(g.and(g.or(a, b), g.or(c, d))))).toEqual(["oai22"]);
  expect(mapped(OSU, (g, [a, b, c]) => not(g.mux(a, b, c)))).toEqual(["invertingMux"]);
  expect(mapped(OSU, (g, [a, b]) => not(g.xor(a, b)))).toEqual(["xnor"]);
});

const LEAST: Cells = {
  inverter: OSU.inverter,
  buffer: OSU.buffer,
  nand2: OSU.nand2,
  xor: OSU.xor,
  flipFlop: OSU.flipFlop,
};

test("a kind that the library lacks is built from others", () => {
  expect(mapped(LEAST, (g, [a, b]) => g.or(a, b))).toEqual(["inverter", "inverter", "nand2"]);
});

const LOGIC: Partial<Record<CellKind, (...pins: bigint[]) => bigint>> = {
  inverter: (a) => ~a,
  nand2: (a, b) => ~(a & b),
  nor2: (a, b) => ~(a | b),
  and2: (a, b) => a & b,
  or2: (a, b) => a | b,
  nand3: (a, b, c) => ~(a & b & c),
  nor3: (a, b, c) => ~(a | b | c),
  aoi21: (a, b, c) => ~((a & b) | c),
  oai21: (a, b, c) => ~((a | b) & c),
  aoi22: (a, b, c, d) => ~((a & b) | (c & d)),
  oai22: (a, b, c, d) => ~((a | b) & (c | d)),
  mux: (a, b, select) => (a & select) | (b & ~select),
  invertingMux: (a, b, select) => ~((a & select) | (b & ~select)),
  xor: (a, b) => a ^ b,
  xnor: (a, b) => ~(a ^ b),
};

test.each([
  ["osu018's cells", OSU],
  ["every kind", unitCells()],
  ["the fewest kinds", LEAST],
])("%s compute what the gates do", async (_, cells) => {
  for (const index of range(14)) {
    const { circuit, uses, mapping } = gateLevelIn((await sampleDesign("fitting", index, osu018)).netlist, cells);
    assert(mapping);
    const { gates } = circuit.graph;
    const { cover } = mapping;
    const random = new Random(index + 1);
    const values: bigint[] = [0n];
    const valueOf = (literal: Literal) => values[gateOf(literal)] ^ -BigInt(literal & 1);
    for (const gate of gates.slice(1)) {
      const combine = (a: bigint, b: bigint) => (gate.kind === "and" ? a & b : a ^ b);
      values.push(holdsValue(gate) ? random.bits(64) : combine(valueOf(gate.a), valueOf(gate.b)));
    }
    const isDriven = (literal: Literal) =>
      literal < 2 || cover.cell(literal) !== undefined || (literal % 2 === 0 && holdsValue(gates[gateOf(literal)]));
    const wrong = range(2 * gates.length).filter((literal) => {
      const kind = kindOf(cells, cover, literal);
      const pins = range(cover.cell(literal)?.pins.length ?? 0).map((pin) => cover.pin(literal, pin));
      return kind && (!pins.every(isDriven) || LOGIC[kind]?.(...pins.map(valueOf)) !== valueOf(literal));
    });
    const stored = gates.flatMap(({ kind, a }, at) => (kind === "flop" && uses[at] > 0 ? [a] : []));
    expect([wrong, [...stored, ...circuit.roots].filter((end) => !isDriven(end))]).toEqual([[], []]);
  }
});
