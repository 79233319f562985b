// Turns a drag or a key in the schedule chart into an edit, or into the reason why it is none. The chart's rows and
// columns carry their own geometry as data attributes.
import type { Edit } from "../api/edits.js";
import { LEAST_DRAG, openArea, swallowClick } from "../picture/viewport.js";

/** A string says why nothing is done. Null is a bar that stays where it was. */
export type Drop = Edit | string | null;

/** Within so many pixels of an edge, a drag scrolls. */
const EDGE = 20;
/** In pixels for each frame. */
const FASTEST_SCROLL = 40;

function lanesOf(canvas: Element, selector: string): SVGElement[] {
  return [...canvas.querySelectorAll<SVGElement>(selector)];
}

function covering(lanes: readonly SVGElement[], start: string, size: string, at: number): SVGElement | undefined {
  return lanes.find(
    ({ dataset }) => at >= Number(dataset[start]) && at < Number(dataset[start]) + Number(dataset[size]),
  );
}

function moveTo(canvas: Element, { dataset }: SVGElement, row: SVGElement | undefined): Drop {
  const { operation, block, start } = dataset;
  if (row?.dataset.fold) return `${operation} cannot be dropped on folded steps. Click them to unfold them.`;
  if (row && row.dataset.block === block)
    return row.dataset.step === start ? null : { kind: "MOVE", operation, step: Number(row.dataset.step) };
  const steps = lanesOf(canvas, `[data-y][data-block="${block}"]`).map((each) => each.dataset.step);
  return `${operation} must stay in its block, which has steps ${steps[0]} to ${steps.at(-1)}. Shift+Down in the last adds one.`;
}

function rebindTo({ dataset }: SVGElement, column: SVGElement | undefined): Drop {
  const { operation, unit, memory } = dataset;
  if (memory) return `${operation} reads or writes ${memory}, and cannot leave that memory.`;
  if (!unit) return "This solution has only a schedule, and no units to choose from.";
  if (!column) return `There is no unit there. To give ${operation} a new one, use Rebind.`;
  if (column.dataset.memory) return `${column.dataset.memory} is a memory, and cannot perform ${operation}.`;
  if (!column.dataset.unit) return `That column holds many units. To put ${operation} on one of them, use Rebind.`;
  return { kind: "REBIND_OPERATION", operation, unit: column.dataset.unit };
}

export function dropByKey(canvas: Element, bar: SVGGraphicsElement, { x, y }: { x: number; y: number }): Drop {
  const { operation, start } = bar.dataset;
  const step = Number(start) + y;
  if (y !== 0) return step < 0 ? `${operation} is in the first step already.` : { kind: "MOVE", operation, step };
  const columns = lanesOf(canvas, "[data-column]");
  const own = covering(columns, "x", "width", bar.getBBox().x);
  return rebindTo(bar, own && columns[columns.indexOf(own) + x]);
}

/** How fast to scroll for a pointer near or beyond the ends of a stretch. */
function urge(at: number, from: number, to: number): number {
  const beyond = Math.min(0, at - from - EDGE) + Math.max(0, at - to + EDGE);
  return Math.max(-FASTEST_SCROLL, Math.min(FASTEST_SCROLL, beyond / 2));
}

/** Moves a bar with the pointer, and with the chart as that scrolls, until the pointer is released. Escape drops nothing. */
export function drag(
  canvas: HTMLElement,
  bar: SVGGraphicsElement,
  from: PointerEvent,
  onDrop: (drop: Drop) => void,
): void {
  const [rows, columns, box] = [lanesOf(canvas, "[data-y]"), lanesOf(canvas, "[data-column]"), bar.getBBox()];
  const inDrawing = ({ clientX, clientY }: PointerEvent): DOMPoint =>
    new DOMPoint(clientX, clientY).matrixTransform(bar.ownerSVGElement?.getScreenCTM()?.inverse());
  const origin = inDrawing(from);
  const listening = new AbortController();
  const { signal } = listening;
  let pointer = from;
  let aim: { readonly isSideways: boolean; readonly lane: SVGElement | undefined } | undefined;

  function follow(): void {
    const { x, y } = inDrawing(pointer);
    const [right, down] = [x - origin.x, y - origin.y];
    if (!aim && Math.hypot(right, down) * (bar.getScreenCTM()?.a ?? 1) < LEAST_DRAG) return;
    // One drag is one edit, so it changes either the step or the unit.
    const isSideways = Math.abs(right) > Math.abs(down);
    bar.setAttribute("transform", isSideways ? `translate(${right} 0)` : `translate(0 ${down})`);
    aim?.lane?.classList.remove("target");
    const lane = isSideways
      ? covering(columns, "x", "width", box.x + box.width / 2 + right)
      : covering(rows, "y", "height", box.y + Number(rows[0].dataset.height) * 0.4 + down);
    lane?.classList.add("target");
    aim = { isSideways, lane };
  }
  function scroll(): void {
    if (signal.aborted) return;
    const { left, right, top, bottom } = openArea(canvas);
    if (aim?.isSideways) canvas.scrollBy(urge(pointer.clientX, left, right), 0);
    else if (aim) canvas.scrollBy(0, urge(pointer.clientY, top, bottom));
    requestAnimationFrame(scroll);
  }
  function move(event: PointerEvent): void {
    pointer = event;
    follow();
  }
  function stop(): void {
    listening.abort();
    bar.removeAttribute("transform");
    aim?.lane?.classList.remove("target");
  }
  function drop(event: PointerEvent): void {
    move(event);
    stop();
    if (!aim) return;
    swallowClick();
    if (!aim.isSideways) onDrop(moveTo(canvas, bar, aim.lane));
    else onDrop(aim.lane === covering(columns, "x", "width", box.x) ? null : rebindTo(bar, aim.lane));
  }
  function press(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    stop();
  }

  addEventListener("pointermove", move, { signal });
  addEventListener("pointerup", drop, { signal });
  addEventListener("pointercancel", stop, { signal });
  addEventListener("keydown", press, { signal, capture: true });
  canvas.addEventListener("scroll", follow, { signal });
  scroll();
}
