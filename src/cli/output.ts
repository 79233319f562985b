import { formatDiagnostic } from "../support/caret.js";
import type { Diagnostic } from "../support/errors.js";
import type { Decisions } from "../synthesize/decisions.js";
import type { RunContext } from "../synthesize/options.js";

export function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(value, null, process.stdout.isTTY ? 2 : undefined)}\n`);
}

/** The graph would swamp what is printed. The digest alone has the source compiled again. */
export function withoutGraph({ design, ...decisions }: Decisions): Decisions {
  return { ...decisions, design: design && { digest: design.digest } };
}

export function printLines(lines: readonly string[]): void {
  process.stdout.write(`${lines.join("\n")}\n`);
}

export function noteLines({ notes }: { readonly notes: readonly Diagnostic[] }): string[] {
  return notes.length > 0 ? ["", ...notes.map((note) => formatDiagnostic(note, "note"))] : [];
}

/** Pads each column to its widest cell. */
export function table(rows: readonly (readonly string[])[], indent = "  "): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  return rows.map((row) => `${indent}${row.map((cell, column) => cell.padEnd(widths[column])).join("  ")}`.trimEnd());
}

export function formatNumber(value: number, decimals = 2): string {
  return String(Number(value.toFixed(decimals)));
}

/** Shows the current stage on one line of a terminal, and clears it afterwards. */
export async function withProgress<T>(
  run: (context: RunContext, show: (text: string) => void) => Promise<T>,
): Promise<T> {
  const show = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
  };
  try {
    return await run({ onProgress: (stage) => show(`${stage}...`) }, show);
  } finally {
    show("");
  }
}
