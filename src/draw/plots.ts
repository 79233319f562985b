import { axesOf, FRAME, PLOT } from "./axes.js";
import type { ClockCurveInput, Coordinates, ParetoInput } from "./inputs.js";
import {
  type Content,
  drawing,
  element,
  emptyDrawing,
  figure,
  item,
  omission,
  path,
  polyline,
  text,
  trace,
} from "./svg.js";

const MOST_POINTS = 1000;

function dot({ x, y }: Coordinates, r: number, style: string): Content {
  return element("circle", { cx: x, cy: y, r, class: style });
}

function isFinitePoint({ x, y }: Coordinates): boolean {
  return Number.isFinite(x) && Number.isFinite(y);
}

export function drawClockCurve({ label, points, clock }: ClockCurveInput): string {
  const all = points.map(({ clock: x, value: y, kept = true }) => ({ x, y, kept })).filter(isFinitePoint);
  const shown = all.slice(0, MOST_POINTS).sort((a, b) => a.x - b.x);
  if (shown.length === 0) return emptyDrawing("clocks", "There are no clocks to compare.");
  const present = clock ? [{ x: clock, y: shown[0].y }] : [];
  const { content, place } = axesOf([...shown, ...present], "clock (ns)", label);
  const notes = [
    ...(shown.some(({ kept }) => !kept) ? ["A grey clock is dominated by another."] : []),
    ...omission(shown.length, all.length, "clocks"),
  ];
  return drawing(
    { view: "clocks", title: `Clock against ${label}`, ...PLOT, notes },
    content,
    present.map((point) => [
      path(trace`M${place(point).x} ${FRAME.top}V${FRAME.bottom}`, "edge chain dashed"),
      text(place(point).x, FRAME.top - 7, `${figure(point.x)} ns`, "faint middle"),
    ]),
    path(polyline(shown.map(place)), "edge"),
    shown.map((point) =>
      item(
        `clock ${figure(point.x)} ns, ${label}: ${figure(point.y)}`,
        { class: point.kept ? "blue" : "grey", "data-clock": String(point.x) },
        dot(place(point), 7, "clear"),
        dot(place(point), point.kept ? 4 : 2.5, "solid"),
      ),
    ),
  );
}

/** The edge of what the points dominate. With more than two objectives they form none. */
function staircase(points: readonly Coordinates[]): Content {
  const falls = points.slice(1).map(({ y }, at) => y - points[at].y);
  const isMonotonic = falls.every((fall) => fall >= 0) || falls.every((fall) => fall <= 0);
  const corners = points.flatMap((point, at) => (at === 0 ? [point] : [{ x: point.x, y: points[at - 1].y }, point]));
  return isMonotonic && path(polyline(corners), "edge");
}

export function drawPareto({ xLabel, yLabel, points }: ParetoInput): string {
  const all = points.filter(isFinitePoint);
  const shown = all.slice(0, MOST_POINTS).sort((a, b) => a.x - b.x);
  if (shown.length === 0) return emptyDrawing("pareto", "The front has no points.");
  const measurements = shown.flatMap(({ measured }) => measured ?? []).filter(isFinitePoint);
  const { content, place } = axesOf([...shown, ...measurements], xLabel, yLabel);
  const describe = ({ x, y }: Coordinates): string => `${xLabel}: ${figure(x)}, ${yLabel}: ${figure(y)}`;
  const diamonds = shown.map(({ measured, ...point }) => {
    if (!measured || !isFinitePoint(measured)) return null;
    const { x, y } = place(measured);
    return [
      path(polyline([place(point), { x, y }]), "edge dashed"),
      path(trace`M${x} ${y - 5}l5 5l-5 5l-5 -5z`, "shape amber"),
    ];
  });
  const marks = shown.map(({ id, note, best, beaten, measured, ...point }) =>
    item(
      [describe(point), measured && `measured ${describe(measured)}`, note].filter(Boolean).join("\n"),
      { class: beaten ? "grey faded" : "blue", "data-point": id },
      dot(place(point), 9, best ? "shape" : "clear"),
      dot(place(point), 5, "solid"),
    ),
  );
  const notes = [
    ...(shown.some(({ best }) => best) ? ["The ringed point ranks first."] : []),
    ...(measurements.length > 0 ? ["Dots are estimated, and diamonds measured."] : []),
    ...omission(shown.length, all.length, "points"),
  ];
  return drawing(
    { view: "pareto", title: "Pareto front", ...PLOT, notes },
    content,
    staircase(shown.filter(({ beaten }) => !beaten).map(place)),
    diamonds,
    marks,
  );
}
