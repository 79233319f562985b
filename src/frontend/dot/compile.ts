import { inputError } from "../../support/errors.js";
import type { Elaborated, LoadedDesign } from "../design.js";
import { type Source, WIDEST_GRAPH_VALUE } from "../source.js";
import { elaborateGraph } from "./elaborate.js";
import { interpretGraph } from "./graph.js";
import { attributeNotes } from "./ignored-attributes.js";
import { parseDot } from "./parser.js";
import { structureOf } from "./structure.js";

const DEFAULT_WIDTH = 16;

export function compileDot({ text, file, dataWidth = DEFAULT_WIDTH }: Source): LoadedDesign {
  if (!Number.isInteger(dataWidth) || dataWidth < 1 || dataWidth > WIDEST_GRAPH_VALUE)
    throw inputError("bad-option", `the data width must be from 1 to ${WIDEST_GRAPH_VALUE} bits, not ${dataWidth}`);
  const dot = parseDot(text, file);
  if (dot.nodes.length === 0) throw inputError("empty-graph", "the graph has no nodes", { file, line: 1, column: 1 });
  const stem = file.replace(/^.*[\\/]/, "").replace(/\.\w*$/, "");
  const graph = interpretGraph(dot, [dot.name, stem].find(Boolean) ?? "design", dataWidth);
  const ignored = attributeNotes(dot.unread, graph);
  const elaborate = (): Elaborated => {
    const { behavior, notes } = elaborateGraph(graph);
    return { behavior, notes: [...ignored, ...notes] };
  };
  return { asGiven: true, structureNotes: ignored, dataflow: () => structureOf(graph), elaborate };
}
