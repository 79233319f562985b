import { loadBehavior, loadDesign } from "../../../src/synthesize/load.js";
import { CstepError } from "../../../src/support/errors.js";

export const dot = (text: string, options = {}) => ({ file: "test.dot", language: "dot" as const, text, ...options });

export const json = (text: string) => ({ file: "test.json", language: "json" as const, text });

export const regionOf = async (text: string) => (await loadDesign(dot(text))).dataflow().regions[0];

/** The first diagnostic, as "line:column message". */
export async function refusalOf(source: Parameters<typeof loadBehavior>[0]) {
  const error: unknown = await loadBehavior(source).catch((thrown: unknown) => thrown);
  if (!(error instanceof CstepError) || error.kind !== "input") throw new Error("no refusal", { cause: error });
  const [{ line, column, message }] = error.diagnostics;
  return `${line}:${column} ${message}`;
}
