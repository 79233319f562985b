// Links the pictures through the data attributes that the drawing code gives their elements.
import { operationToken } from "../../draw/views.js";

const PARTS = ["unit", "memory", "register", "multiplexer", "port", "controller"] as const;
const MARKABLE =
  "[tabindex], [data-operations], [data-unit], [data-memory], [data-register], [data-multiplexer], [data-port]";

/** What stands out in every picture. */
export interface Marking {
  readonly operations: readonly string[];
  /** Units, memories, registers and the like, by name. */
  readonly components: readonly string[];
  readonly states: readonly string[];
  /** Which of the three a picture scrolls to, if it has it. The others go with that. */
  readonly lead: "operations" | "components" | "states";
}

export function componentOf({ dataset }: SVGElement): string | undefined {
  return PARTS.map((part) => dataset[part]).find(Boolean);
}

/** Gives the class to what is marked, and takes it from all else. Gives the item that best stands for the marking. */
export function mark(root: Element, marking: Marking | undefined, className: string): SVGElement | undefined {
  for (const element of root.querySelectorAll(`.${className}`)) element.classList.remove(className);
  if (!marking) return undefined;
  const [operations, components, states] = [marking.operations, marking.components, marking.states].map(
    (names) => new Set(names),
  );
  const tokens = new Set(marking.operations.map(operationToken));
  const firsts: Partial<Record<Marking["lead"] | "holder", SVGElement>> = {};

  function reasonOf(element: SVGElement): keyof typeof firsts | false {
    const { operation, operations: held, state, fold } = element.dataset;
    if (operation !== undefined) return operations.has(operation) && "operations";
    if (state !== undefined && states.has(state)) return "states";
    if (components.has(componentOf(element) ?? "")) return "components";
    // All that the operations of a whole unit touch would hide the unit. A fold must show what it hides, though.
    const isRelated = marking?.lead === "operations" || fold !== undefined;
    return isRelated && held !== undefined && held.split(" ").some((token) => tokens.has(token)) && "holder";
  }

  for (const element of root.querySelectorAll<SVGElement>(MARKABLE)) {
    const reason = reasonOf(element);
    if (!reason) continue;
    element.classList.add(className);
    if (element.hasAttribute("tabindex")) firsts[reason] ??= element;
  }
  return firsts[marking.lead] ?? firsts.operations ?? firsts.holder ?? firsts.components ?? firsts.states;
}
