// Netlists that hold one component between registers, so that a flow's result says what that component costs.
import { COMPARISONS, type OperationKind } from "../ir/behavior.js";
import { indexWidth, unsignedType } from "../ir/types.js";
import type { Module } from "../library/library.js";
import type { InputPort, Multiplexer, Net, Netlist, Register, State, Unit, UnitTiming } from "../rtl/netlist.js";
import { type NetId, type Wire, constantWire, netWire } from "../rtl/wire.js";
import { range } from "../support/collections.js";
import { Random } from "../support/random.js";

/** What a unit is built for. */
export interface UnitPlan {
  readonly module: Pick<Module, "name" | "sequential" | "architecture">;
  readonly kinds: readonly OperationKind[];
  readonly width: number;
  readonly signed?: boolean;
  /** Above 1, the unit is pipelined. */
  readonly stages?: number;
  /** Takes the place of the second operand. */
  readonly constant?: bigint;
}

/** Registers load on a port, which no flow times, so the controller stays out of every path. */
class Fixture {
  readonly nets: Net[] = [];
  readonly units: Unit[] = [];
  readonly multiplexers: Multiplexer[] = [];
  private readonly inputs: InputPort[] = [];
  private readonly registers: Register[] = [];
  private readonly load = this.port(1);

  net(name: string, width: number): NetId {
    return this.nets.push({ name, width }) - 1;
  }

  wire(net: NetId): Wire {
    return netWire(net, this.nets[net].width);
  }

  port(width: number): NetId {
    const name = `in${this.inputs.length}`;
    const net = this.net(name, width);
    this.inputs.push({ name, net, type: unsignedType(width) });
    return net;
  }

  register(input: Wire): NetId {
    const output = this.net("held", input.length);
    this.registers.push({ name: "held", output, input, load: this.load, reset: null, values: [] });
    return output;
  }

  /** A register fed from a port of its own. */
  source(width: number): NetId {
    return this.register(this.wire(this.port(width)));
  }

  multiplexer(select: NetId, inputs: readonly Wire[]): Wire {
    const output = this.net("picked", inputs[0].length);
    this.multiplexers.push({ name: "picked", output, select, inputs });
    return this.wire(output);
  }

  /** Ends every path of `result` in a register. */
  finish(result: Wire, controller: Partial<Netlist["controller"]> = {}): Netlist {
    const value = this.wire(this.register(result));
    const { nets, inputs, registers, multiplexers, units } = this;
    return {
      name: "circuit",
      nets,
      inputs,
      outputs: [{ name: "out0", type: unsignedType(value.length), value }],
      registers,
      multiplexers,
      units,
      memories: [],
      controller: { signals: [], statuses: [], accept: new Map(), states: [], ...controller },
    };
  }
}

export function registerCircuit(width: number): Netlist {
  const fixture = new Fixture();
  return fixture.finish(fixture.wire(fixture.source(width)));
}

function operandWidths({ kinds: [kind], width }: UnitPlan): number[] {
  if (kind === "select") return [1, width, width];
  return [width, kind === "shl" || kind === "shr" ? indexWidth(width) : width];
}

function resultWidth({ kinds, width }: UnitPlan): number {
  if (kinds.every((kind) => COMPARISONS.has(kind))) return 1;
  return kinds.includes("mul") ? 2 * width : width;
}

function timingOf(fixture: Fixture, { module, width, stages = 1 }: UnitPlan): UnitTiming {
  if (module.sequential)
    return { style: "sequential", iterations: width, pace: 1, load: fixture.port(1), advance: fixture.port(1) };
  return stages > 1 ? { style: "pipelined", stages } : { style: "combinational", settleCycles: 1 };
}

export function unitCircuit(plan: UnitPlan): Netlist {
  const { module, kinds, signed = false, constant } = plan;
  const fixture = new Fixture();
  const operands = operandWidths(plan).map((width, at) => ({
    value: at === 1 && constant !== undefined ? constantWire(constant, width) : fixture.wire(fixture.source(width)),
    signed: signed && width === plan.width,
  }));
  const output = fixture.net("unit", resultWidth(plan));
  fixture.units.push({
    name: "unit",
    module: { ...module, operations: kinds, delay: 0, area: 0 },
    kinds,
    select: kinds.length > 1 ? fixture.source(indexWidth(kinds.length)) : null,
    operands,
    output,
    timing: timingOf(fixture, plan),
    operations: kinds,
  });
  return fixture.finish(fixture.wire(output));
}

/** Only the paths from its data are timed. The data comes down a chain of registers, which needs few pins. */
export function multiplexerCircuit(inputs: number, width: number, oneHot = false): Netlist {
  const fixture = new Fixture();
  const words = [fixture.wire(fixture.source(width))];
  while (words.length < inputs) words.push(fixture.wire(fixture.register(words[words.length - 1])));
  const select = fixture.port(oneHot ? inputs : indexWidth(inputs));
  if (oneHot) fixture.nets[select] = { ...fixture.nets[select], oneHot };
  return fixture.finish(fixture.multiplexer(select, words));
}

function statesInLine(count: number, controlsOf: (state: number) => State["controls"]): State[] {
  return range(count).map((at) => ({
    name: `s${at}`,
    actions: [],
    controls: controlsOf(at),
    next: { kind: "goto", target: at + 1 < count ? at + 1 : "finish" },
  }));
}

/** A line of states, whose control lines are each high in `assertions` of them and steer a multiplexer of `width` bits. */
export function controllerCircuit(states: number, lines: number, assertions: number, width: number): Netlist {
  const fixture = new Fixture();
  const random = new Random(states);
  const signals = range(lines).map(() => fixture.net("line", 1));
  const highIn = signals.map(() => new Set(random.shuffled(range(states)).slice(0, assertions)));
  const words = range(2).map(() => fixture.wire(fixture.port(width)));
  const picked = signals.flatMap((signal) => fixture.multiplexer(signal, words));
  const controlsOf = (state: number): State["controls"] =>
    new Map(signals.flatMap((signal, at) => (highIn[at].has(state) ? [[signal, 1]] : [])));
  return fixture.finish(picked, { signals, states: statesInLine(states, controlsOf) });
}

/** Two states, the second of which loops on a register's bit. */
export function branchCircuit(): Netlist {
  const fixture = new Fixture();
  const value = fixture.wire(fixture.source(1));
  const [first, second] = statesInLine(2, () => new Map());
  const looping: State = { ...second, next: { kind: "branch", status: 0, whenHigh: 0, whenLow: "finish" } };
  return fixture.finish(value, { statuses: [{ name: "again", value }], states: [first, looping] });
}
