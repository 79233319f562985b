import { CstepError } from "../support/errors.js";
import { OSU018_HINT, OSU018_LIBERTY, installedLiberty } from "./flows/liberty-file.js";
import { GHDL } from "./ghdl.js";
import { ICARUS } from "./icarus.js";
import { ICEPACK, NEXTPNR } from "./icestorm.js";
import { OPENSTA } from "./opensta.js";
import { toolVersion } from "./run-tool.js";
import { type Tool, installHint } from "./tool.js";
import { YOSYS } from "./yosys.js";

interface ToolStatus {
  readonly name: string;
  readonly purpose: string;
  readonly required: boolean;
  /** Null when the tool is missing or does not start. */
  readonly version: string | null;
  readonly installHint: string;
}

const TOOLS: readonly Tool[] = [GHDL, ICARUS, YOSYS, OPENSTA, NEXTPNR, ICEPACK];

async function probe(tool: Tool): Promise<ToolStatus> {
  const version = await toolVersion(tool).catch((error: unknown) => {
    if (error instanceof CstepError) return null;
    throw error;
  });
  return { name: tool.name, purpose: tool.purpose, required: tool.required, version, installHint: installHint(tool) };
}

function probeCells(): ToolStatus {
  const version = installedLiberty(OSU018_LIBERTY) === undefined ? null : "found";
  return {
    name: OSU018_LIBERTY,
    purpose: "map to the osu018 cells",
    required: false,
    version,
    installHint: OSU018_HINT,
  };
}

/** Looks for every outside tool that cstep uses. */
export async function probeTools(): Promise<ToolStatus[]> {
  return [...(await Promise.all(TOOLS.map(probe))), probeCells()];
}
