// Runs a library's real tools over generated hardware, and sets what they measured beside the estimates.
import type { GeneratedFile } from "../emit/generated.js";
import { outermostOf } from "../emit/project/outermost.js";
import type { Estimate } from "../estimate/estimate.js";
import type { Flow, Library } from "../library/library.js";
import { inputError } from "../support/errors.js";
import { measure } from "../tools/flows/measure.js";
import type { Measurement } from "../tools/flows/measurement.js";
import type { RunContext, SynthesisOptions } from "./options.js";
import type { SynthesisReport } from "./report.js";
import { libraryOf } from "./schedule.js";

export type ImplementOptions = Pick<SynthesisOptions, "pins" | "allowPaths">;

/** The library must be the one that the hardware was built for. A built-in one need not be given. */
export type ImplementationOptions = ImplementOptions & Pick<SynthesisOptions, "library">;

type Implementable = Pick<SynthesisReport, "entity" | "stream" | "clock" | "files"> & {
  readonly estimate: Estimate;
};

export interface Comparison {
  readonly estimated: number;
  readonly measured: number;
  /** (estimated - measured) / measured. Null when the measured figure is 0. */
  readonly error: number | null;
}

/** Times are in nanoseconds. */
export interface ImplementationReport extends Pick<
  Measurement,
  "constrainedArea" | "criticalPath" | "cells" | "power"
> {
  readonly area: Comparison;
  readonly staticClock: Comparison;
  /** The period that was asked for. */
  readonly clock: number;
  readonly slack: number;
  readonly met: boolean;
}

export interface Implementation extends Pick<Measurement, "bitstream"> {
  readonly report: ImplementationReport;
}

/** Refuses what cannot be implemented, before any work is spent on it. */
export function flowOf({ name, flow }: Library, { pins }: ImplementOptions): Flow {
  if (!flow) throw inputError("no-flow", `the library '${name}' names no tools to run: give it a 'flow'`);
  if (pins && flow.kind !== "ice40")
    throw inputError("pins-unused", `pins are for an FPGA, but the library '${name}' is of standard cells`);
  return flow;
}

function compare(estimated: number, measured: number): Comparison {
  return { estimated, measured, error: measured === 0 ? null : (estimated - measured) / measured };
}

function exceptionsIn(files: readonly GeneratedFile[]): string | undefined {
  return files.find(({ language, content }) => language === "sdc" && /^set_/m.test(content))?.content;
}

/** A missed clock is part of the report. */
export async function implement(
  hardware: Implementable,
  library: Library,
  options: ImplementOptions = {},
  context: RunContext = {},
): Promise<Implementation> {
  const { clock, estimate, files } = hardware;
  const { top, clockPort } = outermostOf(hardware);
  context.onProgress?.("implementing");
  const { pins, allowPaths } = options;
  const { area, staticClock, slack, bitstream, constrainedArea, criticalPath, cells, power } = await measure({
    pins: typeof pins === "string" ? { name: "pins", content: pins } : pins,
    allowPaths,
    verilog: files.filter(({ role, language }) => role === "rtl" && language === "verilog"),
    top,
    clockPort,
    flow: flowOf(library, options),
    constraints: { clock, sdc: exceptionsIn(files) },
    signal: context.signal,
  });
  const margin = slack ?? clock - staticClock;
  const report = {
    area: compare(estimate.area.total, area),
    staticClock: compare(estimate.timing.staticClock, staticClock),
    clock,
    slack: margin,
    met: margin >= 0,
    constrainedArea,
    criticalPath,
    cells,
    power,
  };
  return { report, bitstream };
}

/** Runs the real tools over what `synthesize` gave. */
export async function implementReport(
  hardware: SynthesisReport,
  options: ImplementationOptions = {},
  context: RunContext = {},
): Promise<Implementation> {
  const library = await libraryOf({ library: options.library ?? hardware.library });
  if (library.name !== hardware.library)
    throw inputError("invalid-option", `the hardware is for the library '${hardware.library}', not '${library.name}'`);
  return implement(hardware, library, options, context);
}
