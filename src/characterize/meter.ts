// Runs netlists through a flow, by way of cstep's own Verilog.
import { createHash } from "node:crypto";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { legalizeNames } from "../emit/names.js";
import { verilogFiles } from "../emit/verilog/files.js";
import { designView } from "../emit/view.js";
import type { Flow } from "../library/library.js";
import type { Netlist } from "../rtl/netlist.js";
import { findLiberty } from "../tools/flows/liberty-file.js";
import { measure } from "../tools/flows/measure.js";
import type { MeasureRequest, Measurement } from "../tools/flows/measurement.js";

export interface MeterOptions {
  /** A folder that keeps every measurement, so that none is made twice. */
  readonly cache?: string;
  readonly signal?: AbortSignal;
}

export interface Reading extends Measurement {
  /** How long the tools took when they ran. */
  readonly seconds: number;
}

/** Measures a whole design, or its datapath with the control signals as ports. */
export type Meter = (netlist: Netlist, part?: "top" | "datapath") => Promise<Reading>;

/** Errors of placement average out over many circuits, so one seed is enough. */
async function timed(request: MeasureRequest): Promise<Reading> {
  const started = performance.now();
  const measurement = await measure({ ...request, seeds: [1] });
  return { ...measurement, seconds: (performance.now() - started) / 1000 };
}

async function keyOf({ flow, top, verilog }: MeasureRequest): Promise<string> {
  const technology = flow.kind === "liberty" ? await readFile(findLiberty(flow.liberty, true), "utf8") : flow;
  const text = JSON.stringify([technology, top, verilog.map(({ content }) => content.replace(/^\s*\/\/.*\n/gm, ""))]);
  return createHash("sha256").update(text).digest("hex");
}

/** An entry that cannot be read, as after an interrupted run, is measured again. */
async function cached(request: MeasureRequest, folder: string): Promise<Reading> {
  await mkdir(folder, { recursive: true });
  const path = join(folder, `${await keyOf(request)}.json`);
  const known = await readFile(path, "utf8")
    .then((text) => JSON.parse(text) as Reading)
    .catch(() => null);
  if (known !== null) return known;
  const reading = await timed(request);
  await writeFile(path, JSON.stringify(reading));
  return reading;
}

export function meterFor(flow: Flow, { cache, signal }: MeterOptions = {}): Meter {
  return (netlist, part = "top") => {
    const view = designView(legalizeNames(netlist));
    const request = {
      verilog: verilogFiles(view),
      top: view.names[part],

      flow,
      allowPaths: true,
      signal,
    };
    return cache === undefined ? timed(request) : cached(request, cache);
  };
}
