// A picture is one stop for the Tab key, and the arrow keys move among its items.

const ITEM = "[tabindex]";
/** The attributes that tell an item from the others, whatever its place. */
const IDENTITIES = ["operation", "point", "clock", "value", "state", "fold", "unit", "memory", "register"];

export const DIRECTIONS: Partial<Record<string, { readonly x: number; readonly y: number }>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export function itemAt(target: EventTarget | null): SVGElement | null {
  return target instanceof SVGElement ? target.closest<SVGElement>(`svg ${ITEM}`) : null;
}

/** Finds the same item in a picture that is drawn anew. */
export function selectorOf({ dataset }: SVGElement): string | undefined {
  const name = IDENTITIES.find((each) => each in dataset);
  return name && `${ITEM}[data-${name}="${CSS.escape(dataset[name] ?? "")}"]`;
}

/** Where a picture has operations, the keys visit only those and the folds. */
function stopsOf(root: Element): SVGElement[] {
  const selector = root.querySelector("[data-operation]") ? ":is([data-operation], [data-fold][data-operations])" : "";
  return [...root.querySelectorAll<SVGElement>(ITEM + selector)];
}

/** Makes one item the picture's stop for the Tab key: the one given, or else the first. */
export function setTabStop(root: Element, stop: SVGElement | null | undefined): void {
  root.querySelector('[tabindex="0"]')?.setAttribute("tabindex", "-1");
  (stop ?? stopsOf(root).at(0))?.setAttribute("tabindex", "0");
}

function centreOf(element: Element): { x: number; y: number } {
  const { x, y, width, height } = element.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
}

export function neighbour(root: Element, from: SVGElement, direction: { x: number; y: number }): SVGElement | null {
  const origin = centreOf(from);
  let [best, least]: [SVGElement | null, number] = [null, Infinity];
  for (const item of stopsOf(root)) {
    const { x, y } = centreOf(item);
    const ahead = (x - origin.x) * direction.x + (y - origin.y) * direction.y;
    const aside = Math.abs((x - origin.x) * direction.y + (y - origin.y) * direction.x);
    const distance = ahead + 2 * aside;
    if (ahead > 1 && distance < least) [best, least] = [item, distance];
  }
  return best;
}
