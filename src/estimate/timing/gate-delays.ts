// Times each bit of a stage through its gates. Chained adders then overlap, as in Kuehlmann and Bergamaschi, "Timing
// Analysis in High-Level Synthesis", and bits that are constant or unused cost nothing.
import { respond, usualPin } from "../../library/cells.js";
import type { TimingModel } from "../../library/timing-model.js";
import { hasSeveralActiveStates, integrationOf, isLineHigh } from "../../rtl/netlist.js";
import { groupBy, obtain } from "../../support/collections.js";
import type { Ticks } from "../../support/time.js";
import type { GateLevel } from "../gates/gate-level.js";
import { gateOf } from "../gates/graph.js";
import { cellCosts } from "./cell-costs.js";
import { type Cone, coneOf } from "./cone.js";
import { type Crossing, type DelayModel, type Entering, type Modes, NEVER, type Passage } from "./crossing.js";
import { type Costs, isPort, type Price, pricesOf, type Sink, type TimedCircuit, timedCircuit } from "./gate-costs.js";
import { lutCosts } from "./lut-costs.js";
import { type Feed, OWN, type Stage } from "./network.js";

export function costsOf({ mapping }: GateLevel, timed: TimedCircuit): Costs {
  if (mapping) return cellCosts(timed, mapping);
  const costs = lutCosts(timed);
  return () => costs;
}

/** What the flow after cstep is taken to do. */
export interface Assumptions {
  readonly buffers: boolean;
  /** Whether paths from input ports count. Static analysis leaves them out unless it is told when they change. */
  readonly timesPorts: boolean;
}

/** What is the same of a stage under every assumption. */
interface StageShape {
  /** By feed, the gate of each bit. */
  readonly entries: ReadonlyMap<Feed, readonly number[]>;
  /** The gates at which it ends: the bits of its net, or those of `sinks`. */
  readonly exits: readonly number[];
  readonly sinks: readonly Sink[];
  /** By the modes that shut some of its ways. */
  readonly cones: Map<string, Cone>;
}

interface StageGates extends Pick<StageShape, "entries" | "exits"> {
  /** By exit, the time from there to the clock edge. Null for a stage that ends at a net. */
  readonly captures: readonly Ticks[] | null;
  readonly cone: Cone;
  /** By edge of the cone, and by start. */
  readonly delays: readonly Ticks[];
  readonly launches: readonly Ticks[];
}

class GateCrossing implements Crossing {
  constructor(
    private readonly stage: StageGates,
    /** By gate. All crossings of a design work in the same array. */
    private readonly times: Float64Array,
  ) {}

  forward(entering: Entering): Ticks[] {
    const { times } = this;
    const { exits, captures } = this.stage;
    this.settle(entering);
    if (!captures) return exits.map((gate) => times[gate]);
    const slowest = this.slowestExit(captures);
    return exits.length > 0 ? [times[exits[slowest]] + captures[slowest]] : [];
  }

  backward(entering: Entering, bit: number): Passage {
    const { times } = this;
    const { exits, captures, cone, delays, entries } = this.stage;
    this.settle(entering);
    const exit = captures ? this.slowestExit(captures) : bit;
    const [last, capture] = [exits[exit], captures?.[exit] ?? 0];
    let first = last;
    for (let edge = delays.length - 1; edge >= 0; edge--) {
      if (cone.to[edge] === first && times[cone.from[edge]] + delays[edge] === times[first]) first = cone.from[edge];
    }
    const passage = { launch: times[first], logic: times[last] - times[first], capture };
    for (const [feed, given] of entering) {
      const at = entries.get(feed)?.findIndex((gate, index) => gate === first && given.times[index] === times[first]);
      if (at !== undefined && at >= 0) return { ...passage, feed, bit: at };
    }
    return { ...passage, feed: OWN, bit: 0 };
  }

  private slowestExit(captures: readonly Ticks[]): number {
    const { times } = this;
    const { exits } = this.stage;
    let slowest = 0;
    for (let at = 1; at < exits.length; at++) {
      if (times[exits[at]] + captures[at] > times[exits[slowest]] + captures[slowest]) slowest = at;
    }
    return slowest;
  }

