// What all parts of the parser share: the tokens, the scopes and the errors so far.
import { type CstepError, type Diagnostic, diagnostic, inputError, type SourceLocation } from "../../support/errors.js";
import type {
  Declaration,
  EnumSyntax,
  FunctionDeclaration,
  ObjectDeclaration,
  Pragma,
  Statement,
  StructSyntax,
} from "./ast.js";
import type { Token } from "./lexer.js";
import { checkLimit } from "../limits.js";

const KEYWORDS = new Set(
  `auto break case char const continue default do double else enum extern float for goto if inline int long register
  restrict return short signed sizeof static struct switch typedef union unsigned void volatile while _Bool _BitInt`.split(
    /\s+/,
  ),
);

interface Scope {
  readonly names: Map<string, Declaration>;
  readonly tags: Map<string, StructSyntax | EnumSyntax>;
}

/** What is gathered while a function's body is parsed. Outside functions, there is one for the file. */
export class Findings {
  /** Errors that did not stop the parse. */
  readonly errors: Diagnostic[] = [];
  readonly notes: Diagnostic[] = [];
  /** The functions that are named. */
  readonly mentions = new Set<string>();
  readonly labels = new Set<string>();
  /** An error only where a `goto` leads to one: macros repeat the labels that name loops. */
  readonly repeatedLabels = new Map<string, SourceLocation>();
  readonly gotos = new Map<string, SourceLocation>();
  /** The pragmas of the function, and then those of each loop that is open. */
  readonly pragmas: Pragma[][] = [[]];

  constructor(readonly name = "") {}
}

export class Parser {
  position = 0;
  found = new Findings();
  readonly functions = new Map<string, FunctionDeclaration>();
  /** The objects that have linkage. */
  readonly globals = new Map<string, ObjectDeclaration>();
  /** The static assertions outside functions and in structs. */
  readonly assertions: Statement[] = [];
  /** A pragma may stand between any two tokens, so they are kept apart, each with the position that follows it. */
  readonly pragmas: { readonly token: Token; readonly position: number }[] = [];
  /** By rising position, the value of `#pragma pack` from there on. */
  packings: readonly { readonly position: number; readonly packing?: number }[] = [];
  /** The kinds of pragma that the user asked to pass over. */
  ignored: ReadonlySet<string> = new Set();
  private readonly tokens: Token[] = [];
  private readonly end: Token;
  private pragmasTaken = 0;
  private depth = 0;

  constructor(
    tokens: readonly Token[],
    start: SourceLocation,
    readonly scopes: Scope[] = [{ names: new Map(), tags: new Map() }],
  ) {
    for (const token of tokens) {
      if (token.kind === "pragma") this.pragmas.push({ token, position: this.tokens.length });
      else this.tokens.push(token);
    }
    this.end = { kind: "end", text: "", location: tokens.at(-1)?.location ?? start, startsLine: true, spaced: true };
  }

  note(code: string, message: string, location: SourceLocation): void {
    this.found.notes.push(diagnostic(code, message, location));
  }

  /** The pragmas before `position` that have not been taken, for as long as `wanted` picks them. */
  takePragmas(position = this.position, wanted: (token: Token) => boolean = () => true): Token[] {
    const taken: Token[] = [];
    for (let next; (next = this.pragmas.at(this.pragmasTaken)); this.pragmasTaken++) {
      if (next.position > position || !wanted(next.token)) break;
      taken.push(next.token);
    }
    return taken;
  }

  get scope(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  peek(ahead = 0): Token {
    return this.tokens.at(this.position + ahead) ?? this.end;
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  at(text: string): boolean {
    return this.peek().text === text;
  }

  atName(): boolean {
    return this.peek().kind === "name" && !KEYWORDS.has(this.peek().text);
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.position++;
    return true;
  }

  /** A missing token is reported just after the one before it, where it belongs. */
  expect(text: string): void {
    if (this.accept(text)) return;
    const previous = this.peek(-1);
    const column = previous.location.column + (previous.hidden ? 0 : previous.text.length);
    throw this.expected(`'${text}'`, this.peek().startsLine ? { ...previous.location, column } : undefined);
  }

  expectName(): Token {
    if (!this.atName()) throw this.expected("a name");
    return this.next();
  }

  expected(what: string, location = this.peek().location): CstepError {
    const { kind, text } = this.peek();
    const shown = kind === "other" ? `the stray character ${JSON.stringify(text)}` : `'${text.slice(0, 40)}'`;
    return inputError("syntax", `expected ${what} before ${kind === "end" ? "the end of the input" : shown}`, location);
  }

  /** Items with commas between them, up to and including `close`. A brace may follow a comma. */
  list<T>(close: string, item: () => T, least: 0 | 1 = 0): T[] {
    const items: T[] = [];
    if (least === 0 && this.accept(close)) return items;
    do items.push(item());
    while (this.accept(",") && !(close === "}" && this.at(close)));
    this.expect(close);
    return items;
  }

  /** Passes over a bracketed group. */
  skipGroup(open: string, close: string): void {
    this.expect(open);
    for (let depth = 1; depth > 0; this.position++) {
      if (this.peek().kind === "end") throw this.expected(`'${close}'`);
      depth += Number(this.at(open)) - Number(this.at(close));
    }
  }

  nested<T>(parse: () => T): T {
    try {
      checkLimit("nesting", ++this.depth, this.peek().location);
      return parse();
    } finally {
      this.depth--;
    }
  }

  scoped<T>(parse: () => T): T {
    this.scopes.push({ names: new Map(), tags: new Map() });
    try {
      return parse();
    } finally {
      this.scopes.pop();
    }
  }

  lookup(name: string): Declaration | undefined {
    return this.scopes.findLast((scope) => scope.names.has(name))?.names.get(name);
  }

  visibleNames(): string[] {
    return this.scopes.toReversed().flatMap((scope) => [...scope.names.keys()]);
  }

  declare(declaration: Declaration, location: SourceLocation): void {
    const earlier = this.scope.names.get(declaration.name);
    if (earlier && earlier !== declaration && !(earlier.kind === "typedef" && declaration.kind === "typedef"))
      throw inputError("redefinition", `'${declaration.name}' is already declared in this scope`, location);
    this.scope.names.set(declaration.name, declaration);
  }
}
