import { posix } from "node:path";
import { CstepError, type Diagnostic, diagnostic, inputError } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import { checkLimit, LIMITS } from "../limits.js";
import type { IncludeReader, Source } from "../source.js";
import { HEADERS } from "./headers.js";
import { hasAttribute, hasBuiltin, PREDEFINED } from "./headers/predefined.js";
import { conditionHolds, undefinedComparison } from "./if-directive.js";
import { findInclude, type FoundFile, type HeaderName } from "./include-search.js";
import { Lexer, type PackedToken, spell, type Token, tokenize } from "./lexer.js";
import { type BuiltinMacro, Macros, TokenInput } from "./macros.js";

interface Conditional {
  readonly opening: Token;
  active: boolean;
  /** No later branch may be taken. */
  settled: boolean;
  sawElse: boolean;
}

interface OpenFile {
  readonly found: FoundFile;
  readonly lexer: Lexer;
  readonly conditionals: Conditional[];
  /** `#line` changes `__FILE__` and `__LINE__`. Diagnostics keep the true place, which they quote. */
  presumedName: string;
  lineShift: number;
}

const OPENING = ["if", "ifdef", "ifndef"];
const CONTINUING = ["elif", "elifdef", "elifndef", "else", "endif"];
const OTHER_DIRECTIVES = ["define", "undef", "include", "include_next", "pragma", "error", "warning", "line", "ident"];

/** The tokens that the parser sees. A pragma becomes one token. `note` hears `#warning` and its kin. */
export function preprocess(
  source: Source,
  read: IncludeReader,
  note: (note: Diagnostic) => void = () => undefined,
): Token[] {
  const preprocessor = new Preprocessor(source, read, note);
  const output: Token[] = [];
  for (let token = preprocessor.next(); token; token = preprocessor.next())
    if (output.push(token) > LIMITS.tokens.most) checkLimit("tokens", output.length, token.location);
  return output;
}

/** Has `read` asked for each file that the source includes, and keeps no tokens. */
export function visitIncludes(source: Source, read: IncludeReader): void {
  const preprocessor = new Preprocessor(source, read, () => undefined);
  while (preprocessor.next());
}

function macroName(directive: Token, rest: readonly PackedToken[]): PackedToken {
  if (rest.at(0)?.kind === "name") return rest[0];
  throw inputError("bad-directive", `expected a macro name after '${directive.text}'`, directive.location);
}

