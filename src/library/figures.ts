import type { MemoryShape, Shape } from "../ir/dataflow.js";
import { type Ticks, toTicks } from "../support/time.js";
import type { ByWidth, Library, Module } from "./library.js";

/** Interpolates on logarithmic axes, where both linear and quadratic growth are straight lines. */
export function figureAt(figure: ByWidth, size: number): number {
  if (typeof figure === "number") return figure;
  if (figure.length === 1) return figure[0][1];
  const above = figure.findIndex(([at]) => at >= size);
  const upper = above < 0 ? figure.length - 1 : Math.max(1, above);
  const [[x0, y0], [x1, y1]] = [figure[upper - 1], figure[upper]];
  if (y0 === 0 || y1 === 0) return Math.max(0, y0 + ((y1 - y0) * (size - x0)) / (x1 - x0));
  return y0 * (size / x0) ** (Math.log(y1 / y0) / Math.log(x1 / x0));
}

/** The width of the square multiplier, with its full product, that has as many partial-product bits as `shape`. */
function multiplierWidth({ width, operandWidths: [a = width, b = width] }: Shape): number {
  let partialBits = 0;
  for (let row = 0; row < Math.min(b, width); row++) partialBits += Math.min(a, width - row);
  return Math.sqrt(partialBits);
}

function widestOf(shape: Shape): number {
  return Math.max(shape.width, ...shape.operandWidths);
}

/** The width at which a module's figures are read for a unit of this shape. */
function figureWidth(module: Module, shape: Shape): number {
  return module.operations.every((kind) => kind === "mul") ? multiplierWidth(shape) : widestOf(shape);
}

export function moduleDelay(module: Module, shape: Shape): Ticks {
  return toTicks(figureAt(module.delay, figureWidth(module, shape)));
}

export function moduleArea(module: Module, shape: Shape): number {
  return figureAt(module.area, figureWidth(module, shape));
}

export function modulePower(module: Module, shape: Shape): number {
  return figureAt(module.power ?? 0, figureWidth(module, shape));
}

/** The least shape that holds both. */
export function mergeShapes(a: Shape, b: Shape): Shape {
  const ports = Math.max(a.operandWidths.length, b.operandWidths.length);
  return {
    width: Math.max(a.width, b.width),
    operandWidths: Array.from({ length: ports }, (_, at) =>
      Math.max(a.operandWidths[at] ?? 0, b.operandWidths[at] ?? 0),
    ),
  };
}

/** Scheduling and binding follow a table's slope up to this many inputs, which discourages wide multiplexers. */
const WIDEST_EXTRAPOLATED = 256;

/**
 * Past `widest` inputs and the end of the table, a multiplexer is a tree: each doubling adds a level, which costs what
 * the table's last doubling does.
 */
export function multiplexerDelay({ multiplexer }: Library, inputs: number, widest = WIDEST_EXTRAPOLATED): Ticks {
  if (inputs < 2 || !multiplexer) return 0;
  const { delay } = multiplexer;
  const tabulated = typeof delay === "number" ? 2 : delay[delay.length - 1][0];
  const root = Math.max(tabulated, widest);
  const flat = figureAt(delay, inputs);
  if (inputs <= root) return toTicks(flat);
  const level = figureAt(delay, tabulated) - figureAt(delay, tabulated / 2);
  return toTicks(Math.min(flat, figureAt(delay, root) + Math.max(0, level) * Math.log2(inputs / root)));
}

export function multiplexerArea(library: Library, inputs: number, width: number): number {
  return inputs < 2 || !library.multiplexer ? 0 : figureAt(library.multiplexer.areaPerBit, inputs) * width;
}

/** From an address to its word, as through a multiplexer with an input for each word. */
export function memoryDelay(library: Library, { size, style }: MemoryShape): Ticks {
  return style === "external" ? 0 : multiplexerDelay(library, size);
}

/** About this share of a multiplexer remains when its inputs are constants. */
const CONSTANT_MULTIPLEXER_SHARE = 0.25;

/** As if built from registers and multiplexers. */
export function memoryArea(library: Library, { size, width, style }: MemoryShape): number {
  if (style === "external") return 0;
  const readout = multiplexerArea(library, size, width);
  if (style === "table" || style === "rom") return readout * CONSTANT_MULTIPLEXER_SHARE;
  return readout + size * width * (library.register?.areaPerBit ?? 0);
}
