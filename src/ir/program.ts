// A program is what a front end makes of software: functions that call each other, and objects that are reached through
// addresses. Its blocks are those of a behaviour, with more kinds of node and exit. The passes of `optimize/program`
// remove those kinds one after another, and leave a behaviour.
import type { SourceLocation } from "../support/errors.js";
import {
  type Behavior,
  type Block,
  type Exit,
  type LoopHints,
  type Memory,
  type Node,
  successorsOf,
  type Variable,
} from "./behavior.js";
import type { FloatOperation } from "./floats.js";
import type { ScalarShape, Shape } from "./shape.js";
import { type IntType, unsignedType } from "./types.js";

/** Only the nodes of this file make pointers. The constant 0 is the null pointer. Pointers may be chosen and compared. */
export const POINTER: IntType = unsignedType(64);

/** Moves a pointer by a number of elements of `stride` bytes, which is negative to move back. */
export interface OffsetStep {
  readonly kind: "offset";
  readonly stride: number;
  /** The size of the array that it is known to stay in. */
  readonly within?: number;
}

/** Goes from a pointer to a struct or union of `outerSize` bytes to one of its members. */
export interface MemberStep {
  readonly kind: "member";
  readonly outerSize: number;
  readonly offset: number;
  readonly shape: Shape;
}

export type Step = OffsetStep | MemberStep;

/** What a node does, apart from its type and operands. */
export type ProgramOperation =
  | { readonly kind: "address"; readonly object: number }
  /** An integer other than 0 that stands for a function. */
  | { readonly kind: "function"; readonly function: number }
  /** Its operands are the pointer and, for an offset, the number of elements. */
  | Step
  /** The elements of `stride` bytes from its second operand to its first. */
  | { readonly kind: "difference"; readonly stride: number }
  | { readonly kind: "to-pointer" | "to-integer" }
  /** `fetch` takes a pointer and a bit that says whether the source would read it at all. `put` takes a pointer and a value. */
  | { readonly kind: "fetch" | "put"; readonly shape: ScalarShape; readonly isVolatile?: boolean }
  /** Takes the pointer to write through, the one to read through, and a number of bytes. */
  | { readonly kind: "copy"; readonly mayOverlap: boolean; readonly volatile?: readonly [to?: boolean, from?: boolean] }
  /** Takes a pointer, a byte, and a number of bytes. */
  | { readonly kind: "fill" }
  | { readonly kind: "float"; readonly operation: FloatOperation }
  /** Takes a pointer, and a number of bytes from there that are about to be read as one. It does nothing. */
  | { readonly kind: "span" }
  /**
   * Takes an index and an enabling bit, and states that the index is below `length`. `probe` is the object, while its
   * length is being inferred from these nodes.
   */
  | { readonly kind: "check"; readonly length: number; readonly subject: string; readonly probe?: number }
  /**
   * Takes an enabling bit, and stands for what must not happen. A `refusal` has no hardware, so constants must show it
   * to be out of reach. A `fault` is an error only if every call gets there.
   */
  | { readonly kind: "refusal" | "fault"; readonly code: string; readonly message: string };

export type ProgramNode = Node | (ProgramOperation & Pick<Node, "type" | "args" | "name" | "location">);

const PROGRAM_KINDS: ReadonlySet<string> = new Set<ProgramOperation["kind"]>([
  "address",
  "function",
  "offset",
  "member",
  "difference",
  "to-pointer",
  "to-integer",
  "fetch",
  "put",
  "copy",
  "fill",
  "float",
  "span",
  "check",
  "refusal",
  "fault",
]);

/** Whether a behaviour may hold the node. */
export function isPlain(node: ProgramNode): node is Node {
  return !PROGRAM_KINDS.has(node.kind);
}

export interface Call {
  readonly kind: "call";
  /** Without it, the first argument stands for the function. */
  readonly callee?: number;
  /** Nodes of the block, one for each parameter. */
  readonly args: readonly number[];
  /** The variables that take the callee's results. */
  readonly results: readonly number[];
  readonly next: number;
  readonly location?: SourceLocation;
}

/** `return` leaves the function, and `halt` ends the call of the top function. */
export type ProgramExit = Exit | Call | { readonly kind: "halt" };

