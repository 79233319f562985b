// Word-level operators as the gates that Yosys makes of them.

import { groupBy, range } from "../../support/collections.js";
import { type GateGraph, HIGH, LOW, type Literal, type Word, gateOf, isConstant, not } from "./graph.js";
import { type ProductGates, Sweeper } from "./sweeper.js";

/** Up to these widths, an FPGA's look-up tables do the work without a carry chain. */
const WIDEST_PLAIN = { add: 2, compare: 4 };

function extended(word: Word, signed: boolean, width: number): Word {
  const fill = signed ? word[word.length - 1] : LOW;
  return range(width).map((at) => word[at] ?? fill);
}

export function constantWord(value: bigint, width: number): Word {
  return range(width).map((at) => Number((value >> BigInt(at)) & 1n));
}

export class WordBuilder {
  constructor(readonly graph: GateGraph) {}

  /** The sum, with the carry out above it. */
  add(a: Word, b: Word, carryIn: Literal = LOW, widestPlain = WIDEST_PLAIN.add): Word {
    const { graph } = this;
    const onChain = graph.fabric === "lut4" && a.length > widestPlain;
    let carry = carryIn;
    const sum = a.map((bit, at) => {
      const entering = carry;
      carry = onChain ? graph.carry(bit, b[at], entering) : graph.majority(bit, b[at], entering);
      return onChain ? graph.sum(bit, b[at], entering) : graph.xor(graph.xor(bit, b[at]), entering);
    });
    return [...sum, carry];
  }

  /** The difference, with a bit above it that is high when nothing was borrowed. */
  subtract(a: Word, b: Word): Word {
    return this.add(a, b.map(not), HIGH);
  }

  less(a: Word, b: Word, signed: boolean): Literal {
    const ordered = (word: Word): Word => (signed ? word.with(-1, not(word[word.length - 1])) : word);
    // Synthesis keeps the depth of a comparator low.
    if (this.graph.fabric === "cells") return this.order(ordered(a), ordered(b))[0];
    return not(this.add(ordered(a), ordered(b).map(not), HIGH, WIDEST_PLAIN.compare)[a.length]);
  }

  /** The top bit of a sum alone, which takes only a comparison of the bits below it. */
  signOfSum(a: Word, b: Word, carryIn: Literal): Literal {
    const carry = this.less([carryIn, ...a.slice(0, -1)].map(not), [HIGH, ...b.slice(0, -1)], false);
    return this.graph.xor(this.graph.xor(a[a.length - 1], b[b.length - 1]), carry);
  }

  /** Whether `a` is less than `b`, and whether no bit of it is greater. */
  private order(a: Word, b: Word): [Literal, Literal] {
    const { graph } = this;
    if (a.length === 1) return [graph.and(not(a[0]), b[0]), graph.or(not(a[0]), b[0])];
    const half = a.length >> 1;
    const [low, high] = [this.order(a.slice(0, half), b.slice(0, half)), this.order(a.slice(half), b.slice(half))];
    return [graph.or(high[0], graph.and(high[1], low[0])), graph.and(high[1], low[1])];
  }

  equal(a: Word, b: Word): Literal {
    return not(this.graph.anyOf(a.map((bit, at) => this.graph.xor(bit, b[at]))));
  }

  /** At most two rows, whose sum is the low `width` bits of the product. */
  productRows(a: Word, b: Word, signed: boolean, width: number): readonly Word[] {
    const inputs = [...a, ...b].filter((bit) => !isConstant(bit)).map(gateOf);
    const repeats = new Set(inputs).size < inputs.length;
    const gates = repeats ? new Sweeper(this.graph) : this.graph;
    return this.compress(gates, this.partialProducts(gates, a, b, signed, width));
  }

