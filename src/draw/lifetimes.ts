// Steps run across and registers down. The last column is the wait between calls.
import { groupBy, maxOf } from "../support/collections.js";
import type { Box, DrawnLifetime, DrawnOperation, LifetimesInput } from "./inputs.js";
import { componentMarks, operationMarks, operationTitle, performerOf, relatedMarks, stepsLabel } from "./marks.js";
import { blockLabel, type StepAxis, stepAxis } from "./steps.js";
import {
  type Content,
  drawing,
  emptyDrawing,
  fit,
  frozen,
  item,
  MARGIN,
  omission,
  path,
  rectangle,
  text,
  trace,
  widthOf,
} from "./svg.js";

const ROW = 20;
const IDLE_WIDTH = 56;
const MOST_REGISTERS = 3000;
/** Steps get narrower to fit in this width, as far as the names of values allow. */
const PREFERRED_WIDTH = 900;

interface Grid {
  readonly axis: StepAxis;
  readonly left: number;
  readonly top: number;
  readonly bottom: number;
  readonly pitch: number;
  /** Where the steps end. */
  readonly idle: number;
}

type Stretch = Pick<Box, "x" | "width">;

function drawColumns({ axis, left, top, bottom, pitch, idle }: Grid): Content {
  const columns = axis.steps.map(({ opensBlock, fold, title, marks }, at) => {
    const box = { x: left + at * pitch, y: top, width: pitch, height: bottom - top };
    return [
      at % 2 === 1 && rectangle(box, "band"),
      opensBlock && path(trace`M${box.x} ${top}V${bottom}`, "rule"),
      item(title, marks, rectangle(box, fold ? "shape pale dashed" : "lane")),
    ];
  });
  return [columns, path(trace`M${idle} ${top}V${bottom}`, "rule")];
}

function drawStepHeaders({ blocks }: LifetimesInput, { axis: { steps }, left, top, pitch, idle }: Grid): Content {
  const openers = [...steps.keys()].filter((at) => steps[at].opensBlock);
  const captions = openers.map((at, nth) => {
    const { block, fold } = steps[at];
    const [x, room] = [left + at * pitch, ((openers[nth + 1] ?? steps.length) - at) * pitch - 4];
    const title = fold?.title ?? blockLabel(blocks[block]);
    // Its place tells a block from the others better than the start of its name.
    const caption = widthOf(title) > room ? title.replace(/^.*?, /, "") : title;
    return [
      path(trace`M${x} ${MARGIN / 2}V${top}`, "rule"),
      blocks.length > 1 && text(x + 4, top - 1.4 * ROW, fit(caption, room)),
    ];
  });
  const numbers = steps.map(({ step, fold, title, marks }, at) => {
    const box = { x: left + at * pitch, y: top - ROW, width: pitch, height: ROW };
    const number = text(box.x + pitch / 2, top - ROW / 2, fold ? "▸" : String(step), "faint middle");
    const header = { "data-state": marks["data-state"], "data-fold": fold?.id };
    return [at % 2 === 1 && rectangle(box, "band"), item(title, header, rectangle(box, "lane"), number)];
  });
  return [
    numbers,
    captions,
    path(trace`M${idle} ${MARGIN / 2}V${top}M${left} ${top}H${idle + IDLE_WIDTH}`, "rule"),
    text(idle + IDLE_WIDTH / 2, top - ROW / 2, "idle", "faint middle"),
  ];
}

/** It has no width where it is folded away or left out. */
function stretchOf({ axis, left, pitch, idle }: Grid, block: number, start: number, steps: number): Stretch {
  const [first, last] = [axis.positionOf(block, start), axis.positionOf(block, start + steps - 1)];
  const x = left + first * pitch;
  const isFolded = first === last && axis.steps.at(first)?.fold;
  return { x, width: isFolded ? 0 : Math.min(left + (last + 1) * pitch, idle) - x };
}

function drawBar({ x, width }: Stretch, y: number, label: string): Content {
  return [
    rectangle({ x: x + 1.5, y: y + 2, width: width - 3, height: ROW - 4 }, "shape", 3),
    text(x + 4, y + ROW / 2, fit(label, width - 6)),
  ];
}

