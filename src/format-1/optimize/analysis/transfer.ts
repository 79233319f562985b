// What is known of a node's value, from what is known of its operands.
import type { ComputeNode, ConcatNode, Node, SliceNode } from "../../../ir/behavior.js";
import { evaluate } from "../../../ir/semantics.js";
import { BIT, type IntType, typeHolding, unsignedType } from "../../../ir/types.js";
import { anyOf, between, exactly, type Fact, greatest, join, least, trailingOnes, valueOf, wrapFact } from "./fact.js";

function spanning(corners: bigint[], zeros = 0n): Fact {
  return between(least(...corners), greatest(...corners), zeros);
}

function magnitudeOf({ low, high }: Fact): bigint {
  return greatest(-low, high);
}

function product(a: Fact, b: Fact): Fact {
  const zeros = (trailingOnes(a.zeros) + 1n) * (trailingOnes(b.zeros) + 1n) - 1n;
  return spanning([a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high], zeros);
}

function quotient(a: Fact, b: Fact): Fact {
  if (b.low > 0n || b.high < 0n) return spanning([a.low / b.low, a.low / b.high, a.high / b.low, a.high / b.high]);
  return spanning(b.low < 0n ? [a.low, a.high, -a.low, -a.high] : [a.low, a.high, 0n]);
}

function remainder(a: Fact, b: Fact): Fact {
  const most = b.low > 0n || b.high < 0n ? magnitudeOf(b) - 1n : magnitudeOf(a);
  return between(least(0n, greatest(a.low, -most)), greatest(0n, least(a.high, most)));
}

function bitwise(a: Fact, b: Fact, zeros: bigint, ones: bigint): Fact {
  const { low, high } = anyOf(typeHolding(least(a.low, b.low), greatest(a.high, b.high)));
  return between(zeros < 0n ? 0n : low, ones < 0n ? -1n : high, zeros, ones);
}

function shiftedLeft(a: Fact, count: Fact, { width }: IntType): Fact {
  // Any count from the width up leaves the same low bits.
  const factor = (by: bigint): bigint => 1n << least(by, BigInt(width));
  return product(a, between(factor(count.low), factor(count.high), factor(count.low) - 1n));
}

function shiftedRight(a: Fact, { low, high }: Fact): Fact {
  if (low === high) return between(a.low >> low, a.high >> low, a.zeros >> low, a.ones >> low);
  return spanning([a.low >> low, a.low >> high, a.high >> low, a.high >> high]);
}

function truth(always: boolean, never: boolean): Fact {
  return always || never ? exactly(BigInt(always)) : anyOf(BIT);
}

function differ(a: Fact, b: Fact): boolean {
  return a.high < b.low || b.high < a.low || ((a.ones & b.zeros) | (a.zeros & b.ones)) !== 0n;
}

function beforeWrapping({ kind, type }: ComputeNode, [a, b, c]: readonly Fact[]): Fact {
  switch (kind) {
    case "add":
      return between(a.low + b.low, a.high + b.high, trailingOnes(a.zeros & b.zeros));
    case "sub":
      return between(a.low - b.high, a.high - b.low, trailingOnes(a.zeros & b.zeros));
    case "neg":
      return between(-a.high, -a.low, trailingOnes(a.zeros));
    case "mul":
      return product(a, b);
    case "div":
      return quotient(a, b);
    case "rem":
      return remainder(a, b);
    case "and":
      return bitwise(a, b, a.zeros | b.zeros, a.ones & b.ones);
    case "or":
      return bitwise(a, b, a.zeros & b.zeros, a.ones | b.ones);
    case "xor":
      return bitwise(a, b, (a.zeros & b.zeros) | (a.ones & b.ones), (a.zeros & b.ones) | (a.ones & b.zeros));
    case "not":
      return { low: ~a.high, high: ~a.low, zeros: a.ones, ones: a.zeros };
    case "shl":
      return shiftedLeft(a, b, type);
    case "shr":
      return shiftedRight(a, b);
    case "eq":
      return truth(false, differ(a, b));
    case "ne":
      return truth(differ(a, b), false);
    case "lt":
      return truth(a.high < b.low, a.low >= b.high);
    case "le":
      return truth(a.high <= b.low, a.low > b.high);
    case "gt":
      return truth(a.low > b.high, a.high <= b.low);
    case "ge":
      return truth(a.low >= b.high, a.high < b.low);
    case "select":
      if (a.low !== a.high) return join(wrapFact(b, type), wrapFact(c, type));
      return a.low ? b : c;
  }
}

function concatenation({ args }: ConcatNode, operands: readonly Fact[], nodes: readonly Node[]): Fact {
  return operands.reduce((upper, operand, at) => {
    const { width } = nodes[args[at]].type;
    const lower = wrapFact(operand, unsignedType(width));
    const beside = (key: keyof Fact): bigint => (upper[key] << BigInt(width)) | BigInt.asUintN(width, lower[key]);
    return between(beside("low"), beside("high"), beside("zeros"), beside("ones"));
  });
}

export function transfer(
  node: ComputeNode | SliceNode | ConcatNode,
  operands: readonly Fact[],
  nodes: readonly Node[],
): Fact {
  if (operands.every((operand) => valueOf(operand) !== undefined))
    return exactly(
      evaluate(
        node,
        operands.map(({ low }) => low),
        nodes,
      ),
    );
  if (node.kind === "concat") return wrapFact(concatenation(node, operands, nodes), node.type);
  if (node.kind !== "slice") return wrapFact(beforeWrapping(node, operands), node.type);
  return wrapFact(node.offset === 0 ? operands[0] : shiftedRight(operands[0], exactly(BigInt(node.offset))), node.type);
}
