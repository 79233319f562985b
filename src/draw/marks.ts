// How operations and components look and name themselves, the same in every view.
import type { DrawnOperation } from "./inputs.js";
import { type Attributes, fit } from "./svg.js";

const LONGEST_GLOSS = 68;

const SYMBOLS = new Map(
  Object.entries({
    ...{ add: "+", sub: "−", neg: "−", mul: "×", div: "/", rem: "%", shl: "<<", shr: ">>", select: "?" },
    ...{ and: "&", or: "|", xor: "^", not: "~", eq: "=", ne: "≠", lt: "<", le: "≤", gt: ">", ge: "≥" },
  }),
);

const KINDS_BY_HUE = {
  blue: ["add", "sub", "neg", "unit"],
  violet: ["mul", "div", "rem", "controller"],
  teal: ["register", "and", "or", "xor", "not", "shl", "shr"],
  amber: ["eq", "ne", "lt", "le", "gt", "ge", "select", "multiplexer"],
  rose: ["load", "store", "memory"],
};

const HUES = new Map(Object.entries(KINDS_BY_HUE).flatMap(([hue, kinds]) => kinds.map((kind) => [kind, hue])));
const COMPONENT_KINDS = ["unit", "register", "multiplexer", "memory", "controller", "port"];

/** The class that colours a kind of operation or component. */
function hueOf(kind: string): string {
  return HUES.get(kind.toLowerCase()) ?? "grey";
}

export function symbolOf(kind: string): string {
  return SYMBOLS.get(kind) ?? kind;
}

/** An operation goes by its id everywhere, as in edits and their conflicts. Its variable is only a gloss. */
export function operationLabel({ id, kind, name }: DrawnOperation): string {
  const symbol = id.startsWith(kind) ? "" : symbolOf(kind);
  const gloss = name && name !== id ? fit(name, LONGEST_GLOSS) : "";
  return [symbol, id, gloss].filter(Boolean).join(" ");
}

/** What performs an operation: its unit or memory or, without a binding, its module. */
export function performerOf({ unit, memory, module }: DrawnOperation): string {
  return (unit ?? memory ?? module).name;
}

export function stepsLabel(start: number, steps: number): string {
  return steps > 1 ? `steps ${start} to ${start + steps - 1}` : `step ${start}`;
}

export function operationTitle(operation: DrawnOperation): string {
  const { id, kind, name, width, start, cycles, location } = operation;
  const what = `${name && name !== id ? `${id} (${name})` : id}: ${kind}, ${width} bits`;
  return `${what}, ${stepsLabel(start, cycles)} on ${performerOf(operation)}${location ? `, line ${location.line}` : ""}`;
}

export function operationMarks({ id, kind, unit, memory, location }: DrawnOperation): Attributes {
  return {
    class: hueOf(kind),
    "data-operation": id,
    "data-unit": unit?.name,
    "data-memory": memory?.name,
    "data-line": location?.line,
  };
}

/** `data-unit`, `data-register` and so on. */
export function componentMarks(kind: string, name: string): Attributes {
  const known = COMPONENT_KINDS.find((candidate) => candidate === kind.toLowerCase());
  return { class: hueOf(kind), ...(known && { [`data-${known}`]: name }) };
}

/** An id as one word of a `data-operations` list, since an id may have spaces. */
export function operationToken(id: string): string {
  return id.replace(/[\s%]/g, encodeURIComponent);
}

/** For what belongs to several operations: `[data-operations~="token"]` finds it. */
export function relatedMarks(operations: readonly { readonly id: string }[]): Attributes {
  return { "data-operations": operations.map(({ id }) => operationToken(id)).join(" ") || null };
}
