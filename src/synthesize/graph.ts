import type { Elaborated } from "../frontend/design.js";
import { printGraph } from "../frontend/json/print.js";
import { quotingSource } from "../frontend/load.js";
import type { Source } from "../frontend/source.js";
import type { Diagnostic } from "../support/errors.js";
import { readDesign } from "./design.js";
import type { OptimizationOptions } from "./options.js";

export function readGraph(source: Source, options: OptimizationOptions): Promise<Elaborated> {
  return quotingSource(source, async () => (await readDesign(source, options)).elaborate());
}

/** The design as the scheduler sees it, as a JSON graph. */
export async function exportGraph(
  source: Source,
  options: OptimizationOptions = {},
): Promise<{ text: string; notes: readonly Diagnostic[] }> {
  const { behavior, notes } = await readGraph(source, options);
  return { text: printGraph(behavior), notes };
}
