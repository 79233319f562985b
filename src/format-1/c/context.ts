// What all parts of lowering share.
import type { Draft, Value } from "../../ir/builder.js";
import { Lowering } from "../lowering.js";
import type { Enumerator, FunctionDeclaration, ObjectDeclaration, StructSyntax } from "./ast.js";
import type { Fraction } from "./reals.js";
import type { CType, IntegerType, RealType } from "./types.js";

/** Pointers exist only while compiling: each is tied to one storage, and only its index is in the hardware. */
export interface PointerStorage {
  readonly kind: "pointer";
  readonly name: string;
  /** Null for a null pointer, and absent until the first assignment. */
  target?: Storage | null;
  /** The variable that holds the index, when the target is in an array. */
  index?: number;
}

/** Where an object lives. An array of structs is kept as one memory for each member. */
export type Storage =
  | { readonly kind: "variable"; readonly variable: number; readonly name?: string }
  | { readonly kind: "constant"; readonly value: Value }
  | { readonly kind: "real"; readonly value: Real }
  | { readonly kind: "memory"; readonly memory: number; readonly isTable: boolean }
  | { readonly kind: "struct"; readonly members: ReadonlyMap<string, Storage> }
  | PointerStorage;

export interface Address {
  readonly storage: Storage;
  /** Counts objects of the place's type from the start of the outermost array. Absent outside arrays. */
  readonly index?: Value;
}

export interface Place extends Address {
  readonly type: CType;
}

export interface Integer {
  readonly kind: "integer";
  readonly type: IntegerType;
  readonly value: Value;
}

/** A floating constant. It must become an integer before it reaches the hardware. */
export interface Real {
  readonly kind: "real";
  readonly type: RealType;
  readonly value: Fraction;
}

export interface Pointer {
  readonly kind: "pointer";
  readonly type: CType & { readonly kind: "pointer" };
  readonly address: Address | null;
}

/** The value of an expression. */
export type Operand =
  | Integer
  | Real
  | Pointer
  | { readonly kind: "struct"; readonly type: CType; readonly place: Place }
  | { readonly kind: "void"; readonly type: CType };

/** Where the statements that jump lead. */
export interface Targets {
  readonly break?: Draft;
  readonly continue?: Draft;
  /** Absent in a statement expression, which no jump may leave. */
  readonly return?: Draft;
  readonly result?: Place;
}

export class Context extends Lowering {
  /** Without recursion, a declaration has one live object at a time. */
  readonly objects = new Map<ObjectDeclaration, Place>();
  readonly enumerators = new Map<Enumerator, Integer>();
  readonly structs = new Map<StructSyntax, CType>();
  /** Local scalars whose address has not been taken: only an assignment that names one can change it. */
  readonly unaliased = new Map<number, ObjectDeclaration>();
  readonly callStack: FunctionDeclaration[] = [];

  constructor(readonly functions: ReadonlyMap<string, FunctionDeclaration> = new Map()) {
    super();
  }
}
