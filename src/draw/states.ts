import { maxOf, unique } from "../support/collections.js";
import { arrow } from "./arrow.js";
import { foldMarks, runsOf } from "./folds.js";
import { type Edge, layOutGraph, type Size } from "./graph.js";
import type { Box, Coordinates, DrawnState, StatesInput } from "./inputs.js";
import { relatedMarks } from "./marks.js";
import { foldSummary } from "./steps.js";
import {
  type Attributes,
  type Content,
  drawing,
  fit,
  item,
  LINE_HEIGHT,
  MARGIN,
  moved,
  omission,
  rectangle,
  text,
  widthOf,
} from "./svg.js";

const MOST_STATES = 3000;
const MOST_LINES = 4;
const LONGEST_CONDITION = 160;
/** In points. */
const LONG_ROUTE = 9;
const PADDING = 8;
const TERMINAL: Size = { width: 64, height: 20 };

function linesOf({ actions }: DrawnState): readonly string[] {
  if (actions.length <= MOST_LINES) return actions;
  return [...actions.slice(0, MOST_LINES - 1), `and ${actions.length - MOST_LINES + 1} more`];
}

function sizeOf(state: DrawnState): Size {
  const lines = [state.name, ...linesOf(state)];
  return {
    width: maxOf(lines, (line) => widthOf(line, 52)) + 2 * PADDING,
    height: lines.length * LINE_HEIGHT + PADDING,
  };
}

/** A state, or the states of a fold. */
interface Node extends DrawnState {
  readonly members: readonly DrawnState[];
  readonly marks: Attributes;
}

function nodesOf({ states, schedule }: StatesInput): Node[] {
  const runs = new Map((schedule ? runsOf(schedule) : []).map((run) => [run.first, run]));
  const nodes: Node[] = [];
  for (let at = 0; at < states.length; at += runs.get(at)?.states ?? 1) {
    const [run, state] = [runs.get(at), states[at]];
    if (!run?.fold) {
      const marks = { class: "grey", "data-state": state.name, ...relatedMarks(run?.operations ?? []) };
      nodes.push({ ...state, members: [state], marks });
      continue;
    }
    const members = states.slice(at, at + run.states);
    const inside = new Set(members.map(({ name }) => name));
    const next = unique(members.flatMap(({ successors }) => successors.map(({ name }) => name)));
    nodes.push({
      name: `▸ ${run.fold.title}`,
      actions: [foldSummary(run)],
      successors: next.filter((name) => !inside.has(name)).map((name) => ({ name })),
      finishes: members.some(({ finishes }) => finishes),
      branches: members.flatMap(({ branches = [] }) => branches),
      members,
      marks: foldMarks(run.fold, run.operations),
    });
  }
  return nodes;
}

function drawState(state: Node, box: Box): Content {
  const line = (words: string, at: number): Content =>
    text(
      box.x + PADDING,
      box.y + PADDING / 2 + (at + 0.5) * LINE_HEIGHT,
      fit(words, box.width - 2 * PADDING),
      at === 0 ? "strong" : "faint",
    );
  return item(
    [state.name, ...state.actions].join("\n"),
    state.marks,
    rectangle(box, "shape pale", 6),
    [state.name, ...linesOf(state)].map(line),
  );
}

interface Transition extends Edge {
  readonly condition: string;
}

function transitionsOf(
  state: DrawnState,
  from: number,
  nodeOf: ReadonlyMap<string, number>,
  done: number,
): Transition[] {
  const { successors, finishes, branches = [] } = state;
  return [...successors, ...(finishes ? [null] : [])].flatMap((successor) => {
    const to = successor ? nodeOf.get(successor.name) : done;
    const conditions = branches.filter(({ target }) => target?.name === successor?.name);
    const condition = fit(conditions.map((branch) => branch.condition).join(" or "), LONGEST_CONDITION);
    const label = condition ? { width: widthOf(condition) + PADDING, height: LINE_HEIGHT } : undefined;
    return to === undefined ? [] : [{ from, to, condition, label }];
  });
}

function drawCondition({ from, to, condition }: Transition, route: readonly Coordinates[], routed: boolean): Content {
  // On a long arrow, the middle is too far from the state that decides.
  const { x, y } = route[!routed ? 2 : route.length > LONG_ROUTE ? 1 : Math.floor(route.length / 2)];
  return condition && (from === to ? text(x, y + 10, condition) : text(x, y, condition, "middle halo"));
}

function drawTerminal(box: Box, name: string): Content {
  return [rectangle(box, "rule", box.height / 2), text(box.x + box.width / 2, box.y + box.height / 2, name, "middle")];
}

/** The states, between the nodes "start" and "done". */
export function drawStates(input: StatesInput): string {
  const states = nodesOf(input);
  const shown = states.slice(0, MOST_STATES);
  const nodeOf = new Map(shown.flatMap(({ members }, at) => members.map(({ name }) => [name, at + 1])));
  const done = shown.length + 1;
  const ends = shown.length === 0 || shown.some(({ finishes }) => finishes);
  const edges = shown.flatMap((state, at) => transitionsOf(state, at + 1, nodeOf, done));
  const { boxes, routes, routed, width, height } = layOutGraph(
    [TERMINAL, ...shown.map(sizeOf), ...(ends ? [TERMINAL] : [])],
    [...edges, { from: 0, to: 1 }],
    { isChain: true },
  );
  const labelled = maxOf(
    edges.keys(),
    (at) => maxOf(routes[at], ({ x }) => x) + (edges[at].label?.width ?? 0) / (edges[at].from === edges[at].to ? 1 : 2),
  );
  const notes = omission(shown.length, states.length, "states");
  return drawing(
    {
      view: "states",
      title: "State diagram",
      width: Math.max(width, labelled) + 2 * MARGIN,
      height: height + 2 * MARGIN,
      notes,
    },
    moved(MARGIN, MARGIN, [
      routes.map((route) => arrow(route, "edge", {})),
      edges.map((edge, at) => drawCondition(edge, routes[at], routed)),
      drawTerminal(boxes[0], "start"),
      shown.map((state, at) => drawState(state, boxes[at + 1])),
      ends && drawTerminal(boxes[done], "done"),
    ]),
  );
}
