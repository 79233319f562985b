// What all parts of the parser share: the tokens, the scopes and the errors so far.
import { type CstepError, type Diagnostic, inputError, type SourceLocation } from "../../support/errors.js";
import type { Declaration, EnumSyntax, FunctionDeclaration, StructSyntax } from "./ast.js";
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

export class Parser {
  position = 0;
  /** Errors that did not stop the parse. */
  errors: Diagnostic[] = [];
  /** The functions that the current function names. */
  mentions = new Set<string>();
  readonly functions = new Map<string, FunctionDeclaration>();
  readonly scopes: Scope[] = [{ names: new Map(), tags: new Map() }];
  inStruct = false;
  private readonly end: Token;
  private depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    start: SourceLocation,
  ) {
    this.end = { kind: "end", text: "", location: tokens.at(-1)?.location ?? start, startsLine: true, spaced: true };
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
  list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.accept(close)) return items;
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

  withinStruct<T>(parse: () => T): T {
    const outer = this.inStruct;
    this.inStruct = true;
    try {
      return parse();
    } finally {
      this.inStruct = outer;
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
