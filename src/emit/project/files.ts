// What makes the output folder work without cstep.
import type { Flow } from "../../library/library.js";
import type { GeneratedFile } from "../generated.js";
import { partNames } from "../names.js";
import { INSTALL_PREFIXES, cellSynthesis, ice40Synthesis, qflowFolder } from "./recipes.js";
import { renderText } from "./render-text.js";

export const MAKEFILE = "Makefile";

interface Project {
  readonly entity: string;
  /** The entity or its wrapper. */
  readonly top: string;
  /** In nanoseconds. */
  readonly clock: number;
  readonly files: readonly GeneratedFile[];
  readonly flow: Flow | undefined;
  /** Whether the constraints name instances. */
  readonly hierarchical: boolean;
}

/** A name that make or the shell would read as more than a name is left for the user to give. */
function libertyPlaces(liberty: string): string[] {
  if (!/^[\w./-]+$/.test(liberty)) return [];
  if (liberty.includes("/")) return [liberty];
  const usual = INSTALL_PREFIXES.map((prefix) => `${prefix}/${qflowFolder(liberty)}/${liberty}`);
  return [`$(addsuffix /${liberty},$(subst :, ,$(CSTEP_LIBERTY_PATH)))`, ...usual];
}

function flowView({ top, flow, hierarchical }: Project): object {
  if (flow?.kind === "ice40") return { ice40: flow, script: ice40Synthesis("$(VERILOG)", top) };
  if (!flow) return {};
  const script = cellSynthesis("$(VERILOG)", top, "$(LIBERTY)", hierarchical);
  return { cells: { places: libertyPlaces(flow.liberty) }, script };
}

export function emitProject(project: Project): GeneratedFile[] {
  const { entity, top, clock, files } = project;
  const namesOf = (language: GeneratedFile["language"], role: GeneratedFile["role"]): string[] =>
    files.filter((file) => file.language === language && file.role === role).map(({ name }) => name);
  const context = {
    entity,
    top,
    testbench: partNames(entity).testbench,
    megahertz: Math.floor(1e6 / clock) / 1000,
    vhdl: { rtl: namesOf("vhdl", "rtl"), testbench: namesOf("vhdl", "testbench") },
    verilog: { rtl: namesOf("verilog", "rtl"), testbench: namesOf("verilog", "testbench") },
    data: namesOf("hex", "testbench"),
    ...flowView(project),
  };
  return [
    { name: MAKEFILE, role: "project", language: "make", content: renderText("project/Makefile", context) },
    {
      name: `${entity}.core`,
      role: "project",
      language: "fusesoc",
      content: renderText("project/fusesoc.core", context),
    },
  ];
}
