import type { Integration } from "../rtl/integration.js";
import type { Stream } from "../rtl/stream.js";

export interface GeneratedFile {
  /** A file name without a folder. */
  readonly name: string;
  readonly role: "rtl" | "testbench" | "constraints" | "project";
  readonly language: "vhdl" | "verilog" | "hex" | "sdc" | "xdc" | "make" | "fusesoc";
  readonly content: string;
}

export type ArrayRole = "address" | "enable" | "write_enable" | "write_data" | "read_data";

/** A data port of the top entity. */
export interface HdlPort {
  /** As in the source. The return value is "return", and an array's ports are "buf.address" and so on. */
  readonly name: string;
  readonly hdlName: string;
  readonly direction: "in" | "out";
  readonly width: number;
  readonly signed: boolean;
  /** The array parameter that it gives access to, and how. */
  readonly array?: string;
  readonly role?: ArrayRole;
}

export interface StreamWrapper extends Stream {
  readonly entity: string;
}

export interface Hardware {
  readonly entity: string;
  readonly integration: Integration;
  /** Where there is one, it is the outermost entity, and the one that the testbench drives. */
  readonly stream: StreamWrapper | null;
  /** Inputs, outputs, then the ports of arrays, each in the netlist's order. */
  readonly ports: readonly HdlPort[];
  /** How many cycles `ready` stays low after reset. */
  readonly resetCycles: number;
  /** The VHDL, then the Verilog, each in compile order. */
  readonly files: readonly GeneratedFile[];
}
