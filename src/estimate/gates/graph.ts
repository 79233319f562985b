// A graph of one-bit gates that folds constants and shares equal gates as it grows, as logic synthesis does.
import type { Fabric, LogicRole } from "../../library/area-model.js";

/** Twice a gate's number, plus one for its inverse. Gate 0 is the constant. */
export type Literal = number;
/** Least significant bit first. */
export type Word = readonly Literal[];

export const LOW: Literal = 0;
export const HIGH: Literal = 1;

/**
 * A `source` is a port or a block memory's output. Only an FPGA has `mux`, `majority`, and the halves of a full adder
 * in a carry chain, `carry` and `sum`.
 */
export type GateKind = "source" | "flop" | "and" | "xor" | "mux" | "majority" | "carry" | "sum";

/** What a gate is counted as. */
export interface Origin {
  /** An index into the list of components. */
  readonly component: number;
  readonly role: LogicRole;
}

export interface Gate {
  readonly kind: GateKind;
  /** Unused inputs are `LOW`. A `mux` gives a ? b : c. A `flop` takes a while b is high, and is reset by c. */
  a: Literal;
  b: Literal;
  c: Literal;
  readonly origin: Origin;
}

export function not(literal: Literal): Literal {
  return literal ^ 1;
}

export function gateOf(literal: Literal): number {
  return literal >> 1;
}

export function isConstant(literal: Literal): boolean {
  return literal <= HIGH;
}

export function holdsValue({ kind }: Gate): boolean {
  return kind === "source" || kind === "flop";
}

/** Every gate but a flip-flop comes after its inputs. */
export class GateGraph {
  /** Given to new gates. */
  origin: Origin = { component: 0, role: "control" };
  readonly gates: Gate[] = [{ kind: "source", a: LOW, b: LOW, c: LOW, origin: this.origin }];
  /** Gates are found again through their latest input: these two link all that share it. */
  private readonly newestUser = [0];
  private readonly earlierUser = [0];

  constructor(readonly fabric: Fabric) {}

  /** A gate that is never shared. A flip-flop's inputs are set later. */
  fresh(kind: GateKind, a = LOW, b = LOW, c = LOW): Literal {
    this.newestUser.push(0);
    this.earlierUser.push(0);
    return 2 * (this.gates.push({ kind, a, b, c, origin: this.origin }) - 1);
  }

  and(a: Literal, b: Literal): Literal {
    if (a > b) return this.and(b, a);
    if (a === LOW || a === not(b)) return LOW;
    return a === HIGH || a === b ? b : this.shared("and", a, b, LOW);
  }

  or(a: Literal, b: Literal): Literal {
    return not(this.and(not(a), not(b)));
  }

  xor(a: Literal, b: Literal): Literal {
    if (a > b) return this.xor(b, a);
    if (isConstant(a) || gateOf(a) === gateOf(b)) return a ^ b;
    return this.shared("xor", a & ~1, b & ~1, LOW) ^ ((a ^ b) & 1);
  }

  mux(select: Literal, high: Literal, low: Literal): Literal {
    if (select & 1) return this.mux(not(select), low, high);
    if (select === LOW || high === low) return low;
    if (high === not(low)) return this.xor(select, low);
    if (high === HIGH || high === select) return this.or(select, low);
    if (high === LOW || high === not(select)) return this.and(not(select), low);
    if (low === HIGH || low === not(select)) return this.or(not(select), high);
    if (low === LOW || low === select) return this.and(select, high);
    if (this.fabric === "cells") return this.or(this.and(select, high), this.and(not(select), low));
    return this.shared("mux", select, high, low);
  }

  /** `c` is the input that comes last. */
  majority(a: Literal, b: Literal, c: Literal): Literal {
    if (this.fabric === "cells") return this.majorityInAnds(a, b, c);
    if (a > b) return this.majority(b, a, c);
    if (b > c) return this.majority(a, c, b);
    if (gateOf(a) === gateOf(b)) return a === b ? a : c;
    if (gateOf(b) === gateOf(c)) return b === c ? b : a;
    if (isConstant(a)) return a === HIGH ? this.or(b, c) : this.and(b, c);
    return this.shared("majority", a, b, c);
  }

  /** The same as `majority`, but on an FPGA's carry chain, which only two constant inputs make needless. */
  carry(a: Literal, b: Literal, carry: Literal): Literal {
    const constants = Number(isConstant(a)) + Number(isConstant(b)) + Number(isConstant(carry));
    return constants > 1 ? this.majority(a, b, carry) : this.shared("carry", a, b, carry);
  }

  /** The look-up table that shares a logic cell with the `carry` of the same inputs. */
  sum(a: Literal, b: Literal, carry: Literal): Literal {
    const constants = Number(isConstant(a)) + Number(isConstant(b)) + Number(isConstant(carry));
    return constants > 1 ? a ^ b ^ carry : this.shared("sum", a, b, carry);
  }

  /** A balanced tree. */
  anyOf(literals: readonly Literal[]): Literal {
    if (literals.length < 2) return literals[0] ?? LOW;
    const half = literals.length >> 1;
    return this.or(this.anyOf(literals.slice(0, half)), this.anyOf(literals.slice(half)));
  }

  allOf(literals: readonly Literal[]): Literal {
    return not(this.anyOf(literals.map(not)));
  }

  /** The number of this gate, or 0 if there is none. */
  find(kind: GateKind, a: Literal, b: Literal, c: Literal): number {
    let at = this.newestUser[gateOf(Math.max(a, b, c))];
    for (; at > 0; at = this.earlierUser[at]) {
      const gate = this.gates[at];
      if (gate.a === a && gate.b === b && gate.c === c && gate.kind === kind) break;
    }
    return at;
  }

  private majorityInAnds(a: Literal, b: Literal, c: Literal): Literal {
    if (gateOf(a) === gateOf(c)) return a === c ? a : b;
    if (gateOf(b) === gateOf(c)) return b === c ? b : a;
    if (isConstant(c)) return c === HIGH ? this.or(a, b) : this.and(a, b);
    if (a === HIGH || b === HIGH) return this.or(a === HIGH ? b : a, c);
    return a === b ? a : this.or(this.and(a, b), this.and(c, this.xor(a, b)));
  }

  private shared(kind: GateKind, a: Literal, b: Literal, c: Literal): Literal {
    const known = this.find(kind, a, b, c);
    if (known > 0) return 2 * known;
    const [made, latest] = [this.fresh(kind, a, b, c), gateOf(Math.max(a, b, c))];
    this.earlierUser[gateOf(made)] = this.newestUser[latest];
    this.newestUser[latest] = gateOf(made);
    return made;
  }
}

/** By gate, how many of the roots and of the gates that they need read it. */
export function countUses({ gates }: GateGraph, roots: readonly Literal[]): Int32Array {
  const uses = new Int32Array(gates.length);
  const pending = [...roots];
  for (let literal = pending.pop(); literal !== undefined; literal = pending.pop()) {
    if (isConstant(literal) || uses[gateOf(literal)]++ > 0) continue;
    const { a, b, c } = gates[gateOf(literal)];
    pending.push(a, b, c);
  }
  return uses;
}
