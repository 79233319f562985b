// One graph for each block, since values pass between blocks only through variables.
import { groupBy, maxOf, unique } from "../support/collections.js";
import { countOf } from "../support/words.js";
import { arrow } from "./arrow.js";
import { foldFinder, foldMarks } from "./folds.js";
import { layOutGraph, type Size } from "./graph.js";
import type { DrawnOperation, DrawnSchedule, Fold } from "./inputs.js";
import { operationLabel, operationMarks, operationTitle, relatedMarks } from "./marks.js";
import { blockLabel } from "./steps.js";
import {
  type Attributes,
  type Content,
  drawing,
  emptyDrawing,
  fit,
  item,
  MARGIN,
  moved,
  omission,
  rectangle,
  text,
  widthOf,
} from "./svg.js";

const MOST_NODES = 5000;
const MOST_ROUTED_NODES = 600;
const NODE_HEIGHT = 20;
const CAPTION = 18;
/** Blocks fill a line of this width before they start the next. */
const LINE_WIDTH = 900;

interface Panel extends Size {
  readonly content: Content;
}

/** One operation, or those of a fold. */
interface Node {
  readonly operations: readonly DrawnOperation[];
  /** Null for a folded loop, which has several. */
  readonly block: number | null;
  readonly label: string;
  readonly title: string;
  readonly marks: Attributes;
}

function nodeOf(operations: readonly DrawnOperation[], fold: Fold | undefined): Node {
  const [first] = operations;
  const block = fold?.blocks ? null : first.block.index;
  if (!fold)
    return {
      operations,
      block,
      label: operationLabel(first),
      title: operationTitle(first),
      marks: operationMarks(first),
    };
  const label = `▸ ${fold.title}: ${countOf(operations.length, "operation")}`;
  return { operations, block, label, title: `${fold.title}, folded`, marks: foldMarks(fold, operations) };
}

function nodesOf({ operations, folds }: DrawnSchedule): Node[] {
  const foldOf = foldFinder(folds);
  const groups = groupBy(operations, (operation) => {
    const fold = foldOf(operation);
    return fold ? (fold.blocks ? fold : `${operation.block.index} ${fold.id}`) : operation;
  });
  return [...groups.values()].map((own) => nodeOf(own, foldOf(own[0])));
}

function graphOf(nodes: readonly Node[], quick: boolean): Panel {
  const indexOf = new Map(nodes.flatMap(({ operations }, at) => operations.map(({ id }) => [id, at])));
  const edges = nodes.flatMap(({ operations }, to) =>
    unique(operations.flatMap(({ predecessors }) => predecessors.flatMap(({ id }) => indexOf.get(id) ?? [])))
      .filter((from) => from !== to)
      .map((from) => ({ from, to })),
  );
  const { boxes, routes, routed, width, height } = layOutGraph(
    nodes.map(({ label }) => ({ width: widthOf(label, 48) + 14, height: NODE_HEIGHT })),
    edges,
    { quick },
  );
  const arrows = edges.map(({ from, to }, at) => {
    const ends = [from, to].flatMap((end) => (nodes[end].operations.length === 1 ? nodes[end].operations : []));
    return arrow(routes[at], routed ? "edge" : "edge quiet", relatedMarks(ends));
  });
  const shapes = boxes.map((box, at) =>
    item(
      nodes[at].title,
      nodes[at].marks,
      rectangle(box, "shape", NODE_HEIGHT / 2),
      text(box.x + box.width / 2, box.y + box.height / 2, fit(nodes[at].label, box.width - 14), "middle"),
    ),
  );
  return { width, height, content: [arrows, shapes] };
}

function framed(graph: Panel, caption: string): Panel {
  const width = Math.max(graph.width, widthOf(caption, 36)) + 2 * MARGIN;
  const height = graph.height + CAPTION + 2 * MARGIN;
  const content = [
    rectangle({ x: 0, y: 0, width, height }, "band", 4),
    text(MARGIN, MARGIN + 2, fit(caption, width - 2 * MARGIN), "faint"),
    moved((width - graph.width) / 2, MARGIN + CAPTION, graph.content),
  ];
  return { width, height, content };
}

export function drawDataflow(schedule: DrawnSchedule): string {
  const { blocks, operations } = schedule;
  if (operations.length === 0) return emptyDrawing("dataflow", "The design is only wiring: it has no operations.");
  const nodes = nodesOf(schedule);
  const shown = nodes.slice(0, MOST_NODES);
  const quick = shown.length > MOST_ROUTED_NODES;
  const panels = [...groupBy(shown, (node) => node.block ?? node).values()].map((own) => {
    const [{ block }] = own;
    return blocks.length > 1
      ? framed(graphOf(own, quick), block === null ? "loop" : blockLabel(blocks[block]))
      : graphOf(own, quick);
  });
  let [x, y, bottom] = [MARGIN, MARGIN, MARGIN];
  const placed = panels.map((panel) => {
    if (x > MARGIN && x + panel.width > LINE_WIDTH) [x, y] = [MARGIN, bottom];
    const content = moved(x, y, panel.content);
    x += panel.width + MARGIN;
    bottom = Math.max(bottom, y + panel.height + MARGIN);
    return { content, right: x };
  });
  const notes = omission(shown.length, nodes.length, "operations");
  return drawing(
    { view: "dataflow", title: "Data-flow graph", width: maxOf(placed, ({ right }) => right), height: bottom, notes },
    placed.map(({ content }) => content),
  );
}
