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

const PATTERNS: readonly (readonly [Token["kind"], RegExp])[] = [
  ["character", /(?:u8|[LuU])?'(?:[^'\\\n]|\\.){1,16}'/y],
  ["string", /(?:u8|[LuU])?"[^"\\\n]*(?:\\.[^"\\\n]*){0,65536}"/y],
  ["name", /[\p{L}_$][\p{L}\p{N}_$]*/uy],
  ["number", /\.?\d(?:[eEpP][+-]|'\w|[\w.]){0,2048}/y],
  ["punctuator", /\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||##|[-+*/%&|^<>=!]=|[-+*/%&|^<>=!~?:;,.(){}[\]#]/y],
  ["other", /[^]/uy],
];
const BLANK = /[^\S\n]+|\/\/[^\n]*/y;

/** Joins continued lines, and gives the offset in the result at which each line of the file starts. */
function spliceLines(raw: string): { text: string; starts: number[] } {
  const starts: number[] = [];
  let text = "";
  for (const line of raw.replace(/^\uFEFF/, "").split(/\r\n|\r|\n/)) {
    starts.push(text.length);
    const trimmed = line.trimEnd();
    text += trimmed.endsWith("\\") ? trimmed.slice(0, -1) : `${line}\n`;
  }
  return { text, starts };
}

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

export function tokenize(raw: string, file: string): Token[] {
  checkLimit("characters", raw.length, { file, line: 1, column: 1 });
  const { text, starts } = spliceLines(raw);
  const tokens: Token[] = [];
  let [offset, line, startsLine, spaced] = [0, 1, true, false];
  while (offset < text.length) {
    while (line < starts.length && starts[line] <= offset) line++;
    const location = { file, line, column: offset - starts[line - 1] + 1 };
    const gap = text[offset] === "\n" ? 1 : gapLength(text, offset, location);
    if (gap > 0) {
      startsLine ||= text[offset] === "\n";
      spaced = true;
      offset += gap;
      continue;
    }
    for (const [kind, pattern] of PATTERNS) {
      const found = matchAt(pattern, text, offset);
      if (found === undefined) continue;
      checkLimit("tokens", tokens.push({ kind, text: found, location, startsLine, spaced }), location);
      offset += found.length;
      break;
    }
    startsLine = spaced = false;
  }
  return tokens;
}

/** The length of the blanks or the comment at `offset`. */
function gapLength(text: string, offset: number, location: SourceLocation): number {
  if (!text.startsWith("/*", offset)) return matchAt(BLANK, text, offset)?.length ?? 0;
  const end = text.indexOf("*/", offset + 2);
  if (end < 0) throw inputError("syntax", "this comment has no closing '*/'", location);
  return end + 2 - offset;
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, index) => (index > 0 && token.spaced ? " " : "") + token.text).join("");
}
