import { inputError, type SourceLocation } from "../../support/errors.js";
import { checkLimit } from "../limits.js";

export interface Token {
  /** `other` is a stray character: an error only if it survives preprocessing. */
  readonly kind: "name" | "number" | "character" | "string" | "punctuator" | "other" | "pragma" | "end";
  readonly text: string;
  readonly location: SourceLocation;
  readonly startsLine: boolean;
  readonly spaced: boolean;
  /** The macros that made it, and may not expand it again. */
  readonly hidden?: ReadonlySet<string>;
}

/** A file with its continued lines joined. */
class SplicedFile {
  readonly text: string;
  /** The offset in `text` at which each line of the file starts. */
  private readonly starts = [0];

  constructor(
    readonly name: string,
    raw: string,
  ) {
    const plain = raw.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
    let removed = 0;
    for (const { 0: ending, index } of plain.matchAll(/(?:\\[^\S\n]*)?\n/g)) {
      if (ending.length > 1) removed += ending.length;
      this.starts.push(index + ending.length - removed);
    }
    this.text = plain.replace(/\\[^\S\n]*(?:\n|$)/g, "");
  }

  locate(offset: number): SourceLocation {
    let [low, high] = [0, this.starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { file: this.name, line: low + 1, column: offset - this.starts[low] + 1 };
  }
}

const [SPACED, STARTS_LINE, FLAG_BITS] = [1, 2, 2];

/** A large table has millions of tokens, so each packs its place into one number. Spreading one loses its getters. */
export class PackedToken implements Token {
  constructor(
    readonly kind: Token["kind"],
    readonly text: string,
    private readonly file: SplicedFile,
    private readonly place: number,
    readonly hidden?: ReadonlySet<string>,
  ) {}

  get location(): SourceLocation {
    return this.file.locate(this.place >> FLAG_BITS);
  }

  get startsLine(): boolean {
    return (this.place & STARTS_LINE) !== 0;
  }

  get spaced(): boolean {
    return (this.place & SPACED) !== 0;
  }

  /** Another token in this one's place. */
  replacedBy(kind: Token["kind"], text: string, spaced = this.spaced, hidden?: ReadonlySet<string>): PackedToken {
    return new PackedToken(kind, text, this.file, (this.place & ~SPACED) | (spaced ? SPACED : 0), hidden);
  }
}

const NAME = /[\p{L}_$][\p{L}\p{N}_$]*/uy;
const NUMBER = /\.?\d(?:[eEpP][+-]|'\w|[\w.]){0,2048}/y;
const CHARACTER = /(?:u8|[LuU])?'(?:[^'\\\n]|\\.){1,16}'/y;
const STRING_START = /(?:u8|[LuU])?"/y;
// A long string is matched in parts, to spare the stack of the regular expression.
const STRING_PART = /(?:[^"\\\n]+|\\.){1,4096}/y;
const PUNCTUATOR = /\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||##|[-+*/%&|^<>=!]=|[-+*/%&|^<>=!~?:;,.(){}[\]#]/y;
const OTHER = /[^]/uy;
const BLANK = /[^\S\n]+|\/\/[^\n]*/y;

export class Lexer {
  private readonly file: SplicedFile;
  private offset = 0;
  private flags = STARTS_LINE;

  constructor(raw: string, name: string) {
    checkLimit("characters", raw.length, { file: name, line: 1, column: 1 });
    this.file = new SplicedFile(name, raw);
  }

  next(): PackedToken | undefined {
    this.skipBlanks();
    const { file, offset, flags } = this;
    if (offset === file.text.length) return undefined;
    const kind = this.scan();
    this.flags = 0;
    return new PackedToken(kind, file.text.slice(offset, this.offset), file, (offset << FLAG_BITS) | flags);
  }

  /** The next token, unless it starts a line. */
  nextInLine(): PackedToken | undefined {
    this.skipBlanks();
    return this.flags & STARTS_LINE ? undefined : this.next();
  }

  private scan(): Token["kind"] {
    if (this.skip(NUMBER)) return "number";
    if (this.skip(PUNCTUATOR)) return "punctuator";
    if (this.skip(CHARACTER)) return "character";
    if (this.skipString()) return "string";
    if (this.skip(NAME)) return "name";
    this.skip(OTHER);
    return "other";
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.file.text)) return false;
    this.offset = pattern.lastIndex;
    return true;
  }

  private skipString(): boolean {
    const start = this.offset;
    if (!this.skip(STRING_START)) return false;
    while (this.skip(STRING_PART));
    const closed = this.file.text[this.offset] === '"';
    this.offset = closed ? this.offset + 1 : start;
    return closed;
  }

  private skipBlanks(): void {
    const { text } = this.file;
    for (; ; this.flags |= SPACED) {
      if (text[this.offset] === "\n") {
        this.flags |= STARTS_LINE;
        this.offset++;
      } else if (text.startsWith("/*", this.offset)) {
        const end = text.indexOf("*/", this.offset + 2);
        if (end < 0) throw inputError("syntax", "this comment has no closing '*/'", this.file.locate(this.offset));
        this.offset = end + 2;
      } else if (!this.skip(BLANK)) return;
    }
  }
}

export function tokenize(raw: string, file: string): PackedToken[] {
  const lexer = new Lexer(raw, file);
  const tokens: PackedToken[] = [];
  for (let token = lexer.next(); token; token = lexer.next()) tokens.push(token);
  return tokens;
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, index) => (index > 0 && token.spaced ? " " : "") + token.text).join("");
}

/** For text that is in no file. Every token has the place given. */
export function tokenizeAt(source: string, location: SourceLocation): Token[] {
  return tokenize(source, location.file).map(({ kind, text, spaced }) => ({
    kind,
    text,
    spaced,
    startsLine: false,
    location,
  }));
}
