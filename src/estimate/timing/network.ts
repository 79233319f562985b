// A netlist as timing sees it: stages of logic between nets, each with its delay by the library's tables.
import { memoryDelay, moduleDelay, multiplexerDelay } from "../../library/figures.js";
import type { Library } from "../../library/library.js";
import type { MemoryBlock, Multiplexer, Netlist, Register, Unit } from "../../rtl/netlist.js";
import { type NetId, netsOf } from "../../rtl/wire.js";
import { type Ticks, toTicks } from "../../support/time.js";
import { memoryShape, unitShape } from "../unit-shape.js";
import type { ElementKind } from "./figures.js";

/** Where a path enters a stage: by a net, or from the flip-flops of the stage's own component. */
export type Feed = NetId;
export const OWN: Feed = -1;

export interface Label {
  readonly kind: ElementKind;
  readonly name: string;
}

/** The logic of one component, up to a net or up to the component's flip-flops. */
export interface Stage {
  /** Components are numbered: units, registers, multiplexers, memories, the controller, then the inputs. */
  readonly component: number;
  readonly output: NetId | null;
  readonly logic: Label | null;
  readonly flipFlops: Label | null;
  /** The delay of the logic from each. Null for a way through that only its gates show. */
  readonly feeds: ReadonlyMap<Feed, Ticks | null>;
  readonly timing: FeedTiming;
}

/** When a stage reads its feeds, and when its own flip-flops change. */
export type FeedTiming =
  | { readonly kind: "port" | "control" }
  /** Any of `loads` changes the flip-flops. `modes` are the control signals that choose a way through the logic. */
  | { readonly kind: "loaded"; readonly loads: readonly NetId[]; readonly modes: readonly NetId[] }
  | { readonly kind: "multiplexer"; readonly select: NetId; readonly choices: readonly (readonly NetId[])[] }
  /** The last stage of a pipelined unit, `latency` cycles after the first. */
  | { readonly kind: "pipeline"; readonly firstStage: Endpoint; readonly latency: number };

/** Paths from these feeds end in flip-flops. */
export interface Endpoint {
  readonly stage: Stage;
  readonly feeds: readonly Feed[];
}

export interface Network {
  /** By net. */
  readonly drivers: readonly Stage[];
  /** Every stage that ends in flip-flops. */
  readonly captures: readonly Stage[];
  /** Each with the control signal that makes it count. */
  readonly loads: readonly { readonly load: NetId; readonly end: Endpoint }[];
  /** By status, the way through the next-state logic. */
  readonly statuses: readonly Endpoint[];
  /** Paths within one component that run in every cycle. */
  readonly inner: readonly Endpoint[];
}

const STATE_REGISTER: Label = { kind: "controller", name: "state" };
const EVERY_CYCLE: FeedTiming = { kind: "loaded", loads: [], modes: [] };

/** A feed that is named twice takes its later delay. */
function feedsOf(...groups: readonly [readonly Feed[], Ticks | null][]): Stage["feeds"] {
  const delays = new Map<Feed, Ticks | null>();
  for (const [feeds, delay] of groups) for (const feed of feeds) delays.set(feed, delay);
  return delays;
}

export function whole(stage: Stage): Endpoint {
  return { stage, feeds: [...stage.feeds.keys()] };
}

type Parts = Pick<Stage, "component" | "logic" | "flipFlops">;

/** Spelt out, since spreading is slow and gives the stages different shapes. */
function stageOf(
  { component, logic, flipFlops }: Parts,
  output: NetId | null,
  feeds: Stage["feeds"],
  timing: FeedTiming,
): Stage {
  return { component, logic, flipFlops, output, feeds, timing };
}

class NetworkBuilder implements Network {
  readonly drivers: Stage[] = [];
  readonly captures: Stage[] = [];
  readonly loads: { load: NetId; end: Endpoint }[] = [];
  readonly statuses: Endpoint[] = [];
  readonly inner: Endpoint[] = [];
  private components = 0;

  constructor(
    private readonly netlist: Netlist,
    private readonly library: Library,
  ) {
    for (const unit of netlist.units) this.addUnit(unit);
    for (const register of netlist.registers) this.addRegister(register);
    for (const multiplexer of netlist.multiplexers) this.addMultiplexer(multiplexer);
    for (const block of netlist.memories) this.addMemory(block);
    this.addController();
    for (const { net } of netlist.inputs)
      this.drive(this.parts(null, null), net, feedsOf([[OWN], 0]), { kind: "port" });
  }

  private parts(logic: Label | null, flipFlops: Label | null): Parts {
    return { component: this.components++, logic, flipFlops };
  }

  private drive(parts: Parts, output: NetId, feeds: Stage["feeds"], timing: FeedTiming): void {
    this.drivers[output] = stageOf(parts, output, feeds, timing);
  }

