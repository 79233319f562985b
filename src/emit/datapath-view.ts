import {
  type MemoryBlock,
  type Multiplexer,
  type Netlist,
  type Register,
  type Unit,
  integrationOf,
} from "../rtl/netlist.js";
import { type Wire, netsOf, netWire } from "../rtl/wire.js";
import { obtain, unique } from "../support/collections.js";
import { withEnable } from "./control-ports.js";
import type { HdlPort } from "./generated.js";
import type { Step } from "./logic/logic.js";
import { type UnitLogic, unitLogic } from "./logic/unit-logic.js";
import { type MemoryEntity, memoryEntity, slowestRam } from "./memory-view.js";
import { designScope, partNames } from "./names.js";
import type { Scope } from "./scope.js";
import { type EntityPort, type Signal, isSlice, vectorSignal } from "./signal.js";

interface UnitEntity extends UnitLogic {
  readonly name: string;
}

/** What a port of an instance is connected to: a whole signal by its name, or any bits. */
type Actual = string | Wire;

interface Instance {
  readonly label: string;
  readonly entity: string;
  readonly purpose: string;
  readonly pins: readonly ({ readonly name: string } & ({ readonly signal: string } | { readonly value: Wire }))[];
  /** Drive the signals that stand for its inputs where those are more than a slice or a constant. */
  readonly feeds: readonly Step[];
  /** The generics of a register. */
  readonly storage?: { readonly width: number; readonly reset: bigint | null };
}

/** A one-hot multiplexer with more inputs than this is a process in VHDL, which simulates many times faster. */
const MOST_TERMS = 6;

interface WideMultiplexer {
  /** The name of a variable that gathers its inputs. */
  readonly accumulator: string;
  /** The signals that it reads. */
  readonly sensitivity: readonly string[];
}

export interface DatapathView {
  /** Its wires index these: the netlist's nets, then those made for feeds. */
  readonly signals: readonly Signal[];
  readonly locals: readonly Signal[];
  readonly multiplexers: readonly (Step | (Step & WideMultiplexer))[];
  readonly instances: readonly Instance[];
  readonly outputs: readonly { readonly name: string; readonly value: Wire }[];
  readonly registerEntities: readonly { readonly name: string; readonly resets: boolean }[];
  readonly unitEntities: readonly UnitEntity[];
  readonly memoryEntities: readonly MemoryEntity[];
}

class Instantiator {
  readonly signals: Signal[];
  /** Units that are alike share an entity. */
  readonly unitEntities = new Map<string, UnitEntity>();
  readonly memoryEntities: MemoryEntity[] = [];
  private readonly scope: Scope;
  private readonly library: Scope;
  private accumulator: string | undefined;

  constructor(
    private readonly netlist: Netlist,
    private readonly ports: readonly HdlPort[],
    nets: readonly Signal[],
  ) {
    const named = [...nets, ...netlist.controller.statuses].map(({ name }) => name);
    this.signals = [...nets];
    this.scope = designScope(netlist.name, [...named, ...ports.map((port) => port.hdlName)]);
    this.library = designScope(netlist.name);
  }

  register({ name, output, input, load, reset, values }: Register): Instance {
    const entity = partNames(this.netlist.name)[reset === null ? "register" : "resetRegister"];
    const actuals = {
      clk: "clk",
      ...(integrationOf(this.netlist).clockEnable && { ce: "ce" }),
      ...(reset !== null && { rst: "rst" }),
      load: this.nameOf(load),
      d: input,
      q: this.nameOf(output),
    };
    const purpose = `Holds ${values.join(", ") || "an intermediate value"}.`;
    return { ...this.connect(name, actuals), entity, purpose, storage: { width: input.length, reset } };
  }

  unit(unit: Unit): Instance {
    const { name, module, select, timing, operands, output, operations } = unit;
    const logic = this.enabled(unitLogic(unit, this.netlist.nets));
    const entity = obtain(this.unitEntities, JSON.stringify(logic), () => ({
      ...logic,
      name: this.entityName(module.name),
    }));
    const actuals = {
      ...Object.fromEntries(operands.map(({ value }, index) => [logic.operands[index].name, value])),
      ...(select !== null && { op: this.nameOf(select) }),
      ...(timing.style === "sequential" && { load: this.nameOf(timing.load), advance: this.nameOf(timing.advance) }),
      y: this.nameOf(output),
    };
    const purpose = `Performs ${operations.join(", ")}.`;
    return { ...this.connect(name, inOrderOf(entity.ports, actuals)), entity: entity.name, purpose };
  }

