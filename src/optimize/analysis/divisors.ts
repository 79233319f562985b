// For each integer, a number that divides every value that it takes. That tells how an index moves a pointer's
// alignment, and whether the length of a copy is a whole number of elements.
import type { ProgramNode } from "../../ir/program.js";
import { gcd } from "./targets.js";

/** Keeps products exact. */
const MOST_DIVISOR = 2 ** 24;
/** A length or an offset that wraps in a type this wide is beyond every object, so it need not be thought of. */
const WIDE = 32;

function powerOfTwoIn(divisor: number): number {
  return divisor === 0 ? 0 : gcd(divisor, MOST_DIVISOR);
}

/** 0 says that the value is always 0. */
export function divisorOf(node: ProgramNode, operands: readonly number[], nodes: readonly ProgramNode[]): number {
  const [a, b, c] = operands;
  const wrapped = (divisor: number): number =>
    node.type.width < WIDE || divisor > MOST_DIVISOR ? powerOfTwoIn(divisor) : divisor;
  switch (node.kind) {
    case "const":
      return node.value < -MOST_DIVISOR || node.value > MOST_DIVISOR
        ? powerOfTwoIn(Number(node.value % BigInt(MOST_DIVISOR)) || MOST_DIVISOR)
        : Math.abs(Number(node.value));
    case "add":
    case "sub":
      return wrapped(gcd(a, b));
    case "neg":
      return wrapped(a);
    case "mul":
      return wrapped(a * b);
    case "select":
      return wrapped(gcd(b, c));
    case "and":
      return a === 0 || b === 0 ? 0 : Math.max(powerOfTwoIn(a), powerOfTwoIn(b));
    case "or":
    case "xor":
      return powerOfTwoIn(gcd(a, b));
    case "shl":
      return powerOfTwoIn(a);
    case "slice":
      return node.offset === 0 ? wrapped(a) : 1;
    case "concat": {
      const scale = Math.min(MOST_DIVISOR, 2 ** nodes[node.args[node.args.length - 1]].type.width);
      return operands.length === 2 && b === 0 ? wrapped(a * scale) : 1;
    }
    default:
      return 1;
  }
}
