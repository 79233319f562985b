import type { Netlist } from "../../rtl/netlist.js";
import { maxOf, unique } from "../../support/collections.js";
import { type Diagnostic, diagnostic } from "../../support/errors.js";
import type { GeneratedFile } from "../generated.js";
import type { Outermost } from "../project/outermost.js";
import { renderText } from "../project/render-text.js";
import { designView } from "../view.js";
import { type Exception, exceptionsOf } from "./exceptions.js";
import { type Pin, type Point, pointGraph } from "./points.js";
import { transfersOf } from "./transfers.js";

interface Constraints {
  readonly files: readonly GeneratedFile[];
  /** Whether they name instances, which synthesis must then keep. */
  readonly hierarchical: boolean;
  readonly notes: readonly Diagnostic[];
}

interface Dialect {
  readonly language: "sdc" | "xdc";
  readonly isBus: (pin: Pin) => boolean;
  readonly flipFlops: (patterns: string) => string;
}

const DIALECTS: readonly Dialect[] = [
  // Yosys writes a vector of one bit as a scalar.
  { language: "sdc", isBus: ({ width }) => width > 1, flipFlops: (patterns) => `[get_cells {${patterns}}]` },
  {
    language: "xdc",
    isBus: ({ scalar }) => !scalar,
    flipFlops: (patterns) => `[get_cells -filter {IS_SEQUENTIAL} {${patterns}}]`,
  },
];

const INCOMPLETE = diagnostic(
  "constraints-incomplete",
  "the design has too many chained paths to list, so its constraints hold some slow or unused ones to one cycle",
);

function optionsOf({ sources, crossed, ends }: Exception, { isBus, flipFlops }: Dialect, prefix: string): string[] {
  const through = (points: readonly Point[]): string[] => {
    const names = points.flatMap(({ pins }) =>
      pins.map((pin) => `${prefix}${pin.instance}/${pin.name}${isBus(pin) ? "[*]" : ""}`),
    );
    return names.length > 0 ? [`-through [get_pins {${names.join(" ")}}]`] : [];
  };
  const cells = (option: string, points: readonly Point[]): string[] => {
    const patterns = points.flatMap((point) => (point.cells === undefined ? [] : [`${prefix}${point.cells}/*`]));
    return patterns.length > 0 ? [`${option} ${flipFlops(patterns.join(" "))}`] : [];
  };
  const passed = [sources, ...crossed.map((point) => [point])].flatMap(through);
  return [...cells("-from", sources), ...passed, ...cells("-to", ends)];
}

function mostCycles({ units }: Netlist, clock: number, staticClock: number): number {
  const settling = maxOf(units, ({ timing }) => {
    if (timing.style === "pipelined") return 1;
    return timing.style === "sequential" ? timing.pace : timing.settleCycles;
  });
  return Math.max(1, settling, Math.ceil(staticClock / clock));
}

/** The paths of a netlist that need not fit in `clock`. There are none to list when its `staticClock` does. */
function timingExceptions(netlist: Netlist, clock: number, staticClock: number): ReturnType<typeof exceptionsOf> {
  const longest = mostCycles(netlist, clock, staticClock);
  if (longest === 1) return { exceptions: [], complete: true };
  const labels = designView(netlist).instances.map(({ label }) => label);
  const graph = pointGraph(netlist, labels);
  const transfers = transfersOf(graph, netlist.controller);
  return transfers ? exceptionsOf(graph, transfers, longest) : { exceptions: [], complete: false };
}

/** The SDC and XDC files of a netlist whose names are legal. Times are in nanoseconds. */
export function emitConstraints(
  netlist: Netlist,
  outermost: Outermost,
  clock: number,
  staticClock: number,
): Constraints {
  const { prefix } = outermost;
  const { exceptions, complete } = timingExceptions(netlist, clock, staticClock);
  const points = unique(exceptions.flatMap(({ sources, crossed, ends }) => [...sources, ...crossed, ...ends]));
  const kept = unique(points.flatMap(({ pins, cells }) => cells ?? pins.map(({ instance }) => instance)));
  const notes = complete ? [] : [INCOMPLETE];
  const warnings = notes.map(({ message }) => `Warning: ${message}.`);
  const files = DIALECTS.map((dialect): GeneratedFile => {
    const { language } = dialect;
    const paths = exceptions.map((exception) => ({
      ...exception,
      unused: exception.cycles === Infinity,
      delay: Number((exception.cycles * clock).toFixed(6)),
      options: optionsOf(exception, dialect, prefix),
    }));
    const content = renderText(`constraints/timing.${language}`, { ...outermost, clock, kept, warnings, paths });
    return { name: `${netlist.name}.${language}`, role: "constraints", language, content };
  });
  return { files, hierarchical: exceptions.length > 0, notes };
}
