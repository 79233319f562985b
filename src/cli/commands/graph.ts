import { formatDiagnostic } from "../../support/caret.js";
import { exportGraph } from "../../synthesize/graph.js";
import type { SourceFlags } from "../flags.js";
import { readSource } from "../request.js";

export async function runGraph(file: string, flags: SourceFlags): Promise<void> {
  const { text, notes } = await exportGraph(await readSource(file, flags), flags);
  for (const note of notes) console.error(formatDiagnostic(note, "note"));
  process.stdout.write(text);
}
