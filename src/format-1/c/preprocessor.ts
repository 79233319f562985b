import { inputError } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import type { IncludedFile, IncludeReader, Source } from "../../frontend/source.js";
import { Context } from "./context.js";
import { lowerConstant } from "./expressions.js";
import { HEADERS, PREDEFINED } from "./headers.js";
import { spell, type Token, tokenize } from "./lexer.js";
import { checkLimit } from "../limits.js";
import { Macros } from "./macros.js";
import { parseExpression } from "./parse-expressions.js";
import { Parser } from "./parser.js";

interface Conditional {
  readonly opening: Token;
  active: boolean;
  /** No later branch may be taken. */
  settled: boolean;
  sawElse: boolean;
}

const OPENING = ["if", "ifdef", "ifndef"];
const CONTINUING = ["elif", "elifdef", "elifndef", "else", "endif"];
const OTHER_DIRECTIVES = ["define", "undef", "include", "pragma", "error", "warning", "line"];

/** The tokens that the parser sees. A pragma becomes one token. */
export function preprocess(source: Source, read: IncludeReader): Token[] {
  const preprocessor = new Preprocessor(read);
  const defines = (source.defines ?? []).map(({ name, value }) => `#define ${name} ${value}`.replace(/\s/g, " "));
  preprocessor.run({ name: "<command line>", content: PREDEFINED + defines.join("\n") }, 0);
  preprocessor.run({ name: source.file, content: source.text }, 0);
  return preprocessor.output;
}

function macroName(directive: Token, rest: readonly Token[]): Token {
  if (rest.at(0)?.kind === "name") return rest[0];
  throw inputError("bad-directive", `expected a macro name after '${directive.text}'`, directive.location);
}

class Preprocessor {
  readonly output: Token[] = [];
  private readonly macros = new Macros();
  private readonly includedOnce = new Set<string>();

  constructor(private readonly read: IncludeReader) {}

  run(file: IncludedFile, depth: number): void {
    const tokens = tokenize(file.content, file.name);
    if (tokens.length > 0) this.macros.charge(tokens.length + (file.content.length >> 6), tokens[0]);
    const open: Conditional[] = [];
    const startsDirective = (token: Token): boolean => token.startsLine && token.text === "#";
    for (let start = 0, end = 1; start < tokens.length; start = end++) {
      const isDirective = startsDirective(tokens[start]);
      while (end < tokens.length && !(isDirective ? tokens[end].startsLine : startsDirective(tokens[end]))) end++;
      const active = open.at(-1)?.active ?? true;
      if (!isDirective && active) this.emit(this.macros.expand(tokens.slice(start, end)));
      if (!isDirective || end === start + 1) continue;
      const [directive, rest] = [tokens[start + 1], tokens.slice(start + 2, end)];
      if (OPENING.includes(directive.text)) {
        const taken = active && this.holds(directive, rest);
        open.push({ opening: directive, active: taken, settled: taken || !active, sawElse: false });
      } else if (CONTINUING.includes(directive.text)) this.continueConditional(open, directive, rest);
      else if (active) this.obey(directive, rest, depth);
    }
    const unclosed = open.at(-1)?.opening;
    if (unclosed) throw inputError("bad-directive", `this #${unclosed.text} has no #endif`, unclosed.location);
  }

