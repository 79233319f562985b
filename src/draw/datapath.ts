// From left to right: input ports, registers behind their multiplexers, units behind theirs, and output ports.
import { groupBy, sumOf, unique } from "../support/collections.js";
import type { Box, ComponentRef, Coordinates, DatapathInput } from "./inputs.js";
import { componentMarks, relatedMarks, symbolOf } from "./marks.js";
import { layOutSchematic, type Part, type Wire } from "./schematic.js";
import {
  type Attributes,
  type Content,
  drawing,
  element,
  fit,
  item,
  omission,
  path,
  polyline,
  rectangle,
  text,
  trace,
  widthOf,
} from "./svg.js";

const MOST_COMPONENTS = 400;
const COLUMN = { input: 0, register: 2, unit: 4, output: 5 };
const MULTIPLEXER_WIDTH = 12;
/** With more wires than this, they are drawn faintly, and no component gets more than a few pins. */
const CROWD = 250;
const PINS_IN_A_CROWD = 4;

interface Component extends Part {
  readonly kind: string;
  readonly label: string;
  readonly title: string;
  readonly marks?: Attributes;
}

function component(kind: string, column: number, name: string, label: string, about: string): Component {
  return { kind, column, name, label, title: `${name}: ${about}`, width: widthOf(label, 24) + 16 };
}

function mainComponents({ ports, registers, units, memories }: DatapathInput, wires: readonly Wire[]): Component[] {
  const wired = new Set(wires.flatMap(({ from, to }) => [from, to]));
  return [
    ...units.map(({ name, kinds, width, operations }) => ({
      ...component(
        "unit",
        COLUMN.unit,
        name,
        `${unique(kinds.map(symbolOf)).join("")} ${name}`,
        `${kinds.join(", ")}, ${width} bits`,
      ),
      marks: relatedMarks(operations),
    })),
    ...memories.map(({ name, size, width, operations }) => ({
      ...component("memory", COLUMN.unit, name, `${name}[${size}]`, `${size} words of ${width} bits`),
      marks: relatedMarks(operations),
    })),
    ...registers.map(({ name, width, values }) =>
      component("register", COLUMN.register, name, name, `${width} bits, holds ${values.join(", ")}`),
    ),
    ...ports
      .filter(({ hdlName }) => wired.has(hdlName))
      .map(({ hdlName, direction, width }) => {
        const side = direction.toLowerCase() === "in" ? "input" : "output";
        return component("port", COLUMN[side], hdlName, hdlName, `${side}, ${width} bits`);
      }),
  ];
}

/** Each sits before the component that it feeds, straight or through others. */
function multiplexersOf(input: DatapathInput, main: readonly Component[], wires: readonly Wire[]): Component[] {
  const [outOf, into] = [groupBy(wires, ({ from }) => from), groupBy(wires, ({ to }) => to)];
  const hosts = new Map(main.filter(({ kind }) => kind !== "port").map((host) => [host.name, host]));
  const hostOf = (name: string): Component | undefined => {
    const reached = new Set([name]);
    for (const next of reached) {
      if (hosts.has(next)) return hosts.get(next);
      for (const { to } of outOf.get(next) ?? []) reached.add(to);
    }
    return undefined;
  };
  return input.multiplexers.map(({ name, width }) => {
    const host = hostOf(name);
    const about = `${width} bits, from ${(into.get(name) ?? []).map(({ from }) => from).join(", ") || "constants"}`;
    const column = host ? host.column - 1 : COLUMN.output;
    return { ...component("multiplexer", column, name, "", about), width: MULTIPLEXER_WIDTH, beside: host?.name };
  });
}

/** A component, and what reaches it or is reached from it through multiplexers alone. */
function neighbourhood(all: readonly Component[], wires: readonly Wire[], centre: string): readonly Component[] {
  const multiplexers = new Set(all.filter(({ kind }) => kind === "multiplexer").map(({ name }) => name));
  const walk = (near: keyof Wire, far: keyof Wire): string[] => {
    const [leaving, reached] = [groupBy(wires, (wire) => wire[near]), new Set([centre])];
    for (const name of reached)
      if (name === centre || multiplexers.has(name)) for (const wire of leaving.get(name) ?? []) reached.add(wire[far]);
    return [...reached];
  };
  const kept = new Set([...walk("from", "to"), ...walk("to", "from")]);
  return all.filter(({ name }) => kept.has(name));
}

