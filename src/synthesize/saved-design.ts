// Decisions name the operations and values of one optimised design, and a later compiler would make others. So the
// design is kept with them.
import { createHash } from "node:crypto";
import type { Elaborated } from "../frontend/design.js";
import { printGraph } from "../frontend/json/print.js";
import type { Source } from "../frontend/source.js";
import { unique } from "../support/collections.js";
import type { SavedDesign } from "./decisions.js";
import type { SynthesisOptions } from "./options.js";

/** The same for records that differ only in the order of their keys, or in keys and lists that say nothing. */
function canonical(_key: string, value: unknown): unknown {
  if (Array.isArray(value)) return value.length > 0 ? value : undefined;
  if (typeof value !== "object" || value === null) return value ?? undefined;
  return Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)));
}

/**
 * Saved files hold this, so it must never change for a request that was already possible. It leaves out the library,
 * since a built-in one grows with a release, and decisions name their modules anyway.
 */
export function digestOf(source: Source, { disabledPasses = [], ii, holdInputs }: SynthesisOptions): string {
  const shaping = {
    disabledPasses: unique(disabledPasses).sort(),
    callsOverlap: ii !== undefined || undefined,
    holdInputs: holdInputs || undefined,
  };
  return createHash("sha256").update(JSON.stringify({ source, shaping }, canonical)).digest("hex");
}

/** Spares the process that printed a graph from parsing it again. */
const printed = new WeakMap<SavedDesign, Elaborated>();

export function saveDesign(source: Source, options: SynthesisOptions, read: Elaborated): SavedDesign {
  const design = { digest: digestOf(source, options), notes: read.notes, graph: printGraph(read.behavior) };
  printed.set(design, read);
  return design;
}

export function holdsGraph(design: SavedDesign): design is SavedDesign & { graph: string } {
  return design.graph !== undefined;
}

export async function restoreDesign(design: SavedDesign & { graph: string }): Promise<Elaborated> {
  const known = printed.get(design);
  if (known) return known;
  const { parseSavedGraph } = await import("../frontend/json/compile.js");
  return { behavior: parseSavedGraph(design.graph), notes: design.notes ?? [] };
}
