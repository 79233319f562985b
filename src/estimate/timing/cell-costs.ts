// Standard cells: a cell is slower the more it drives and the slower the edge at its input. Each feature is an amount of
// time by the cells' own figures, and its fitted price corrects that for what synthesis restructures.
import { respond, usualPin } from "../../library/cells.js";
import type { DelayFeature } from "../../library/timing-model.js";
import type { Mapping } from "../gates/gate-level.js";
import { type Gate, LOW, type Literal, gateOf } from "../gates/graph.js";
import { drivesOf, loadDelay } from "./cell-drives.js";
import { CellWiring } from "./cell-wiring.js";
import type { Costs, Sink, TimedCircuit } from "./gate-costs.js";

/** `setup` and `memoryLevel` count in delays of a NAND gate that drives this many others. */
const USUAL_FANOUT = 4;

/** A RAM is flip-flops and a tree of multiplexers, half of which follow one bit of the address. */
function pinsOf({ pin, block }: Required<Sink>): number {
  const { size, type } = block.memory;
  return pin === "address" ? (size * type.width) / 2 : size;
}

function loadFeatureOf({ kind, origin: { role } }: Gate): DelayFeature {
  if (role === "control") return "controlLoad";
  // Synthesis cancels and regroups chains of exclusive-ors, as in an unrolled checksum.
  return kind === "xor" && (role === "bitwise" || role === "twoWay") ? "parityLoad" : "gateLoad";
}

export function cellCosts(timed: TimedCircuit, mapping: Mapping): Costs {
  const { gates } = timed;
  const { cells, cover } = mapping;
  const { loads, read, reader, own } = new CellWiring(timed, mapping);
  const level = respond(cells.nand2.delay, USUAL_FANOUT * usualPin(cells), 0);
  return (buffered) => {
    const { light, heavy, slews, perSlew } = drivesOf(gates, mapping, loads, buffered);
    return (price) => {
      const drive = (literal: Literal, feature: DelayFeature, ofLoad: DelayFeature, sign: number): number =>
        price(feature, sign * light[literal]) + (heavy[literal] > 0 ? price(ofLoad, sign * heavy[literal]) : 0);
      /** From the inputs of a gate's cell to one of its literals, which may lie behind an inverter. */
      const settle = (literal: Literal, sign = 1): number => {
        if (literal === LOW) return 0;
        const [gate, cell] = [gates[gateOf(literal)], cover.cell(literal)];
        if (cell === undefined) return drive(literal, "clockToOutput", "flipFlopLoad", sign);
        if (cell !== cells.inverter) return drive(literal, gate.origin.role, loadFeatureOf(gate), sign);
        const before = settle(literal ^ 1, sign) + price("slew", sign * perSlew[literal] * slews[literal ^ 1]);
        return before + drive(literal, gate.origin.role, "inverterLoad", sign);
      };
      /** A gate's time is that of its own literal. A reader of the other one pays the difference. */
      const reach = (literal: Literal): number =>
        literal === own[gateOf(literal)] ? 0 : settle(literal) + settle(own[gateOf(literal)], -1);
      return {
        launch: (gate) => settle(2 * gate),
        through: (gate, input) => {
          const edge = 2 * gate + Number(gateOf(gates[gate].b) === input);
          const pin = read[edge];
          const entering = pin === LOW ? 0 : reach(pin) + price("slew", perSlew[reader[edge]] * slews[pin]);
          return entering + settle(own[gate]);
        },
        capture: (sink) => {
          const { literal, pin, block } = sink;
          const atFlipFlop = reach(literal) + price("setup", level);
          if (!block) return atFlipFlop;
          const spreading = loadDelay(cells, cells.nand2, pinsOf({ ...sink, block }) * usualPin(cells), buffered);
          const levels = pin === "address" ? block.address.length : 0;
          return atFlipFlop + price("memoryLoad", spreading) + price("memoryLevel", levels * level);
        },
      };
    };
  };
}
