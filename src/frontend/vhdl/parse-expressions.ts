import { inputError, type SourceLocation } from "../../support/errors.js";
import { checkLimit } from "../limits.js";
import type { Association, Expression } from "./ast.js";
import { type Cursor, unsupported } from "./lexer.js";

export const LOGICAL = ["and", "or", "xor", "nand", "nor", "xnor"];
export const RELATIONAL = ["=", "/=", "<", "<=", ">", ">="];
export const SHIFTS = ["sll", "srl", "sla", "sra", "rol", "ror"];
const ADDING = ["+", "-", "&"];
const LEVELS = [LOGICAL, RELATIONAL, SHIFTS, ADDING, ["*", "/", "mod", "rem"], ["**"]];
const DIGIT_BITS: Readonly<Record<string, number>> = { b: 1, o: 3, x: 4 };

export function parseExpression(cursor: Cursor): Expression {
  return cursor.nested(() => parseBinary(cursor, 0));
}

function parseBinary(cursor: Cursor, least: number): Expression {
  let left = parseUnary(cursor);
  for (let logical: string | undefined; ;) {
    const { key: operator, location } = cursor.peek();
    if (operator === "?") throw unsupported("matching operators", location, "compare slices with '='");
    const level = LEVELS.findIndex((operators) => operators.includes(operator));
    if (level < least) return left;
    if (level === 0 && (logical ??= operator) !== operator)
      throw inputError("syntax-error", `'${logical}' and '${operator}' need parentheses between them`, location);
    cursor.take();
    left = { kind: "binary", operator, left, right: cursor.nested(() => parseBinary(cursor, level + 1)), location };
  }
}

function parseUnary(cursor: Cursor): Expression {
  const { location } = cursor;
  const operator = cursor.accept("+", "-", "abs", "not", "??", ...LOGICAL);
  if (!operator) return parsePrimary(cursor);
  // A sign applies to a whole term: -a mod b is -(a mod b).
  const least = ADDING.includes(operator) ? LEVELS.indexOf(ADDING) + 1 : LEVELS.length;
  return { kind: "unary", operator, operand: cursor.nested(() => parseBinary(cursor, least)), location };
}

function parsePrimary(cursor: Cursor): Expression {
  const { kind, text, key, location } = cursor.peek();
  if (kind === "name") return parseName(cursor);
  if (key === "(") return parseParenthesized(cursor);
  if (key === "new") throw unsupported("access types", location, "use an array");
  if (kind === "symbol" || kind === "end") throw cursor.expected("an expression");
  cursor.take();
  if (kind === "number" && key.includes(".")) return { kind: "real", value: realOf(key, location), location };
  if (kind === "number") return { kind: "integer", value: integerOf(key, location), location };
  if (kind === "bits") return { kind: "string", text: expandBits(key, location), location };
  return { kind, text: text.slice(1, -1), location };
}

function digitsOf(digits: string, base: number, location: SourceLocation): bigint {
  checkLimit("width", digits.length, location);
  return digits.split("").reduce((value, digit) => {
    if (!(parseInt(digit, 36) < base))
      throw inputError("syntax-error", `'${digit}' is no digit in base ${base}`, location);
    return value * BigInt(base) + BigInt(parseInt(digit, 36));
  }, 0n);
}

