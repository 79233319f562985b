import { readFile, writeFile } from "node:fs/promises";
import { ice40Synthesis } from "../../emit/project/recipes.js";
import type { Ice40Flow } from "../../library/library.js";
import { range, sumOf } from "../../support/collections.js";
import { CstepError, infeasibleError, inputError } from "../../support/errors.js";
import { ICEPACK, NEXTPNR } from "../icestorm.js";
import { YOSYS } from "../yosys.js";
import { type Bench, cellCounts, sourceNames, toPicoseconds } from "./bench.js";
import type { MeasureRequest, Measurement } from "./measurement.js";

const DEFAULT_SEEDS = [1, 2, 3];
/** With a few seeds, the router never ends. A seed that does end takes a small part of this time. */
const PATIENCE = { seconds: 120, secondsPerCell: 0.1, retries: 2 };
const RESOURCES: Readonly<Record<string, string>> = {
  ICESTORM_LC: "logic cells",
  ICESTORM_RAM: "block RAMs",
  SB_IO: "pins",
};

interface Report {
  readonly fmax: Readonly<Record<string, { readonly achieved: number }>>;
  readonly utilization: Readonly<Record<string, { readonly used: number }>>;
}

interface Placement extends Pick<Measurement, "area" | "staticClock" | "criticalPath"> {
  readonly seed: number;
}

function explainFailure({ flow, pins }: MeasureRequest<Ice40Flow>, log: string): CstepError | null {
  const errors = [...log.matchAll(/^ERROR: (.*)$/gm)].map((match) => match[1]);
  const [first = ""] = errors;
  const part = `the ${flow.device} in the ${flow.package} package`;
  if (first.includes("Unsupported package"))
    return inputError("unknown-package", `the ${flow.device} does not come in a package '${flow.package}'`);
  // A line that it cannot read makes nextpnr crash after a warning.
  if (
    pins &&
    (/PCF|pin named|constrain|already bound|cannot be bound/i.test(errors.join()) || (!first && log.includes("PCF")))
  ) {
    const line = Number(/on line (\d+)/.exec(first || log)?.[1] ?? 1);
    const fault = first.replace(/ \((override|on line).*/, "") || "a line is incomplete";
    return inputError("bad-pins", `the pin file does not suit ${part}: ${fault}`, { file: pins.name, line, column: 1 });
  }
  const usage = [...log.matchAll(/(\w+): +(\d+)\/ *(\d+) /g)];
  const excess = usage
    .filter(([, , used, offered]) => Number(used) > Number(offered))
    .map(([, type, used, offered]) => `${used} ${RESOURCES[type] ?? type} of at most ${offered}`);
  const ports = usage.find(([, type]) => type === "SB_IO")?.[2];
  if (excess.length === 0 && first.includes("$sb_io")) excess.push(`${ports} pins, more than the package has`);
  if (excess.length === 0 && !/Unable to (place|find)|[Ff]ailed to (route|place|expand)/.test(first)) return null;
  const cause = excess.length > 0 ? `it needs ${excess.join(" and ")}` : first;
  return infeasibleError("does-not-fit", `the design does not fit ${part}: ${cause}`);
}

async function runNextpnr(
  request: MeasureRequest<Ice40Flow>,
  bench: Bench,
  args: readonly string[],
  seconds?: number,
): Promise<Omit<Placement, "seed">> {
  const { device, package: housing } = request.flow;
  const common = [`--${device}`, `--package=${housing}`, "--json", "net.json", "--report", "pnr.json"];
  const log = await bench.run(NEXTPNR, [...common, ...args], (output) => explainFailure(request, output), seconds);
  const report = JSON.parse(await bench.read("pnr.json")) as Report;
  const path = /Critical path report for clock[^]*?ns routing/.exec(log)?.[0] ?? "";
  return {
    area: report.utilization.ICESTORM_LC.used,
    staticClock: toPicoseconds(Math.max(0, ...Object.values(report.fmax).map(({ achieved }) => 1000 / achieved))),
    criticalPath: path.replace(/^Info: /gm, ""),
  };
}

/** Tries `seeds` in turn until one ends within `seconds`. The last has as long as any other step of a flow. */
async function place(
  request: MeasureRequest<Ice40Flow>,
  bench: Bench,
  [seed, ...spares]: readonly number[],
  seconds: number,
): Promise<Placement> {
  const pinned = request.pins ? ["--pcf", "pins.pcf", "--asc", `${seed}.asc`] : [];
  const args = ["--seed", String(seed), ...pinned, "--timing-allow-fail"];
  try {
    return { seed, ...(await runNextpnr(request, bench, args, spares.length > 0 ? seconds : undefined)) };
  } catch (error) {
    const timedOut = error instanceof CstepError && error.diagnostics[0].code === "tool-timeout";
    if (!timedOut || spares.length === 0) throw error;
    return place(request, bench, spares, seconds);
  }
}

async function medianPlacement(request: MeasureRequest<Ice40Flow>, bench: Bench, cells: number): Promise<Placement> {
  const { seeds = DEFAULT_SEEDS, secondsPerSeed = PATIENCE.seconds + PATIENCE.secondsPerCell * cells } = request;
  const stride = Math.max(...seeds) - Math.min(...seeds) + 1;
  const placements: Placement[] = [];
  for (const seed of seeds) {
    const tried = range(1 + PATIENCE.retries).map((retry) => seed + retry * stride);
    placements.push(await place(request, bench, tried, secondsPerSeed));
  }
  placements.sort((a, b) => a.staticClock - b.staticClock);
  return placements[Math.floor(placements.length / 2)];
}

async function pack(bench: Bench, seed: number): Promise<Uint8Array> {
  await bench.run(ICEPACK, [`${seed}.asc`, "bitstream.bin"]);
  return readFile(bench.path("bitstream.bin"));
}

export async function measureIce40(request: MeasureRequest<Ice40Flow>, bench: Bench): Promise<Measurement> {
  const { top, pins, constraints, keep } = request;
  await bench.run(YOSYS, ["-q", "-p", ice40Synthesis(sourceNames(request), top).join("; ")]);
  if (pins) await writeFile(bench.path("pins.pcf"), pins.content);
  const cells = cellCounts(await bench.read("cells.txt"));
  const { seed, ...median } = await medianPlacement(request, bench, sumOf(Object.values(cells), Number));
  return {
    ...median,
    slack: constraints ? toPicoseconds(constraints.clock - median.staticClock) : null,
    cells,
    constrainedArea: null,
    power: null,
    netlist: keep ? await bench.read("gates.v") : null,
    bitstream: pins ? await pack(bench, seed) : null,
  };
}
