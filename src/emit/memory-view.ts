// The entity of a memory, and the ports through which an external one is reached.
import type { MemoryStyle } from "../ir/memory-style.js";
import { BIT, indexWidth, unsignedType } from "../ir/types.js";
import type { MemoryBlock } from "../rtl/netlist.js";
import { maxOf, range } from "../support/collections.js";
import type { ArrayRole, HdlPort } from "./generated.js";
import { type EntityPort, controlSignal, vectorSignal } from "./signal.js";

export interface MemoryEntity {
  readonly name: string;
  readonly summary: string;
  readonly style: MemoryStyle;
  readonly ports: readonly EntityPort[];
  readonly size: number;
  readonly width: number;
  readonly addressWidth: number;
  /** Whether some addresses lie past its end. */
  readonly partial: boolean;
  readonly reads: boolean;
  readonly writes: boolean;
  /** Whether it tells the controller when the RAMs have been restored. */
  readonly holdsController: boolean;
  /** The words after reset, up to the last that is not 0. A long table has them all. */
  readonly contents: readonly bigint[];
  /** Whether it has so many that they are written in the form that simulators load best. */
  readonly isLong: boolean;
}

const LONG_TABLE_WORDS = 16_384;

const DESCRIPTIONS: Record<MemoryStyle, string> = {
  registers: "in registers. q follows the address within the cycle",
  table: "as a constant table. q follows the address within the cycle",
  ram: "in RAM. q shows a word in the cycle after its address. After reset it restores one word in each cycle",
  rom: "in ROM. q shows a word in the cycle after its address",
  external: "outside the design. q shows a word in the cycle after its address",
};

/** How many cycles `ready` stays low after reset. All RAMs are swept at once. */
export function resetCycles(memories: readonly MemoryBlock[]): number {
  return maxOf(memories, ({ style, memory }) => (style === "ram" ? memory.size : 0), 0);
}

/** The RAM that is restored last. */
export function slowestRam(memories: readonly MemoryBlock[]): MemoryBlock | undefined {
  const cycles = resetCycles(memories);
  return memories.find(({ style, memory }) => style === "ram" && memory.size === cycles);
}

/** The top-level ports that a memory needs. */
export function arrayPorts({ style, memory, read, write }: MemoryBlock): Omit<Required<HdlPort>, "hdlName">[] {
  if (style !== "external") return [];
  const roles: [ArrayRole, typeof BIT][] = [
    ["address", unsignedType(indexWidth(memory.size))],
    ["enable", BIT],
  ];
  if (write) roles.push(["write_enable", BIT], ["write_data", memory.type]);
  if (read) roles.push(["read_data", memory.type]);
  return roles.map(([role, type]) => ({
    name: `${memory.name}.${role}`,
    direction: role === "read_data" ? "in" : "out",
    ...type,
    array: memory.name,
    role,
  }));
}

function entityPorts(block: MemoryBlock, holdsController: boolean): EntityPort[] {
  const { style, memory, address, read, write } = block;
  const flag = (name: string): EntityPort => ({ ...controlSignal(name, 1), direction: "in" });
  const bus = (name: string, width: number): EntityPort => ({ ...vectorSignal(name, width), direction: "in" });
  const ports: EntityPort[] = [];
  if (style !== "table") ports.push(flag("clk"));
  if (style !== "table" && style !== "rom") ports.push(flag("rst"));
  ports.push(bus("address", address.length));
  if (write) ports.push(flag("writing"), bus("condition", 1), bus("d", memory.type.width));
  if (read && read.enable !== null) ports.push(flag("reading"));
  if (read) ports.push({ ...bus("q", memory.type.width), direction: "out" });
  if (holdsController) ports.push({ ...flag("restoring"), direction: "out" });
  return [
    ...ports,
    ...arrayPorts(block).map(({ role, width, direction }) => ({ ...bus(`port_${role}`, width), direction })),
  ];
}

export function memoryEntity(block: MemoryBlock, name: string, holdsController: boolean): MemoryEntity {
  const { style, memory, address, read, write } = block;
  const { size, type, initial } = memory;
  const given = initial.findLastIndex((word) => word !== 0n) + 1;
  const isLong = given > LONG_TABLE_WORDS;
  const depth = style === "rom" ? 2 ** address.length : size;
  return {
    name,
    summary: `The array ${memory.name}: ${size} x ${type.width} bits, ${DESCRIPTIONS[style]}.`,
    style,
    ports: entityPorts(block, holdsController),
    size,
    width: type.width,
    addressWidth: address.length,
    partial: size < 2 ** address.length,
    reads: read !== null,
    writes: write !== null,
    holdsController,
    contents: isLong ? range(depth).map((at) => initial[at] ?? 0n) : initial.slice(0, given),
    isLong,
  };
}
