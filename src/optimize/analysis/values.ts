// Abstract interpretation (Cousot and Cousot) over ranges and known bits. A return leads back to the entry, so state
// is analysed over all calls. Only edges that can be taken are followed, each with what its condition implies.
import { type Behavior, type Block, type Memory, type Node, successorsOf } from "../../ir/behavior.js";
import { reversePostorder } from "../../ir/control-flow.js";
import { analyzeLiveness } from "../../ir/liveness.js";
import { indexWidth, unsignedType } from "../../ir/types.js";
import { assume } from "./assume.js";
import { anyOf, covers, exactly, type Fact, fits, join, valueOf, within, wrapFact } from "./fact.js";
import { transfer } from "./transfer.js";
import { stopsOf, widen } from "./widen.js";

/** By variable. Nothing is known of one that is left out. */
export type Environment = Map<number, Fact>;

/** After this many widenings a loop's header assumes nothing, which bounds the work on long delay lines. */
const MOST_WIDENINGS = 24;

/** Covers the words after reset. */
export function initialContents({ initial, size }: Memory): Fact {
  // A table may have a million words, so none of them is made a fact.
  const first = initial.length < size ? 0n : initial[0];
  let [low, high, some, all] = [first, first, first, first];
  for (const word of initial) {
    if (word < low) low = word;
    if (word > high) high = word;
    some |= word;
    all &= word;
  }
  return { low, high, zeros: ~some, ones: all };
}

/** Where control may go from a block, with what is then known of each variable. */
type Departure = readonly [target: number | "return", after: (variable: number) => Fact];

/** Runs one block on facts. */
export class FactRunner {
  /** The contents of each memory that nothing changes. */
  private readonly tables: (Fact | undefined)[];

  constructor(protected readonly behavior: Behavior) {
    const { blocks, memories } = behavior;
    const stored = new Set(
      blocks.flatMap(({ nodes }) => nodes.flatMap((node) => (node.kind === "store" ? [node.memory] : []))),
    );
    this.tables = memories.map((memory, at) =>
      memory.external || stored.has(at) ? undefined : initialContents(memory),
    );
  }

  departures(block: Block, entry: Environment, facts: readonly Fact[]): Departure[] {
    const { exit } = block;
    if (exit.kind !== "branch")
      return [[exit.kind === "jump" ? exit.target : "return", this.after(block, entry, facts)]];
    return [exit.whenTrue, exit.whenFalse].flatMap((target, side): Departure[] => {
      const sharper = assume(block.nodes, facts, exit.condition, BigInt(1 - side));
      return sharper ? [[target, this.afterAssuming(block, entry, sharper)]] : [];
    });
  }

  private afterAssuming(
    block: Block,
    entry: Environment,
    sharper: ReadonlyMap<number, Fact>,
  ): (variable: number) => Fact {
    const assumed = new Map(entry);
    for (const [at, fact] of sharper) {
      const node = block.nodes[at];
      if (node.kind === "read" && fits(this.lookUp(entry, node.variable), node.type)) assumed.set(node.variable, fact);
    }
    return this.after(block, assumed, this.evaluate(block, assumed, sharper));
  }

  private after({ writes }: Block, entry: Environment, facts: readonly Fact[]): (variable: number) => Fact {
    const { variables } = this.behavior;
    const written = new Map(
      writes.map(({ variable, value }) => [variable, wrapFact(facts[value], variables[variable].type)]),
    );
    return (variable) => written.get(variable) ?? this.lookUp(entry, variable);
  }

  private lookUp(environment: Environment, variable: number): Fact {
    return environment.get(variable) ?? anyOf(this.behavior.variables[variable].type);
  }

  evaluate({ nodes }: Block, entry: Environment, sharper?: ReadonlyMap<number, Fact>): Fact[] {
    const facts: Fact[] = [];
    const factOf = (node: Node): Fact => {
      switch (node.kind) {
        case "const":
          return exactly(node.value);
        case "read":
          return wrapFact(this.lookUp(entry, node.variable), node.type);
        case "load":
        case "store":
          return wrapFact(this.wordAt(node.memory, facts[node.args[0]]), node.type);
        default:
          return transfer(
            node,
            node.args.map((arg) => facts[arg]),
            nodes,
          );
      }
    };
    nodes.forEach((node, at) => {
      const [fact, bounds] = [factOf(node), sharper?.get(at)];
      facts.push(bounds ? (within(fact, bounds.low, bounds.high) ?? bounds) : fact);
    });
    return facts;
  }

