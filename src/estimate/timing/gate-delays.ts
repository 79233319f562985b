// Times each bit of a stage through its gates. Chained adders then overlap, as in Kuehlmann and Bergamaschi, "Timing
// Analysis in High-Level Synthesis", and bits that are constant or unused cost nothing.
import { respond, usualPin } from "../../library/cells.js";
import type { TimingModel } from "../../library/timing-model.js";
import { hasSeveralActiveStates, integrationOf, isLineHigh } from "../../rtl/netlist.js";
import { groupBy, leastBy, obtain } from "../../support/collections.js";
import type { Ticks } from "../../support/time.js";
import type { GateLevel } from "../gates/gate-level.js";
import { gateOf } from "../gates/graph.js";
import { cellCosts } from "./cell-costs.js";
import { type Cone, coneOf } from "./cone.js";
import { type Crossing, type DelayModel, type Entering, NEVER, type Passage } from "./crossing.js";
import { type Costs, isPort, type Price, pricesOf, type TimedCircuit, timedCircuit } from "./gate-costs.js";
import { lutCosts } from "./lut-costs.js";
import { type Feed, OWN } from "./network.js";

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

/** A gate at which a stage ends, and the time from there to the clock edge if it ends in a flip-flop. */
interface Exit {
  readonly gate: number;
  readonly capture: Ticks;
}

interface StageGates {
  /** By feed, the gate of each bit. */
  readonly entries: ReadonlyMap<Feed, readonly number[]>;
  readonly exits: readonly Exit[];
  readonly isCapture: boolean;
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
    const { exits, isCapture } = this.stage;
    this.settle(entering);
    return (isCapture ? this.slowestExit() : exits).map(({ gate, capture }) => this.times[gate] + capture);
  }

  backward(entering: Entering, bit: number): Passage {
    const { times } = this;
    const { exits, isCapture, cone, delays, entries } = this.stage;
    this.settle(entering);
    const { gate: last, capture } = isCapture ? this.slowestExit()[0] : exits[bit];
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

  private slowestExit(): Exit[] {
    const exit = leastBy(this.stage.exits, ({ gate, capture }) => -this.times[gate] - capture);
    return exit ? [exit] : [];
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
  const cones = new Map<string, Cone>();
  const marks = new Int8Array(timed.gates.length);

  return ({ buffers, timesPorts }) => {
    const costs = costsAt(buffers)(price);
    return ({ component, output, feeds, flipFlops }, modes) => {
      const entries = new Map([...feeds.keys()].filter((feed) => feed !== OWN).map((net) => [net, netGates[net]]));
      const exits =
        output === null
          ? (sinksOf.get(component) ?? []).map((sink) => ({ gate: sink.gate, capture: costs.capture(sink) }))
          : netGates[output].map((gate) => ({ gate, capture: 0 }));
      const known = modes.flatMap(([net, value]) =>
        words[net].map((bit, at) => bit ^ Number(!isLineHigh(netlist.nets[net], value, at))),
      );
      const ends = exits.map(({ gate }) => gate);
      const cone = obtain(cones, `${component} ${output} ${known.join()}`, () =>
        coneOf(timed, marks, [...entries.values()].flat(), ends, known),
      );
      const isRegistered = output !== null && netlist.controller.registered?.has(output);
      const launch = (gate: number): Ticks => {
        if (isPort(timed, gate)) return timesPorts ? 0 : NEVER;
        return costs.launch(gate) + (flipFlops?.kind === "controller" && !isRegistered ? decode : 0);
      };
      const edges = cone.to.map((gate, edge) => costs.through(gate, cone.from[edge]));
      const launches = cone.starts.map(launch);
      return new GateCrossing({ entries, exits, isCapture: output === null, cone, delays: edges, launches }, times);
    };
  };
}