  private emit(tokens: readonly Token[]): void {
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      if (token.text === "_Pragma" && tokens.at(at + 2)?.kind === "string" && tokens.at(at + 3)?.text === ")") {
        this.emitPragma(token, tokenize(tokens[at + 2].text.slice(1, -1), token.location.file));
        at += 3;
      } else this.output.push(token);
    }
  }

  private emitPragma(at: Token, words: readonly Token[]): void {
    if (words.at(0)?.text === "pack")
      throw inputError("unsupported-attribute", "'#pragma pack' is not supported; remove it", at.location);
    if (spell(words) === "once") this.includedOnce.add(at.location.file);
    else this.output.push({ ...at, kind: "pragma", text: `#${spell(this.macros.expand(words))}` });
  }

  private continueConditional(open: Conditional[], directive: Token, rest: readonly Token[]): void {
    const conditional = open.at(-1);
    if (!conditional || (conditional.sawElse && directive.text !== "endif"))
      throw inputError("bad-directive", `this #${directive.text} has no matching #if`, directive.location);
    if (directive.text === "endif") {
      open.pop();
      return;
    }
    conditional.sawElse = directive.text === "else";
    conditional.active = !conditional.settled && (conditional.sawElse || this.holds(directive, rest));
    conditional.settled ||= conditional.active;
  }

  private holds(directive: Token, rest: readonly Token[]): boolean {
    if (directive.text.endsWith("def"))
      return this.macros.has(macroName(directive, rest).text) !== directive.text.endsWith("ndef");
    const resolved: Token[] = [];
    for (let at = 0; at < rest.length; at++) {
      const token = rest[at];
      if (token.text === "defined") {
        const wrapped = rest.at(at + 1)?.text === "(";
        const name = macroName(token, rest.slice(at + 1 + Number(wrapped), at + 3));
        resolved.push({ ...token, kind: "number", text: this.macros.has(name.text) ? "1" : "0" });
        at += wrapped ? 3 : 1;
      } else resolved.push(token);
    }
    // Here every number has 64 bits, and a name that is no macro is 0.
    const widened = this.macros.expand(resolved).map((token): Token => {
      if (token.text === "defined")
        throw inputError("bad-directive", "'defined' cannot come from a macro; write it in the #if", token.location);
      if (token.kind === "name") return { ...token, kind: "number", text: token.text === "true" ? "1L" : "0L" };
      return token.kind === "number" && !/l/i.test(token.text) ? { ...token, text: `${token.text}L` } : token;
    });
    const parser = new Parser(widened, directive.location);
    const condition = parseExpression(parser);
    if (parser.peek().kind !== "end") throw parser.expected("the end of the condition");
    return lowerConstant(new Context(), condition, "the condition") !== 0n;
  }

  private obey(directive: Token, rest: readonly Token[], depth: number): void {
    const { text, location } = directive;
    if (text === "define") this.macros.define(macroName(directive, rest), rest.slice(1));
    else if (text === "undef") this.macros.remove(macroName(directive, rest).text);
    else if (text === "include") this.include(directive, rest, depth + 1);
    else if (text === "pragma") this.emitPragma(directive, rest);
    else if (text === "error") throw inputError("error-directive", `#error ${spell(rest)}`, location);
    else if (!OTHER_DIRECTIVES.includes(text) && directive.kind !== "number") {
      const hint = didYouMean(text, [...OPENING, ...CONTINUING, ...OTHER_DIRECTIVES]);
      throw inputError("bad-directive", `unknown directive '#${text}'${hint}`, location);
    }
  }

  private include(directive: Token, rest: readonly Token[], depth: number): void {
    const { location } = rest.at(0) ?? directive;
    checkLimit("includes", depth, location);
    const written = spell(rest.at(0)?.kind === "name" ? this.macros.expand(rest) : rest);
    if (!/^(".+"|<.+>)$/.test(written))
      throw inputError("bad-directive", 'expected "file" or <file> after #include', location);
    const name = written.slice(1, -1);
    const standard = HEADERS.get(name);
    const own = standard !== undefined && written.startsWith("<") ? undefined : this.read(name, location.file);
    const file =
      own ?? (standard === undefined ? undefined : { name: `<${name}>`, content: `#pragma once\n${standard}` });
    if (!file) {
      const hint = didYouMean(name, HEADERS.keys()) || `; the built-in headers are ${[...HEADERS.keys()].join(", ")}`;
      throw inputError("missing-include", `cannot find the included file '${name}'${hint}`, location);
    }
    if (!this.includedOnce.has(file.name)) this.run(file, depth);
  }
}