function drawLifetime(lifetime: DrawnLifetime, register: string, y: number, grid: Grid): Content {
  const { key, value, spans, betweenCalls, producers } = lifetime;
  const stretches = spans.map(({ block, start, steps }) => stretchOf(grid, block.index, start, steps));
  const bars = [...stretches, ...(betweenCalls ? [{ x: grid.idle, width: IDLE_WIDTH }] : [])]
    .filter(({ width }) => width > 0)
    .map((stretch) => drawBar(stretch, y, value));
  const times = [...spans.map(({ start, steps }) => stepsLabel(start, steps)), ...(betweenCalls ? ["idle"] : [])];
  const marks = { ...componentMarks("register", register), "data-value": key, ...relatedMarks(producers) };
  return bars.length > 0 && item(`${value} in ${register}: ${times.join(", ")}`, marks, bars);
}

function drawAccess(operation: DrawnOperation, y: number, grid: Grid): Content {
  const { id, block, start } = operation;
  const stretch = stretchOf(grid, block.index, start, 1);
  return stretch.width > 0 && item(operationTitle(operation), operationMarks(operation), drawBar(stretch, y, id));
}

interface Row {
  readonly kind: "memory" | "register";
  readonly name: string;
  readonly about: string;
  readonly draw: (y: number, grid: Grid) => Content;
}

function rowsOf(registers: LifetimesInput["registers"], operations: readonly DrawnOperation[] = []): Row[] {
  const accesses = groupBy(
    operations.filter(({ memory }) => memory),
    performerOf,
  );
  return [
    ...[...accesses].map(([name, own]): Row => ({
      kind: "memory",
      name,
      about: "a memory, with its loads and stores",
      draw: (y, grid) => own.map((operation) => drawAccess(operation, y, grid)),
    })),
    ...registers.map(({ name, width, lifetimes }): Row => ({
      kind: "register",
      name,
      about: `${width} bits`,
      draw: (y, grid) => lifetimes.map((lifetime) => drawLifetime(lifetime, name, y, grid)),
    })),
  ];
}

export function drawLifetimes(input: LifetimesInput): string {
  const registers = input.registers.slice(0, MOST_REGISTERS);
  const rows = rowsOf(registers, input.operations);
  if (rows.length === 0) return emptyDrawing("lifetimes", "The design has no registers.");
  const axis = stepAxis(input, input.states);
  const left = Math.ceil(maxOf(rows, ({ name }) => widthOf(name, 22), 28)) + MARGIN + 8;
  const top = (input.blocks.length > 1 ? 2 : 1) * ROW + MARGIN / 2;
  const pitch = Math.max(54, Math.min(72, Math.floor(PREFERRED_WIDTH / axis.steps.length)));
  const bottom = top + rows.length * ROW;
  const grid = { axis, left, top, bottom, pitch, idle: left + axis.steps.length * pitch };
  const right = grid.idle + IDLE_WIDTH;
  const line = (at: number, end: number): Content => path(trace`M${MARGIN} ${top + at * ROW}H${end}`, "grid");
  const headers = rows.map(({ kind, name, about }, at) => [
    line(at, left),
    item(
      `${name}: ${about}`,
      componentMarks(kind, name),
      rectangle({ x: MARGIN, y: top + at * ROW, width: left - MARGIN, height: ROW }, "lane"),
      text(left - 8, top + (at + 0.5) * ROW, fit(name, left - MARGIN - 8), "end"),
    ),
  ]);
  const notes = [
    ...(input.blocks.some(({ ii }) => ii)
      ? ["Where rounds overlap, lifetimes are folded into the first ii steps."]
      : []),
    ...axis.notes,
    ...omission(registers.length, input.registers.length, "registers"),
  ];
  return drawing(
    { view: "lifetimes", title: "Register lifetimes", width: right + MARGIN, height: bottom + MARGIN, notes },
    drawColumns(grid),
    rows.map(({ draw }, at) => [line(at, right), draw(top + at * ROW, grid)]),
    frozen("left", { width: left, height: bottom }, [headers, path(trace`M${left} ${top}V${bottom}`, "rule")]),
    frozen("top", { width: right + MARGIN, height: top }, drawStepHeaders(input, grid)),
    frozen("corner", { width: left, height: top }, text(left - 8, top - ROW / 2, "step", "faint end")),
  );
}