  private settle(entering: Entering): void {
    const { times } = this;
    const { entries, cone, delays, launches } = this.stage;
    const { from, to, starts, gates } = cone;
    for (const gate of gates) times[gate] = NEVER;
    if (entering.has(OWN)) starts.forEach((gate, at) => (times[gate] = launches[at]));
    for (const [feed, given] of entering) {
      entries.get(feed)?.forEach((gate, bit) => (times[gate] = Math.max(times[gate], given.times[bit])));
    }
    times[0] = NEVER;
    for (let edge = 0; edge < to.length; edge++) {
      times[to[edge]] = Math.max(times[to[edge]], times[from[edge]] + delays[edge]);
    }
  }
}

/** Left to itself, synthesis gives each state a flip-flop. A code that it must keep has to be decoded first. */
function decodeDelay({ netlist, mapping }: GateLevel, price: Price): Ticks {
  const { controller } = netlist;
  const isCoded = ["binary", "gray"].includes(integrationOf(netlist).stateEncoding);
  if (!isCoded || hasSeveralActiveStates(controller)) return 0;
  const states = controller.states.length + 1;
  const levels = Math.log2(Math.ceil(Math.log2(states + 1)));
  if (!mapping) return price("controlTable", Math.ceil(levels / 2));
  const { nand2, flipFlop } = mapping.cells;
  const pin = usualPin(mapping.cells);
  const gates = price("control", Math.ceil(levels) * respond(nand2.delay, pin, 0));
  return gates + price("flipFlopLoad", (flipFlop.delay[1] * pin * states) / 2);
}

export function gateDelays(level: GateLevel, model: TimingModel): (assumed: Assumptions) => DelayModel {
  const { netlist, circuit } = level;
  const words = netlist.nets.map((_, net) => circuit.signals.net(net));
  const netGates = words.map((word) => word.map(gateOf));
  const timed = timedCircuit(level);
  const costsAt = costsOf(level, timed);
  const sinksOf = groupBy(timed.sinks, ({ component }) => component);
  const price = pricesOf(model);
  const decode = decodeDelay(level, price);
  const times = new Float64Array(timed.gates.length);
  const marks = new Int8Array(timed.gates.length);

  const shapes = new Map<Stage, StageShape>();
  const shapeOf = (stage: Stage): StageShape =>
    obtain(shapes, stage, () => {
      const entries = new Map<Feed, readonly number[]>();
      for (const feed of stage.feeds.keys()) if (feed !== OWN) entries.set(feed, netGates[feed]);
      const sinks = stage.output === null ? (sinksOf.get(stage.component) ?? []) : [];
      const exits = stage.output === null ? sinks.map(({ gate }) => gate) : netGates[stage.output];
      return { entries, sinks, exits, cones: new Map() };
    });
  const coneIn = ({ entries, exits, cones }: StageShape, modes: Modes): Cone =>
    obtain(cones, modes.join(), () => {
      const known = modes.flatMap(([net, value]) =>
        words[net].map((bit, at) => bit ^ Number(!isLineHigh(netlist.nets[net], value, at))),
      );
      return coneOf(timed, marks, ([] as number[]).concat(...entries.values()), exits, known);
    });

  return ({ buffers, timesPorts }) => {
    const costs = costsAt(buffers)(price);
    return (stage, modes) => {
      const { output, flipFlops } = stage;
      const shape = shapeOf(stage);
      const cone = coneIn(shape, modes);
      const isRegistered = output !== null && netlist.controller.registered?.has(output);
      const launch = (gate: number): Ticks => {
        if (isPort(timed, gate)) return timesPorts ? 0 : NEVER;
        return costs.launch(gate) + (flipFlops?.kind === "controller" && !isRegistered ? decode : 0);
      };
      const captures = output === null ? shape.sinks.map((sink) => costs.capture(sink)) : null;
      const delays = cone.to.map((gate, edge) => costs.through(gate, cone.from[edge]));
      const { entries, exits } = shape;
      return new GateCrossing({ entries, exits, captures, cone, delays, launches: cone.starts.map(launch) }, times);
    };
  };
}
