// The syntax tree. Names are already resolved, but types stay as written: they are worked out only where the top
// function reaches them, so that unsupported ones elsewhere do no harm.
import type { Fraction } from "../../ir/floats.js";
import type { Diagnostic, SourceLocation } from "../../support/errors.js";
import type { Refusal } from "./refusals.js";
import type { CType, IntegerType, RealType } from "./types.js";

interface Located {
  readonly location: SourceLocation;
}

interface Refused extends Located {
  readonly kind: "refused";
  readonly what: Refusal;
}

/** The attributes that change a layout, or how a function is linked or built. */
export interface Attributes {
  isPacked?: boolean;
  /** Its definition gives way to one in another file. */
  isWeak?: boolean;
  alignment?: Expression;
  inline?: { readonly wanted: boolean; readonly location: SourceLocation };
}

export interface Member extends Located {
  /** Empty for an unnamed bit-field or an anonymous struct. */
  readonly name: string;
  readonly type: TypeSyntax;
  readonly bits?: Expression;
  /** Its type is a struct without a tag, defined on the spot. */
  readonly isUntagged: boolean;
  readonly attributes: Attributes;
}

export interface StructSyntax extends Located {
  readonly kind: "struct";
  readonly tag: string;
  readonly isUnion: boolean;
  members?: readonly Member[];
  readonly attributes: Attributes;
  /** The most alignment that `#pragma pack` leaves a member. */
  packing?: number;
}

export interface EnumSyntax {
  readonly kind: "enum";
  readonly members: Enumerator[];
  base?: TypeSyntax;
  readonly attributes: Attributes;
}

export interface FunctionSyntax extends Located {
  readonly kind: "function";
  readonly result: TypeSyntax;
  readonly parameters: readonly ObjectDeclaration[];
  readonly variadic: boolean;
  /** Written in the old style, with at most the names of its parameters. */
  readonly isUnprototyped?: boolean;
}

export type TypeSyntax =
  | { readonly kind: "basic"; readonly type: CType }
  | { readonly kind: "const" | "volatile"; readonly inner: TypeSyntax }
  | { readonly kind: "aligned"; readonly inner: TypeSyntax; readonly alignment: Expression }
  | { readonly kind: "bit-precise"; readonly width: Expression; readonly signed: boolean }
  | { readonly kind: "pointer"; readonly target: TypeSyntax }
  | { readonly kind: "array"; readonly element: TypeSyntax; readonly length?: Expression }
  | { readonly kind: "typeof"; readonly operand: Expression }
  | StructSyntax
  | EnumSyntax
  | FunctionSyntax
  | Refused;

export interface ObjectDeclaration extends Located {
  readonly kind: "object";
  readonly name: string;
  type: TypeSyntax;
  /** `extern` is declared and not yet defined. */
  duration: "automatic" | "static" | "extern";
  initializer?: Initializer;
  isWeak?: boolean;
  /** Who else can name an object that is declared outside functions: this file, or all. */
  linkage?: "internal" | "external";
}

export interface Enumerator extends Located {
  readonly kind: "enumerator";
  readonly name: string;
  /** Its value is `offset` more than this, or than 0. */
  readonly base?: Expression;
  readonly offset: number;
  /** The type that its enum states, if any. */
  readonly fixed?: TypeSyntax;
}

export interface Pragma extends Located {
  /** In lower case, without its dialect. */
  readonly name: string;
  /** By lower-case key. A bare value has the key "", and a bare word the value "". */
  readonly options: ReadonlyMap<string, Expression | string>;
}

export interface FunctionDefinition {
  readonly body: Statement;
  /** Every name in the body that is not a local one. */
  readonly mentions: ReadonlySet<string>;
  /** The labels that a `goto` leads to. */
  readonly gotos: ReadonlySet<string>;
  /** Those that belong to no loop. */
  readonly pragmas: readonly Pragma[];
  /** These count only if the top function reaches this one. */
  readonly errors: readonly Diagnostic[];
  readonly notes: readonly Diagnostic[];
}

export interface FunctionDeclaration {
  readonly kind: "function";
  readonly name: string;
  location: SourceLocation;
  type: FunctionSyntax;
  isStatic: boolean;
  /** Declared `inline`, so that several files may define it. */
  mayRepeat: boolean;
  readonly attributes: Attributes;
  /** The functions that its file names. */
  readonly peers: ReadonlyMap<string, FunctionDeclaration>;
  definition?: FunctionDefinition;
}

export type Declaration =
  | ObjectDeclaration
  | Enumerator
  | FunctionDeclaration
  | { readonly kind: "typedef"; readonly name: string; readonly type: TypeSyntax };

