// The control/data-flow graph. One rule gives all arithmetic its meaning: read each operand as the integer that its
// own type says, compute exactly, and wrap to the node's type. `semantics.ts` spells it out.
import type { SourceLocation } from "../support/errors.js";
import type { IntType } from "./types.js";

/** What a unit can compute, with the number of operands. */
export const OPERAND_COUNTS = {
  add: 2,
  sub: 2,
  neg: 1,
  mul: 2,
  /** Rounds towards zero. A zero divisor gives 0. */
  div: 2,
  /** Has the sign of the dividend. A zero divisor gives the dividend. */
  rem: 2,
  and: 2,
  or: 2,
  xor: 2,
  not: 1,
  /** The count is unsigned, and may exceed the width. */
  shl: 2,
  /** Rounds down, so it is arithmetic on a signed operand. The count is as for `shl`. */
  shr: 2,
  eq: 2,
  ne: 2,
  lt: 2,
  le: 2,
  gt: 2,
  ge: 2,
  /** One unsigned bit, the value when it is 1, and the value when it is 0. */
  select: 3,
} as const;

export type OperationKind = keyof typeof OPERAND_COUNTS;

export const OPERATION_KINDS = Object.keys(OPERAND_COUNTS) as readonly OperationKind[];

/** These give one unsigned bit. */
export const COMPARISONS: ReadonlySet<string> = new Set<OperationKind>(["eq", "ne", "lt", "le", "gt", "ge"]);

export const COMMUTATIVE: ReadonlySet<string> = new Set<OperationKind>(["add", "mul", "and", "or", "xor", "eq", "ne"]);

export function isOperationKind(kind: string): kind is OperationKind {
  return Object.hasOwn(OPERAND_COUNTS, kind);
}

/** Whether the low n bits of the result depend on only the low n bits of this operand. */
export function needsLowBitsOnly(kind: OperationKind, operand: number): boolean {
  if (kind === "shl") return operand === 0;
  if (kind === "select") return operand > 0;
  return ["add", "sub", "neg", "mul", "and", "or", "xor", "not"].includes(kind);
}

interface NodeBase {
  readonly type: IntType;
  /** Indices of earlier nodes of the same block. */
  readonly args: readonly number[];
  /** The source's name for this value, where it has one. It need not be unique. */
  readonly name?: string;
  readonly location?: SourceLocation;
}

interface ConstantNode extends NodeBase {
  readonly kind: "const";
  readonly value: bigint;
}

/** The value that a variable had when the block was entered, wrapped to the node's type. */
interface ReadNode extends NodeBase {
  readonly kind: "read";
  readonly variable: number;
}

/** Its operand shifted right by `offset` bits, rounding down. With offset 0 it is a cast. */
export interface SliceNode extends NodeBase {
  readonly kind: "slice";
  readonly offset: number;
}

/** The bits of its operands side by side. The first is the most significant and gives the sign. */
export interface ConcatNode extends NodeBase {
  readonly kind: "concat";
}

export interface ComputeNode extends NodeBase {
  readonly kind: OperationKind;
  /** The id to report, for a node of a graph input. Unique in the behaviour. */
  readonly id?: string;
}

/**
 * `load` takes an address. `store` takes an address, a value and an enabling bit, and gives nothing. An address is
 * unsigned and taken modulo 2^indexWidth(size). Past the end, a load gives 0 and a store does nothing. Accesses take
 * effect in node order.
 */
export interface AccessNode extends NodeBase {
  readonly kind: "load" | "store";
  readonly memory: number;
  /** As for a `ComputeNode`. */
  readonly id?: string;
}

/** Needs neither a unit nor time. */
export type WiringNode = ConstantNode | ReadNode | SliceNode | ConcatNode;
export type OperationNode = ComputeNode | AccessNode;
export type Node = WiringNode | OperationNode;

export function isWiring(node: Node): node is WiringNode {
  return node.kind === "const" || node.kind === "read" || node.kind === "slice" || node.kind === "concat";
}

export function isAccess(node: Node): node is AccessNode {
  return node.kind === "load" || node.kind === "store";
}

/** Gives a variable a node's value, wrapped to the variable's type. A block's writes all happen as it is left. */
export interface Write {
  readonly variable: number;
  readonly value: number;
}

export type Exit =
  | { readonly kind: "jump"; readonly target: number }
  /** `condition` is a node of one unsigned bit. */
  | {
      readonly kind: "branch";
      readonly condition: number;
      readonly whenTrue: number;
      readonly whenFalse: number;
      /** How often the source expects `whenTrue`, from 0 to 1. A hint: it changes no result. */
      readonly probability?: number;
    }
  | { readonly kind: "return" };

/** What the source says about a loop. Hints change no result. */
export interface LoopHints {
  /** How often the header is expected to run each time the loop is entered. */
  readonly trips?: number;
  /** The initiation interval wanted. */
  readonly pipeline?: number | "min";
}

export interface Block {
  /** What the block is in the source: "entry", "while_body". It need not be unique. */
  readonly name: string;
  readonly nodes: readonly Node[];
  /** At most one for each variable. */
  readonly writes: readonly Write[];
  readonly exit: Exit;
  /** Only on the header of a loop. */
  readonly loop?: LoopHints;
  readonly location?: SourceLocation;
}

/** Every variable keeps its value from call to call, so state needs no notion of its own. */
export interface Variable {
  /** It need not be unique. */
  readonly name: string;
  readonly type: IntType;
  /** The value after reset. */
  readonly initial: bigint;
  /**
   * It says where a shared function returns to: each call site writes a constant to it, and the function's end branches
   * on it. A hint that lets trips and cycles be counted for each call site. It changes no result.
   */
  readonly isReturnAddress?: true;
}

/** An array that is indexed at run time. Like a variable, it keeps its contents between calls. */
export interface Memory {
  readonly name: string;
  readonly type: IntType;
  readonly size: number;
  /** The first words after reset. The rest are 0. */
  readonly initial: readonly bigint[];
  /** The caller owns it, and the hardware reaches it through ports. */
  readonly external: boolean;
}

/** An input is written to its variable as a call begins; an output is read from its variable as the call ends. */
export interface Port {
  /** Unique among the ports of its direction. The return value is "return". */
  readonly name: string;
  readonly type: IntType;
  readonly variable: number;
}

export interface Behavior {
  readonly name: string;
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  readonly variables: readonly Variable[];
  readonly memories: readonly Memory[];
  /** A call starts at the first. Every block can be reached from it. */
  readonly blocks: readonly Block[];
  /** The source asks that calls overlap, at this initiation interval. A hint: it changes no result. */
  readonly pipeline?: { readonly ii: number | "min"; readonly location?: SourceLocation };
}

export function successorsOf(exit: Exit): number[] {
  if (exit.kind === "return") return [];
  return exit.kind === "jump" ? [exit.target] : [exit.whenTrue, exit.whenFalse];
}