  /** The narrower factor picks the rows. */
  private partialProducts(gates: ProductGates, a: Word, b: Word, signed: boolean, width: number): Word[] {
    if (a.length < b.length) return this.partialProducts(gates, b, a, signed, width);
    const wide = extended(a, signed, width);
    return b.slice(0, width).flatMap((bit, shift) => {
      const negates = signed && shift === b.length - 1;
      const row = wide.map((_, at) => (at < shift ? LOW : gates.and(wide[at - shift] ^ Number(negates), bit)));
      return negates ? [row, wide.map((_, at) => (at === shift ? bit : LOW))] : [row];
    });
  }

  /** Carry-save adders turn every three rows into two, until two are left. */
  private compress(gates: ProductGates, rows: readonly Word[]): readonly Word[] {
    if (rows.length <= 2) return rows;
    const fewer = range(Math.ceil(rows.length / 3)).flatMap((group) => {
      const three = rows.slice(3 * group, 3 * group + 3);
      if (three.length < 3) return three;
      const [a, b, c] = three;
      return [
        a.map((bit, at) => gates.xor(gates.xor(bit, c[at]), b[at])),
        a.map((_, at) => (at === 0 ? LOW : gates.majority(a[at - 1], c[at - 1], b[at - 1]))),
      ];
    });
    return this.compress(gates, fewer);
  }

  /** A restoring array. The remainder is above the quotient. */
  divide(dividend: Word, divisor: Word): Word {
    const { length } = dividend;
    const nonZero = this.graph.anyOf(divisor);
    let remainder = constantWord(0n, length);
    const quotient = dividend.toReversed().map((bit) => {
      const shifted = [bit, ...remainder];
      const trial = this.subtract(shifted, [...divisor, LOW]);
      remainder = this.select(trial[length], shifted, trial).slice(0, length);
      return this.graph.and(not(trial[length]), nonZero);
    });
    return [...quotient.toReversed(), ...remainder];
  }

  select(condition: Literal, high: Word, low: Word): Word {
    return high.map((bit, at) => this.graph.mux(condition, bit, low[at]));
  }

  /** A barrel shifter. `direction` is 1 towards the top bit and -1 away from it. */
  shift(value: Word, count: Word, direction: 1 | -1, fill: Literal): Word {
    const stages = Math.ceil(Math.log2(value.length));
    const stage = (word: Word, by: Literal, distance: number): Word =>
      word.map((bit, at) => this.graph.mux(by, word[at - direction * distance] ?? fill, bit));
    const shifted = count.slice(0, stages).reduce((word, bit, at) => stage(word, bit, 2 ** at), value);
    return stage(shifted, this.graph.anyOf(count.slice(stages)), value.length);
  }

  /** One of `values`, by conditions of which exactly one is high. Each bit has a leg for each distinct source. */
  choose(conditions: Word, values: readonly Word[]): Word {
    const { graph } = this;
    const cases = range(values.length);
    return values[0].map((_, at) => {
      const legs = [...groupBy(cases, (index) => values[index][at])].map(([source, sharing]) => ({
        source,
        when: graph.anyOf(sharing.map((index) => conditions[index])),
      }));
      if (legs.length <= 2) return graph.mux(legs[0].when, legs[0].source, legs[legs.length - 1].source);
      return graph.anyOf(legs.map(({ source, when }) => graph.and(source, when)));
    });
  }

  /** The union of the values whose lines are high. Each bit has a leg for each distinct source. */
  gather(lines: Word, values: readonly Word[]): Word {
    const { graph } = this;
    const cases = range(values.length);
    return values[0].map((_, at) =>
      graph.anyOf(
        [...groupBy(cases, (index) => values[index][at])]
          .filter(([source]) => source !== LOW)
          .map(([source, sharing]) => graph.and(source, graph.anyOf(sharing.map((index) => lines[index])))),
      ),
    );
  }

  /** The word at `address` by a tree of two-way multiplexers. Words past the end are 0. */
  lookUp(address: Word, words: readonly Word[]): Word {
    const zero = constantWord(0n, words[0].length);
    const halved = (level: readonly Word[], bit: Literal): Word[] =>
      range(Math.ceil(level.length / 2)).map((at) => this.select(bit, level[2 * at + 1] ?? zero, level[2 * at]));
    return address.reduce(halved, words)[0];
  }
}