export interface InitializerItem {
  /** Member names and indices. */
  readonly designators: readonly (string | Expression)[];
  /** The end of a GNU range that the last of them starts. */
  readonly last?: Expression;
  readonly value: Initializer;
}

export interface InitializerList extends Located {
  readonly kind: "list";
  readonly items: readonly InitializerItem[];
}

export type Initializer = Expression | InitializerList;

export type Expression = Located &
  (
    | { readonly kind: "integer"; readonly value: bigint; readonly type: IntegerType }
    | { readonly kind: "real"; readonly value: Fraction; readonly type: RealType }
    | { readonly kind: "string"; readonly bytes: readonly bigint[] }
    | { readonly kind: "name"; readonly declaration: ObjectDeclaration | Enumerator }
    | { readonly kind: "function"; readonly declaration: FunctionDeclaration }
    | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression }
    | { readonly kind: "address" | "dereference"; readonly operand: Expression }
    | {
        readonly kind: "binary" | "logical";
        readonly operator: string;
        readonly left: Expression;
        readonly right: Expression;
      }
    | { readonly kind: "comma" | "index"; readonly left: Expression; readonly right: Expression }
    /** `operator` is the "+" of `+=` and `++`. A postfix assignment gives the old value. */
    | {
        readonly kind: "assign";
        readonly operator?: string;
        readonly postfix?: boolean;
        readonly left: Expression;
        readonly right: Expression;
      }
    | {
        readonly kind: "conditional";
        readonly condition: Expression;
        readonly left: Expression;
        readonly right: Expression;
      }
    | { readonly kind: "member"; readonly operand: Expression; readonly name: string }
    | { readonly kind: "call"; readonly callee: Expression; readonly args: readonly Expression[] }
    | { readonly kind: "cast"; readonly type: TypeSyntax; readonly operand: Expression }
    | { readonly kind: "layout"; readonly type: TypeSyntax; readonly wanted: "size" | "alignment" }
    /** GNU's `({ ... })`, whose value is that of its last statement. */
    | { readonly kind: "statements"; readonly statements: readonly Statement[] }
    | { readonly kind: "compound"; readonly type: TypeSyntax; readonly initializer: InitializerList }
    | Refused
  );

export interface Loop extends Located {
  readonly kind: "loop";
  readonly keyword: "for" | "while" | "do";
  readonly condition?: Expression;
  readonly step?: Expression;
  readonly body: Statement;
  readonly pragmas: readonly Pragma[];
}

export interface Case extends Located {
  readonly kind: "case";
  /** Absent for `default`. */
  readonly value?: Expression;
  /** The end of a GNU range. */
  readonly last?: Expression;
}

export interface Assertion extends Located {
  readonly kind: "assertion";
  readonly condition: Expression;
  readonly message: string;
}

export type Statement = Located &
  (
    | { readonly kind: "block"; readonly statements: readonly Statement[] }
    | { readonly kind: "declare"; readonly declaration: ObjectDeclaration }
    | { readonly kind: "evaluate"; readonly operand: Expression }
    | {
        readonly kind: "if";
        readonly condition: Expression;
        readonly whenTrue: Statement;
        readonly whenFalse?: Statement;
        readonly pragmas: readonly Pragma[];
      }
    | { readonly kind: "switch"; readonly operand: Expression; readonly body: Statement }
    | { readonly kind: "return"; readonly operand?: Expression }
    | { readonly kind: "break" | "continue" }
    | { readonly kind: "label" | "goto"; readonly name: string }
    | Loop
    | Case
    | Assertion
  );

export type Syntax = Statement | Initializer;

function childrenOf(node: Syntax): readonly (Syntax | undefined)[] {
  switch (node.kind) {
    case "block":
    case "statements":
      return node.statements;
    case "declare":
      return [node.declaration.initializer];
    case "if":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "switch":
      return [node.operand, node.body];
    case "loop":
      return [node.condition, node.step, node.body];
    case "list":
      return node.items.map((item) => item.value);
    case "compound":
      return [node.initializer];
    case "call":
      return [node.callee, ...node.args];
    case "conditional":
      return [node.condition, node.left, node.right];
    default:
      if ("left" in node) return [node.left, node.right];
      return "operand" in node ? [node.operand] : [];
  }
}

/** A node and everything in it that runs, apart from what is inside the nodes that `isClosed` picks. */
export function descendants(root: Syntax, isClosed: (node: Syntax) => boolean = () => false): Syntax[] {
  const found = [root];
  for (const node of found) if (!isClosed(node)) for (const child of childrenOf(node)) if (child) found.push(child);
  return found;
}

export function namedObject(node: Syntax): ObjectDeclaration | undefined {
  return node.kind === "name" && node.declaration.kind === "object" ? node.declaration : undefined;
}
