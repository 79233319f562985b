// What all parts of lowering share.
import { constant, type Draft, type Value } from "../../ir/builder.js";
import { type IntType, typeHolding } from "../../ir/types.js";
import { type CstepError, type Diagnostic, inputError } from "../../support/errors.js";
import { checkLimit } from "../limits.js";
import { Lowering } from "../lowering.js";
import type { Name, Process, Statement, Subprogram } from "./ast.js";
import { Drivers } from "./drivers.js";
import { describe, INTEGER, type Type } from "./types.js";

/** The value of an expression: its scalars and vectors from left to right. */
export interface Operand {
  readonly type: Type;
  readonly words: readonly Value[];
}

/** Holds one scalar or vector for each element of the arrays around it. */
export type Cell =
  | { readonly kind: "values"; readonly name: string; readonly values: readonly Value[]; rom?: number }
  /** `next` holds what a signal becomes when the pass ends. */
  | { readonly kind: "variables"; readonly variables: readonly number[]; readonly next?: readonly number[] }
  | { readonly kind: "memory"; readonly memory: number };

/** A record is kept as one storage for each field. */
export type Storage = Cell | { readonly kind: "fields"; readonly fields: readonly Storage[] };

export interface Place {
  readonly type: Type;
  readonly class: "constant" | "input" | "variable" | "signal";
  readonly storage: Storage;
  /** The first element, counted in the innermost arrays around the place. */
  readonly index: Value;
  /** For a part of a vector, the number of bits to its right. */
  readonly offset?: Value;
}

export interface Callable {
  readonly subprogram: Subprogram;
  readonly scope: Scope;
}

export type Meaning =
  | { readonly kind: "object"; readonly place: Place }
  | { readonly kind: "type"; readonly type: Type }
  | { readonly kind: "literals"; readonly overloads: readonly Operand[] }
  | { readonly kind: "subprograms"; readonly overloads: readonly Callable[] };

export class Scope {
  readonly names = new Map<string, Meaning>();
  /** The packages that `use` clauses name. */
  readonly used: Scope[] = [];
  readonly ieee = new Set<string>();

  constructor(readonly outer?: Scope) {}

  /** From the innermost outwards. A declaration hides whatever a package offers. */
  visible(): Scope[] {
    const nested: Scope[] = [this];
    for (const { outer } of nested) if (outer) nested.push(outer);
    return [...nested, ...nested.flatMap(({ used }) => used)];
  }

  /** Whether an IEEE package is in use here. */
  uses(name: string): boolean {
    return this.ieee.has(name) || (this.outer?.uses(name) ?? false);
  }

  meanings(key: string): Meaning[] {
    return [...new Set(this.visible())].flatMap(({ names }) => names.get(key) ?? []);
  }

  find(key: string): Meaning | undefined {
    return this.meanings(key).at(0);
  }

  declare({ key, text, location }: Name, meaning: Meaning): void {
    const old = this.names.get(key);
    if (!old) this.names.set(key, meaning);
    else if ("overloads" in old && "overloads" in meaning && old.kind === meaning.kind)
      this.names.set(key, { kind: old.kind, overloads: [...old.overloads, ...meaning.overloads] } as Meaning);
    else throw inputError("redeclared-name", `'${text}' is already declared`, location);
  }
}

/** The subprogram being inlined, or the process. */
export interface Frame {
  readonly loops: { readonly label?: string; readonly exit: Draft; readonly next: Draft }[];
  /** A pure function of constants is worked out while compiling, so all its loops are unrolled. */
  readonly isStatic: boolean;
  readonly returns?: { readonly end: Draft; readonly type?: Type; result?: Place };
}

/** How far a source departs from the standard, as the classic benchmarks do: it computes on `bit_vector` or `bit`. */
export type Dialect = "standard" | "vectors" | "words";

/** Compiling starts again in this dialect. */
export class DialectNeeded extends Error {
  constructor(readonly dialect: Dialect) {
    super(dialect);
  }
}

/** Compiling starts again, with the general treatment of `processes.ts`. */
export class NetworkNeeded extends Error {}

export function number(value: bigint | number): Value {
  return constant(BigInt(value), typeHolding(BigInt(value), BigInt(value)));
}

export function word(type: Type, value: Value): Operand {
  return { type, words: [value] };
}

export function integer(value: bigint | number): Operand {
  return word(INTEGER, number(value));
}

export class Context extends Lowering {
  readonly standard = new Scope();
  scope = new Scope(this.standard);
  frame: Frame = { loops: [], isStatic: false };
  readonly packages = new Map<string, Scope>();
  readonly callStack: Subprogram[] = [];
  /** The stores into signal arrays that wait for the end of the pass. */
  readonly deferred: (() => void)[] = [];
  readonly drivers = new Drivers();
  /** The concurrent assignment being lowered. Unlike those of the process, it takes effect at once. */
  concurrent: Statement | undefined;
  /** The process being lowered, in an architecture of several. */
  running: { readonly process: Process; readonly isCombinational: boolean } | undefined;
  /** By their text and place, because code may be lowered many times. */
  readonly notes = new Map<string, Diagnostic>();
  rolledLoops = 0;

  constructor(
    readonly dialect: Dialect,
    readonly dataWidth: number | undefined,
  ) {
    super();
  }

  note(note: Diagnostic): void {
    this.notes.set(JSON.stringify(note), note);
  }

  mismatch(wanted: string, found: Type): CstepError {
    return this.error("type-mismatch", `expected ${wanted}, not ${describe(found)}`);
  }

  inside<T>(scope: Scope, lower: () => T, frame = this.frame): T {
    const outer = [this.scope, this.frame] as const;
    [this.scope, this.frame] = [scope, frame];
    const result = lower();
    [this.scope, this.frame] = outer;
    return result;
  }

  /** Makes `lower`'s code run only when `condition` holds. */
  when(condition: Value, lower: () => void): void {
    const { builder } = this;
    const [body, end] = [builder.block("then"), builder.block("end_if")];
    builder.branch(condition, body, end);
    builder.enter(body);
    if (builder.reachable) lower();
    builder.jump(end);
    builder.enter(end);
  }

  /** Checks the length of a vector. */
  bits(width: number, signed = false): IntType {
    if (width < 1) throw this.error("unsupported-construct", "cstep does not support an empty array here");
    checkLimit("width", width, this.location);
    return { width, signed };
  }
}
