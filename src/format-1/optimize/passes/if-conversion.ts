// Runs both ways of a branch and chooses between their results, so that they are scheduled as one block. Working from
// the last block to the first, a branch absorbs its successors when they lead on to the same places: that covers
// diamonds, triangles, early returns, `switch` ladders and `&&`. A store gets the condition as its enabling bit. Every
// call then pays for both ways, so they must be small and about as long, and hold no divider or external access.
import { type Behavior, type Block, type Exit, isAccess, type Node, successorsOf } from "../../../ir/behavior.js";
import { reversePostorder } from "../../../ir/control-flow.js";
import { analyzeLiveness } from "../../../ir/liveness.js";
import { retarget, tidy } from "../../../ir/tidy.js";
import { BIT } from "../../../ir/types.js";
import { unique } from "../../../support/collections.js";
import { BlockEditor } from "../editor.js";
import { depthOf, operationsOf } from "../measures.js";
import { enabledBy } from "../predication.js";

/** Of both ways together. */
const MOST_OPERATIONS = 32;
const MOST_ACCESSES = 4;
const MOST_NODES = 512;
/** How much slower the short way may get, in adder delays, and the same when the long way is hinted to be rare. */
const MOST_SLOWDOWN = 4.5;
const MOST_SLOWDOWN_FOR_RARE = 1;
const RARE = 0.125;

type Branch = Extract<Exit, { kind: "branch" }>;

/** One way of a branch after it has been run in the branch's block. */
interface Outcome {
  readonly exit: Exit;
  readonly writes: ReadonlyMap<number, number>;
}

function emptyBlock(exit: Exit): Block {
  return { name: "return", nodes: [], writes: [], exit };
}

function pays(ways: readonly Block[], { probability = 0.5 }: Branch): boolean {
  const operations = ways.flatMap(operationsOf);
  if (operations.length > MOST_OPERATIONS || operations.filter(isAccess).length > MOST_ACCESSES) return false;
  const [whenTrue, whenFalse] = ways.map(depthOf);
  const longWayChance = whenTrue > whenFalse ? probability : 1 - probability;
  return Math.abs(whenTrue - whenFalse) <= (longWayChance < RARE ? MOST_SLOWDOWN_FOR_RARE : MOST_SLOWDOWN);
}

/** Whether one way leads nowhere that the other does not. */
function reconverge(ways: readonly Block[]): boolean {
  const targets = ways.map(({ exit }) => unique(successorsOf(exit)));
  return targets.some(({ length }) => length === unique(targets.flat()).length);
}

function mergedExit(condition: number, exits: readonly Exit[], editor: BlockEditor): Exit {
  const branch = exits.find((exit) => exit.kind === "branch");
  if (!branch) return exits[0];
  const { whenTrue, whenFalse } = branch;
  const [first, second] = exits.map((exit) => {
    if (exit.kind !== "branch") return editor.constant(BigInt(successorsOf(exit)[0] === whenTrue), BIT);
    if (exit.whenTrue === exit.whenFalse) return editor.constant(BigInt(exit.whenTrue === whenTrue), BIT);
    return exit.whenTrue === whenTrue ? exit.condition : editor.not(exit.condition);
  });
  return { kind: "branch", condition: editor.compute("select", [condition, first, second], BIT), whenTrue, whenFalse };
}

class Converter {
  readonly blocks: Block[];
  private readonly liveIn: readonly ReadonlySet<number>[];
  /** By block, the edges that lead to it. */
  private readonly entries: number[];

  /** All returns become jumps to one last block, so that ways that return also meet. */
  constructor(private readonly behavior: Behavior) {
    const { liveIn, idle } = analyzeLiveness(behavior);
    const end = behavior.blocks.length;
    const skipEmpty = (target: number): number => {
      const { nodes, exit } = behavior.blocks[target];
      return nodes.length === 0 && exit.kind === "return" ? end : target;
    };
    this.liveIn = [...liveIn, idle];
    this.blocks = behavior.blocks.map((block) => ({
      ...block,
      exit: block.exit.kind === "return" ? { kind: "jump", target: end } : retarget(block.exit, skipEmpty),
    }));
    this.blocks.push(emptyBlock({ kind: "return" }));
    this.entries = this.blocks.map((_, at) => Number(at === 0 || at === end));
    for (const { exit } of this.blocks) this.count(exit, 1);
  }