  private capture(parts: Parts, feeds: Stage["feeds"], timing = EVERY_CYCLE): Stage {
    const stage = stageOf(parts, null, feeds, timing);
    this.captures.push(stage);
    return stage;
  }

  private addUnit(unit: Unit): void {
    const { name, operands, select, output, timing } = unit;
    const own = timing.style === "pipelined" ? `${name}_stage` : name;
    const parts = this.parts({ kind: "unit", name }, { kind: "register", name: own });
    const modes = select === null ? [] : [select];
    const inputs = [...netsOf(operands.flatMap(({ value }) => value)), ...modes];
    const delay = moduleDelay(unit.module, unitShape(this.netlist, unit));
    if (timing.style === "combinational") {
      this.drive(parts, output, feedsOf([inputs, delay]), { kind: "loaded", loads: [], modes });
    } else if (timing.style === "pipelined") {
      // The tables cut a unit into stages of equal delay.
      const [share, latency] = [Math.ceil(delay / timing.stages), timing.stages - 1];
      const stage = this.capture(parts, feedsOf([inputs, share], [[OWN], latency > 1 ? share : null]));
      this.inner.push({ stage, feeds: [OWN] });
      const firstStage = { stage, feeds: inputs };
      this.drive(parts, output, feedsOf([inputs, null], [[OWN], share]), { kind: "pipeline", firstStage, latency });
    } else {
      // By the tables, each phase of a divider takes as long as a round.
      const { load, advance } = timing;
      const loads = [load, advance];
      const feeds = feedsOf([[...inputs, OWN], delay], [loads, null]);
      const stage = this.capture(parts, feeds, { kind: "loaded", loads, modes: [...modes, ...loads] });
      this.loads.push({ load, end: { stage, feeds: [...inputs, ...loads] } }, { load: advance, end: whole(stage) });
      this.drive(parts, output, feedsOf([inputs, null], [[OWN], delay]), { kind: "loaded", loads, modes });
    }
  }

  private addRegister({ name, input, output, load }: Register): void {
    const parts = this.parts(null, { kind: "register", name });
    this.drive(parts, output, feedsOf([[OWN], 0]), { kind: "loaded", loads: [load], modes: [] });
    this.loads.push({ load, end: whole(this.capture(parts, feedsOf([[...netsOf(input), load], 0]))) });
  }

  private addMultiplexer({ name, inputs, output, select }: Multiplexer): void {
    const choices = inputs.map((wire) => netsOf(wire));
    const feeds = feedsOf([[...choices.flat(), select], multiplexerDelay(this.library, inputs.length, 0)]);
    this.drive(this.parts({ kind: "multiplexer", name }, null), output, feeds, {
      kind: "multiplexer",
      select,
      choices,
    });
  }

  private addMemory(block: MemoryBlock): void {
    const { name, read, write } = block;
    const parts = this.parts({ kind: "memory", name }, { kind: "register", name });
    const delay = memoryDelay(this.library, memoryShape(block));
    const address = netsOf(block.address);
    const written = write ? netsOf([...write.data, ...write.condition]) : [];
    const reading = read && read.enable !== null ? [read.enable] : [];
    const enables = write ? [...reading, write.enable] : reading;
    if (read) {
      const isClocked = reading.length > 0;
      const feeds = isClocked ? feedsOf([[OWN], 0]) : feedsOf([address, delay], [[OWN], null]);
      this.drive(parts, read.output, feeds, { kind: "loaded", loads: isClocked ? reading : enables, modes: [] });
    }
    if (enables.length === 0) return;
    const stage = this.capture(parts, feedsOf([[...enables, OWN], null], [[...address, ...written], delay]));
    this.inner.push({ stage, feeds: [OWN] });
    for (const load of enables) {
      this.loads.push({ load, end: { stage, feeds: [...address, ...(load === write?.enable ? written : []), load] } });
    }
  }

  private addController(): void {
    const { controller, nets } = this.netlist;
    const { outputDelay = 0, nextStateDelay = 0 } = this.library.controller ?? {};
    const parts = this.parts({ kind: "controller", name: "next_state" }, STATE_REGISTER);
    for (const net of controller.signals) {
      const logic: Label = { kind: "controller", name: nets[net].name };
      const decoding = controller.registered?.has(net) ? 0 : outputDelay;
      this.drive({ ...parts, logic }, net, feedsOf([[OWN], toTicks(decoding)]), { kind: "control" });
    }
    const tested = controller.statuses.map(({ value }) => netsOf(value));
    const stage = this.capture(parts, feedsOf([[...tested.flat(), OWN], toTicks(nextStateDelay)]));
    this.statuses.push(...tested.map((feeds) => ({ stage, feeds })));
    this.inner.push({ stage, feeds: [OWN] });
  }
}

export function networkOf(netlist: Netlist, library: Library): Network {
  return new NetworkBuilder(netlist, library);
}