  private wordAt(memory: number, address: Fact): Fact {
    const { type, size, initial } = this.behavior.memories[memory];
    const table = this.tables[memory];
    if (!table) return anyOf(type);
    const index = wrapFact(address, unsignedType(indexWidth(size)));
    if (valueOf(index) !== undefined) return exactly(initial[Number(index.low)] ?? 0n);
    return index.high < size ? table : join(table, exactly(0n));
  }
}

class ValueAnalysis extends FactRunner {
  /** By block and node. A block that cannot run has none. */
  readonly facts: (Fact[] | undefined)[];
  private readonly entries: (Environment | undefined)[] = [];
  private readonly widenings: number[];
  private readonly stale = new Set<number>();
  private readonly position: number[] = [];
  private readonly liveIn: readonly ReadonlySet<number>[];
  private readonly stops: bigint[][];
  private readonly inputs: Environment = new Map();

  constructor(behavior: Behavior, given: readonly Fact[]) {
    super(behavior);
    const { blocks, inputs, variables } = behavior;
    this.facts = blocks.map(() => undefined);
    this.widenings = blocks.map(() => 0);
    this.liveIn = analyzeLiveness(behavior).liveIn;
    this.stops = stopsOf(behavior);
    inputs.forEach(({ variable, type }, at) =>
      this.inputs.set(variable, wrapFact(given.at(at) ?? anyOf(type), variables[variable].type)),
    );
  }

  run(): this {
    const { blocks, variables } = this.behavior;
    const order = reversePostorder(blocks.map(({ exit }) => successorsOf(exit)));
    order.forEach((block, at) => (this.position[block] = at));
    this.flow(0, false, (variable) => this.inputs.get(variable) ?? exactly(variables[variable].initial));
    // The earliest block comes first, so that a loop settles before the code after it is looked at.
    for (let at = 0; at < order.length; at++) {
      if (!this.stale.delete(order[at])) continue;
      this.visit(order[at]);
      const back = [0, ...successorsOf(blocks[order[at]].exit)].filter((block) => this.stale.has(block));
      at = Math.min(at, ...back.map((block) => this.position[block] - 1));
    }
    return this;
  }

  private visit(index: number): void {
    const block = this.behavior.blocks[index];
    const entry = this.entries[index] ?? new Map<number, Fact>();
    const facts = this.evaluate(block, entry);
    this.facts[index] = facts;
    for (const [target, after] of this.departures(block, entry, facts)) {
      if (target === "return") this.flow(0, true, (variable) => this.inputs.get(variable) ?? after(variable));
      else this.flow(target, this.position[target] <= this.position[index], after);
    }
  }

  private flow(target: number, backwards: boolean, incoming: (variable: number) => Fact): void {
    const entry = this.entries[target] ?? new Map<number, Fact>();
    let changed = this.entries[target] === undefined;
    this.entries[target] = entry;
    for (const variable of this.liveIn[target]) {
      const [old, next] = [entry.get(variable), incoming(variable)];
      if (old && covers(old, next)) continue;
      changed = true;
      const { type } = this.behavior.variables[variable];
      if (!old) entry.set(variable, next);
      else entry.set(variable, backwards ? widen(old, next, type, this.stops[variable]) : join(old, next));
    }
    if (!changed || this.widenings[target] > MOST_WIDENINGS) return;
    this.stale.add(target);
    if (!backwards || ++this.widenings[target] <= MOST_WIDENINGS) return;
    for (const variable of entry.keys()) entry.set(variable, anyOf(this.behavior.variables[variable].type));
  }
}

/** By block and node, what is true of the node's value whenever it is computed. A block that cannot run has no facts. `inputs` says what is known of those. */
export function analyzeValues(behavior: Behavior, inputs: readonly Fact[] = []): (readonly Fact[] | undefined)[] {
  return new ValueAnalysis(behavior, inputs).run().facts;
}
