// Steps run down and units across. An operation is as tall as the steps for which it holds its unit.
import { groupBy, maxOf, range } from "../support/collections.js";
import { arrow } from "./arrow.js";
import { foldFinder } from "./folds.js";
import type { Box, Coordinates, DrawnOperation, ScheduleInput } from "./inputs.js";
import { lanesOf } from "./lanes.js";
import { operationLabel, operationMarks, operationTitle, performerOf, relatedMarks } from "./marks.js";
import { blockLabel, foldSummary, type Step, stepAxis } from "./steps.js";
import {
  type Content,
  drawing,
  element,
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

const ROW = 30;
const HEADER = 30;
const INSET = 5;
const MOST_OPERATIONS = 5000;
/** In characters. */
const LONGEST_CAPTION = 18;
/** A long block says its name again after so many rows. */
const LABEL_PERIOD = 12;
/** With more units of a module than this that have one operation each, those share their columns. */
const MOST_UNSHARED_UNITS = 6;
/** Beyond this, a dependence shows only while one of its ends is marked. */
const MOST_VISIBLE_DEPENDENCES = 70;

interface Column {
  readonly name: string;
  readonly x: number;
  readonly width: number;
  readonly bars: readonly Bar[];
}

interface Bar extends Box {
  readonly operation: DrawnOperation;
}

/** The first row of an operation, and the one after its last. */
type RowsOf = (operation: DrawnOperation) => readonly [number, number];

type NameOf = (operation: DrawnOperation) => string;

/** A large design has a gate for each logic operation, and a column for each would be all but empty. */
function columnNamer(operations: readonly DrawnOperation[]): NameOf {
  const alone = [...groupBy(operations, performerOf).values()].flatMap((own) =>
    own.length === 1 && own[0].unit ? own : [],
  );
  const pools = [...groupBy(alone, ({ module }) => module.name)].filter(([, own]) => own.length > MOST_UNSHARED_UNITS);
  const poolOf = new Map(pools.flatMap(([module, own]) => own.map(({ id }) => [id, `${module} × ${own.length}`])));
  return (operation) => poolOf.get(operation.id) ?? performerOf(operation);
}

function columnsOf(operations: readonly DrawnOperation[], nameOf: NameOf, rowsOf: RowsOf, left: number): Column[] {
  const groups = [...groupBy(operations, nameOf)];
  const { compare } = new Intl.Collator("en", { numeric: true });
  groups.sort(([a], [b]) => compare(a, b));
  let next = left;
  return groups.map(([name, own]) => {
    // Operations that overlap, as on a pipelined unit, go side by side.
    const lanes = lanesOf(own, rowsOf);
    const widest = maxOf(own, (operation) => widthOf(operationLabel(operation), 24), 40);
    const laneWidth = Math.ceil(Math.max(widest + 4 * INSET + 1, (widthOf(name, 18) + 3 * INSET) / lanes.length));
    const x = next;
    next += laneWidth * lanes.length;
    const bars = lanes.flatMap((lane, at) =>
      lane.map((operation) => {
        const [first, end] = rowsOf(operation);
        return {
          operation,
          x: x + at * laneWidth + INSET,
          y: HEADER + first * ROW + INSET,
          width: laneWidth - 2 * INSET,
          height: (end - first) * ROW - 2 * INSET,
        };
      }),
    );
    return { name, x, width: next - x, bars };
  });
}

/** What stands beside a row: a name, and under it what tells it from others of that name. */
function captionOf({ blocks }: ScheduleInput, { block, step, fold, opensBlock }: Step): string[] {
  const isLabelled = blocks.length > 1 || blocks[0].ii;
  const isDue = opensBlock || (step - blocks[block].start) % LABEL_PERIOD === 0;
  const label = fold ? `▸ ${fold.title}` : isLabelled && isDue && blockLabel(blocks[block]);
  if (!label) return [];
  const [name, ...rest] = label.split(", ");
  // Of a place such as "long_name.c:120", the end tells most.
  const place = rest.join(", ");
  const ending = place.length > LONGEST_CAPTION ? `…${place.slice(1 - LONGEST_CAPTION)}` : place;
  return place ? [name, ending] : [name];
}

function backdrop({ opensBlock }: Step, row: number, right: number): Content {
  const y = HEADER + row * ROW;
  return [
    row % 2 === 1 && rectangle({ x: MARGIN, y, width: right - MARGIN, height: ROW }, "band"),
    opensBlock && path(trace`M${MARGIN} ${y}H${right}`, "rule"),
  ];
}

function drawRow(step: Step, row: number, left: number, right: number): Content {
  const box = { x: MARGIN, y: HEADER + row * ROW, width: right - MARGIN, height: ROW };
  const inset = { x: left + INSET, y: box.y + INSET, width: right - left - 2 * INSET, height: ROW - 2 * INSET };
  return item(
    step.title,
    { ...step.marks, "data-y": box.y, "data-height": ROW },
    rectangle(box, "lane"),
    step.fold && [
      rectangle(inset, "shape pale dashed", 3),
      text(inset.x + 6, box.y + ROW / 2, foldSummary(step), "faint"),
    ],
  );
}

function drawRowHeader(step: Step, caption: readonly string[], row: number, left: number): Content {
  const middle = HEADER + (row + 0.5) * ROW;
  const { "data-state": state, "data-fold": fold } = step.marks;
  const lines = caption.map((line, at) => {
    const y = middle + (at - (caption.length - 1) / 2) * 12;
    return text(
      MARGIN + 2,
      y,
      fit(line, widthOf(line, LONGEST_CAPTION)),
      at > 0 || !step.opensBlock ? "faint" : undefined,
    );
  });
  return [
    backdrop(step, row, left),
    item(
      step.title,
      { "data-state": state, "data-fold": fold },
      rectangle({ x: MARGIN, y: middle - ROW / 2, width: left - MARGIN, height: ROW }, "lane"),
      !step.fold && text(left - 8, middle, String(step.step), "faint end"),
      lines,
    ),
  ];
}

function drawColumnHeader({ name, x, width, bars }: Column): Content {
  const { unit, memory, module } = bars[0].operation;
  const isPool = name !== performerOf(bars[0].operation);
  const own = isPool
    ? relatedMarks(bars.map(({ operation }) => operation))
    : { "data-unit": unit?.name, "data-memory": memory?.name };
  const about = isPool ? "units with one operation each" : unit ? module.name : memory && "memory";
  return [
    path(trace`M${x} ${INSET}V${HEADER}`, "grid"),
    item(
      about ? `${name}: ${about}` : name,
      { "data-column": name, ...own, "data-module": module.name, "data-x": x, "data-width": width },
      rectangle({ x, y: INSET, width, height: HEADER - INSET }, "lane"),
      text(x + width / 2, (HEADER + INSET) / 2, fit(name, width - INSET), "strong middle"),
    ),
  ];
}

function isChained({ operation: from }: Bar, { operation: to }: Bar): boolean {
  return from.block.index === to.block.index && to.start < from.start + from.cycles;
}

/** On the lower edge, towards the left (-1) or right (1). */
function footOf({ x, y, width, height }: Bar, side: number): Coordinates {
  return { x: x + width * (0.5 + side / 4), y: y + height };
}

function drawDependence(from: Bar, to: Bar, crowded: boolean): Content {
  const marks = relatedMarks([from.operation, to.operation]);
  if (isChained(from, to)) {
    // It swings under the bars between its ends.
    const side = Math.sign(to.x - from.x);
    const [start, end] = [footOf(from, side), footOf(to, -side)];
    const dip = Math.max(start.y, end.y) + 2 * INSET;
    return arrow(
      [start, { x: start.x + side * 8, y: dip }, { x: end.x - side * 8, y: dip }, end],
      crowded ? "edge quiet" : "edge chain",
      marks,
    );
  }
  const [x1, y1, x2, y2] = [from.x + from.width / 2, from.y + from.height, to.x + to.width / 2, to.y];
  const curve = trace`M${x1} ${y1}C${x1} ${(y1 + y2) / 2 + INSET} ${x2} ${(y1 + y2) / 2 - INSET} ${x2} ${y2}`;
  return path(curve, crowded ? "edge hidden" : "edge quiet", marks);
}

function drawBar(bar: Bar, pinned: boolean, folded: boolean): Content {
  const { operation, x, y, width, height } = bar;
  const { start, cycles, block, module } = operation;
  const stages = module.pipelined ? range(Math.floor(height / ROW)) : [];
  return item(
    `${operationTitle(operation)}${pinned ? ", pinned" : ""}`,
    {
      ...operationMarks(operation),
      ...(folded && { class: "grey faded" }),
      "data-start": start,
      "data-cycles": cycles,
      "data-block": block.index,
    },
    rectangle(bar, "shape", 3),
    stages.map((stage) => path(trace`M${x} ${y - INSET + (stage + 1) * ROW}h${width}`, "rule dashed")),
    text(x + INSET, y + ROW / 2 - INSET, fit(operationLabel(operation), width - 2 * INSET)),
    pinned && element("circle", { cx: x + width - 1, cy: y + 1, r: 4, class: "solid" }),
  );
}

export function drawSchedule(input: ScheduleInput): string {
  const { steps, positionOf, notes: cut } = stepAxis(input, input.states);
  const rowsOf: RowsOf = ({ block, start, cycles }) => [
    positionOf(block.index, start),
    Math.min(positionOf(block.index, start + Math.max(1, cycles) - 1) + 1, steps.length),
  ];
  const unfolded = input.operations.filter((operation) => !steps[rowsOf(operation)[0]]?.fold);
  const shown = unfolded
    .filter((operation) => rowsOf(operation)[0] < steps.length)
    .sort((a, b) => rowsOf(a)[0] - rowsOf(b)[0])
    .slice(0, MOST_OPERATIONS);
  const captions = steps.map((step) => captionOf(input, step));
  const numbers = maxOf(steps, ({ step }) => widthOf(String(step)), widthOf("step"));
  const left = Math.ceil(maxOf(captions.flat(), (line) => widthOf(line, LONGEST_CAPTION)) + numbers + MARGIN + 16);
  const columns = columnsOf(shown, columnNamer(input.operations), rowsOf, left);
  const summaries = maxOf(steps, (step) => (step.fold ? widthOf(foldSummary(step)) + 5 * INSET : 0));
  const right = maxOf(columns, ({ x, width }) => x + width, left + summaries);
  const bottom = HEADER + steps.length * ROW;

  const barOf = new Map(columns.flatMap(({ bars }) => bars.map((bar) => [bar.operation.id, bar])));
  const bars = shown.flatMap(({ id }) => barOf.get(id) ?? []);
  const dependences = bars.flatMap((to) =>
    to.operation.predecessors.flatMap(({ id }) => barOf.get(id) ?? []).map((from) => ({ from, to })),
  );
  const [pinned, foldOf] = [new Set(input.pinned), foldFinder(input.folds)];
  const notes = [
    ...(dependences.some(({ from, to }) => isChained(from, to)) ? ["An arrow is a chain within a step."] : []),
    ...(shown.some(foldOf) ? ["A faint bar belongs to a folded function, and shares its step with other work."] : []),
    ...cut,
    ...omission(shown.length, unfolded.length, "operations"),
  ];
  const rule = (y: number, end: number): Content => path(trace`M${MARGIN} ${y}H${end}`, "rule");
  return drawing(
    { view: "schedule", title: "Schedule", width: right + MARGIN, height: bottom + MARGIN, notes },
    steps.map((step, row) => backdrop(step, row, right)),
    columns.map(({ x }) => path(trace`M${x} ${HEADER}V${bottom}`, "grid")),
    steps.map((step, row) => drawRow(step, row, left, right)),
    rule(bottom, right),
    dependences.map(({ from, to }) => drawDependence(from, to, dependences.length > MOST_VISIBLE_DEPENDENCES)),
    bars.map((bar) => drawBar(bar, pinned.has(bar.operation.id), foldOf(bar.operation) !== undefined)),
    frozen("left", { width: left, height: bottom }, [
      steps.map((step, row) => drawRowHeader(step, captions[row], row, left)),
      path(trace`M${left} ${HEADER}V${bottom}`, "grid"),
      rule(bottom, left),
    ]),
    frozen("top", { width: right + MARGIN, height: HEADER }, [columns.map(drawColumnHeader), rule(HEADER, right)]),
    frozen("corner", { width: left, height: HEADER }, [
      text(left - 8, (HEADER + INSET) / 2, "step", "faint end"),
      rule(HEADER, left),
    ]),
  );
}
