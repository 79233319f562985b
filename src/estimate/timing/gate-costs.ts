// What the delays of a circuit's gates are made of, so that the same count serves estimating and fitting.
import type { DelayFeature, TimingModel } from "../../library/timing-model.js";
import type { MemoryBlock } from "../../rtl/netlist.js";
import { obtain } from "../../support/collections.js";
import { toTicks } from "../../support/time.js";
import type { Macro } from "../gates/circuit.js";
import type { GateLevel } from "../gates/gate-level.js";
import { type Gate, type Literal, gateOf } from "../gates/graph.js";

/** The time that an amount of a feature takes. */
export type Price = (feature: DelayFeature, amount?: number) => number;

/** Gates are given by their numbers. */
export interface GateCosts {
  /** From the clock to the output of a flip-flop or of a memory inside the design. */
  launch(gate: number): number;
  /** From one input of a gate to its output. */
  through(gate: number, input: number): number;
  /** From a pin of a flip-flop or of a memory to the clock edge. */
  capture(sink: Sink): number;
}

/** With `buffered`, heavy loads go through buffers wherever that is faster. */
export type Costs = (buffered: boolean) => (price: Price) => GateCosts;

/** A pin at which paths end. */
export interface Sink {
  readonly literal: Literal;
  readonly gate: number;
  readonly component: number;
  readonly pin: "data" | "enable" | "address";
  readonly block?: MemoryBlock;
}

/** The live part of a circuit. */
export interface TimedCircuit {
  readonly gates: readonly Gate[];
  readonly uses: Int32Array;
  readonly sinks: readonly Sink[];
  /** The gates that are the output of a memory inside the design. */
  readonly memoryBits: ReadonlySet<number>;

  /** By unit, whether it has a signed operand. */
  readonly signed: readonly boolean[];
}

export function inputsOf({ a, b, c }: Gate): number[] {
  return [gateOf(a), gateOf(b), gateOf(c)].filter((gate) => gate > 0);
}

function macroSinks({ component, pins }: Macro, block: MemoryBlock): Sink[] {
  return pins.map((pin, at) => ({
    literal: pin,
    gate: gateOf(pin),
    component,
    pin: at < block.address.length ? "address" : "data",
    block,
  }));
}

export function timedCircuit({ circuit, uses, netlist }: GateLevel): TimedCircuit {
  const { units, registers, multiplexers, memories } = netlist;
  const { gates } = circuit.graph;
  const sinks: Sink[] = [];
  gates.forEach(({ kind, a, b, origin: { component } }, at) => {
    if (kind !== "flop" || uses[at] === 0) return;
    sinks.push(
      { literal: a, gate: gateOf(a), component, pin: "data" },
      { literal: b, gate: gateOf(b), component, pin: "enable" },
    );
  });
  const firstMemory = units.length + registers.length + multiplexers.length;
  const memoryBits = new Set<number>();
  for (const macro of circuit.macros) {
    const block = memories[macro.component - firstMemory];
    if (block.style === "external") continue;
    sinks.push(...macroSinks(macro, block));
    for (const bit of macro.word) memoryBits.add(gateOf(bit));
  }
  return {
    signed: units.map(({ operands }) => operands.some(({ signed }) => signed)),
    gates,
    uses,
    sinks: sinks.filter(({ gate }) => gate > 0),
    memoryBits,
  };
}

/** Ports are no start of a path between registers. */
export function isPort({ gates, memoryBits }: TimedCircuit, gate: number): boolean {
  return gates[gate].kind === "source" && !memoryBits.has(gate);
}

/** In ticks. */
export function pricesOf({ delays }: TimingModel): Price {
  const prices = new Map(Object.entries(delays));
  return (feature, amount = 1) => toTicks((prices.get(feature) ?? 0) * amount);
}

/** Adds up what is priced, by feature. */
export function tallying(amounts: Map<DelayFeature, number>): Price {
  return (feature, amount = 1) => {
    amounts.set(feature, obtain(amounts, feature, () => 0) + amount);
    return 0;
  };
}