function unquote({ text }: Token): string {
  return text.slice(text.indexOf('"') + 1, -1).replace(/\\(["\\])/g, "$1");
}

class Preprocessor {
  private readonly macros = new Macros(this.builtinMacros());
  private readonly input = new TokenInput([], () => this.nextActive());
  /** The innermost file is last. */
  private readonly files: OpenFile[] = [];
  private readonly includedOnce = new Set<string>();
  private tokensRead = 0;
  private counter = 0;

  constructor(
    private readonly source: Source,
    private readonly read: IncludeReader,
    private readonly note: (note: Diagnostic) => void,
  ) {
    const defines = (source.defines ?? []).map(({ name, value }) => `#define ${name} ${value}`.replace(/\s/g, " "));
    this.open({ name: source.file, content: source.text, nextFolder: 0 });
    this.open({ name: "<command line>", content: defines.join("\n"), nextFolder: 0 });
    this.open({ name: "<built-in>", content: PREDEFINED, nextFolder: 0 });
  }

  next(): Token | undefined {
    for (let token = this.macros.next(this.input); token; token = this.macros.next(this.input)) {
      const kept = token.text === "_Pragma" ? this.pragmaOperator(token) : token;
      if (kept.kind !== "end") return kept;
    }
    return undefined;
  }

  private get file(): OpenFile {
    return this.files[this.files.length - 1];
  }

  private builtinMacros(): Record<string, BuiltinMacro> {
    const number = (value: (name: PackedToken, input: TokenInput) => number | boolean): BuiltinMacro => {
      return (name, input) => name.replacedBy("number", String(Number(value(name, input))));
    };
    const string = (value: () => string): BuiltinMacro => {
      return (name) => name.replacedBy("string", JSON.stringify(value()));
    };
    const asking = (answer: (operand: PackedToken[], name: Token) => boolean): BuiltinMacro =>
      number((name, input) => answer(input.list(name, 1).items[0], name));
    const hasInclude = asking((operand, name) => this.find(this.headerName(name, operand)) !== undefined);
    return {
      __LINE__: number((name) => name.location.line + this.file.lineShift),
      __COUNTER__: number(() => this.counter++),
      __INCLUDE_LEVEL__: number(() => this.files.length - 1),
      __FILE__: string(() => this.file.presumedName),
      __FILE_NAME__: string(() => posix.basename(this.file.presumedName)),
      __BASE_FILE__: string(() => this.source.file),
      __has_include: hasInclude,
      __has_include_next: hasInclude,
      __has_attribute: asking((operand) => hasAttribute(spell(this.macros.expand(operand)))),
      __has_builtin: asking((operand) => hasBuiltin(spell(this.macros.expand(operand)))),
      __has_c_attribute: asking(() => false),
    };
  }

  private open(found: FoundFile): void {
    const lexer = new Lexer(found.content, found.name);
    this.tokensRead += found.content.length >> 6;
    this.files.push({ found, lexer, conditionals: [], presumedName: found.name, lineShift: 0 });
  }

  private counted(token: PackedToken): PackedToken {
    if (++this.tokensRead > LIMITS.tokens.most) checkLimit("tokens", this.tokensRead, token.location);
    return token;
  }

  /** Obeys directives as it meets them. Each leaves an `end` token, which parts a macro's name from a later `(`. */
  private nextActive(): PackedToken | undefined {
    for (;;) {
      const { lexer, conditionals } = this.file;
      const token = lexer.next();
      if (!token) {
        const unclosed = conditionals.at(-1)?.opening;
        if (unclosed) throw inputError("bad-directive", `this #${unclosed.text} has no #endif`, unclosed.location);
        if (this.files.length === 1) return undefined;
        this.files.pop();
      } else if (this.counted(token).text === "#" && token.startsLine) return this.directive() ?? nothingAt(token);
      else if (conditionals.at(-1)?.active ?? true) return token;
    }
  }

  /** Gives a token only for a pragma that the parser must see. */
  private directive(): PackedToken | undefined {
    const { lexer, conditionals } = this.file;
    const directive = lexer.nextInLine();
    if (!directive) return undefined;
    const rest: PackedToken[] = [];
    for (let token = lexer.nextInLine(); token; token = lexer.nextInLine()) rest.push(this.counted(token));
    const active = conditionals.at(-1)?.active ?? true;
    if (OPENING.includes(directive.text)) {
      const taken = active && this.holds(directive, rest);
      conditionals.push({ opening: directive, active: taken, settled: taken || !active, sawElse: false });
    } else if (CONTINUING.includes(directive.text)) this.continueConditional(directive, rest);
    else if (active && directive.text === "pragma") return this.pragma(directive, rest);
    else if (active) this.obey(directive, rest);
    return undefined;
  }

  private pragmaOperator(name: PackedToken): PackedToken {
    const operand = this.macros.expand(this.input.list(name, 1).items[0]);
    if (operand.length !== 1 || operand[0].kind !== "string")
      throw inputError("bad-directive", "expected one string after '_Pragma('", name.location);
    const words = tokenize(unquote(operand[0]), name.location.file);
    const placed = words.map((word) => name.replacedBy(word.kind, word.text, word.spaced));
    return this.pragma(name, placed) ?? nothingAt(name);
  }

  private pragma(at: PackedToken, words: readonly PackedToken[]): PackedToken | undefined {
    const written = spell(words);
    const stacking = /^(push|pop)_macro ?\( ?"([^"]+)" ?\)/.exec(written);
    const speaking = /^(message|GCC warning|GCC error)\b/.exec(written)?.[1];
    if (written === "once") this.includedOnce.add(this.file.found.name);
    else if (stacking?.[1] === "push") this.macros.push(stacking[2]);
    else if (stacking) {
      const message = `'#pragma ${written}' does nothing, because no push_macro comes before it`;
      if (!this.macros.pop(stacking[2])) this.note(diagnostic("ignored-pragma", message, at.location));
    } else if (speaking !== undefined) {
      const strings = this.expandPragma(words).filter(({ kind }) => kind === "string");
      const message = `#pragma ${speaking}: ${strings.map(unquote).join("")}`;
      if (speaking === "GCC error") throw inputError("error-directive", message, at.location);
      this.note(diagnostic("warning-directive", message, at.location));
    } else return at.replacedBy("pragma", `#${spell(this.expandPragma(words))}`);
    return undefined;
  }

  /** A pragma is never a fatal error, so one that miscalls a macro is passed on as it stands. */
  private expandPragma(words: readonly PackedToken[]): readonly PackedToken[] {
    try {
      return this.macros.expand(words);
    } catch (error) {
      if (error instanceof CstepError && error.diagnostics[0].code === "bad-macro") return words;
      throw error;
    }
  }

  private continueConditional(directive: Token, rest: readonly PackedToken[]): void {
    const conditional = this.file.conditionals.at(-1);
    if (!conditional || (conditional.sawElse && directive.text !== "endif"))
      throw inputError("bad-directive", `this #${directive.text} has no matching #if`, directive.location);
    if (directive.text === "endif") {
      this.file.conditionals.pop();
      return;
    }
    conditional.sawElse = directive.text === "else";
    conditional.active = !conditional.settled && (conditional.sawElse || this.holds(directive, rest));
    conditional.settled ||= conditional.active;
  }

  private holds(directive: Token, rest: readonly PackedToken[]): boolean {
    if (directive.text.endsWith("def"))
      return this.macros.has(macroName(directive, rest).text) !== directive.text.endsWith("ndef");
    const condition = this.macros.expandCondition(rest);
    // A condition that asks what is defined has thought of it.
    const doubt = rest.some(({ text }) => text === "defined") ? undefined : undefinedComparison(condition);
    if (doubt) this.note(doubt);
    return conditionHolds(condition, directive);
  }

  private obey(directive: PackedToken, rest: readonly PackedToken[]): void {
    const { text, location } = directive;
    if (text === "define") this.macros.define(macroName(directive, rest), rest.slice(1));
    else if (text === "undef") this.macros.remove(macroName(directive, rest).text);
    else if (text === "include" || text === "include_next") this.include(directive, rest);
    else if (text === "error") throw inputError("error-directive", `#error ${spell(rest)}`, location);
    else if (text === "warning") this.note(diagnostic("warning-directive", `#warning ${spell(rest)}`, location));
    else if (text === "line") this.renumber(directive, this.macros.expand(rest));
    else if (directive.kind === "number") this.renumber(directive, [directive, ...rest]);
    else if (text !== "ident") {
      const hint = didYouMean(text, [...OPENING, ...CONTINUING, ...OTHER_DIRECTIVES]);
      throw inputError("bad-directive", `unknown directive '#${text}'${hint}`, location);
    }
  }

  private renumber({ location }: Token, words: readonly Token[]): void {
    if (!/^\d{1,10}$/.test(words.at(0)?.text ?? ""))
      throw inputError("bad-directive", "expected a line number after #line", location);
    this.file.lineShift = Number(words[0].text) - location.line - 1;
    if (words.at(1)?.kind === "string") this.file.presumedName = unquote(words[1]);
  }

  private headerName(asking: Token, words: readonly PackedToken[]): HeaderName {
    const written = spell(words.at(0)?.kind === "name" ? this.macros.expand(words) : words);
    const name = /^(?:"[^"]+"|<[^>]+>)/.exec(written)?.[0].slice(1, -1);
    if (name !== undefined) return { name, quoted: written.startsWith('"'), next: asking.text.endsWith("_next") };
    const message = `expected "file" or <file> after ${asking.text.replace(/^include/, "#include")}`;
    throw inputError("bad-directive", message, (words.at(0) ?? asking).location);
  }

  private find(header: HeaderName): FoundFile | undefined {
    return findInclude(header, this.file.found, this.source.includeFolders ?? [], this.read);
  }

  private include(directive: Token, rest: readonly PackedToken[]): void {
    const { location } = rest.at(0) ?? directive;
    checkLimit("includes", this.files.length, location);
    const header = this.headerName(directive, rest);
    const found = this.find(header);
    if (!found) {
      const hint =
        didYouMean(header.name, HEADERS.keys()) || "; it is not a built-in header, so give its folder with -I";
      throw inputError("missing-include", `cannot find the included file '${header.name}'${hint}`, location);
    }
    // Opening a file costs more than its tokens, and a file that includes itself twice may have few.
    this.tokensRead += 16;
    if (!this.includedOnce.has(found.name)) this.open(found);
  }
}

function nothingAt(token: PackedToken): PackedToken {
  return token.replacedBy("end", "");
}
