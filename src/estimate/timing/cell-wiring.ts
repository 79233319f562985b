import type { Mapping } from "../gates/gate-level.js";
import { LOW, type Literal, gateOf, holdsValue } from "../gates/graph.js";
import type { TimedCircuit } from "./gate-costs.js";

/** A mapped circuit, arranged by the edges of the gates that its cells cover. */
export class CellWiring {
  /** By literal, in femtofarads. */
  readonly loads: Float64Array;
  /** By twice a gate's number, plus one for its second input: the literal that a cell reads there, and that cell's own. */
  readonly read: Int32Array;
  readonly reader: Int32Array;
  /** By gate, the literal whose cell's delay counts as the gate's own. `LOW` for a gate inside another's cell. */
  readonly own: Int32Array;

  constructor(
    private readonly timed: TimedCircuit,
    private readonly mapping: Mapping,
  ) {
    const { gates, sinks } = timed;
    const { cells, cover } = mapping;
    [this.loads, this.own] = [new Float64Array(2 * gates.length), new Int32Array(gates.length)];
    [this.read, this.reader] = [new Int32Array(2 * gates.length), new Int32Array(2 * gates.length)];
    for (const { literal } of sinks) this.loads[literal] += cells.flipFlop.pins[0];
    for (let literal = 2; literal < 2 * gates.length; literal++) {
      const [gate, cell] = [gateOf(literal), cover.cell(literal)];
      if (holdsValue(gates[gate])) this.own[gate] = 2 * gate;
      if (!cell) continue;
      for (let pin = 0; pin < cell.pins.length; pin++) this.loads[cover.pin(literal, pin)] += cell.pins[pin];
      if (cell === cells.inverter) continue;
      this.own[gate] ||= literal;
      this.connect(gate, literal);
    }
  }

  /** Follows a cell from a gate that it covers back to its pins. */
  private connect(gate: number, literal: Literal): void {
    const { a, b } = this.timed.gates[gate];
    for (let side = 0; side < 2; side++) {
      const [input, edge] = [gateOf(side ? b : a), 2 * gate + side];
      const pin = this.mapping.cover.pinOn(literal, input);
      if (pin === LOW) {
        this.own[input] = LOW;
        this.connect(input, literal);
      } else if (this.read[edge] === LOW) {
        this.read[edge] = pin;
        this.reader[edge] = literal;
      }
    }
  }
}