  memory(block: MemoryBlock): Instance {
    const { name, memory, address, read, write, operations } = block;
    const isSlowest = block === slowestRam(this.netlist.memories);
    const entity = this.enabled(memoryEntity(block, this.entityName(`${name}_memory`), isSlowest));
    this.memoryEntities.push(entity);
    const outside = this.ports.filter((port) => port.array === memory.name);
    const actuals = {
      address,
      ...(write && { writing: this.nameOf(write.enable), condition: write.condition, d: write.data }),
      ...(read && { q: this.nameOf(read.output) }),
      ...(read && read.enable !== null && { reading: this.nameOf(read.enable) }),
      ...Object.fromEntries(outside.map(({ role, hdlName }) => [`port_${role}`, hdlName])),
    };
    const purpose = `The array ${memory.name}, for ${operations.join(", ")}.`;
    return { ...this.connect(name, inOrderOf(entity.ports, actuals)), entity: entity.name, purpose };
  }

  multiplexer({ output, select, inputs }: Multiplexer): DatapathView["multiplexers"][number] {
    const cases = inputs.map((value, code) => ({ codes: [code], value }));
    const step: Step = { kind: "choice", target: output, select, cases };
    if (!this.signals[select].oneHot || inputs.length <= MOST_TERMS) return step;
    const sensitivity = unique([select, ...inputs.flatMap((input) => netsOf(input))]).map((net) => this.nameOf(net));
    this.accumulator ??= this.scope.claim("chosen");
    return { ...step, accumulator: this.accumulator, sensitivity };
  }

  private enabled<Entity extends { readonly ports: readonly EntityPort[] }>(entity: Entity): Entity {
    return { ...entity, ports: withEnable(entity.ports, integrationOf(this.netlist)) };
  }

  private nameOf(net: number): string {
    return this.signals[net].name;
  }

  private entityName(hint: string): string {
    return this.library.claim(`${this.netlist.name}_${hint}`);
  }

  private connect(
    owner: string,
    actuals: Readonly<Record<string, Actual>>,
  ): Pick<Instance, "label" | "pins" | "feeds"> {
    const feeds: Step[] = [];
    const pins = Object.entries(actuals).map(([name, value]) => {
      if (typeof value === "string") return { name, signal: value };
      if (isSlice(value, this.signals) || value.every((bit) => typeof bit === "number")) return { name, value };
      // VHDL-93 takes no expression in a port map.
      const target = this.signals.push(vectorSignal(this.scope.claim(`${owner}_${name}`), value.length)) - 1;
      feeds.push({ kind: "copy", target, value });
      return { name, value: netWire(target, value.length) };
    });
    return { label: this.scope.claim(`u_${owner}`), pins, feeds };
  }
}

/** A port without an actual, such as the clock, meets the signal of its own name. */
function inOrderOf(
  ports: readonly EntityPort[],
  actuals: Readonly<Partial<Record<string, Actual>>>,
): Record<string, Actual> {
  return Object.fromEntries(ports.map(({ name }) => [name, actuals[name] ?? name]));
}

export function datapathView(netlist: Netlist, ports: readonly HdlPort[], nets: readonly Signal[]): DatapathView {
  const { registers, units, memories, multiplexers } = netlist;
  const maker = new Instantiator(netlist, ports, nets);
  const instances = [
    ...registers.map((register) => maker.register(register)),
    ...units.map((unit) => maker.unit(unit)),
    ...memories.map((block) => maker.memory(block)),
  ];
  const drivers = [...registers, ...units, ...memories.flatMap(({ read }) => read ?? []), ...multiplexers];
  const names = partNames(netlist.name);
  return {
    signals: maker.signals,
    locals: [...drivers.map(({ output }) => nets[output]), ...maker.signals.slice(nets.length)],
    multiplexers: multiplexers.map((multiplexer) => maker.multiplexer(multiplexer)),
    instances,
    outputs: netlist.outputs.map(({ value }, index) => ({ name: ports[netlist.inputs.length + index].hdlName, value })),
    registerEntities: [
      { name: names.register, resets: false },
      { name: names.resetRegister, resets: true },
    ].filter(({ name }) => instances.some(({ entity }) => entity === name)),
    unitEntities: [...maker.unitEntities.values()],
    memoryEntities: maker.memoryEntities,
  };
}
