// Only the rounds of a single block can overlap. So a call that is to overlap, and the body of a loop marked `pipeline`,
// become one block whatever that costs: branches turn into selects, and inner loops are unrolled. Code with an inner
// loop whose trips have no constant bound stays as it is.
import { LIMITS } from "../../limits.js";
import { type Behavior, type Block, type Exit, successorsOf, type Variable } from "../../../ir/behavior.js";
import { type Loop, naturalLoops, reversePostorder } from "../../../ir/control-flow.js";
import { analyzeLiveness } from "../../../ir/liveness.js";
import { tidy } from "../../../ir/tidy.js";
import { BIT } from "../../../ir/types.js";
import { obtain } from "../../../support/collections.js";
import { BlockEditor } from "../editor.js";
import { type Arrival, bitOf, enabledBy, forked, joined } from "../predication.js";

/** A behaviour in which every return is a jump to a last, empty block. */
interface Graph {
  readonly behavior: Behavior;
  readonly liveIn: readonly ReadonlySet<number>[];
  readonly order: readonly number[];
  /** By header. */
  readonly loops: ReadonlyMap<number, Loop>;
}

function graphOf(behavior: Behavior): Graph {
  const { liveIn, idle } = analyzeLiveness(behavior);
  const toEnd: Exit = { kind: "jump", target: behavior.blocks.length };
  const blocks = behavior.blocks.map((block) => (block.exit.kind === "return" ? { ...block, exit: toEnd } : block));
  blocks.push({ name: "return", nodes: [], writes: [], exit: { kind: "return" } });
  const successors = blocks.map(({ exit }) => successorsOf(exit));
  return {
    behavior: { ...behavior, blocks },
    liveIn: [...liveIn, idle],
    order: reversePostorder(successors),
    loops: new Map(naturalLoops(successors).map((loop) => [loop.header, loop])),
  };
}

/** Follows every way through some blocks at once. */
class Walk {
  readonly editor: BlockEditor;
  /** By block, what has arrived there and not gone on. */
  readonly waiting = new Map<number, Arrival[]>();
  /** The blocks whose branches constants have decided, in order. */
  private readonly decided: number[] = [];
  /** The headers of the loops that are being unrolled. */
  private readonly open = new Set<number>();

  constructor(
    private readonly graph: Graph,
    first: number,
  ) {
    this.editor = new BlockEditor(graph.behavior);
    this.arrive(first, []);
  }

  /** Runs each of `members` that is reached, and unrolls the loops among them but `header`'s. False if one cannot be. */
  through(members: ReadonlySet<number>, header?: number): boolean {
    for (const at of this.graph.order) {
      if (!members.has(at) || !this.waiting.has(at)) continue;
      const inner = at === header ? undefined : this.graph.loops.get(at);
      if (!inner) this.run(at);
      else if (this.open.has(at) || !this.unroll(inner)) return false;
    }
    // Only a jump into the middle of a loop leaves anything behind.
    return [...this.waiting.keys()].every((at) => at === header || !members.has(at));
  }

  private unroll({ header, blocks: members }: Loop): boolean {
    const { blocks } = this.graph.behavior;
    const canLeave = (at: number): boolean => successorsOf(blocks[at].exit).some((target) => !members.has(target));
    this.open.add(header);
    for (let trips = 0; trips <= LIMITS.trips.most && this.editor.nodes.length <= LIMITS.work.most; trips++) {
      const before = this.decided.length;
      if (!this.through(members, header)) return false;
      if (!this.waiting.has(header)) {
        this.open.delete(header);
        return true;
      }
      // Without a test that constants decide, the trips have no bound.
      if (!this.decided.slice(before).some(canLeave)) return false;
    }
    return false;
  }

  private run(at: number): void {
    const { editor } = this;
    const { guard, writes } = joined(this.waiting.get(at) ?? [], editor);
    this.waiting.delete(at);
    editor.writes = new Map(writes);
    const guarded = guard.length > 0 ? enabledBy(() => bitOf(guard, editor)) : undefined;
    const exit = editor.append(this.graph.behavior.blocks[at], guarded);
    if (exit.kind === "jump") this.arrive(exit.target, guard);
    if (exit.kind !== "branch") return;
    const known = editor.constantOf(exit.condition);
    if (known === undefined) {
      forked(guard, exit.condition, editor).forEach((way, side) => this.arrive(successorsOf(exit)[side], way));
    } else {
      this.decided.push(at);
      this.arrive(known ? exit.whenTrue : exit.whenFalse, guard);
    }
  }

  private arrive(target: number, guard: Arrival["guard"]): void {
    obtain(this.waiting, target, () => []).push({ guard, writes: this.editor.writes, live: this.graph.liveIn[target] });
  }
}

/** The behaviour's parts as they are rebuilt. */
interface Draft {
  readonly blocks: Block[];
  readonly variables: Variable[];
}

/** Puts a finished walk in the place of block `first`. Of several ways out, flags remember the one that was taken. */
function install({ editor, waiting }: Walk, first: number, { blocks, variables }: Draft): void {
  const ends = new Map([...waiting].map(([target, arrivals]) => [target, joined(arrivals, editor)]));
  editor.writes = new Map(joined([...ends.values()], editor).writes);
  const [last = [first], ...others] = [...ends].filter(([target]) => target !== first);
  let onward = last[0];
  for (const [target, { guard }] of others) {
    const variable = variables.push({ name: `to_${blocks[target].name}`, type: BIT, initial: 0n }) - 1;
    editor.writes.set(variable, bitOf(guard, editor));
    const exit: Exit = { kind: "branch", condition: 0, whenTrue: target, whenFalse: onward };
    onward =
      blocks.push({ name: "leave", nodes: [{ kind: "read", type: BIT, args: [], variable }], writes: [], exit }) - 1;
  }
  const again = ends.get(first);
  const exit: Exit = again
    ? { kind: "branch", condition: bitOf(again.guard, editor), whenTrue: first, whenFalse: onward }
    : { kind: "jump", target: onward };
  blocks[first] = editor.finish(blocks[first], exit);
}

/** The whole call as one block, if it can be. */
function flattenCall(graph: Graph): Behavior | undefined {
  const { blocks } = graph.behavior;
  const walk = new Walk(graph, 0);
  const end = blocks.length - 1;
  if (!walk.through(new Set(graph.order.filter((at) => at !== end)))) return undefined;
  const { editor, waiting } = walk;
  editor.writes = new Map(joined(waiting.get(end) ?? [], editor).writes);
  return tidy({ ...graph.behavior, blocks: [editor.finish({ ...blocks[0], loop: undefined }, { kind: "return" })] });
}

function flattenLoops(graph: Graph): Behavior {
  const { behavior, loops, order } = graph;
  const draft = { blocks: [...behavior.blocks], variables: [...behavior.variables] };
  const absorbed = new Set<number>();
  // Outer loops come first.
  for (const { header, blocks: members } of order.flatMap((at) => loops.get(at) ?? [])) {
    if (behavior.blocks[header].loop?.pipeline === undefined || members.size === 1 || absorbed.has(header)) continue;
    const walk = new Walk(graph, header);
    if (!walk.through(members, header)) continue;
    install(walk, header, draft);
    for (const member of members) absorbed.add(member);
  }
  return tidy({ ...behavior, ...draft });
}

export function flatten(behavior: Behavior, callsOverlap: boolean): Behavior {
  if (!callsOverlap && behavior.blocks.every(({ loop }) => loop?.pipeline === undefined)) return behavior;
  const graph = graphOf(behavior);
  return (callsOverlap ? flattenCall(graph) : undefined) ?? flattenLoops(graph);
}