  run(): void {
    for (const at of reversePostorder(this.blocks.map(({ exit }) => successorsOf(exit))).reverse()) {
      while (this.convert(at) || this.absorbNext(at));
    }
  }

  private count(exit: Exit, change: number): void {
    for (const target of successorsOf(exit)) this.entries[target] += change;
  }

  private replace(at: number, block: Block): void {
    const old = this.blocks[at].exit;
    this.blocks[at] = block;
    this.count(block.exit, 1);
    this.count(old, -1);
    for (const target of unique(successorsOf(old)))
      if (this.entries[target] === 0) this.count(this.blocks[target].exit, -1);
  }

  private canAbsorb(at: number): boolean {
    return this.entries[at] === 1 && this.isSmall(at);
  }

  private isSmall(at: number): boolean {
    const { nodes, exit } = this.blocks[at];
    if (nodes.length > MOST_NODES || exit.kind === "return") return false;
    const operations = operationsOf(this.blocks[at]);
    const isCostly = (node: Node): boolean =>
      isAccess(node) ? this.behavior.memories[node.memory].external : node.kind === "div" || node.kind === "rem";
    return operations.length <= MOST_OPERATIONS && !operations.some(isCostly);
  }

  /** Joins small blocks in a row, so that an enclosing branch sees them as one way. */
  private absorbNext(at: number): boolean {
    const block = this.blocks[at];
    if (block.exit.kind !== "jump" || !this.isSmall(at) || !this.canAbsorb(block.exit.target)) return false;
    const editor = new BlockEditor(this.behavior);
    editor.append(block);
    this.replace(at, editor.finish(block, editor.append(this.blocks[block.exit.target])));
    return true;
  }

  private convert(at: number): boolean {
    const { exit } = this.blocks[at];
    if (exit.kind !== "branch") return false;
    const targets = successorsOf(exit);
    for (const absorbed of [
      [true, true],
      [true, false],
      [false, true],
    ]) {
      if (targets.some((target, side) => absorbed[side] && !this.canAbsorb(target))) continue;
      const ways = targets.map((target, side) =>
        absorbed[side] ? this.blocks[target] : emptyBlock({ kind: "jump", target }),
      );
      if (!reconverge(ways) || !pays(ways, exit)) continue;
      this.replace(at, this.merge(this.blocks[at], ways));
      return true;
    }
    return false;
  }

  private merge(head: Block, ways: readonly Block[]): Block {
    const editor = new BlockEditor(this.behavior);
    const { condition } = editor.append(head) as Branch;
    const before = editor.writes;
    const outcomes = ways.map((way, side): Outcome => {
      editor.writes = new Map(before);
      const exit = editor.append(
        way,
        enabledBy(() => (side === 0 ? condition : editor.not(condition))),
      );
      return { exit, writes: editor.writes };
    });
    editor.writes = new Map(before);
    const { location } = editor.nodes[condition];
    for (const variable of unique(ways.flatMap(({ writes }) => writes.map((write) => write.variable)))) {
      const values = outcomes
        .filter(({ exit }) => successorsOf(exit).some((target) => this.liveIn[target].has(variable)))
        .map(({ writes }) => writes.get(variable) ?? editor.read(variable));
      const { name, type } = this.behavior.variables[variable];
      editor.origin = { name, location };
      if (values.length > 0)
        editor.write(variable, editor.compute("select", [condition, values[0], values[values.length - 1]], type));
    }
    editor.origin = { location };
    return editor.finish(
      head,
      mergedExit(
        condition,
        outcomes.map(({ exit }) => exit),
        editor,
      ),
    );
  }
}

export function convertBranches(behavior: Behavior): Behavior {
  if (behavior.blocks.length === 1) return behavior;
  const converter = new Converter(behavior);
  converter.run();
  return tidy({ ...behavior, blocks: converter.blocks });
}
