// Undoes the sharing of functions, for counting. A shared function ends in branches on its return address, so the graph
// seems to lead from each call to every return. With a copy of each block for each context, which is the values of the
// return addresses that are in use, each call returns only to its own site.
import { obtain, unique } from "../../support/collections.js";
import { type Behavior, type Block, type Exit, isAccess, type Node, successorsOf } from "../behavior.js";
import { evaluate } from "../semantics.js";
import { retarget } from "../tidy.js";
import { BIT, wrap } from "../types.js";

/** The copies that may be made beyond the behaviour's own blocks. */
const MOST_COPIES = 30_000;
/** The values that a node is followed through. */
const MOST_VALUES = 64;

export interface Expansion {
  readonly behavior: Behavior;
  /** By block, the one that it is a copy of. Null for a block that only tells contexts apart, and takes no time. */
  readonly origins: readonly (number | null)[];
}

/** By variable, the return addresses that are known. */
type Context = ReadonlyMap<number, bigint>;

/** By node, the few values that it may have, or null. The optimiser may have made one selection of two calls. */
function possibleValues(nodes: readonly Node[], needed: readonly number[], context: Context): (bigint[] | null)[] {
  const found: (bigint[] | null)[] = [];
  const valuesOf = (node: Node): bigint[] | null => {
    if (node.kind === "const") return [node.value];
    if (node.kind === "read") {
      const known = context.get(node.variable);
      return known === undefined ? null : [wrap(known, node.type)];
    }
    if (isAccess(node)) return null;
    let choices: bigint[][] = [[]];
    for (const values of node.args.map((arg) => found[arg])) {
      if (values === null || choices.length * values.length > MOST_VALUES ** 2) return null;
      choices = choices.flatMap((operands) => values.map((value) => [...operands, value]));
    }
    const results = unique(choices.map((operands) => evaluate(node, operands, nodes)));
    return results.length <= MOST_VALUES ? results : null;
  };
  for (const at of needed) {
    const { type } = nodes[at];
    found[at] = valuesOf(nodes[at]) ?? (type.width === 1 ? [0n, wrap(1n, type)] : null);
  }
  return found;
}

/** The nodes that these depend on, in order. */
function coneOf(nodes: readonly Node[], roots: readonly number[]): number[] {
  const cone = new Set(roots);
  for (const at of cone) for (const arg of nodes[at].args) cone.add(arg);
  return [...cone].sort((a, b) => a - b);
}

class Expander {
  readonly blocks: Block[] = [];
  readonly origins: (number | null)[] = [];
  /** The copies whose exits are still those of their originals. */
  readonly pending: [copy: number, origin: number, context: Context][] = [];
  private readonly copies = new Map<string, number>();
  /** By block, the return addresses that it reads. */
  private readonly reads: readonly (readonly number[])[];
  /** Those that any block reads. */
  private readonly addresses: ReadonlySet<number>;
  /** By block, those that may be read before the next call is made. */
  private readonly awaited: readonly Set<number>[];
  private readonly cones = new Map<number, number[]>();

  constructor(private readonly behavior: Behavior) {
    const { blocks, variables } = behavior;
    this.reads = blocks.map(({ nodes }) =>
      unique(
        nodes.flatMap((node) =>
          node.kind === "read" && variables[node.variable].isReturnAddress ? [node.variable] : [],
        ),
      ),
    );
    this.addresses = new Set(this.reads.flat());
    const predecessors = blocks.map((): number[] => []);
    blocks.forEach(({ exit }, from) => successorsOf(exit).forEach((to) => predecessors[to].push(from)));
    const calls = blocks.map(({ writes }) => writes.some(({ variable }) => this.addresses.has(variable)));
    this.awaited = this.reads.map((read) => new Set(read));
    const reached = this.reads.flatMap((read, block) => read.map((variable) => [block, variable]));
    for (const [block, variable] of reached) {
      for (const from of predecessors[block]) {
        if (calls[from] || this.awaited[from].has(variable)) continue;
        this.awaited[from].add(variable);
        reached.push([from, variable]);
      }
    }
  }

  copyOf(origin: number, context: Context): number {
    const key = `${origin} ${[...context].sort(([a], [b]) => a - b).join(" ")}`;
    return obtain(this.copies, key, () => {
      const copy = this.add(this.behavior.blocks[origin], origin);
      this.pending.push([copy, origin, context]);
      return copy;
    });
  }

  /** Leads a copy's exit to the copies that follow it. */
  link(copy: number, origin: number, context: Context): void {
    const block = this.behavior.blocks[origin];
    const { nodes, exit } = block;
    const calls = block.writes.filter(({ variable }) => this.addresses.has(variable));
    const returns = this.reads[origin].length > 0 && exit.kind === "branch" ? [exit.condition] : [];
    const cone = obtain(this.cones, origin, () => coneOf(nodes, [...returns, ...calls.map(({ value }) => value)]));
    const values = possibleValues(nodes, cone, context);
    const written = calls.map(({ variable, value }): [number, bigint[]] => {
      const { type } = this.behavior.variables[variable];
      return [variable, unique(values[value]?.map((address) => wrap(address, type)) ?? [])];
    });
    const follow = (target: number): number => {
      const after = new Map(context);
      // A return address is used up by the last branch on it.
      for (const variable of this.reads[origin]) if (!this.awaited[target].has(variable)) after.delete(variable);
      for (const { variable } of calls) after.delete(variable);
      return this.enter(target, after, written);
    };
    const condition = exit.kind === "branch" ? values[exit.condition] : null;
    const decided: Exit =
      exit.kind === "branch" && condition?.length === 1
        ? { kind: "jump", target: condition[0] ? exit.whenTrue : exit.whenFalse }
        : exit;
    this.blocks[copy] = { ...block, exit: retarget(decided, follow) };
  }

  /** The way to `target` for each value that the addresses just written may have. */
  private enter(target: number, context: Context, written: readonly [number, bigint[]][]): number {
    if (written.length === 0) return this.copyOf(target, context);
    const [[variable, addresses], ...others] = written;
    if (addresses.length === 0 || this.isOverBudget()) return this.enter(target, context, others);
    const { type } = this.behavior.variables[variable];
    const entries = addresses.map((address) => this.enter(target, new Map(context).set(variable, address), others));
    return entries.reduce((whenFalse, whenTrue, at) => {
      const nodes: Node[] = [
        { kind: "read", variable, type, args: [] },
        { kind: "const", value: addresses[at], type, args: [] },
        { kind: "eq", type: BIT, args: [0, 1] },
      ];
      const exit: Exit = { kind: "branch", condition: 2, whenTrue, whenFalse, probability: 1 / (at + 1) };
      return this.add({ name: "call", nodes, writes: [], exit }, null);
    });
  }

  isOverBudget(): boolean {
    return this.blocks.length > this.behavior.blocks.length + MOST_COPIES;
  }

  private add(block: Block, origin: number | null): number {
    this.origins.push(origin);
    return this.blocks.push(block) - 1;
  }
}

/** The behaviour as it stands when it shares no function, or has too many contexts. */
export function expandContexts(behavior: Behavior): Expansion {
  const unchanged = { behavior, origins: [...behavior.blocks.keys()] };
  if (!behavior.variables.some(({ isReturnAddress }) => isReturnAddress)) return unchanged;
  const expander = new Expander(behavior);
  expander.copyOf(0, new Map());
  for (const [copy, origin, context] of expander.pending) {
    expander.link(copy, origin, context);
    if (expander.isOverBudget()) return unchanged;
  }
  return { behavior: { ...behavior, blocks: expander.blocks }, origins: expander.origins };
}
