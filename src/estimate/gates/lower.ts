import { type UnitLogic, unitLogic } from "../../emit/logic/unit-logic.js";
import type { Fabric } from "../../library/area-model.js";
import type { Netlist } from "../../rtl/netlist.js";
import { Circuit, type Redundancies } from "./circuit.js";
import { lowerController } from "./lower-controller.js";
import { lowerMemory } from "./lower-memory.js";
import { lowerChoice, lowerUnit } from "./lower-unit.js";
import { constantWord } from "./words.js";

/** Each pass carries constant and twin bits through one more register. */
const MOST_PASSES = 6;

function lowerOnce(circuit: Circuit, netlist: Netlist, logics: readonly UnitLogic[]): void {
  const { inputs, outputs, units, registers, multiplexers, memories } = netlist;
  const { signals } = circuit;
  let components = 0;
  for (const { net, type } of inputs) signals.define(net, circuit.port(type.width));
  units.forEach((unit, at) => lowerUnit(circuit, components++, signals, unit, logics[at]));
  for (const { output, input, load, reset } of registers) {
    const initial = reset === null ? null : constantWord(reset, input.length);
    const held = circuit.register(components++, input.length, initial, () => ({
      input: signals.wire(input),
      enable: signals.net(load)[0],
    }));
    signals.define(output, held);
  }
  for (const { output, select, inputs: choices } of multiplexers) {
    const component = components++;
    signals.define(output, () => {
      const values = choices.map((value) => signals.wire(value));
      if (netlist.nets[select].oneHot)
        return circuit.within(component, "oneHot", () => circuit.words.gather(signals.net(select), values));
      const cases = values.map((value, code) => ({ codes: [code], value }));
      return lowerChoice(circuit, component, signals.net(select), cases);
    });
  }
  const restoring = memories.map((block) => lowerMemory(circuit, components++, signals, block));
  circuit.within(components, "control", () =>
    lowerController(circuit, components, signals, netlist, Math.max(0, ...restoring)),
  );
  for (const { value } of outputs) circuit.roots.push(...signals.wire(value));
}

/** A netlist as gates. Components are numbered: units, registers, multiplexers, memories, then the controller. */
export function lowerNetlist(netlist: Netlist, fabric: Fabric): Circuit {
  const logics = netlist.units.map((unit) => unitLogic(unit, netlist.nets));
  const redundant: Redundancies = new Map();
  for (let pass = 1; ; pass++) {
    const circuit = new Circuit(fabric, redundant);
    lowerOnce(circuit, netlist, logics);
    if (!circuit.complete() || pass === MOST_PASSES) return circuit;
  }
}
