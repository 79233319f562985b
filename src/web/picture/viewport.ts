// A drawing in a box that scrolls. Its headers are lifted into layers of their own, which stick to the box's edges.
import { itemAt, selectorOf, setTabStop } from "./focus.js";

const SIDES = ["left", "top", "corner"];
/** In pixels. Less is a click. */
export const LEAST_DRAG = 5;

function layerOf(group: SVGElement): SVGSVGElement {
  const layer = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  layer.setAttribute("class", `drawing frozen-${group.dataset.frozen}`);
  layer.setAttribute("viewBox", `0 0 ${group.dataset.size}`);
  layer.append(group);
  return layer;
}

/** Replaces the drawing, and gives its notes, which a large one would hide far below. The keyboard stays on its item. */
export function show(surface: HTMLElement, svg: string): string[] {
  const focused = surface.contains(document.activeElement) ? itemAt(document.activeElement) : null;
  const template = document.createElement("template");
  template.innerHTML = svg.replaceAll(' tabindex="0"', ' tabindex="-1"');
  const { content } = template;
  const notes = [...content.querySelectorAll(".note")];
  for (const note of notes) note.remove();
  for (const side of SIDES) {
    const group = content.querySelector<SVGElement>(`[data-frozen="${side}"]`);
    if (group) content.append(layerOf(group));
  }
  surface.replaceChildren(content);
  const selector = focused && selectorOf(focused);
  setTabStop(surface, selector ? surface.querySelector<SVGElement>(selector) : null);
  if (focused) surface.querySelector<SVGElement>('[tabindex="0"]')?.focus({ preventScroll: true });
  return notes.map(({ textContent }) => textContent);
}

export function setScale(surface: HTMLElement, scale: number): void {
  for (const layer of surface.querySelectorAll("svg")) {
    const { width, height } = layer.viewBox.baseVal;
    Object.assign(layer.style, { width: `${width * scale}px`, height: `${height * scale}px` });
  }
}

/** The scale at which the whole drawing is in view. */
export function fittingScale(canvas: HTMLElement): number {
  const { width = 1, height = 1 } = canvas.querySelector("svg")?.viewBox.baseVal ?? {};
  return Math.min((canvas.offsetWidth - 1) / width, (canvas.offsetHeight - 1) / height);
}

/** The part of the box that no header covers, in the window's pixels. */
export function openArea(canvas: HTMLElement): DOMRect {
  const { left, top } = canvas.getBoundingClientRect();
  const { width = 0, height = 0 } = canvas.querySelector(".frozen-corner")?.getBoundingClientRect() ?? {};
  return new DOMRect(left + width, top + height, canvas.clientWidth - width, canvas.clientHeight - height);
}

/** Scrolls an item to the middle, along each axis on which it is out of view. */
export function reveal(canvas: HTMLElement, item: SVGElement): void {
  const [area, box] = [openArea(canvas), item.getBoundingClientRect()];
  const shift = (from: number, size: number, start: number, room: number): number => {
    if (size > room) return from < start + room && from + size > start ? 0 : from - start;
    return from >= start - 1 && from + size <= start + room + 1 ? 0 : from + size / 2 - start - room / 2;
  };
  canvas.scrollBy(
    item.closest(".frozen-left") ? 0 : shift(box.x, box.width, area.x, area.width),
    item.closest(".frozen-top") ? 0 : shift(box.y, box.height, area.y, area.height),
  );
}

/** The release that ends a drag is no click. */
export function swallowClick(): void {
  const swallow = (event: Event): void => event.stopPropagation();
  addEventListener("click", swallow, true);
  setTimeout(() => removeEventListener("click", swallow, true));
}

/** Scrolls with the pointer until that is released. */
export function pan(canvas: HTMLElement, from: PointerEvent): void {
  const { scrollLeft, scrollTop } = canvas;
  const listening = new AbortController();
  const { signal } = listening;
  let hasMoved = false;
  function move({ clientX, clientY }: PointerEvent): void {
    const [right, down] = [clientX - from.clientX, clientY - from.clientY];
    hasMoved ||= Math.hypot(right, down) >= LEAST_DRAG;
    if (hasMoved) canvas.scrollTo(scrollLeft - right, scrollTop - down);
  }
  function stop(): void {
    listening.abort();
    if (hasMoved) swallowClick();
  }
  addEventListener("pointermove", move, { signal });
  addEventListener("pointerup", stop, { signal });
  addEventListener("pointercancel", stop, { signal });
}
