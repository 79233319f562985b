import type { SourceLocation } from "../../support/errors.js";

type At<T> = Readonly<T> & { readonly location: SourceLocation };

/** `key` is the spelling in lower case, by which VHDL compares names. */
export type Name = At<{ kind: "name"; key: string; text: string }>;

/** As the source writes it: an extended identifier with its backslashes. */
export function spellingOf({ key, text }: Pick<Name, "key" | "text">): string {
  return key.startsWith("\\") ? key : text;
}

/** A spelling, or several joined, without the backslashes around extended identifiers. */
export function plainName(spelling: string): string {
  return spelling.replace(/\\((?:[^\\]|\\\\)+)\\/g, (_, inner: string) => inner.replaceAll("\\\\", "\\"));
}

/** Whether an option, such as `--top`, means this name. The backslashes of an extended identifier may be left out. */
export function findNamed<T extends { readonly name: Name }>(candidates: readonly T[], given: string): T | undefined {
  const key = given.startsWith("\\") ? given : given.toLowerCase();
  return candidates.find(({ name }) => name.key === key) ?? candidates.find(({ name }) => name.text === given);
}

/** One item of an aggregate or an argument list. A positional one has no choices. */
export interface Association {
  readonly choices: readonly Expression[];
  readonly value: Expression;
}

/** A call, an index, a slice, a conversion or an index constraint: only the prefix's declaration tells which. */
export type Application = At<{ kind: "apply"; prefix: Expression; items: readonly Association[] }>;
export type Aggregate = At<{ kind: "aggregate"; items: readonly Association[] }>;
export type Attribute = At<{ kind: "attribute"; prefix: Expression; attribute: string }>;
export type Binary = At<{ kind: "binary"; operator: string; left: Expression; right: Expression }>;

/** Subtype indications, ranges and choices are expressions too. */
export type Expression =
  | Name
  | Application
  | Aggregate
  | Attribute
  | Binary
  | At<{ kind: "integer"; value: bigint }>
  | At<{ kind: "real"; value: number }>
  | At<{ kind: "character" | "string"; text: string }>
  | At<{ kind: "unary"; operator: string; operand: Expression }>
  | At<{ kind: "field"; prefix: Expression; field: Name }>
  | At<{ kind: "qualified"; mark: Expression; operand: Expression }>
  | At<{ kind: "range"; left: Expression; right: Expression; ascending: boolean }>
  /** `mark range bounds`. The bounds are absent for `range <>`. */
  | At<{ kind: "ranged"; mark: Expression; bounds?: Expression }>
  | At<{ kind: "others" }>;

export type Assignment = At<{ kind: "assign"; target: Expression; value: Expression; isSignal: boolean }>;
export type If = At<{ kind: "if"; arms: readonly { condition?: Expression; body: readonly Statement[] }[] }>;
export type Case = At<{
  kind: "case";
  selector: Expression;
  arms: readonly { choices: readonly Expression[]; body: readonly Statement[] }[];
}>;
export type Loop = At<{
  kind: "loop";
  label?: string;
  condition?: Expression;
  iteration?: { parameter: Name; range: Expression };
  body: readonly Statement[];
}>;
export type Wait = At<{ kind: "wait"; on: readonly Expression[]; until?: Expression }>;

export type Statement =
  | Assignment
  | If
  | Case
  | Loop
  | Wait
  | At<{ kind: "exit" | "next"; label?: Name; condition?: Expression }>
  | At<{ kind: "return"; value?: Expression }>
  | At<{ kind: "call"; call: Expression }>
  | At<{ kind: "null" }>;

export type ObjectDeclaration = At<{
  kind: "object";
  class: "constant" | "variable" | "signal";
  name: Name;
  mode: string;
  subtype: Expression;
  initial?: Expression;
}>;

export type Subprogram = At<{
  kind: "subprogram";
  name: Name;
  parameters: readonly ObjectDeclaration[];
  result?: Expression;
  isPure: boolean;
  declarations: readonly Declaration[];
  body: readonly Statement[];
}>;

export type Declaration =
  | ObjectDeclaration
  | Subprogram
  | At<{ kind: "subtype"; name: Name; subtype: Expression }>
  | At<{ kind: "enumeration"; name: Name; literals: readonly Name[] }>
  | At<{ kind: "array"; name: Name; indices: readonly Expression[]; element: Expression }>
  | At<{ kind: "record"; name: Name; fields: readonly ObjectDeclaration[] }>
  | At<{ kind: "alias"; name: Name; subtype?: Expression; target: Expression }>
  | At<{ kind: "use"; path: readonly Name[] }>;

export type Process = At<{
  sensitivity?: readonly Expression[] | "all";
  declarations: readonly Declaration[];
  body: readonly Statement[];
}>;

export interface Unit {
  readonly kind: "entity" | "architecture" | "package" | "body";
  /** For an architecture, the name of its entity. */
  readonly name: Name;
  readonly context: readonly Declaration[];
  readonly generics: readonly ObjectDeclaration[];
  readonly ports: readonly ObjectDeclaration[];
  readonly declarations: readonly Declaration[];
  readonly processes: readonly Process[];
  readonly concurrent: readonly Statement[];
}

type Syntax = Expression | Statement | Declaration;

/** Every piece of syntax within `root`, in source order. */
export function* within(root: object): Generator<Syntax> {
  for (const pending: unknown[] = [root]; pending.length > 0;) {
    const next = pending.pop();
    if (typeof next !== "object" || next === null) continue;
    if ("kind" in next) yield next as Syntax;
    for (const child of Object.values(next).reverse()) pending.push(child);
  }
}

export function namesIn(root: object): string[] {
  return [...within(root)].flatMap((syntax) => (syntax.kind === "name" ? syntax.key : []));
}

/** The object that a name such as `a(i).b` is part of. */
export function rootOf(name: Expression): string {
  let root = name;
  while ("prefix" in root) root = root.prefix;
  return root.kind === "name" ? root.key : "";
}

export function assignmentsIn(root: object): Assignment[] {
  return [...within(root)].filter((syntax) => syntax.kind === "assign");
}

/** The names that an assignment's target does not account for, in source order. */
export function namesReadIn(root: object): string[] {
  const targets = new Set(
    assignmentsIn(root).map(({ target }) => [...within(target)].find(({ kind }) => kind === "name")),
  );
  return [...within(root)].flatMap((syntax) => (syntax.kind === "name" && !targets.has(syntax) ? syntax.key : []));
}
