import type { ArrayRole, GeneratedFile, HdlPort } from "../../emit/generated.js";
import type { ComponentKind } from "../../estimate/estimate.js";
import type { Language } from "../../frontend/source.js";
import type { MemoryStyle } from "../../ir/memory-style.js";
import type { Chaining } from "../../schedule/problem.js";
import type { JobRequest, JobStatus, Verdict } from "../../store/records.js";
import type { ProofScope, ScheduleReport } from "../../synthesize/report.js";
import type { SimulatorName } from "../../verify/verification.js";
import { enumOf } from "../decorators.js";

export const LanguageEnum = enumOf<Language>("Language", "What a design is written in.", {
  c: "C.",
  vhdl: "Behavioural VHDL: an entity whose processes share one clock.",
  dot: "A data-flow graph in Graphviz's DOT.",
  json: "A graph in cstep's own JSON format.",
});

export const DirectionEnum = enumOf<HdlPort["direction"]>("Direction", "Which way a port's data flows.", {
  in: "Into the design.",
  out: "Out of the design.",
});

export const ChainingEnum = enumOf<Chaining>("Chaining", "When dependent operations may share a step.", {
  none: "Never.",
  single: "When the whole chain fits in one step.",
  tail: "As SINGLE, and also in the last step of a multicycle operation.",
  head: "As SINGLE, and a multicycle operation may also follow a short one in its first step.",
  any: "In all of these ways.",
});

export const ObjectiveEnum = enumOf<ScheduleReport["objective"]>("ScheduleObjective", "What a schedule minimises.", {
  steps: "Control steps.",
  "unit-area": "The area of the units, in the library's area unit.",
  ii: "The steps between the starts of two calls.",
});

export const ProofExtentEnum = enumOf<ProofScope["extent"]>("ProofExtent", "How much of a call a proof covers.", {
  "whole-call": "The design has one block, so its steps are those of a call.",
  "block-by-block": "Operations stay in their blocks, and steps count along the longest way with each loop once.",
});

export const ProofClocksEnum = enumOf<ProofScope["clocks"]>("ProofClocks", "Which clocks a proof covers.", {
  "this-clock": "Only the clock of the schedule.",
  "all-clocks": "Every automatic clock. A bound in steps counts periods of the schedule's clock.",
});

export const FileRoleEnum = enumOf<GeneratedFile["role"]>("FileRole", "What a generated file is for.", {
  rtl: "Synthesizable hardware.",
  testbench: "Checks the hardware in simulation.",
  constraints: "The clock, and the paths that may take longer.",
  project: "Builds the other files without cstep.",
});

export const FileLanguageEnum = enumOf<GeneratedFile["language"]>("FileLanguage", "What a generated file is in.", {
  vhdl: "VHDL that analyses as VHDL-93 and VHDL-2008.",
  verilog: "Verilog-2001.",
  hex: "Words that the testbenches read, in hexadecimal and one on each line.",
  sdc: "Synopsys Design Constraints.",
  xdc: "Constraints for Vivado.",
  make: "GNU Make.",
  fusesoc: "A FuseSoC core in CAPI2.",
});

export const SimulatorEnum = enumOf<SimulatorName>("Simulator", "A program that checks the generated hardware.", {
  ghdl: "GHDL, on the VHDL.",
  icarus: "Icarus Verilog, on the Verilog.",
});

export const ArrayRoleEnum = enumOf<ArrayRole>("ArrayRole", "What a port does for an array parameter.", {
  address: "The index of the word.",
  enable: "High in a cycle that reads or writes.",
  write_enable: "High in a cycle that writes.",
  write_data: "The word to write.",
  read_data: "The word that was addressed in the cycle before.",
});

export const ComponentKindEnum = enumOf<ComponentKind>("ComponentKind", "A kind of hardware.", {
  unit: "Performs operations.",
  register: "Holds values between steps.",
  multiplexer: "Selects a unit's or register's input.",
  memory: "Holds an array.",
  controller: "The state machine.",
});

export const MemoryStyleEnum = enumOf<MemoryStyle>("MemoryStyle", "How an array is built.", {
  registers: "Flip-flops, read within a cycle.",
  table: "Constant logic, read within a cycle.",
  ram: "A block memory, read in the next cycle.",
  rom: "A constant block memory, read in the next cycle.",
  external: "The caller's, reached through ports and read in the next cycle.",
});

export const JobKindEnum = enumOf<JobRequest["kind"]>("JobKind", "The mutation that made a job.", {
  schedule: "Stops after scheduling.",
  synthesize: "Builds and verifies hardware. `buildPoint` also makes one.",
  implement: "Runs the real tools on a solution.",
  explore: "Searches for a front.",
  "implement-front": "Builds the points of a front and runs the real tools on them.",
  edit: "Makes a solution from another by one edit.",
  resynthesize: "Searches again, around a solution's pinned operations.",
});

export const JobStatusEnum = enumOf<JobStatus>("JobStatus", "How far a job has come.", {
  queued: "Waits for a worker.",
  running: "A worker has it.",
  succeeded: "Ended with its result.",
  failed: "Ended with errors. Hardware that failed verification is kept as its solution.",
  cancelled: "Stopped by `cancelJob`.",
});

export const VerdictEnum = enumOf<Verdict>("Verdict", "What simulation said of a solution.", {
  passed: "The hardware gave the right results.",
  failed: "The hardware gave a wrong result.",
  unverified: "The hardware was not simulated.",
  "schedule-only": "There is no hardware.",
});
