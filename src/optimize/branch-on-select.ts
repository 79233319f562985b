// The reverse of if-conversion, for a select that the user names. Its block becomes four: what the test needs, one for
// each side with the work that only that side needs, and what follows.
import { type Behavior, type Block, isAccess, isWiring, type Node, type Variable, type Write } from "../ir/behavior.js";
import { operationIds } from "../ir/extract-dataflow.js";
import { validateBehavior } from "../ir/validate.js";
import { obtain } from "../support/collections.js";
import { inputError } from "../support/errors.js";

type Part = "head" | "then" | "else" | "tail";

/** Writes each operation's id into its node, so that it keeps it in another block. */
function withIds(behavior: Behavior): Behavior {
  const ids = operationIds(behavior);
  const blocks = behavior.blocks.map((block, index) => ({
    ...block,
    nodes: block.nodes.map((node, at) => (isWiring(node) ? node : { ...node, id: ids[index].get(at) })),
  }));
  return { ...behavior, blocks };
}

/** The nodes that must wait for any of `sources`: through their operands, or behind an access that does. */
function followersOf({ nodes }: Block, sources: ReadonlySet<number>): Set<number> {
  const followers = new Set<number>();
  let accessWaits = false;
  nodes.forEach((node, at) => {
    if (!node.args.some((arg) => sources.has(arg) || followers.has(arg)) && !(accessWaits && isAccess(node))) return;
    followers.add(at);
    accessWaits ||= isAccess(node);
  });
  return followers;
}

/** With the other selects on the same condition, as far as none waits for another. */
function selectsLike(block: Block, select: number): Set<number> {
  let selects = new Set([select]);
  block.nodes.forEach(({ kind, args }, at) => {
    if (kind !== "select" || args[0] !== block.nodes[select].args[0]) return;
    const more = new Set([...selects, at]);
    if (![...followersOf(block, more)].some((follower) => more.has(follower))) selects = more;
  });
  return selects;
}

function partsOf(block: Block, selects: ReadonlySet<number>): Part[] {
  const { nodes, writes, exit } = block;
  const followers = followersOf(block, selects);
  const wantedBy = nodes.map(() => new Set<Part>());
  for (const { value } of writes) wantedBy[value].add("tail");
  if (exit.kind === "branch") wantedBy[exit.condition].add("tail");
  const parts: Part[] = [];
  for (const [at, node] of [...nodes.entries()].reverse()) {
    const [only = "head"] = wantedBy[at].size === 1 && !isAccess(node) ? wantedBy[at] : [];
    parts[at] = followers.has(at) ? "tail" : only === "tail" ? "head" : only;
    const users: readonly Part[] = selects.has(at) ? ["head", "then", "else"] : node.args.map(() => parts[at]);
    node.args.forEach((arg, port) => wantedBy[arg].add(users[port]));
  }
  return parts;
}

/** Builds the four blocks. Wiring is copied to wherever it is used, and a result crosses over in a new variable. */
class Splitter {
  readonly bodies: Record<Part, { nodes: Node[]; writes: Write[] }> = {
    head: { nodes: [], writes: [] },
    then: { nodes: [], writes: [] },
    else: { nodes: [], writes: [] },
    tail: { nodes: [], writes: [] },
  };
  private readonly copies = new Map<string, number>();
  private readonly carriers = new Map<number, number>();
  private readonly parts: readonly Part[];

  constructor(
    private readonly block: Block,
    private readonly selects: ReadonlySet<number>,
    readonly variables: Variable[],
  ) {
    this.parts = partsOf(block, selects);
    block.nodes.forEach((node, at) => {
      if (!isWiring(node) && !selects.has(at)) this.valueIn(this.parts[at], at);
    });
  }

  valueIn(part: Part, at: number): number {
    return obtain(this.copies, `${part} ${at}`, () => {
      const node = this.block.nodes[at];
      const isHere = isWiring(node) || (this.parts[at] === part && !this.selects.has(at));
      const copy: Node = isHere
        ? { ...node, args: node.args.map((arg) => this.valueIn(part, arg)) }
        : { kind: "read", type: node.type, args: [], variable: this.carrierOf(at) };
      return this.bodies[part].nodes.push(copy) - 1;
    });
  }

  private carrierOf(at: number): number {
    return obtain(this.carriers, at, () => {
      const node = this.block.nodes[at];
      const name = node.name ?? (isWiring(node) ? undefined : node.id) ?? node.kind;
      const variable = this.variables.push({ name, type: node.type, initial: 0n }) - 1;
      const write = (part: Part, source: number): number =>
        this.bodies[part].writes.push({ variable, value: this.valueIn(part, source) });
      if (this.selects.has(at)) (["then", "else"] as const).forEach((side, port) => write(side, node.args[port + 1]));
      else write("head", at);
      return variable;
    });
  }
}

/** The head keeps the block's number. The two sides and the tail are added at the end. */
export function branchOnSelect(original: Behavior, id: string): Behavior {
  const behavior = withIds(original);
  const isNamed = (node: Node): boolean => node.kind === "select" && node.id === id;
  const index = behavior.blocks.findIndex(({ nodes }) => nodes.some(isNamed));
  if (index < 0) throw inputError("edit-not-applicable", `only a select can become a branch, and '${id}' is none`);
  const block = behavior.blocks[index];
  const select = block.nodes.findIndex(isNamed);
  const splitter = new Splitter(block, selectsLike(block, select), [...behavior.variables]);
  const { bodies, variables } = splitter;
  const condition = splitter.valueIn("head", block.nodes[select].args[0]);
  const writes = block.writes.map((write) => ({ ...write, value: splitter.valueIn("tail", write.value) }));
  const exit =
    block.exit.kind === "branch"
      ? { ...block.exit, condition: splitter.valueIn("tail", block.exit.condition) }
      : block.exit;

  const first = behavior.blocks.length;
  const { location } = block.nodes[select];
  const side = (name: "then" | "else"): Block => ({
    ...bodies[name],
    name: `${id}_${name}`,
    location,
    exit: { kind: "jump", target: first + 2 },
  });
  const head: Block = {
    ...block,
    ...bodies.head,
    exit: { kind: "branch", condition, whenTrue: first, whenFalse: first + 1 },
  };
  const tail: Block = { name: `${id}_join`, nodes: bodies.tail.nodes, writes, exit, location };
  const branched = {
    ...behavior,
    variables,
    blocks: [...behavior.blocks.with(index, head), side("then"), side("else"), tail],
  };
  validateBehavior(branched);
  return branched;
}