function integerOf(text: string, location: SourceLocation): bigint {
  const match = /^(?:(\d\d?)#(\w+)#|(\d+))(?:e\+?(\d\d?))?$/.exec(text.replaceAll("_", ""));
  if (!match) throw inputError("syntax-error", `'${text}' is no integer; a real number needs a point`, location);
  const base = Number(match.at(1) ?? 10);
  return digitsOf(match.at(2) ?? match[3], base, location) * BigInt(base) ** BigInt(match.at(4) ?? 0);
}

function realOf(text: string, location: SourceLocation): number {
  const plain = text.replaceAll("_", "");
  const based = /^(\d\d?)#(\w+)\.(\w+)#(?:e([+-]?\d+))?$/.exec(plain);
  let value = Number(plain);
  if (based) {
    const [base, whole, fraction] = [Number(based[1]), based[2], based[3]];
    value = Number(digitsOf(whole + fraction, base, location)) * base ** (Number(based.at(4) ?? 0) - fraction.length);
  }
  if (!Number.isFinite(value)) throw inputError("syntax-error", `'${text}' is not a real number`, location);
  return value;
}

function expandBits(text: string, location: SourceLocation): string {
  const [prefix, digits] = text.replaceAll("_", "").split('"');
  const size = DIGIT_BITS[prefix.slice(-1)];
  const expand = (digit: string): string =>
    "uxzw-".includes(digit)
      ? digit.toUpperCase().repeat(size)
      : digitsOf(digit, 2 ** size, location)
          .toString(2)
          .padStart(size, "0");
  const bits = size ? digits.split("").map(expand).join("") : digitsOf(digits, 10, location).toString(2);
  const length = parseInt(prefix);
  if (Number.isNaN(length)) return bits;
  checkLimit("width", length, location);
  const extend = (short: string, to: number): string => short.padStart(to, prefix.includes("s") ? short[0] : "0");
  const kept = bits.slice(Math.max(0, bits.length - length));
  if (extend(kept, bits.length) !== bits)
    throw inputError("out-of-range", `this does not fit ${length} bits`, location);
  return extend(kept, length);
}

function parseParenthesized(cursor: Cursor): Expression {
  const { location } = cursor;
  const items = parseAssociations(cursor);
  return items.length === 1 && items[0].choices.length === 0 ? items[0].value : { kind: "aggregate", items, location };
}

function parseAssociations(cursor: Cursor): Association[] {
  cursor.expect("(");
  const items = cursor.list(",", (): Association => {
    const choices = parseChoices(cursor);
    if (choices.length === 1 && !cursor.sees("=>")) return { choices: [], value: choices[0] };
    cursor.expect("=>");
    return { choices, value: parseExpression(cursor) };
  });
  cursor.expect(")");
  return items;
}

export function parseChoices(cursor: Cursor): Expression[] {
  return cursor.list("|", () =>
    cursor.sees("others") ? { kind: "others", location: cursor.take().location } : parseRange(cursor),
  );
}

/** An expression, a range or a subtype indication. */
export function parseRange(cursor: Cursor): Expression {
  const { location } = cursor;
  const left = parseExpression(cursor);
  if (cursor.accept("range")) {
    const bounds = cursor.accept("<>") ? undefined : cursor.nested(() => parseRange(cursor));
    return { kind: "ranged", mark: left, bounds, location };
  }
  const direction = cursor.accept("to", "downto");
  if (!direction) return left;
  return { kind: "range", left, right: parseExpression(cursor), ascending: direction === "to", location };
}

export function parseName(cursor: Cursor): Expression {
  // What math_real declares is visible without its prefix.
  if (cursor.sees("ieee") && cursor.peek(2).key === "math_real" && cursor.peek(3).key === ".")
    for (let skipped = 0; skipped < 4; skipped++) cursor.take();
  let prefix: Expression = cursor.name();
  const { location } = prefix;
  for (let suffixes = 0; ; suffixes++) {
    checkLimit("nesting", suffixes, location);
    if (cursor.sees("(")) prefix = { kind: "apply", prefix, items: parseAssociations(cursor), location };
    else if (cursor.accept(".")) prefix = { kind: "field", prefix, field: cursor.name(), location };
    else if (!cursor.accept("'")) return prefix;
    else if (cursor.peek().kind !== "name" && !cursor.sees("range", "subtype"))
      return { kind: "qualified", mark: prefix, operand: parseParenthesized(cursor), location };
    else
      prefix = {
        kind: "attribute",
        prefix,
        attribute: cursor.accept("range", "subtype") ?? cursor.name().key,
        location,
      };
  }
}
