// Lays a directed graph out from top to bottom.
import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from "@dagrejs/dagre";
import { groupBy, maxOf, sumOf } from "../support/collections.js";
import type { Box, Coordinates } from "./inputs.js";
import { lanesOf } from "./lanes.js";

const NODE_GAP = 12;
const RANK_GAP = 26;
const DETOUR_GAP = 14;
/** The most nodes and crossings of a rank by an edge that dagre gets: its time grows faster than their number. */
const MOST_DAGRE_WORK = 900;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Between indices of nodes. */
export interface Edge {
  readonly from: number;
  readonly to: number;
  /** Room to keep for a label, at the middle point of its route. */
  readonly label?: Size;
}

interface GraphLayout extends Size {
  readonly boxes: readonly Box[];
  /** By edge. */
  readonly routes: readonly (readonly Coordinates[])[];
  /** False when edges run straight, and so may pass behind nodes. */
  readonly routed: boolean;
}

/** The longest way to each node, over the edges that lead to a later node. */
function ranksOf(nodes: readonly Size[], edges: readonly Edge[]): number[] {
  const ranks = nodes.map(() => 0);
  for (const { from, to } of [...edges].sort((a, b) => a.to - b.to))
    if (from < to) ranks[to] = Math.max(ranks[to], ranks[from] + 1);
  // A node sinks to just above its first reader, which shortens its edges.
  for (const [from, own] of [...groupBy(edges, (edge) => edge.from)].sort(([a], [b]) => b - a)) {
    const readers = own.filter(({ to }) => to > from).map(({ to }) => ranks[to]);
    if (readers.length > 0) ranks[from] = Math.min(...readers) - 1;
  }
  return ranks;
}

function layOutWithDagre(nodes: readonly Size[], edges: readonly Edge[]): GraphLayout {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ nodesep: NODE_GAP, edgesep: 8, ranksep: RANK_GAP });
  nodes.forEach(({ width, height }, at) => graph.setNode(`n${at}`, { width, height }));
  for (const { from, to, label } of edges)
    if (from !== to) graph.setEdge(`n${from}`, `n${to}`, { ...label, labelpos: "c" });
  layout(graph);
  const boxes = nodes.map(({ width, height }, at) => {
    const { x = 0, y = 0 } = graph.node(`n${at}`);
    return { x: x - width / 2, y: y - height / 2, width, height };
  });
  return measured(
    boxes,
    edges.map(({ from, to }) => (from === to ? loopOn(boxes[from]) : (graph.edge(`n${from}`, `n${to}`).points ?? []))),
    true,
  );
}

function loopOn({ x, y, width, height }: Box): Coordinates[] {
  const [right, middle] = [x + width, y + height / 2];
  return [
    { x: right, y: middle + 6 },
    { x: right + 22, y: middle + 10 },
    { x: right + 22, y: middle - 10 },
    { x: right, y: middle - 6 },
  ];
}

function straightRoute(from: Box, to: Box): Coordinates[] {
  const [start, end] = [
    { x: from.x + from.width / 2, y: from.y + from.height },
    { x: to.x + to.width / 2, y: to.y },
  ];
  return [start, { x: start.x, y: start.y + RANK_GAP / 2 }, { x: end.x, y: end.y - RANK_GAP / 2 }, end];
}

/** By edge, a way round the right of the graph. */
function detours(edges: readonly Edge[], boxes: readonly Box[], right: number): Map<Edge, Coordinates[]> {
  const sideOf = ({ x, y, width, height }: Box, shift: number): Coordinates => ({
    x: x + width,
    y: y + height / 2 + shift,
  });
  const ends = ({ from, to }: Edge): Coordinates[] => [sideOf(boxes[from], 4), sideOf(boxes[to], -4)];
  const lanes = lanesOf(edges, (edge) => {
    const [start, end] = ends(edge);
    return [Math.min(start.y, end.y), Math.max(start.y, end.y) + RANK_GAP];
  });
  const routes = lanes.flatMap((lane, at) =>
    lane.map((edge): [Edge, Coordinates[]] => {
      const [[start, end], x] = [ends(edge), right + (at + 2) * DETOUR_GAP];
      const bend = Math.sign(end.y - start.y) * DETOUR_GAP;
      const corner = (y: number, turn: number): Coordinates[] => [
        { x: x - DETOUR_GAP, y },
        { x, y },
        { x, y: y + turn },
      ];
      return [edge, [start, ...corner(start.y, bend), ...corner(end.y, -bend).reverse(), end]];
    }),
  );
  return new Map(routes);
}

/** In one pass: each rank is centred, in the order of what feeds its nodes. */
function layOutInRanks(
  nodes: readonly Size[],
  edges: readonly Edge[],
  ranks: readonly number[],
  isChain: boolean,
): GraphLayout {
  const into = groupBy(edges, ({ to }) => to);
  const rows = [...groupBy(nodes.keys(), (node) => ranks[node])].sort(([a], [b]) => a - b).map(([, row]) => row);
  const widthOf = (row: readonly number[]): number => sumOf(row, (node) => nodes[node].width + NODE_GAP);
  const widest = maxOf(rows, widthOf);
  const boxes = nodes.map((size): Box => ({ ...size, x: 0, y: 0 }));
  const pullOn = (node: number): number => {
    const feeding = into.get(node) ?? [];
    return feeding.length > 0 ? sumOf(feeding, ({ from }) => boxes[from].x) / feeding.length : widest / 2;
  };
  let y = 0;
  for (const row of rows) {
    let x = (widest - widthOf(row)) / 2;
    for (const node of row.sort((a, b) => pullOn(a) - pullOn(b))) {
      boxes[node] = { ...nodes[node], x, y };
      x += nodes[node].width + NODE_GAP;
    }
    y += maxOf(row, (node) => nodes[node].height) + RANK_GAP;
  }
  const isHidden = ({ from, to }: Edge): boolean => from !== to && isChain && ranks[to] - ranks[from] !== 1;
  const round = detours(edges.filter(isHidden), boxes, widest);
  const direct = ({ from, to }: Edge): Coordinates[] =>
    from === to ? loopOn(boxes[from]) : straightRoute(boxes[from], boxes[to]);
  return measured(
    boxes,
    edges.map((edge) => round.get(edge) ?? direct(edge)),
    false,
  );
}

function measured(boxes: readonly Box[], routes: GraphLayout["routes"], routed: boolean): GraphLayout {
  const corners = [...boxes.map(({ x, y, width, height }) => ({ x: x + width, y: y + height })), ...routes.flat()];
  return { boxes, routes, routed, width: maxOf(corners, ({ x }) => x), height: maxOf(corners, ({ y }) => y) };
}

interface Manner {
  /** For one of very many graphs. */
  readonly quick?: boolean;
  /** Most nodes follow one another in a line, which would hide a straight edge that skips some or leads back. */
  readonly isChain?: boolean;
}

/** Nodes come in the order of flow, apart from loops. */
export function layOutGraph(
  nodes: readonly Size[],
  edges: readonly Edge[],
  { quick, isChain = false }: Manner,
): GraphLayout {
  const ranks = ranksOf(nodes, edges);
  const work = nodes.length + sumOf(edges, ({ from, to }) => Math.abs(ranks[to] - ranks[from]));
  return !quick && work <= MOST_DAGRE_WORK
    ? layOutWithDagre(nodes, edges)
    : layOutInRanks(nodes, edges, ranks, isChain);
}