/** The critical path comes first, then what has most wires. A multiplexer stays with what it feeds. */
function within(
  all: readonly Component[],
  critical: ReadonlySet<string>,
  wires: readonly Wire[],
): readonly Component[] {
  if (all.length <= MOST_COMPONENTS) return all;
  const isCritical = (group: readonly Component[]): number => Number(group.some(({ name }) => critical.has(name)));
  const groups = [...groupBy(all, ({ name, beside }) => beside ?? name).values()];
  const ends = groupBy(
    wires.flatMap(({ from, to }) => [from, to]),
    (name) => name,
  );
  const wiresOf = (group: readonly Component[]): number => sumOf(group, ({ name }) => ends.get(name)?.length ?? 0);
  groups.sort((a, b) => isCritical(b) - isCritical(a) || wiresOf(b) - wiresOf(a));
  let count = 0;
  return groups.filter(({ length }) => (count += length) <= MOST_COMPONENTS).flat();
}

function outline(kind: string, box: Box): Content {
  const { x, y, width, height } = box;
  if (kind === "multiplexer") return path(trace`M${x} ${y - 1}l${width} 5v${height - 8}l${-width} 5z`, "shape");
  if (kind === "port") return path(trace`M${x} ${y}h${width - 6}l6 ${height / 2}l-6 ${height / 2}H${x}z`, "shape");
  return rectangle(box, "shape", kind === "unit" ? 6 : 0);
}

function drawComponent({ kind, name, label, title, marks }: Component, box: Box, critical: boolean): Content {
  return item(
    critical ? `${title}; on the critical path` : title,
    { ...componentMarks(kind, name), ...marks, ...(critical && { class: "critical" }) },
    outline(kind, box),
    label && text(box.x + box.width / 2, box.y + box.height / 2, fit(label, box.width - 16), "middle"),
  );
}

/** With a dot where a wire leaves a track that goes on. */
function drawNet(routes: readonly (readonly Coordinates[])[], style: string, marks: Attributes): Content {
  const uprights = routes.flatMap((route) =>
    route.slice(1).flatMap(({ x, y }, at) => (x === route[at].x ? [{ x, ends: [y, route[at].y] }] : [])),
  );
  const dots = [...groupBy(uprights, ({ x }) => x)].flatMap(([x, own]) => {
    const heights = unique(own.flatMap(({ ends }) => ends)).sort((a, b) => a - b);
    return heights.slice(1, -1).map((y) => trace`M${x - 2} ${y}a2 2 0 1 0 4 0a2 2 0 1 0 -4 0`);
  });
  const heads = routes.flatMap((route) => route.slice(-1)).map(({ x, y }) => trace`M${x} ${y}l-5 -2.5v5z`);
  return element(
    "g",
    marks,
    path(routes.map(polyline).join(""), `${style} wire`),
    path([...dots, ...heads].join(""), "head"),
  );
}

export function drawDatapath(input: DatapathInput): string {
  const nameOf = ({ name, hdlName }: ComponentRef): string => hdlName ?? name;
  const links = input.links.map(({ from, to }) => ({ from: nameOf(from), to: nameOf(to) }));
  const main = mainComponents(input, links);
  const whole = [...main, ...multiplexersOf(input, main, links)];
  const all = input.around === undefined ? whole : neighbourhood(whole, links, input.around);
  const stages = input.criticalPath.filter(({ kind }) => kind.toLowerCase() !== "wire");
  const critical = new Set(stages.map(({ name }) => name));
  const shown = within(all, input.around === undefined ? critical : new Set([input.around]), links);
  const kindOf = new Map(shown.map(({ name, kind }) => [name, kind]));
  const wires = links.filter(({ from, to }) => kindOf.has(from) && kindOf.has(to));
  const crowded = wires.length > CROWD;
  const { boxes, routes, width, height } = layOutSchematic(shown, wires, crowded ? PINS_IN_A_CROWD : Infinity);

  const nets = [...groupBy(wires.keys(), (at) => wires[at].from)].map(([from, own]) =>
    drawNet(
      own.map((at) => routes[at]),
      crowded ? "edge quiet" : "edge",
      componentMarks(kindOf.get(from) ?? "", from),
    ),
  );
  const hops = wires.flatMap(({ from, to }, wire) =>
    stages.some(({ name }, at) => name === from && stages.at(at + 1)?.name === to) ? [routes[wire]] : [],
  );
  const throughController = stages.some(({ kind }) => kind.toLowerCase() === "controller");
  const notes = [
    `Red is the critical path${throughController ? ", which also passes the controller" : ""}.`,
    "Constants and control signals are not drawn.",
    ...(input.around === undefined ? [] : [`Shows only ${input.around} and what it is wired to.`]),
    ...(crowded ? ["Wires share pins. Select a component to follow its output."] : []),
    ...omission(shown.length, all.length, "components"),
  ];
  return drawing(
    { view: "datapath", title: "Datapath", width, height, notes },
    nets,
    hops.map((route) => drawNet([route], "edge", { class: "critical" })),
    shown.map((part) => drawComponent(part, boxes.get(part.name) as Box, critical.has(part.name))),
  );
}
