// Covers gates with standard cells as logic synthesis does: first for the fewest levels, then for the least area that
// keeps the deepest path. See Mishchenko, Cho, Chatterjee and Brayton, "Combinational and Sequential Mapping with
// Priority Cuts". Which cell ends up driving a heavy load, and whether through an inverter, decides much of the delay.
import type { Cell, Cells } from "../../library/cells.js";
import { MOST_PINS, Matches } from "./cell-matches.js";
import { type Gate, LOW, type Literal, gateOf, holdsValue, not } from "./graph.js";

const NONE = -1;
const UNBOUNDED = 2 ** 30;
/** Areas that differ by less are equal. */
const EPSILON = 1e-6;

/** The cells that are left after mapping, each known by the literal that it drives. */
export interface Cover {
  /** Nothing where no cell is needed, as for the plain output of a flip-flop. */
  cell(literal: Literal): Cell | undefined;
  pin(literal: Literal, index: number): Literal;
  /** The pin of a literal's cell that reads a gate, or `LOW`. */
  pinOn(literal: Literal, gate: number): Literal;
  /** Of a gate's two literals, the one to visit first: the other may be its inverse. */
  earlier(gate: number): Literal;
}

/** By literal: a match, the levels of cells up to it, and its share of their area. */
class Choices {
  readonly match: Int32Array;
  readonly depth: Int32Array;
  readonly flow: Float64Array;

  constructor(literals: number) {
    this.match = new Int32Array(literals).fill(NONE);
    this.depth = new Int32Array(literals);
    this.flow = new Float64Array(literals);
  }

  set(literal: Literal, match: number, depth: number, flow: number): void {
    this.match[literal] = match;
    this.depth[literal] = depth;
    this.flow[literal] = flow;
  }
}

class Mapper implements Cover {
  private readonly matches: Matches;
  private readonly shallowest: Choices;
  private readonly smallest: Choices;
  /** By literal: its match, how many cells and ends read it, and the most levels that it may take. */
  private readonly chosen: Int32Array;
  private readonly reads: Int32Array;
  private readonly allowed: Int32Array;
  private readonly pending: number[] = [];

  constructor(
    private readonly gates: readonly Gate[],
    private readonly uses: Int32Array,
    private readonly ends: readonly Literal[],
    private readonly cells: Cells,
  ) {
    const literals = 2 * gates.length;
    this.matches = new Matches(gates, uses, cells);
    [this.shallowest, this.smallest] = [new Choices(literals), new Choices(literals)];
    this.chosen = new Int32Array(literals).fill(NONE);
    [this.reads, this.allowed] = [new Int32Array(literals), new Int32Array(literals)];
    for (let gate = 1; gate < gates.length; gate++) if (uses[gate] > 0) this.weigh(gate);
    const deepest = ends.reduce((most, end) => Math.max(most, this.shallowest.depth[end]), 0);
    this.choose(deepest);
    this.recoverArea(deepest);
  }

  cell(literal: Literal): Cell | undefined {
    return this.reads[literal] > 0 && this.chosen[literal] !== NONE
      ? this.matches.cells[this.chosen[literal]]
      : undefined;
  }

  pin(literal: Literal, index: number): Literal {
    return this.matches.pins[MOST_PINS * this.chosen[literal] + index];
  }

  pinOn(literal: Literal, gate: number): Literal {
    for (let index = 0; index < MOST_PINS; index++) {
      if (gateOf(this.pin(literal, index)) === gate) return this.pin(literal, index);
    }
    return LOW;
  }

  earlier(gate: number): Literal {
    return 2 * gate + Number(this.isInverter(2 * gate, this.chosen[2 * gate]));
  }

  private isInverter(literal: Literal, match: number): boolean {
    return match === this.matches.first[literal];
  }

  private weigh(gate: number): void {
    const { shallowest, smallest, matches } = this;
    const { area } = this.cells.inverter;
    if (holdsValue(this.gates[gate])) {
      for (const choices of [shallowest, smallest])
        choices.set(2 * gate + 1, matches.first[2 * gate + 1], 1, area / this.uses[gate]);
      return;
    }
    this.weighCells(2 * gate, this.uses[gate]);
    this.weighCells(2 * gate + 1, this.uses[gate]);
    for (let literal = 2 * gate; literal < 2 * gate + 2; literal++) {
      const [other, inverter] = [not(literal), matches.first[literal]];
      if (shallowest.depth[literal] > shallowest.depth[other] + 1)
        shallowest.set(literal, inverter, shallowest.depth[other] + 1, shallowest.flow[other] + area);
      if (smallest.flow[literal] > smallest.flow[other] + area + EPSILON)
        smallest.set(literal, inverter, smallest.depth[other] + 1, smallest.flow[other] + area);
    }
  }

