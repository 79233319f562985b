// Finds one cell of each common kind in a Liberty file, and reduces its tables to a few figures.
import { type Cell, type CellKind, type Cells, NEEDED_CELLS, type Response } from "../library/cells.js";
import { inputError } from "../support/errors.js";
import { cellKindOf } from "./cell-kind.js";
import { type Equation, solveNonNegative } from "./least-squares.js";
import { type Group, groupsOf, numbersOf, parseLiberty, textOf } from "./liberty.js";

const LOAD = "total_output_net_capacitance";
const NANOSECONDS: Readonly<Partial<Record<string, number>>> = { ps: 0.001, ns: 1, us: 1000 };
/** In two-input gates, and in levels of them. */
const XOR_FROM_NANDS = { gates: 4, levels: 3 };

function rounded(figure: number): number {
  return Number(figure.toPrecision(3));
}

class LibertyCells {
  private readonly nanoseconds: number;
  private readonly femtofarads: number;

  constructor(private readonly library: Group) {
    const [, count = "1", unit = "ns"] = /([\d.]+) *(\w+)/.exec(textOf(library, "time_unit") ?? "") ?? [];
    this.nanoseconds = Number(count) * (NANOSECONDS[unit.toLowerCase()] ?? 1);
    const [size, prefix] = library.attributes.get("capacitive_load_unit") ?? ["1", "pf"];
    this.femtofarads = Number(size) * (/^f/i.test(prefix) ? 1 : 1000);
  }

  /** Null for a cell of another kind, or one that synthesis must not use. */
  read(cell: Group): [CellKind, Cell] | null {
    const pins = groupsOf(cell, "pin");
    const [inputs, outputs] = ["input", "output"].map((way) => pins.filter((pin) => textOf(pin, "direction") === way));
    if (textOf(cell, "dont_use") === "true" || outputs.length === 0) return null;
    const found = this.kindOf(cell, inputs, outputs);
    const arcs = groupsOf(outputs[0], "timing");
    const delay = this.responseOf(arcs, ["cell_rise", "cell_fall"]);
    const slew = this.responseOf(arcs, ["rise_transition", "fall_transition"]);
    if (!found || !delay || !slew) return null;
    const loadOf = (name: string): number =>
      Number(inputs.find((pin) => pin.name === name)?.attributes.get("capacitance") ?? 0) * this.femtofarads;
    return [
      found.kind,
      { area: Number(textOf(cell, "area") ?? 0), pins: found.inputs.map(loadOf).map(rounded), delay, slew },
    ];
  }

  private kindOf(cell: Group, inputs: readonly Group[], outputs: readonly Group[]): ReturnType<typeof cellKindOf> {
    const names = inputs.map(({ name }) => name);
    const flipFlop = groupsOf(cell, "ff").at(0);
    if (flipFlop) {
      const [data, clock] = ["next_state", "clocked_on"].map(
        (key) => textOf(flipFlop, key)?.replace(/[() ]/g, "") ?? "",
      );
      return names.includes(data) && names.includes(clock) ? { kind: "flipFlop", inputs: [data] } : null;
    }
    const expression = textOf(outputs[0], "function");
    const isPlain = outputs.length === 1 && !textOf(outputs[0], "three_state") && groupsOf(cell, "latch").length === 0;
    return isPlain && expression ? cellKindOf(expression, names) : null;
  }

  /** One plane with a twist through all points of these tables, by relative error. */
  private responseOf(arcs: readonly Group[], types: readonly string[]): Response | null {
    const tables = arcs.flatMap((arc) => types.flatMap((type) => groupsOf(arc, type)));
    if (tables.length === 0) return null;
    const fits = tables.map((table) => solveNonNegative(this.pointsOf(table), 4));
    const mean = (term: number): number => rounded(fits.reduce((sum, fit) => sum + fit[term], 0) / fits.length);
    return [mean(0), mean(1), mean(2), mean(3)];
  }

  private pointsOf(table: Group): Equation[] {
    const template = groupsOf(this.library, "lu_table_template").find(({ name }) => name === table.name) ?? table;
    const [rows, columns] = ["index_1", "index_2"].map((key) =>
      numbersOf(table.attributes.has(key) ? table : template, key),
    );
    const width = Math.max(1, columns.length);
    const loadFirst = textOf(template, "variable_1") === LOAD;
    return numbersOf(table, "values").flatMap((value, at) => {
      const [row, column] = [rows.at(Math.floor(at / width)) ?? 0, columns.at(at % width) ?? 0];
      const [load, slew] = [
        (loadFirst ? row : column) * this.femtofarads,
        (loadFirst ? column : row) * this.nanoseconds,
      ];
      const time = value * this.nanoseconds;
      return time > 0 ? [{ factors: [1, load, slew, load * slew].map((term) => term / time), target: 1 }] : [];
    });
  }
}

function xorOf({ area, pins: [pin], delay, slew }: Cell): Cell {
  const { gates, levels } = XOR_FROM_NANDS;
  return {
    area: gates * area,
    pins: [2 * pin, 2 * pin],
    delay: [levels * delay[0], delay[1], delay[2], delay[3]],
    slew,
  };
}

/** Of each kind the smallest, which is what synthesis takes when it does not size cells. */
export function cellFigures(text: string, file: string): Cells {
  const library = parseLiberty(text, file);
  const reader = new LibertyCells(library);
  const cells: Partial<Record<CellKind, Cell>> = {};
  for (const [kind, cell] of groupsOf(library, "cell").flatMap((group) =>
    [reader.read(group)].filter((found) => found !== null),
  )) {
    if (cell.area < (cells[kind]?.area ?? Infinity)) cells[kind] = cell;
  }
  cells.xor ??= cells.xnor ?? (cells.nand2 && xorOf(cells.nand2));
  const missing = NEEDED_CELLS.filter((kind) => !cells[kind]);
  if (missing.length === 0) return cells as Cells;
  throw inputError("bad-liberty", `${file} has no cell with timing tables of the kind ${missing.join(", ")}`);
}
