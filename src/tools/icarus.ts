import type { GeneratedFile } from "../emit/generated.js";
import { type Limits, type Simulation, WAVEFORM, simulate } from "./simulation.js";
import type { Tool } from "./tool.js";

export const ICARUS: Tool = {
  name: "Icarus Verilog",
  command: "iverilog",
  variable: "CSTEP_IVERILOG",
  purpose: "simulate the generated Verilog",
  required: false,
  versionArgs: ["-V"],
  install: {
    debian: "sudo apt-get install iverilog",
    fedora: "sudo dnf install iverilog",
    arch: "sudo pacman -S iverilog",
    macos: "brew install icarus-verilog",
    windows: "pacman -S mingw-w64-ucrt-x86_64-iverilog (in MSYS2)",
  },
  homepage: "https://github.com/steveicarus/iverilog",
};

/** Runs what Icarus has compiled, and comes with it. */
const VVP: Tool = { ...ICARUS, command: "vvp", variable: "CSTEP_VVP" };
const PROGRAM = "simulation.vvp";

/** Simulates the module `top` of the Verilog among `files`. */
export function simulateVerilog(files: readonly GeneratedFile[], top: string, limits: Limits): Promise<Simulation> {
  const recipe = {
    language: "verilog" as const,
    compiler: ICARUS,
    compile: ["-g2001", "-s", top, "-o", PROGRAM],
    runner: VVP,
    run: ["-n", PROGRAM],
    record: [`+vcd=${WAVEFORM}`],
  };
  return simulate(recipe, files, limits);
}
