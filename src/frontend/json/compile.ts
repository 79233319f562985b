import { getNodeValue, type Node } from "jsonc-parser";
import type { Behavior } from "../../ir/behavior.js";
import { behaviorFaults } from "../../ir/validate.js";
import { type CstepError, inputError, type SourceLocation } from "../../support/errors.js";
import { type JsonPath, locatorOf, offsetAt, parseJson } from "../../support/json.js";
import { type Fault, faultsOf, offsetOfFault, shapeError } from "../../support/shape.js";
import { designOf, type Elaborated, type LoadedDesign } from "../design.js";
import { type Source, WIDEST_GRAPH_VALUE } from "../source.js";
import { type Reading, resolveGraph } from "./resolve.js";
import { graphSchema } from "./schema.js";

type Locator = (offset: number) => SourceLocation;

/** The optimiser may join values that are each as wide as a source allows. */
const WIDEST_SAVED_VALUE = 8 * WIDEST_GRAPH_VALUE;

function readGraph(root: Node, locate: Locator, reading: Pick<Reading, "locate" | "widest">): Elaborated {
  const refuse = (faults: readonly Fault[]): CstepError =>
    shapeError("graph", faults, (fault) => locate(offsetOfFault(root, fault)));
  const parsed = graphSchema.safeParse(getNodeValue(root));
  if (!parsed.success) throw refuse(parsed.error.issues.flatMap(faultsOf));
  const { behavior, origins } = resolveGraph(parsed.data, {
    ...reading,
    refuse: (path, message) => refuse([{ path, message }]),
  });
  const faults = behaviorFaults(behavior).map(({ block, node, message }): Fault => {
    if (block === undefined) return { path: [], message };
    return { path: node === undefined ? ["blocks", block] : ["blocks", block, "nodes", origins[block][node]], message };
  });
  if (faults.length > 0) throw refuse(faults);
  return { behavior, notes: parsed.data.notes ?? [] };
}

export function compileJson({ text, file }: Source): LoadedDesign {
  const locate = locatorOf(text, file);
  const root = parseJson(text, locate, "syntax", "the graph");
  if (root.children?.some(({ children }) => children?.at(0)?.value === "modules"))
    throw inputError("invalid-graph", "this is a library, not a design; give it with --library", locate(root.offset));
  const reading = { locate: (path: JsonPath) => locate(offsetAt(root, path)), widest: WIDEST_GRAPH_VALUE };
  const read = readGraph(root, locate, reading);
  return { ...designOf(read.behavior, true), elaborate: () => read };
}

/** A graph that cstep saved is no source, so what has no place in it gets none. */
export function readSavedGraph(root: Node, locate: Locator): Behavior {
  return readGraph(root, locate, { locate: () => undefined, widest: WIDEST_SAVED_VALUE }).behavior;
}

export function parseSavedGraph(text: string): Behavior {
  const locate = locatorOf(text, "<saved graph>");
  return readSavedGraph(parseJson(text, locate, "syntax", "the saved graph"), locate);
}
