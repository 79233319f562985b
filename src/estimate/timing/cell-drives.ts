// How long each standard cell takes to drive its load, by the cell's own figures. Times are in nanoseconds.
import { type Cell, type Cells, respond, usualPin } from "../../library/cells.js";
import type { Mapping } from "../gates/gate-level.js";
import { type Gate, gateOf, holdsValue } from "../gates/graph.js";

/** More pins than this make a heavy load, which synthesis is less sure to leave on the cell that the estimate has. */
const LIGHT_PINS = 12;

/** By literal. */
export interface Drives {
  /** With a light load, and what the rest of the load adds. */
  readonly light: Float64Array;
  readonly heavy: Float64Array;
  /** Of the edge at its output, and what each nanosecond of slew at an input adds to its delay. */
  readonly slews: Float64Array;
  readonly perSlew: Float64Array;
}

/** What the best tree of buffers takes for a load in femtofarads, if that is faster than the cell alone. */
function bufferTree(cells: Cells, { delay }: Cell, load: number): number | null {
  const { buffer } = cells;
  const pins = load / usualPin(cells);
  let best = Infinity;
  for (let levels = 1; 2 ** levels <= pins; levels++)
    best = Math.min(best, levels * respond(buffer.delay, usualPin(cells) * pins ** (1 / levels), 0));
  return best < delay[1] * (load - buffer.pins[0]) ? best : null;
}

/** What a load adds to a cell's delay. With `buffered`, buffers take it wherever that is faster. */
export function loadDelay(cells: Cells, cell: Cell, load: number, buffered: boolean): number {
  const tree = buffered ? bufferTree(cells, cell, load) : null;
  return tree === null ? cell.delay[1] * load : cell.delay[1] * cells.buffer.pins[0] + tree;
}

export function drivesOf(
  gates: readonly Gate[],
  { cells, cover }: Mapping,
  loads: Float64Array,
  buffered: boolean,
): Drives {
  const [light, heavy, slews, perSlew] = [0, 1, 2, 3].map(() => new Float64Array(loads.length));
  const lightLoad = LIGHT_PINS * usualPin(cells);
  for (let step = 2; step < loads.length; step++) {
    const literal = cover.earlier(step >> 1) ^ (step & 1);
    const isHeld = (literal & 1) === 0 && holdsValue(gates[gateOf(literal)]);
    const cell = isHeld ? cells.flipFlop : cover.cell(literal);
    if (!cell) continue;
    const load = loads[literal];
    const tree = buffered && load > lightLoad ? bufferTree(cells, cell, load) : null;
    const driven = tree === null ? load : cells.buffer.pins[0];
    light[literal] = respond(cell.delay, Math.min(driven, lightLoad), 0);
    heavy[literal] = tree ?? cell.delay[1] * Math.max(0, load - lightLoad);
    // Static analysis carries the slowest edge on, whichever input it came by.
    let slowest = 0;
    for (let pin = 0; !isHeld && pin < cell.pins.length; pin++)
      slowest = Math.max(slowest, slews[cover.pin(literal, pin)]);
    slews[literal] = tree === null ? respond(cell.slew, load, slowest) : respond(cells.buffer.slew, lightLoad, 0);
    perSlew[literal] = cell.delay[2] + cell.delay[3] * driven;
  }
  return { light, heavy, slews, perSlew };
}
