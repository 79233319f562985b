// An archive is JSON Lines: a header, a line for each record, and a line that marks the end. Each line after the header
// has a checksum of itself and of those before, so the first line that was changed, moved or lost shows.
import { createHash } from "node:crypto";
import { type CstepError, inputError, type SourceLocation } from "../../support/errors.js";
import { FORMAT } from "../migrations.js";
import { checkEntry, type Entry } from "./entry.js";

const NAME = "cstep-archive";
const END = "end";
/** In characters. */
const LONGEST_LINE = 2 ** 28;

export interface PlacedEntry {
  readonly entry: Entry;
  readonly place: SourceLocation;
}

type Text = AsyncIterable<string> | Iterable<string>;

function checksum(before: string, json: string): string {
  return createHash("sha256").update(before).update(json).digest("hex").slice(0, 16);
}

/** Pure ASCII is the same in every encoding that a file may pass through. */
function toAscii(json: string): string {
  return json.replace(/[\x7f-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export async function* printArchive(entries: AsyncIterable<Entry> | Iterable<Entry>): AsyncGenerator<string> {
  let check = "";
  const line = (content: object): string => {
    const json = JSON.stringify(content);
    check = checksum(check, json);
    return `${toAscii(json).slice(0, -1)},"check":"${check}"}\n`;
  };
  yield `${JSON.stringify({ format: NAME, version: FORMAT })}\n`;
  for await (const entry of entries) yield line(entry);
  yield line({ kind: END });
}

function damage(reason: string, place: SourceLocation): CstepError {
  return inputError("damaged-archive", `the archive is damaged: ${reason}`, place);
}

/** The lines that are not blank. Trimming also drops a byte-order mark. */
async function* linesOf(chunks: Text, file: string): AsyncGenerator<{ text: string; place: SourceLocation }> {
  let place = { file, line: 1, column: 1 };
  let open = "";
  for await (const chunk of chunks) {
    const [rest, ...others] = chunk.split("\n");
    open += rest;
    if (open.length > LONGEST_LINE) throw damage("this line is too long", place);
    for (const next of others) {
      if (open.trim()) yield { text: open.trim(), place };
      place = { ...place, line: place.line + 1 };
      open = next;
    }
  }
  if (open.trim()) yield { text: open.trim(), place };
}

function objectIn(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

function notAnArchive(reason: string, place: SourceLocation): CstepError {
  return inputError("not-an-archive", `this is not an archive as \`cstep export\` writes it: ${reason}`, place);
}

function checkHeader(text: string, place: SourceLocation): void {
  const { format, version } = objectIn(text) ?? {};
  if (format !== NAME || !Number.isInteger(version) || Number(version) < 1)
    throw notAnArchive(`its first line must be like {"format":"${NAME}","version":${FORMAT}}`, place);
  if (Number(version) <= FORMAT) return;
  const versions = `it has format ${Number(version)}, and this cstep reads up to format ${FORMAT}`;
  throw inputError("newer-archive", `the archive was written by a newer cstep: ${versions}; upgrade cstep`, place);
}

/** The checksum is of the data, and not of its spacing or escapes. */
function unseal(text: string, before: string, place: SourceLocation): { check: string; content: { kind?: unknown } } {
  const line = objectIn(text);
  if (!line) throw damage("this line is cut short, or is not a JSON object", place);
  const { check, ...content } = line;
  let json: string;
  try {
    json = JSON.stringify(content);
  } catch {
    throw damage("this line is nested too deeply", place);
  }
  if (check !== checksum(before, json))
    throw damage("this line has been changed, or the one before it is missing", place);
  return { check, content };
}

/** A fault may lie in the very last line, so nothing that this gives is good until it has ended. */
export async function* parseArchive(chunks: Text, file: string): AsyncGenerator<PlacedEntry> {
  let last: SourceLocation | undefined;
  let before = "";
  let ended = false;
  for await (const { text, place } of linesOf(chunks, file)) {
    if (ended) throw damage("it goes on after the line that marks its end", place);
    if (last) {
      const { check, content } = unseal(text, before, place);
      before = check;
      ended = content.kind === END;
      if (!ended) yield { entry: checkEntry(content, place), place };
    } else checkHeader(text, place);
    last = place;
  }
  if (!last) throw notAnArchive("it is empty", { file, line: 1, column: 1 });
  if (!ended) throw damage("it is cut short after this line", last);
}
