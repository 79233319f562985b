// Estimates against the real tools, on designs that no model was fitted on.
import { pathToFileURL } from "node:url";
import { type Comparison, errorOf, fidelityOf } from "../../src/characterize/accuracy.js";
import { sampleDesign } from "../../src/characterize/corpus.js";
import { KERNELS, type Kernel } from "../../src/characterize/kernels.js";
import { LARGE_KERNELS } from "../../src/characterize/large-kernels.js";
import { type Meter, type Reading, meterFor } from "../../src/characterize/meter.js";
import { tabulatedArea } from "../../src/estimate/area.js";

import type { AreaEstimate, Estimate } from "../../src/estimate/estimate.js";
import { estimateTiming } from "../../src/estimate/timing/estimate-timing.js";
import type { Library } from "../../src/library/library.js";
import { builtInLibrary } from "../../src/library/load.js";
import type { Netlist } from "../../src/rtl/netlist.js";
import { range, sumOf } from "../../src/support/collections.js";
import { packagePath } from "../../src/support/package-path.js";
import type { Measure, Suite } from "../harness.js";

// As it is shipped: the loader that runs the source wraps every closure to keep its name.
const { estimateNetlist } = (await import(pathToFileURL(packagePath("dist/estimate/estimate-netlist.js")).href)) as {
  estimateNetlist: (netlist: Netlist, library: Library) => Estimate;
};

const DESIGNS = 60;
const LARGE_DESIGNS = 20;
const RUNS = 20;
const LEAST_SPEEDUP = 200;
const TARGETS = {
  osu018: { area: { error: 0.05, fidelity: 0.95 }, clock: { error: 0.07, fidelity: 0.9 } },
  "ice40-hx8k": { area: { error: 0.08, fidelity: 0.95 }, clock: { error: 0.1, fidelity: 0.9 } },
};

interface Trial {
  readonly netlist: Netlist;
  readonly reading: Reading;
  readonly estimate: Estimate;
  readonly seconds: number;
}

type Figures = Record<"area" | "clock", Comparison[]>;

const percent = (share: number): string => `${(share * 100).toFixed(1)}%`;

/** Each is the library with only some of its tables. */
function simplerLibraries({ name, modules, register, multiplexer, controller }: Library): Record<string, Library> {
  return {
    "Units only": { name, modules },
    "With registers": { name, modules, register },
    "With multiplexers": { name, modules, register, multiplexer },
    "With the controller": { name, modules, register, multiplexer, controller },
  };
}

/** By the clock on the wall, as the tools are timed, so that a busy machine slows both alike. */
function secondsToEstimate(netlist: Netlist, library: Library): number {
  const started = performance.now();
  // A copy each time, since the gates of the latest netlist are remembered.
  for (let run = 0; run < RUNS; run++) estimateNetlist({ ...netlist }, library);
  return (performance.now() - started) / 1000 / RUNS;
}

async function runTrials(
  library: Library,
  meter: Meter,
  designs: number,
  kernels: readonly Kernel[],
): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const index of range(designs)) {
    const { netlist } = await sampleDesign("held-out", index, library, kernels);
    const [estimate, seconds] = [estimateNetlist(netlist, library), secondsToEstimate(netlist, library)];
    trials.push({ netlist, estimate, seconds, reading: await meter(netlist) });
  }
  return trials;
}

function compared(trials: readonly Trial[], model: (trial: Trial) => [AreaEstimate, Estimate["timing"]]): Figures {
  const figures: Figures = { area: [], clock: [] };
  for (const trial of trials) {
    const [area, timing] = model(trial);
    figures.area.push({ estimated: area.total, measured: trial.reading.area });
    figures.clock.push({ estimated: timing.staticClock, measured: trial.reading.staticClock });
  }
  return figures;
}

function cellsOf(comparisons: readonly Comparison[]): string[] {
  const { mean, worst } = errorOf(comparisons);
  return [mean, worst, fidelityOf(comparisons)].map(percent);
}

function measuresOf(name: keyof typeof TARGETS, figures: Figures, trials: readonly Trial[]): Measure[] {
  const speedup = sumOf(trials, ({ reading }) => reading.seconds) / sumOf(trials, ({ seconds }) => seconds);
  const accuracy = (["area", "clock"] as const).flatMap((figure) => {
    const target = TARGETS[name][figure];
    const [error, fidelity] = [errorOf(figures[figure]).mean, fidelityOf(figures[figure])];
    const measure = (what: string, wanted: number, got: number, met: boolean): Measure => ({
      name: `${name}: ${figure} ${what}`,
      target: percent(wanted),
      measured: percent(got),
      met,
    });
    return [
      measure("error", target.error, error, error <= target.error),
      measure("fidelity", target.fidelity, fidelity, fidelity >= target.fidelity),
    ];
  });
  const speed = { target: `${LEAST_SPEEDUP}x`, measured: `${speedup.toFixed(0)}x`, met: speedup >= LEAST_SPEEDUP };
  return [...accuracy, { name: `${name}: estimate against the tools`, ...speed }];
}

export const estimates: Suite = async ({ cache }) => {
  const details = [["Library", "Model", "Area error", "Worst", "Fidelity", "Clock error", "Worst", "Fidelity"]];
  const measures: Measure[] = [];
  for (const name of ["osu018", "ice40-hx8k"] as const) {
    const library = builtInLibrary(name);
    if (!library.flow) throw new Error(`${name} has no flow`);
    const meter = meterFor(library.flow, { cache });
    const small = await runTrials(library, meter, DESIGNS, KERNELS);
    const large = await runTrials(library, meter, LARGE_DESIGNS, LARGE_KERNELS);
    const trials = [...small, ...large];
    const show = (model: string, { area, clock }: Figures): void =>
      void details.push([name, model, ...cellsOf(area), ...cellsOf(clock)]);
    for (const [model, simpler] of Object.entries(simplerLibraries(library))) {
      show(
        model,
        compared(trials, ({ netlist }) => [tabulatedArea(netlist, simpler), estimateTiming(netlist, simpler)]),
      );
    }
    const estimated = (some: readonly Trial[]): Figures =>
      compared(some, ({ estimate }) => [estimate.area, estimate.timing]);
    const full = estimated(trials);
    show("Full", full);
    show("Full, the small designs", estimated(small));
    show("Full, the large designs", estimated(large));
    measures.push(...measuresOf(name, full, trials));
  }
  return { details, measures };
};
