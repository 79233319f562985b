import { maxOf, range } from "../support/collections.js";
import type { Coordinates } from "./inputs.js";
import { type Content, MARGIN, path, text, trace } from "./svg.js";

export const PLOT = { width: 640, height: 360 };
export const FRAME = { left: 72, right: PLOT.width - 28, top: 34, bottom: PLOT.height - 44 };

interface Scale {
  readonly ticks: readonly number[];
  readonly place: (value: number) => number;
}

/** Covers the values with round ticks, about five of them. */
function scaleOf(values: readonly number[], from: number, to: number): Scale {
  const [low, high] = [-maxOf(values, (value) => -value, -Infinity), maxOf(values, (value) => value, -Infinity)];
  const spread = Math.max(high - low, Math.abs(high) / 20) || 1;
  const padding = high === low ? spread / 2 : spread / 40;
  const power = 10 ** Math.floor(Math.log10(spread / 6));
  const step = power * ([1, 2, 5].find((factor) => spread / (factor * power) <= 7) ?? 10);
  const padded = low - padding;
  const first = Math.floor((low >= 0 ? Math.max(0, padded) : padded) / step);
  const count = Math.ceil((high + padding) / step) - first;
  return {
    ticks: range(count + 1).map((at) => Number(((first + at) * step).toPrecision(12))),
    place: (value) => from + ((value / step - first) / count) * (to - from),
  };
}

interface Axes {
  readonly content: Content;
  readonly place: (point: Coordinates) => Coordinates;
}

/** For one point or more. */
export function axesOf(points: readonly Coordinates[], xLabel: string, yLabel: string): Axes {
  const { left, right, top, bottom } = FRAME;
  const across = scaleOf(
    points.map(({ x }) => x),
    left,
    right,
  );
  const up = scaleOf(
    points.map(({ y }) => y),
    bottom,
    top,
  );
  const content = [
    across.ticks.map((tick) => [
      path(trace`M${across.place(tick)} ${top}V${bottom}`, "grid"),
      text(across.place(tick), bottom + MARGIN, String(tick), "faint middle"),
    ]),
    up.ticks.map((tick) => [
      path(trace`M${left} ${up.place(tick)}H${right}`, "grid"),
      text(left - 8, up.place(tick), String(tick), "faint end"),
    ]),
    path(trace`M${left} ${top}V${bottom}H${right}`, "rule"),
    text((left + right) / 2, PLOT.height - MARGIN, xLabel, "middle"),
    text(MARGIN, MARGIN + 2, yLabel),
  ];
  return { content, place: ({ x, y }) => ({ x: across.place(x), y: up.place(y) }) };
}
