// The ways to build each literal of a graph of `and` and `xor` gates from one standard cell.
import type { Cell, Cells } from "../../library/cells.js";
import { type Gate, LOW, type Literal, gateOf, holdsValue, not } from "./graph.js";

export const MOST_PINS = 4;
/** For both literals of a gate. Most have fewer. */
const USUAL_MATCHES = 10;

/** Matches are numbered. Those of a literal run from `first[literal]` to `first[literal + 1]`; an inverter leads them. */
export class Matches {
  readonly first: Int32Array;
  /** `MOST_PINS` literals for each match. Unused pins are `LOW`. */
  pins: Int32Array;
  readonly cells: Cell[] = [];

  constructor(
    private readonly gates: readonly Gate[],
    uses: Int32Array,
    private readonly library: Cells,
  ) {
    this.first = new Int32Array(2 * gates.length + 1);
    this.pins = new Int32Array(MOST_PINS * USUAL_MATCHES * gates.length);
    for (let literal = 2; literal < 2 * gates.length; literal++) {
      this.first[literal] = this.cells.length;
      if (uses[gateOf(literal)] > 0) this.findAll(literal);
    }
    this.first[2 * gates.length] = this.cells.length;
  }

  private findAll(literal: Literal): void {
    const gate = this.gates[gateOf(literal)];
    const inverted = (literal & 1) === 1;
    if (holdsValue(gate) && !inverted) return;
    this.add(this.library.inverter, not(literal));
    if (gate.kind === "xor") this.findXor(gate, inverted);
    if (gate.kind !== "and") return;
    const { a, b } = gate;
    const { nand2, or2, and2, nor2 } = this.library;
    this.add(inverted ? nand2 : and2, a, b);
    this.add(inverted ? or2 : nor2, not(a), not(b));
    this.findThreeInputs(a, b, inverted);
    this.findThreeInputs(b, a, inverted);
    if (a & b & 1) this.findPairs(this.gates[gateOf(a)], this.gates[gateOf(b)], inverted);
  }

  private findXor({ a, b }: Gate, inverted: boolean): void {
    const { xor, xnor } = this.library;
    const [same, opposite] = inverted ? [xnor, xor] : [xor, xnor];
    this.add(same, a, b);
    this.add(opposite, a, not(b));
    this.add(opposite, not(a), b);
    this.add(same, not(a), not(b));
  }

  /** Cells that take in the gate of `inner`. */
  private findThreeInputs(inner: Literal, other: Literal, inverted: boolean): void {
    const { kind, a, b } = this.gates[gateOf(inner)];
    if (kind !== "and" || gateOf(a) === gateOf(other) || gateOf(b) === gateOf(other)) return;
    const { oai21, aoi21, nand3, nor3 } = this.library;
    if (inner & 1) {
      if (inverted) this.add(oai21, not(a), not(b), other);
      else this.add(aoi21, a, b, not(other));
    } else if (inverted) this.add(nand3, a, b, other);
    else this.add(nor3, not(a), not(b), not(other));
  }

  /** Cells for "neither of two products". As in a mapper that works on cuts, no cell reads a signal both ways up. */
  private findPairs(left: Gate, right: Gate, inverted: boolean): void {
    if (left.kind !== "and" || right.kind !== "and") return;
    const { a, b } = left;
    const { a: c, b: d } = right;
    if (a === not(c)) this.findMultiplexers(a, b, d, inverted);
    else if (a === not(d)) this.findMultiplexers(a, b, c, inverted);
    else if (b === not(c)) this.findMultiplexers(b, a, d, inverted);
    else if (b === not(d)) this.findMultiplexers(b, a, c, inverted);
    else if (a === c || a === d || b === c || b === d) return;
    else if (inverted) this.add(this.library.oai22, not(a), not(b), not(c), not(d));
    else this.add(this.library.aoi22, a, b, c, d);
  }

  /** The gate itself is the inverse of what is chosen. */
  private findMultiplexers(select: Literal, high: Literal, low: Literal, inverted: boolean): void {
    const flip = Number(inverted);
    const { mux, invertingMux } = this.library;
    this.add(invertingMux, high ^ flip, low ^ flip, select);
    this.add(invertingMux, low ^ flip, high ^ flip, not(select));
    this.add(mux, not(high) ^ flip, not(low) ^ flip, select);
    this.add(mux, not(low) ^ flip, not(high) ^ flip, not(select));
  }

  private add(cell: Cell | undefined, a: Literal, b = LOW, c = LOW, d = LOW): void {
    if (!cell) return;
    const at = MOST_PINS * (this.cells.push(cell) - 1);
    if (at === this.pins.length) {
      const full = this.pins;
      (this.pins = new Int32Array(2 * at)).set(full);
    }
    const { pins } = this;
    pins[at] = a;
    pins[at + 1] = b;
    pins[at + 2] = c;
    pins[at + 3] = d;
  }
}