export interface ProgramLoopHints extends LoopHints {
  /** The copies of the body that the source asks for. */
  readonly unroll?: { readonly copies: number | "full"; readonly location: SourceLocation };
  /** For a small loop that says nothing of itself: up to how many trips it may be unrolled, if that pays. */
  readonly small?: { readonly trips: number; readonly onlyMovesData: boolean };
}

export interface ProgramBlock extends Omit<Block, "nodes" | "exit" | "loop"> {
  readonly nodes: readonly ProgramNode[];
  readonly exit: ProgramExit;
  readonly loop?: ProgramLoopHints;
}

export function nextBlocks(exit: ProgramExit): number[] {
  if (exit.kind === "call") return [exit.next];
  return exit.kind === "halt" ? [] : successorsOf(exit);
}

export interface ProgramFunction {
  readonly name: string;
  readonly location: SourceLocation;
  /** Variables. */
  readonly parameters: readonly number[];
  readonly results: readonly number[];
  /** It starts at the first, to which nothing jumps. Every block can be reached. */
  readonly blocks: readonly ProgramBlock[];
  /** The source asks that it be copied into its callers, or that it not be. */
  readonly inline?: { readonly wanted: boolean; readonly location: SourceLocation };
  /** The source asks that the functions that it calls be copied into it, and theirs too. */
  readonly inlinesCallees?: boolean;
  /** How many calls of it the source says can be under way at once. */
  readonly depth?: number;
}

export interface ProgramVariable extends Variable {
  /** Its name is the source's, so that operations whose results it takes are named after it. */
  readonly isDeclared?: boolean;
}

/** A pointer that is known before the program runs. */
export interface ConstantPointer {
  readonly base: { readonly object: number } | { readonly function: number } | { readonly number: bigint };
  readonly steps: readonly (Step & { readonly count: number })[];
}

export interface ProgramObject {
  readonly name: string;
  readonly shape: Shape;
  readonly location?: SourceLocation;
  /**
   * An `automatic` object belongs to one call of a function, and a `temporary` too, under a name that is not the
   * source's. The others exist once. A `value` crosses the ports by value, and a `pointee` is what a pointer or array
   * parameter of the top function points to.
   */
  readonly role: "automatic" | "temporary" | "static" | "global" | "value" | "pointee";
  readonly isConst?: boolean;
  /** Its bytes after reset. The rest are 0. */
  readonly image?: Uint8Array;
  /** The pointers in it after reset, by offset. */
  readonly pointers?: ReadonlyMap<number, ConstantPointer>;
  /** Only for a pointee whose type does not say how many of its shape there are. */
  readonly unsized?: {
    /** As an option or a pragma states it. */
    readonly length?: { readonly elements: number; readonly pragma?: SourceLocation };
    /** It is an array even if only its first element is used. */
    readonly isArray: boolean;
  };
  /** A function that writes it and that the top function never reaches. */
  readonly unreachedWriter?: { readonly name: string; readonly location: SourceLocation };
}

export type ProgramParameter = { readonly variable: number } | { readonly object: number };

export interface Program extends Pick<Behavior, "name" | "pipeline"> {
  /** The first is the top function. Nothing calls it. */
  readonly functions: readonly ProgramFunction[];
  /** Until objects have become variables and memories, each variable belongs to one function. */
  readonly variables: readonly ProgramVariable[];
  readonly memories: readonly Memory[];
  readonly objects: readonly ProgramObject[];
  /** Of the top function. */
  readonly parameters: readonly ProgramParameter[];
  /** The object that takes its result. */
  readonly result?: number;
}

export function callsOf({ blocks }: Pick<ProgramFunction, "blocks">): Call[] {
  return blocks.flatMap(({ exit }) => (exit.kind === "call" ? [exit] : []));
}

export function calleesOf(caller: Pick<ProgramFunction, "blocks">): number[] {
  return callsOf(caller).flatMap(({ callee }) => callee ?? []);
}

export function hasNode({ functions }: Program, wanted: (node: ProgramNode) => boolean): boolean {
  return functions.some(({ blocks }) => blocks.some(({ nodes }) => nodes.some(wanted)));
}
