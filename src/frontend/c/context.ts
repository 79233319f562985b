// What all parts of lowering share.
import type { Memory } from "../../ir/behavior.js";
import type { Draft, Value } from "../../ir/builder.js";
import type { ProgramFunction, ProgramObject, ProgramVariable } from "../../ir/program.js";
import { ProgramBuilder, TRUE } from "../../ir/program-builder.js";
import { type Diagnostic, diagnostic, type SourceLocation } from "../../support/errors.js";
import { Lowering } from "../lowering.js";
import type { Enumerator, Expression, FunctionDeclaration, ObjectDeclaration, Statement, StructSyntax } from "./ast.js";
import type { DefinedFunction } from "./functions.js";
import { Linkage } from "./linkage.js";
import type { CType, IntegerType, PointerType, RealType } from "./types.js";

/** What a name stands for. A struct parameter is `referenced`: the variable points to the caller's copy. */
export type Binding = { readonly type: CType } & (
  | { readonly variable: number }
  | { readonly constant: Value }
  | { readonly object: number }
  | { readonly referenced: number }
);

export interface MemoryPlace {
  readonly type: CType;
  readonly pointer: Value;
  /** Only for a bit-field: its lowest bit within its first byte. */
  readonly bit?: number;
  /** Where it is, if that is known while compiling. */
  readonly known?: { readonly object: number; readonly offset: number };
}

/** An object or a part of one. */
export type Place =
  MemoryPlace | ({ readonly type: CType } & ({ readonly variable: number } | { readonly constant: Value }));

export interface Integer {
  readonly kind: "integer";
  readonly type: IntegerType;
  readonly value: Value;
}

export interface Real {
  readonly kind: "real";
  readonly type: RealType;
  readonly value: Value;
}

export interface Pointer {
  readonly kind: "pointer";
  readonly type: PointerType;
  readonly value: Value;
}

export type Scalar = Integer | Real | Pointer;

/** The value of an expression. */
export type Operand =
  | Scalar
  | { readonly kind: "struct"; readonly type: CType; readonly place: MemoryPlace }
  | { readonly kind: "void"; readonly type: CType };

/** The program as it grows, function by function. */
export class ProgramDraft {
  readonly variables: ProgramVariable[] = [];
  readonly memories: Memory[] = [];
  readonly objects: ProgramObject[] = [];
  readonly functions: ProgramFunction[] = [];
  readonly notes: Diagnostic[] = [];
  readonly statics = new Map<ObjectDeclaration | Expression, Binding & { readonly object: number }>();
  readonly enumerators = new Map<Enumerator, Integer>();
  readonly structs = new Map<StructSyntax, CType>();
  /** By function and by the constant arguments that it was lowered for, its index in `functions`. */
  readonly instances = new Map<FunctionDeclaration, Map<string, number>>();
  readonly pointedTo = new Map<FunctionDeclaration, DefinedFunction | undefined>();
  /** The functions that cannot be lowered without their constant arguments. */
  readonly needConstants = new Set<FunctionDeclaration>();
  /** The indices of the functions that are being lowered, each with whether it has been called meanwhile. */
  readonly open = new Map<number, boolean>();
  /** How many structs are being laid out, one inside another. */
  openStructs = 0;
  /** What takes the status that `exit` is given. */
  exitStatus?: Binding;

  constructor(readonly linkage = new Linkage()) {}

  note(code: string, message: string, location: SourceLocation | undefined): void {
    this.notes.push(diagnostic(code, message, location));
  }
}

/** Where the statements that jump lead. */
export interface Targets {
  readonly break?: Draft;
  readonly continue?: Draft;
  readonly cases?: ReadonlyMap<Statement, Draft>;
}

/** What is known of the function that is being lowered. */
export interface Frame {
  readonly end: Draft;
  readonly result?: Binding;
  /** The labels that a `goto` leads to. */
  readonly labels: ReadonlyMap<string, Draft>;
  /** Picks the variables that only their declarations write. */
  readonly unchanged: (variable: number) => boolean;
}

/** The lowering of one function. */
export class Context extends Lowering {
  override readonly builder: ProgramBuilder;
  /** The scalars that live in memory, because their addresses are taken. */
  addressTaken: ReadonlySet<ObjectDeclaration | undefined> = new Set();
  readonly declarations = new Map<number, ObjectDeclaration>();
  frame?: Frame;
  targets: Targets = {};
  /** Whether the source evaluates what is being lowered. Operands without effects are computed even where it does not. */
  guard = TRUE;

  constructor(
    readonly program = new ProgramDraft(),
    readonly locals = new Map<ObjectDeclaration, Binding>(),
  ) {
    super();
    this.builder = new ProgramBuilder(program);
  }

  /** Each piece of syntax is lowered once, so there must be room for a long table of constant expressions. */
  override charge(steps: number): void {
    super.charge(steps / 4);
  }

  /** For constant expressions. It sees the same names, and its code is dropped. */
  scratch(): Context {
    const scratch = new Context(this.program, this.locals);
    scratch.builder.location = this.location;
    return scratch;
  }

  guarded<T>(condition: Value, lower: () => T): T {
    const outer = this.guard;
    this.guard = this.builder.and(outer, condition);
    const result = lower();
    this.guard = outer;
    return result;
  }

  within(targets: Targets, lower: () => void): void {
    const outer = this.targets;
    this.targets = { ...outer, ...targets };
    lower();
    this.targets = outer;
  }
}
