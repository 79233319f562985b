import { type CstepError, type Diagnostic, inputError, type SourceLocation } from "../../support/errors.js";
import { checkLimit } from "../limits.js";
import { type Name, plainName } from "./ast.js";
import { endOfSkipped, ignoredNote, skippedNote, switchOf } from "./synthesis-comments.js";

interface Token {
  readonly kind: "name" | "symbol" | "number" | "character" | "string" | "bits" | "end";
  readonly text: string;
  readonly key: string;
  readonly location: SourceLocation;
}

const RESERVED = new Set(
  `abs access after alias all and architecture array assert attribute begin block body buffer case component
  configuration constant downto else elsif end entity exit file for function generate generic if impure in inout is
  library linkage loop map mod nand new next nor not null of on open or others out package port procedure process pure
  range record rem report return rol ror select severity shared signal sla sll sra srl subtype then to transport type
  units until use variable wait when while with xnor xor`.split(/\s+/),
);

const PATTERNS: readonly (readonly [Token["kind"] | "blank", RegExp])[] = [
  ["blank", /\s+|--[^\r\n]*|\/\*[^]*?\*\//y],
  ["bits", /\d*[us]?[boxd]"[^"\r\n]*"/iy],
  ["name", /[a-zà-öø-ÿß][\wà-öø-ÿß]*/iy],
  ["name", /(?:\\[^\\\r\n]+\\|\\\\(?=\\))(?:\\[^\\\r\n]*\\){0,99}/y],
  ["number", /\d[\d_]*(#[\w.]+#|\.[\d_]+)?(e[+-]?\d+)?/iy],
  ["string", /"[^"\r\n]*"(?:"[^"\r\n]*"){0,99}/y],
  ["character", /'.'/y],
  ["symbol", /=>|\*\*|:=|\/=|>=|<=|<>|\?\?|\/(?!\*)|[-&'()*+,.:;<=>|?[\]]/y],
];

function scan(text: string, at: number, previous: Token | undefined): [Token["kind"] | "blank", string] | undefined {
  for (const [kind, pattern] of PATTERNS) {
    // After a name, an apostrophe starts an attribute or a qualified expression, as in t'('1').
    if (kind === "character" && (previous?.kind === "name" || previous?.key === ")")) continue;
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) return [kind, match[0]];
  }
  return undefined;
}

/** What the lexer and the parser do about text that is meant for other tools. */
export interface Directives {
  readonly translateOff: boolean;
  readonly notes: Diagnostic[];
}

function tokenize(source: string, file: string, { translateOff, notes }: Directives): Token[] {
  const tokens: Token[] = [];
  checkLimit("characters", source.length, { file, line: 1, column: 1 });
  let ending = "the end of the file";
  for (let at = 0, line = 1, lineStart = 0; ;) {
    const location = { file, line, column: at - lineStart + 1 };
    if (at === source.length) return [...tokens, { kind: "end", text: ending, key: "", location }];
    const found = scan(source, at, tokens.at(-1));
    if (!found) {
      const opens = source[at] === '"' || source[at] === "/";
      throw inputError("syntax-error", opens ? "this is never closed" : `unexpected '${source[at]}'`, location);
    }
    const [kind] = found;
    const isComment = kind === "blank" && /^\S/.test(found[1]);
    const skips = isComment && translateOff && switchOf(found[1]) === "off";
    const resumesAt = skips ? endOfSkipped(source, at + found[1].length) : undefined;
    const text = skips ? source.slice(at, resumesAt) : found[1];
    // An extended identifier, such as \in\, keeps its letter case and is never a reserved word.
    const isExtended = text.startsWith("\\");
    const key = isExtended ? text : text.toLowerCase();
    if (kind === "blank") {
      for (const end of text.matchAll(/\r\n?|\n/g)) [line, lineStart] = [line + 1, at + end.index + end[0].length];
      const note = skips ? skippedNote(location, resumesAt && line) : isComment && ignoredNote(text, location);
      if (note) notes.push(note);
      if (skips && !resumesAt) ending += ` (the translate_off on line ${location.line} has no translate_on)`;
    } else {
      tokens.push({
        kind: RESERVED.has(key) ? "symbol" : kind,
        text: isExtended ? plainName(text) : text,
        key,
        location,
      });
      checkLimit("tokens", tokens.length, location);
    }
    at += text.length;
  }
}

export function unsupported(what: string, location: SourceLocation | undefined, instead?: string): CstepError {
  return inputError(
    "unsupported-construct",
    `cstep does not support ${what}${instead ? `; ${instead}` : ""}`,
    location,
  );
}

/** The parser's place among the tokens. */
export class Cursor {
  private readonly tokens: readonly Token[];
  private position = 0;
  private depth = 0;

  constructor(
    text: string,
    file: string,
    readonly directives: Directives = { translateOff: false, notes: [] },
  ) {
    this.tokens = tokenize(text, file, directives);
  }

  get location(): SourceLocation {
    return this.peek().location;
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  take(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  sees(...keys: string[]): boolean {
    return keys.includes(this.peek().key);
  }

  accept(...keys: string[]): string | undefined {
    return this.sees(...keys) ? this.take().key : undefined;
  }

  expect(...keys: string[]): string {
    if (!this.sees(...keys)) throw this.expected(keys.map((key) => `'${key}'`).join(" or "));
    return this.take().key;
  }

  expected(what: string): CstepError {
    const { kind, text } = this.peek();
    return inputError("syntax-error", `expected ${what}, not ${kind === "end" ? text : `'${text}'`}`, this.location);
  }

  name(): Name {
    if (this.peek().kind !== "name") throw this.expected("a name");
    return { ...this.take(), kind: "name" };
  }

  optionalName(): Name | undefined {
    return this.peek().kind === "name" ? this.name() : undefined;
  }

  label(): string | undefined {
    if (this.peek(1).key !== ":") return undefined;
    const { key } = this.name();
    this.take();
    return key;
  }

  list<T>(separator: string, item: () => T): T[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  /** Passes over what has no bearing on the hardware, up to one of `keys`. */
  skipTo(...keys: string[]): void {
    while (!this.sees(...keys, "")) this.take();
  }

  /** Reads `end`, any of the words that may follow it, and a name. */
  end(...words: string[]): void {
    this.expect("end");
    for (const word of words) this.accept(word);
    this.optionalName();
  }

  nested<T>(parse: () => T): T {
    checkLimit("nesting", ++this.depth, this.location);
    const result = parse();
    this.depth--;
    return result;
  }
}