  private weighCells(literal: Literal, readers: number): void {
    const { shallowest, smallest } = this;
    const { first, pins, cells } = this.matches;
    shallowest.set(literal, NONE, UNBOUNDED, Infinity);
    smallest.set(literal, NONE, UNBOUNDED, Infinity);
    for (let match = first[literal] + 1; match < first[literal + 1]; match++) {
      let depth = 0;
      let flow = cells[match].area;
      for (let at = MOST_PINS * match; at < MOST_PINS * (match + 1); at++) {
        depth = Math.max(depth, shallowest.depth[pins[at]] + 1);
        flow += shallowest.flow[pins[at]];
      }
      flow /= readers;
      const least = shallowest.depth[literal];
      if (depth < least || (depth === least && flow < shallowest.flow[literal]))
        shallowest.set(literal, match, depth, flow);
      if (flow < smallest.flow[literal] - EPSILON) smallest.set(literal, match, depth, flow);
    }
  }

  private allow(deepest: number): void {
    this.allowed.fill(UNBOUNDED);
    for (const end of this.ends) this.allowed[end] = deepest;
  }

  private passOnAllowance(literal: Literal): void {
    const { allowed } = this;
    for (let index = 0; index < MOST_PINS; index++) {
      const pin = this.pin(literal, index);
      allowed[pin] = Math.min(allowed[pin], allowed[literal] - 1);
    }
  }

  /** From the ends backwards, the smallest match that is shallow enough. Literals that nothing reads get one too. */
  private choose(deepest: number): void {
    const { shallowest, smallest, chosen, reads, allowed } = this;
    this.allow(deepest);
    for (const end of this.ends) reads[end]++;
    const preferred = (literal: Literal): number =>
      (smallest.depth[literal] <= allowed[literal] ? smallest : shallowest).match[literal];
    const take = (literal: Literal, match: number): void => {
      chosen[literal] = match;
      if (reads[literal] === 0 || match === NONE) return;
      for (let index = 0; index < MOST_PINS; index++) reads[this.pin(literal, index)]++;
      this.passOnAllowance(literal);
    };
    for (let gate = this.gates.length - 1; gate > 0; gate--) {
      if (this.uses[gate] === 0) continue;
      const later = 2 * gate + Number(this.isInverter(2 * gate + 1, preferred(2 * gate + 1)));
      const other = not(later);
      take(later, preferred(later));
      // Two inverters must not drive each other.
      const loops = this.isInverter(later, chosen[later]) && this.isInverter(other, preferred(other));
      take(other, loops ? this.matches.first[other] + 1 : preferred(other));
    }
  }

  /** Adds `change` to the reads of a match's pins, and gives its area with that of the cells which it alone needs. */
  private claim(match: number, change: 1 | -1): number {
    const { reads, chosen, pending } = this;
    const { pins, cells } = this.matches;
    pending.push(match);
    let area = 0;
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      area += cells[next].area;
      for (let at = MOST_PINS * next; at < MOST_PINS * (next + 1) && pins[at] !== LOW; at++) {
        const turns = (reads[pins[at]] += change) === (change + 1) >> 1;
        if (turns && chosen[pins[at]] !== NONE) pending.push(chosen[pins[at]]);
      }
    }
    return area;
  }

  /** Counts the cells on its pins, but not those before them. */
  private areaAtLeast(match: number): number {
    const { pins, cells } = this.matches;
    let { area } = cells[match];
    for (let at = MOST_PINS * match; at < MOST_PINS * (match + 1); at++) {
      if (this.reads[pins[at]] === 0 && this.chosen[pins[at]] !== NONE) area += cells[this.chosen[pins[at]]].area;
    }
    return area;
  }

  private depthOf(match: number, depths: Int32Array): number {
    const { pins } = this.matches;
    const at = MOST_PINS * match;
    return 1 + Math.max(depths[pins[at]], depths[pins[at + 1]], depths[pins[at + 2]], depths[pins[at + 3]]);
  }

  /** Gives each cell the match that frees the most area, now that it is known what the others share. */
  private recoverArea(deepest: number): void {
    const { chosen, reads, allowed } = this;
    const { first } = this.matches;
    const depths = new Int32Array(chosen.length);
    for (let gate = 1; gate < this.gates.length; gate++) {
      const literal = this.earlier(gate);
      if (chosen[literal] !== NONE) depths[literal] = this.depthOf(chosen[literal], depths);
      if (chosen[not(literal)] !== NONE) depths[not(literal)] = this.depthOf(chosen[not(literal)], depths);
    }
    this.allow(deepest);
    for (let step = chosen.length - 1; step >= 2; step--) {
      const literal = this.earlier(step >> 1) ^ (step & 1);
      const old = chosen[literal];
      if (reads[literal] === 0 || old === NONE) continue;
      if (!this.isInverter(literal, old)) {
        let least = this.claim(old, -1);
        for (let match = first[literal] + 1; match < first[literal + 1]; match++) {
          if (match === old || this.areaAtLeast(match) >= least || this.depthOf(match, depths) > allowed[literal])
            continue;
          const area = this.claim(match, 1);
          this.claim(match, -1);
          if (area < least - EPSILON) [least, chosen[literal]] = [area, match];
        }
        this.claim(chosen[literal], 1);
      }
      this.passOnAllowance(literal);
    }
  }
}

/** `ends` are the literals that flip-flops, memories and ports read. */
export function mapToCells(gates: readonly Gate[], uses: Int32Array, ends: readonly Literal[], cells: Cells): Cover {
  return new Mapper(gates, uses, ends, cells);
}
