import type { GeneratedFile } from "../emit/generated.js";
import { type Limits, type Simulation, WAVEFORM, simulate } from "./simulation.js";
import type { Tool } from "./tool.js";

export const GHDL: Tool = {
  name: "GHDL",
  command: "ghdl",
  variable: "CSTEP_GHDL",
  purpose: "simulate the generated VHDL",
  required: true,
  versionArgs: ["--version"],
  install: {
    debian: "sudo apt-get install ghdl",
    fedora: "sudo dnf install ghdl",
    arch: "yay -S ghdl (from the AUR)",
    macos: "brew install ghdl",
    windows: "pacman -S mingw-w64-ucrt-x86_64-ghdl (in MSYS2)",
  },
  homepage: "https://github.com/ghdl/ghdl/releases",
};

const STANDARD = "--std=93c";

/** Simulates the entity `top` of the VHDL among `files`, which are in compile order. */
export function simulateVhdl(files: readonly GeneratedFile[], top: string, limits: Limits): Promise<Simulation> {
  const recipe = {
    language: "vhdl" as const,
    compiler: GHDL,
    compile: ["-a", STANDARD],
    runner: GHDL,
    run: ["--elab-run", STANDARD, top, "--assert-level=error"],
    record: [`--vcd=${WAVEFORM}`],
  };
  return simulate(recipe, files, limits);
}
