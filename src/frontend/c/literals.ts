import { maximumOf, typeHolding, wrap } from "../../ir/types.js";
import { inputError, type SourceLocation } from "../../support/errors.js";
import type { Expression } from "./ast.js";
import type { Token } from "./lexer.js";
import { checkLimit } from "../limits.js";
import { CHAR, DOUBLE, FLOAT, INT, integerType, type IntegerType, LONG, LONG_DOUBLE, SIZE } from "./types.js";

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?(?:ll?|wb)?|(?:ll?|wb)u)$/;
const DECIMAL_REAL = /^(?=\d*[.e])(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?([fl]?)$/;
const HEX_REAL = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)([fl]?)$/;
/** Beyond the range of every floating type, in either base. */
const MOST_EXPONENT = 20_000;
const ESCAPES: Readonly<Partial<Record<string, number>>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

/** By width and sign. A table has a million literals, which share these. */
const PLAIN_TYPES: Readonly<Record<number, readonly IntegerType[]>> = {
  32: [integerType(32, false), INT],
  64: [SIZE, LONG],
};

function literalType(value: bigint, suffix: string, decimal: boolean): IntegerType | undefined {
  const unsigned = suffix.includes("u");
  if (suffix.includes("wb"))
    return { ...integerType(typeHolding(0n, value).width + Number(!unsigned), !unsigned), flavor: "bit-precise" };
  const signs = unsigned ? [false] : [true, ...(decimal ? [] : [false])];
  const widths = suffix.includes("l") ? [64] : [32, 64];
  const candidates = widths.flatMap((width) => signs.map((signed) => PLAIN_TYPES[width][Number(signed)]));
  // gcc gives a decimal constant that is too large for `long` 128 bits.
  return value > maximumOf(SIZE)
    ? undefined
    : (candidates.find((type) => value <= maximumOf(type)) ?? integerType(128, true));
}

function realLiteral(plain: string, location: SourceLocation): Expression | undefined {
  const isHex = plain.startsWith("0x");
  const parts: (string | undefined)[] | null = (isHex ? HEX_REAL : DECIMAL_REAL).exec(plain);
  if (!parts) return undefined;
  const [, whole = "", fraction = "", exponent = "0", suffix] = parts;
  const power = Number(exponent) - fraction.length * (isHex ? 4 : 1);
  if (Math.abs(power) + whole.length > MOST_EXPONENT) return { kind: "refused", what: "float", location };
  const digits = BigInt(`${isHex ? "0x" : ""}${whole}${fraction}`);
  const scale = (isHex ? 2n : 10n) ** BigInt(Math.abs(power));
  const type = suffix === "f" ? FLOAT : suffix === "l" ? LONG_DOUBLE : DOUBLE;
  return { kind: "real", value: power < 0 ? [digits, scale] : [digits * scale, 1n], type, location };
}

export function numberLiteral({ text, location }: Token): Expression {
  const plain = text.toLowerCase().replaceAll("'", "");
  const floating = realLiteral(plain, location);
  if (floating) return floating;
  const match = INTEGER.exec(plain);
  if (!match) throw inputError("bad-number", `'${text}' is not a valid number`, location);
  const [, digits, suffix] = match;
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  const type = literalType(value, suffix, !digits.startsWith("0"));
  if (!type)
    throw inputError("bad-number", `'${text}' does not fit in 64 bits; a _BitInt constant ends in 'wb'`, location);
  checkLimit("width", type.width, location);
  return { kind: "integer", value, type, location };
}

/** The `char` values between the quotes, in UTF-8. */
export function bytesOf({ text, location }: Token): bigint[] {
  if (/^(L|U|u(?!8))/.test(text))
    throw inputError("unsupported-wide-character", "wide characters are not supported; use their numbers", location);
  const inner = text.slice(text.search(/["']/) + 1, -1);
  const pieces = inner.match(/\\x[\da-fA-F]+|\\u[\da-fA-F]{4}|\\U000[\da-fA-F]{5}|\\[0-7]{1,3}|\\.|[^\\]+/g) ?? [];
  const encoded = (characters: string): number[] => [...new TextEncoder().encode(characters)];
  const bytes = pieces.flatMap((piece) => {
    if (!piece.startsWith("\\")) return encoded(piece);
    if (/^\\x./.test(piece)) return parseInt(piece.slice(2).slice(-2), 16);
    if (/^\\u./i.test(piece)) return encoded(String.fromCodePoint(parseInt(piece.slice(2), 16)));
    return /[0-7]/.test(piece[1]) ? parseInt(piece.slice(1), 8) : (ESCAPES[piece[1]] ?? piece.charCodeAt(1));
  });
  return bytes.map((byte) => wrap(BigInt(byte), CHAR));
}

export function characterLiteral(token: Token): Expression {
  const value = bytesOf(token).reduce((high, low) => wrap((high << 8n) | (low & 0xffn), INT));
  return { kind: "integer", value, type: INT, location: token.location };
}
