import { memoryArea, moduleArea, multiplexerArea } from "../library/figures.js";
import type { Library } from "../library/library.js";
import { type Netlist, registeredBits } from "../rtl/netlist.js";
import { sumOf } from "../support/collections.js";
import { tallyFeatures } from "./area-features.js";
import type { AreaEstimate, ComponentArea, ComponentKind } from "./estimate.js";
import { type GateLevel, gateLevelOf } from "./gates/gate-level.js";
import { memoryShape, unitShape } from "./unit-shape.js";

function highBits(value: number): number {
  return value === 0 ? 0 : (value & 1) + highBits(value >>> 1);
}

function controllerArea({ controller: { accept, states }, nets }: Netlist, { controller: figures }: Library): number {
  if (!figures) return 0;
  const rows = [accept, ...states.map((state) => state.controls)];
  const assertions = sumOf(rows, (controls) =>
    sumOf(controls, ([net, value]) => (nets[net].oneHot ? 1 : highBits(value))),
  );
  return rows.length * figures.areaPerState + assertions * figures.areaPerAssertion;
}

/** In the order in which `tallyFeatures` numbers them. */
function tabulatedComponents(netlist: Netlist, library: Library): ComponentArea[] {
  const { nets, units, registers, multiplexers, memories } = netlist;
  const component = (kind: ComponentKind, name: string, area: number): ComponentArea => ({ kind, name, area });
  return [
    ...units.map((unit) => component("unit", unit.name, moduleArea(unit.module, unitShape(netlist, unit)))),
    ...registers.map(({ name, output }) =>
      component("register", name, nets[output].width * (library.register?.areaPerBit ?? 0)),
    ),
    ...multiplexers.map(({ name, inputs, output }) =>
      component("multiplexer", name, multiplexerArea(library, inputs.length, nets[output].width)),
    ),
    ...memories.map((block) => component("memory", block.name, memoryArea(library, memoryShape(block)))),
    component(
      "controller",
      "controller",
      controllerArea(netlist, library) + registeredBits(netlist) * (library.register?.areaPerBit ?? 0),
    ),
  ];
}

function totalled(components: readonly ComponentArea[]): AreaEstimate {
  const areaOf = (wanted: ComponentKind): number => sumOf(components, ({ kind, area }) => (kind === wanted ? area : 0));
  return {
    total: sumOf(components, ({ area }) => area),
    units: areaOf("unit"),
    registers: areaOf("register"),
    multiplexers: areaOf("multiplexer"),
    memories: areaOf("memory"),
    controller: areaOf("controller"),
    components,
  };
}

/** Each component at the library's figure for it, as scheduling and binding price it. */
export function tabulatedArea(netlist: Netlist, library: Library): AreaEstimate {
  return totalled(tabulatedComponents(netlist, library));
}

/** Counts gates where the library has weights for them. */
export function estimateArea(
  netlist: Netlist,
  library: Library,
  level: GateLevel | null = gateLevelOf(netlist, library),
): AreaEstimate {
  const { areaModel } = library;
  if (!areaModel || !level) return tabulatedArea(netlist, library);
  const components = tabulatedComponents(netlist, library);
  const areas = components.map(() => 0);
  tallyFeatures(level, (component, feature, amount) => {
    areas[component] += amount * (areaModel.weights[feature] ?? 0);
  });
  return totalled(components.map((component, at) => ({ ...component, area: areas[at] })));
}
