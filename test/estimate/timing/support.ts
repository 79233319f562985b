import { estimateTiming, explainTiming } from "../../../src/estimate/timing/estimate-timing.js";
import type { PathElement } from "../../../src/estimate/timing/figures.js";
import { CELL_INPUTS, CELL_KINDS, type Cell, type CellKind, type Cells } from "../../../src/library/cells.js";
import type { Library } from "../../../src/library/library.js";
import type { TimingModel } from "../../../src/library/timing-model.js";
import type { Netlist } from "../../../src/rtl/netlist.js";
import { IDEAL, Sketch } from "../netlists.js";

export const sketch = () => new Sketch().register("a", "in");

export const timingOf = (netlist: Netlist, library = IDEAL) => ({
  ...estimateTiming(netlist, library),
  ...explainTiming(netlist, library),
});

export const names = (path: readonly PathElement[]) => path.map(({ name }) => name).join(" ");

/** Every cell takes 1 ns, and `perLoad` more for each pin that it drives. Inverters are free, to keep sums plain. */
export function unitCells(perLoad = 0): Cells {
  const cell = (kind: CellKind): Cell => ({
    area: kind === "inverter" ? 1 : CELL_INPUTS[kind] + 1,
    pins: Array<number>(CELL_INPUTS[kind]).fill(10),
    delay: [Number(kind !== "inverter"), perLoad / 10, 0, 0],
    slew: [0, 0, 0, 0],
  });
  return Object.fromEntries(CELL_KINDS.map((kind) => [kind, cell(kind)])) as Cells;
}

/** Libraries in which only these features take time. */
export const inTables = (delays: TimingModel["delays"]): Library => ({ ...IDEAL, timingModel: { delays } });
export const inCells = (delays: TimingModel["delays"], cells = unitCells()): Library => ({
  ...inTables(delays),
  cells,
});
