import { expect, test } from "vitest";
import { cellFigures } from "../../src/characterize/cell-figures.js";
import { cellKindOf } from "../../src/characterize/cell-kind.js";
import { CstepError } from "../../src/support/errors.js";

/** In picoseconds: 20, 2 more for each femtofarad, and a tenth of the slew. */
const table = (type: string) => `${type} (grid) { values ("23, 25", \\\n "32, 34"); }`;
const TIMING = `timing () { ${["cell_rise", "cell_fall", "rise_transition", "fall_transition"].map(table).join("\n")} }`;

const cell = (name: string, area: number, logic: string, inputs: string, more = "") => `cell ("${name}") {
  area : ${area}; ${more}
  ${inputs
    .split(" ")
    .map((pin, at) => `pin (${pin}) { direction : input; capacitance : ${at + 1} }`)
    .join("\n")}
  pin (Y) { direction : "output"; function : "${logic}"; ${TIMING} }
}`;

const BASIC = [
  cell("inv", 1, "A'", "A"),
  cell("buf", 2, "A", "A"),
  cell("nand", 2, "!(A&B)", "A B"),
  cell("dff", 9, "IQ", "CK D", 'ff (IQ, IQN) { next_state : "D"; clocked_on : "CK"; }'),
];

const liberty = (...cells: string[]) => `/* A library { of its own */
library (tiny) {
  time_unit : "1ps"; capacitive_load_unit (1, ff);
  lu_table_template (grid) {
    variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
    index_1 ("10, 100"); index_2 ("1, 2");
  }
  ${cells.join("\n")}
}`;

test("reads figures in the file's own units and order of axes, whatever its line ends", () => {
  const text = liberty(...BASIC);
  const { nand2, flipFlop } = cellFigures(text, "tiny.lib");
  expect([nand2.pins, flipFlop.pins]).toEqual([[1, 2], [2]]);
  [0.02, 0.002, 0.1, 0].forEach((figure, at) => expect(nand2.delay[at]).toBeCloseTo(figure, 3));
  expect(cellFigures(text.replaceAll("\n", "\r\n"), "tiny.lib").nand2).toEqual(nand2);
});

test("takes the smallest cell of a kind that synthesis may use", () => {
  const more = [
    cell("big", 3, "!A", "A"),
    cell("banned", 0.1, "!A", "A", "dont_use : true;"),
    cell("small", 0.5, "!A", "A"),
  ];
  expect(cellFigures(liberty(...BASIC, ...more), "tiny.lib").inverter.area).toBe(0.5);
});

test("builds an exclusive-or from NAND gates where there is none", () => {
  expect(cellFigures(liberty(...BASIC), "tiny.lib").xor.area).toBe(8);
});

test.each([
  ["(!((A B)+C))", "C A B", "aoi21", "A B C"],
  ["(!A1&!A2) | (!B1)", "A1 A2 B1", "oai21", "A1 A2 B1"],
  ["(A0*S') + (A1*S)", "A0 A1 S", "mux", "A1 A0 S"],
  ["!(A^B)", "A B", "xnor", "A B"],
])("%s over %s is a %s", (logic, inputs, kind, order) => {
  expect(cellKindOf(logic, inputs.split(" "))).toEqual({ kind, inputs: order.split(" ") });
});

test("a function of no common kind is left out", () => {
  expect(cellKindOf("A ^ B ^ C", ["A", "B", "C"])).toBeNull();
});

test.each([
  [liberty(...BASIC.slice(1)), "no cell with timing tables of the kind inverter", undefined],
  ["library (x) {\n  cell (a) {\n", "the group 'cell' is not closed", 3],
  ["library (x) {\n  = 3\n}", "expected an attribute or a group", 2],
  ["", "there is no 'library' group", 1],
])("refuses a file that it cannot use (%#)", (text, message, line) => {
  const refusal = () => {
    try {
      return cellFigures(text, "bad.lib");
    } catch (error) {
      return error instanceof CstepError ? error.diagnostics[0] : error;
    }
  };
  expect(refusal()).toMatchObject({ message: expect.stringContaining(message), ...(line && { line }) });
});
