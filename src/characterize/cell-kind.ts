// Tells from a Liberty function what kind of cell has it.
import { CELL_INPUTS, type CellKind } from "../library/cells.js";
import { range } from "../support/collections.js";

type Logic = (...inputs: boolean[]) => boolean;
type LogicKind = Exclude<CellKind, "flipFlop">;

const LOGIC: Record<LogicKind, Logic> = {
  inverter: (a) => !a,
  buffer: (a) => a,
  nand2: (a, b) => !(a && b),
  nor2: (a, b) => !(a || b),
  and2: (a, b) => a && b,
  or2: (a, b) => a || b,
  nand3: (a, b, c) => !(a && b && c),
  nor3: (a, b, c) => !(a || b || c),
  aoi21: (a, b, c) => !((a && b) || c),
  oai21: (a, b, c) => !((a || b) && c),
  aoi22: (a, b, c, d) => !((a && b) || (c && d)),
  oai22: (a, b, c, d) => !((a || b) && (c || d)),
  mux: (a, b, select) => (select ? a : b),
  invertingMux: (a, b, select) => !(select ? a : b),
  xor: (a, b) => a !== b,
  xnor: (a, b) => a === b,
};

/** Inversion binds most tightly, then exclusive or, then and (which a space also means), then or. */
function evaluate(expression: string, high: ReadonlySet<string>): boolean {
  const tokens = expression.match(/[\w[\].]+|\S/g) ?? [];
  let at = 0;
  const takes = (marks: string): boolean => at < tokens.length && marks.includes(tokens[at]) && ++at > 0;
  const operand = (): boolean => {
    if (takes("!")) return !operand();
    let value = tokens[at++] === "(" ? [sum(), takes(")")][0] : high.has(tokens[at - 1]);
    while (takes("'")) value = !value;
    return value;
  };
  const parity = (): boolean => {
    let value = operand();
    while (takes("^")) value = operand() !== value;
    return value;
  };
  const product = (): boolean => {
    let value = parity();
    while (takes("&*") || /^[\w(!]/.test(tokens.at(at) ?? "")) value = parity() && value;
    return value;
  };
  const sum = (): boolean => {
    let value = product();
    while (takes("|+")) value = product() || value;
    return value;
  };
  return sum();
}

function orders(names: readonly string[]): string[][] {
  if (names.length === 0) return [[]];
  return names.flatMap((name, at) => orders(names.toSpliced(at, 1)).map((rest) => [name, ...rest]));
}

/** The kind, with the inputs in the order that it has them. */
export function cellKindOf(expression: string, inputs: readonly string[]): { kind: CellKind; inputs: string[] } | null {
  const computes = (logic: Logic, order: readonly string[]): boolean =>
    range(2 ** order.length).every((row) => {
      const values = order.map((_, at) => ((row >> at) & 1) === 1);
      return logic(...values) === evaluate(expression, new Set(order.filter((_, at) => values[at])));
    });
  for (const [kind, logic] of Object.entries(LOGIC) as [LogicKind, Logic][]) {
    const order = CELL_INPUTS[kind] === inputs.length && orders(inputs).find((tried) => computes(logic, tried));
    if (order) return { kind, inputs: order };
  }
  return null;
}
