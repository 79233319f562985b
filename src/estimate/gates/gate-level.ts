// What is left of a netlist after logic synthesis, found without running it. Area and timing are both read from this.
import type { Cells } from "../../library/cells.js";
import type { Library } from "../../library/library.js";
import type { MemoryBlock, Netlist, Unit } from "../../rtl/netlist.js";
import { sumOf } from "../../support/collections.js";
import { rememberingLatest } from "../../support/latest.js";
import type { Circuit } from "./circuit.js";
import { countUses } from "./graph.js";
import { lowerNetlist } from "./lower.js";
import { type Cover, mapToCells } from "./map-cells.js";

/** Of the bits in units, tables and multiplexers. More would take seconds to count. */
const MOST_BITS = 150_000;

export interface Mapping {
  readonly cells: Cells;
  readonly cover: Cover;
}

/** Components are numbered: units, registers, multiplexers, memories, then the controller. */
export interface GateLevel {
  readonly netlist: Netlist;
  readonly circuit: Circuit;
  /** By gate, how often it is read. A gate that no output needs has 0. */
  readonly uses: Int32Array;
  /** Null on an FPGA. */
  readonly mapping: Mapping | null;
}

function unitBits({ kinds, operands, timing }: Unit): number {
  const widest = Math.max(...operands.map(({ value }) => value.length));
  const isArray = timing.style !== "sequential" && kinds.some((kind) => ["mul", "div", "rem"].includes(kind));
  return widest * (isArray ? widest : kinds.length);
}

function tableBits({ memory }: MemoryBlock): number {
  return memory.initial.length * memory.type.width;
}

function isWorthCounting({ units, memories, multiplexers }: Netlist): boolean {
  const steered = sumOf(multiplexers, ({ inputs }) => inputs.length * inputs[0].length);
  return sumOf(units, unitBits) + sumOf(memories, tableBits) + steered <= MOST_BITS;
}

/** In these cells or, without any, in the look-up tables of an FPGA. */
export function gateLevelIn(netlist: Netlist, cells: Cells | undefined): GateLevel {
  const circuit = lowerNetlist(netlist, cells ? "cells" : "lut4");
  const { gates } = circuit.graph;
  const uses = countUses(circuit.graph, circuit.roots);
  if (!cells) return { netlist, circuit, uses, mapping: null };
  const ends = [...circuit.roots];
  gates.forEach(({ kind, a }, at) => kind === "flop" && uses[at] > 0 && ends.push(a));
  return { netlist, circuit, uses, mapping: { cells, cover: mapToCells(gates, uses, ends, cells) } };
}

/** Null where the library's tables must do. */
export const gateLevelOf = rememberingLatest(
  (netlist: Netlist, { areaModel, timingModel, cells }: Library): GateLevel | null =>
    (areaModel ?? timingModel) && isWorthCounting(netlist) ? gateLevelIn(netlist, cells) : null,
);
