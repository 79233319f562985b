// Bounds the values that some stores write. Ranges alone lose a pointer that walks beside a loop's counter, so loops are
// also followed trip by trip, on ranges, for as long as that promises an end.
import { type Behavior, type Block, successorsOf } from "../../ir/behavior.js";
import { type Loop, loopNest } from "../../ir/control-flow.js";
import { analyzeLiveness } from "../../ir/liveness.js";
import { obtain } from "../../support/collections.js";
import { assume } from "./assume.js";
import { anyOf, covers, type Fact, join, within } from "./fact.js";
import { analyzeValues, type Environment, FactRunner } from "./values.js";

/** The nodes that are evaluated before loops are no longer followed. */
const BUDGET = 12_000_000;
/** The trips in a row that may or may not be a loop's last, before it is taken to have no bound. */
const MOST_OPEN_TRIPS = 4096;
/** A range that shrinks with each trip shows an end, and is followed from this size on. */
const MOST_COUNTED = 65_536n;

/** By store. */
type Stored = Map<Block["nodes"][number], Fact>;
type Arrivals = Map<number, Environment>;

function record(
  runner: FactRunner,
  block: Block,
  facts: readonly Fact[],
  watched: ReadonlySet<number>,
  into: Stored,
): void {
  for (const node of block.nodes) {
    if (node.kind !== "store" || !watched.has(node.memory)) continue;
    const [, value, enable] = node.args;
    const sharper = assume(block.nodes, facts, enable, 1n);
    if (!sharper) continue;
    // What the enabling bit implies of the operands must reach the value.
    const known = sharper.size > 0 && new Map(facts.map((old, at) => [at, sharper.get(at) ?? old]));
    const fact = (known ? runner.evaluate(block, new Map(), known) : facts)[value];
    into.set(node, join(into.get(node) ?? fact, fact));
  }
}

class Walk extends FactRunner {
  readonly stored: Stored = new Map();
  private readonly liveIn: readonly ReadonlySet<number>[];
  private readonly loops: ReadonlyMap<number, Loop>;
  private readonly members = new Map<Loop, number[]>();
  private readonly unbounded = new Set<Loop>();
  private budget = BUDGET;

  constructor(
    behavior: Behavior,
    private readonly order: readonly number[],
    loops: readonly Loop[],
    private readonly watched: ReadonlySet<number>,
  ) {
    super(behavior);
    this.liveIn = analyzeLiveness(behavior).liveIn;
    this.loops = new Map(loops.map((loop) => [loop.header, loop]));
  }

  pass(arrivals: Arrivals, loop?: Loop): void {
    const blocks = loop ? obtain(this.members, loop, () => this.order.filter((at) => loop.blocks.has(at))) : this.order;
    for (const at of blocks) {
      const entry = arrivals.get(at);
      if (!entry) continue;
      arrivals.delete(at);
      const inner = this.loops.get(at);
      if (inner && inner !== loop) {
        this.iterate(inner, entry, arrivals);
        continue;
      }
      const block = this.behavior.blocks[at];
      const facts = this.evaluate(block, entry);
      this.budget -= block.nodes.length + entry.size;
      record(this, block, facts, this.watched, this.stored);
      for (const [target, after] of this.departures(block, entry, facts))
        if (target !== "return") this.arrive(arrivals, target, after);
    }
  }

  private factOf(environment: Environment, variable: number): Fact {
    return environment.get(variable) ?? anyOf(this.behavior.variables[variable].type);
  }

  private arrive(arrivals: Arrivals, target: number, after: (variable: number) => Fact): void {
    const other = arrivals.get(target);
    const joined = (variable: number): Fact =>
      other ? join(this.factOf(other, variable), after(variable)) : after(variable);
    arrivals.set(target, new Map([...this.liveIn[target]].map((variable) => [variable, joined(variable)])));
  }

  private iterate(loop: Loop, first: Environment, outside: Arrivals): void {
    for (let entry = first, open = 0; ;) {
      const isLast = this.budget < 0 || this.unbounded.has(loop);
      // One trip in which the loop's own variables are unknown stands for all the rest.
      if (isLast)
        for (const at of loop.blocks)
          for (const { variable } of this.behavior.blocks[at].writes) entry.delete(variable);
      const arrivals: Arrivals = new Map([[loop.header, entry]]);
      this.pass(arrivals, loop);
      const next = arrivals.get(loop.header);
      arrivals.delete(loop.header);
      for (const [target, known] of arrivals) this.arrive(outside, target, (variable) => this.factOf(known, variable));
      const before = entry;
      if (!next || isLast || [...next].every(([variable, fact]) => covers(this.factOf(before, variable), fact))) return;
      const runsOut = ([variable, { low, high }]: [number, Fact]): boolean => {
        const old = this.factOf(before, variable);
        return high - low < old.high - old.low && high - low < MOST_COUNTED;
      };
      open = arrivals.size > 0 && ![...next].some(runsOut) ? open + 1 : 0;
      if (open > MOST_OPEN_TRIPS) this.unbounded.add(loop);
      entry = next;
    }
  }
}

/** By memory, what is true of every value that is stored in it. One that nothing can store in is left out. */
export function analyzeStored(behavior: Behavior, watched: ReadonlySet<number>): Map<number, Fact> {
  const { blocks } = behavior;
  const ranges: Stored = new Map();
  const runner = new FactRunner(behavior);
  analyzeValues(behavior).forEach((facts, at) => facts && record(runner, blocks[at], facts, watched, ranges));
  const successors = blocks.map(({ exit }) => successorsOf(exit));
  const { order, loops, viaHeaders } = loopNest(successors);
  const isReducible = viaHeaders.every((targets, at) => targets === successors[at]);
  const walk = isReducible ? new Walk(behavior, order, loops, watched) : undefined;
  walk?.pass(new Map([[0, new Map()]]));
  const stored = new Map<number, Fact>();
  for (const [node, range] of ranges) {
    const walked = walk ? walk.stored.get(node) : range;
    const fact = walked && within(walked, range.low, range.high);
    if (fact && node.kind === "store") stored.set(node.memory, join(stored.get(node.memory) ?? fact, fact));
  }
  return stored;
}
