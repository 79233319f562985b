// The one place where bytes become text.
import { inputError } from "./errors.js";

/** In bytes, or in characters for text that arrives decoded. */
export const LARGEST_INPUT = 64 * 2 ** 20;
const SAMPLE_BYTES = 4096;
const UTF8_MARK_START = 0xef;
/** Control characters that no text holds. Ctrl-Z, which ends old DOS files, is not among them. */
const NOT_TEXT = /[^\t-\r\cZ\c[ -\uffff]/;

function checkSize(size: number, file: string): void {
  if (size > LARGEST_INPUT)
    throw inputError("file-too-large", `'${file}' is larger than the limit of ${LARGEST_INPUT / 2 ** 20} MB`);
}

/** Drops byte-order marks and a closing Ctrl-Z, and makes every line end a line feed. */
export function normalizeText(text: string, file: string): string {
  checkSize(text.length, file);
  return text
    .replace(/^\uFEFF+/, "")
    .replace(/\r(?:\r?\n)?/g, "\n")
    .replace(/\cZ$/, "");
}

/** Without a mark, UTF-16 shows in the zero byte of each ASCII character. */
export function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= sample.length / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  const text = new TextDecoder("utf-8").decode(bytes);
  // Latin-1 hardly ever spells a valid sequence, so one shows UTF-8 with stray bytes.
  const isUtf8 = !text.includes("\uFFFD") || /[\u0080-\uFFFC]/.test(text) || bytes[0] === UTF8_MARK_START;
  return isUtf8 ? text : new TextDecoder("windows-1252").decode(bytes);
}

/** Reads UTF-8, UTF-16 or Latin-1, and refuses what is not text. */
export function decodeText(bytes: Uint8Array, file: string): string {
  checkSize(bytes.length, file);
  const text = normalizeText(decode(bytes), file);
  const at = text.search(NOT_TEXT);
  if (at < 0) return text;
  const lines = text.slice(0, at).split("\n");
  const location = { file, line: lines.length, column: lines[lines.length - 1].length + 1 };
  const found = `it holds the control character ${text.charCodeAt(at)}`;
  throw inputError("not-text", `'${file}' is not text in UTF-8, UTF-16 or Latin-1: ${found}`, location);
}
