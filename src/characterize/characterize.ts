// Makes a library by running cstep's own hardware through a technology's real tools.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename } from "node:path";
import { estimateArea } from "../estimate/area.js";
import { gateLevelIn } from "../estimate/gates/gate-level.js";
import type { Flow, Library, MultiplexerFigures } from "../library/library.js";
import type { Netlist } from "../rtl/netlist.js";
import { range } from "../support/collections.js";
import { decodeText } from "../support/decode.js";
import { findLiberty } from "../tools/flows/liberty-file.js";
import { carriedFigures } from "./carried.js";
import { cellFigures } from "./cell-figures.js";
import { multiplexerCircuit, unitCircuit } from "./circuits.js";
import { WORD, measureComponents } from "./components.js";
import { sampleDesign } from "./corpus.js";
import { fitAreaModel } from "./fit-area.js";
import { fitTimingModel } from "./fit-timing.js";
import { LARGE_KERNELS } from "./large-kernels.js";
import { type Meter, type MeterOptions, type Reading, meterFor } from "./meter.js";
import { type Extent, UNIT_VARIANTS } from "./modules.js";

export interface CharacterizeOptions extends MeterOptions, Extent {
  /** The default comes from the device or the Liberty file. */
  readonly name?: string;
  /** Gives the figures that no flow measures. The default is the built-in library of the same Liberty file. */
  readonly base?: Library;
  readonly onProgress?: (stage: string) => void;
}

/** Placing a design takes several times as long as mapping it to cells. */
const FITTING_DESIGNS = {
  cells: { small: 560, large: 200 },
  lut4: { small: 140, large: 60 },
  quick: { small: 3, large: 0 },
};
const CLOCK_STEP = 0.05;

function headingOf(flow: Flow): Omit<Library, "modules"> {
  if (flow.kind === "ice40") {
    const description = `Lattice iCE40 ${flow.device} in the ${flow.package} package, measured with Yosys and nextpnr`;
    return { name: `ice40-${flow.device}`, description, areaUnit: "logic cells", multicyclePaths: false };
  }
  const file = basename(flow.liberty);
  const description = `The standard cells of ${file}, measured with Yosys and OpenSTA before layout`;
  return { name: file.replace(/(_stdcells)?\.lib$/, ""), description, areaUnit: "µm²" };
}

async function fittingNetlists(library: Library, { quick, onProgress }: CharacterizeOptions): Promise<Netlist[]> {
  const { small, large } = FITTING_DESIGNS[quick ? "quick" : library.cells ? "cells" : "lut4"];
  const netlists = quick ? [] : UNIT_VARIANTS.map(unitCircuit);
  for (const index of range(small + large)) {
    onProgress?.(`building design ${index + 1} of ${small + large}`);
    const design =
      index < small
        ? sampleDesign("fitting", index, library)
        : sampleDesign("fitting", index - small, library, LARGE_KERNELS);
    netlists.push((await design).netlist);
  }
  return netlists;
}

/** Runs as many flows at once as there are processors. */
async function measureAll(
  meter: Meter,
  netlists: readonly Netlist[],
  { onProgress }: CharacterizeOptions,
): Promise<Reading[]> {
  const readings: Reading[] = [];
  const waiting = [...netlists.keys()];
  const work = async (): Promise<void> => {
    for (let at = waiting.shift(); at !== undefined; at = waiting.shift()) {
      onProgress?.(`measuring circuit ${at + 1} of ${netlists.length}`);
      readings[at] = await meter(netlists[at]).catch((error: unknown) => {
        waiting.length = 0;
        throw error;
      });
    }
  };
  await Promise.all(range(availableParallelism()).map(work));
  return readings;
}

function cellsOf(flow: Flow): Pick<Library, "cells"> {
  if (flow.kind === "ice40") return {};
  const path = findLiberty(flow.liberty, true);
  return { cells: cellFigures(decodeText(readFileSync(path), path), path) };
}

/**
 * One multiplexer's area is at the whim of the mapper, so the binder gets the price that holds over all designs. It
 * includes the select's flip-flops in the control register.
 */
function repriced(figures: MultiplexerFigures, library: Library): MultiplexerFigures {
  const priceOf = (inputs: number): number => {
    const circuit = multiplexerCircuit(inputs, WORD, inputs > 2);
    const selectLines = circuit.nets[circuit.multiplexers[0].select].width;
    return (estimateArea(circuit, library).multiplexers + selectLines * (library.register?.areaPerBit ?? 0)) / WORD;
  };
  return {
    ...figures,
    areaPerBit: figures.areaPerBit.map(([inputs]) => [inputs, Number(priceOf(inputs).toPrecision(3))]),
  };
}

export async function characterize(flow: Flow, options: CharacterizeOptions = {}): Promise<Library> {
  const meter = meterFor(flow, options);
  const heading = headingOf(flow);
  const cells = cellsOf(flow);
  const figures = await measureComponents(meter, flow, options, options.onProgress);
  const library: Library = {
    ...heading,
    name: options.name ?? heading.name,
    clockStep: CLOCK_STEP,
    flow,
    ...carriedFigures(flow, options.base),
    ...figures,
    ...cells,
  };
  const netlists = await fittingNetlists(library, options);
  const readings = await measureAll(meter, netlists, options);
  const samples = netlists.map((netlist, at) => ({ ...readings[at], level: gateLevelIn(netlist, cells.cells) }));
  const fabric = cells.cells ? "cells" : "lut4";
  const fitted = { ...library, timingModel: fitTimingModel(samples, fabric), areaModel: fitAreaModel(samples, fabric) };
  return { ...fitted, multiplexer: repriced(figures.multiplexer, fitted) };
}
