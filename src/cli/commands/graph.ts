import { printGraph } from "../../frontend/json/print.js";
import { formatDiagnostic } from "../../support/caret.js";
import { readGraph } from "../../synthesize/graph.js";
import type { SourceFlags } from "../flags.js";
import { readSource } from "../request.js";

export async function runGraph(file: string, flags: SourceFlags): Promise<void> {
  const { behavior, notes } = await readGraph(await readSource(file, flags), flags);
  for (const note of notes) console.error(formatDiagnostic(note, "note"));
  process.stdout.write(printGraph(behavior, flags.json ? notes : []));
}
