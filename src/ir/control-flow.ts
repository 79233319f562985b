import { groupBy, unique } from "../support/collections.js";
import { type Behavior, type Block, isAccess, successorsOf } from "./behavior.js";
import { evaluate } from "./semantics.js";
import { type IntType, wrap } from "./types.js";

/** By block, the blocks that may follow it. Control enters at block 0. */
export type Successors = readonly (readonly number[])[];

interface Edge {
  readonly from: number;
  readonly to: number;
}

export interface Loop {
  readonly header: number;
  /** The blocks that jump back to the header. */
  readonly latches: readonly number[];
  /** With the header, and with the blocks of inner loops. */
  readonly blocks: ReadonlySet<number>;
}

/** By block, for one call. */
export interface Visits {
  readonly runs: readonly number[];
  /** The runs that follow a run of the same block. */
  readonly repeats: readonly number[];
}

/** The nodes that `constantVisits` evaluates before it gives up. */
const ABSTRACT_RUN_BUDGET = 2_000_000;

/** The reachable blocks, each before its successors except along back edges. */
export function reversePostorder(successors: Successors): number[] {
  const finished: number[] = [];
  const seen = new Set([0]);
  const stack = [{ block: 0, left: successors[0].length }];
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    if (top.left === 0) {
      finished.push(top.block);
      stack.pop();
      continue;
    }
    const next = successors[top.block][--top.left];
    if (!seen.has(next)) stack.push({ block: next, left: successors[next].length });
    seen.add(next);
  }
  return finished.reverse();
}

/** The edges without which no cycle remains. */
export function backEdges(successors: Successors): Edge[] {
  const order = reversePostorder(successors);
  const position: number[] = [];
  order.forEach((block, index) => (position[block] = index));
  return order.flatMap((from) =>
    successors[from].filter((to) => position[to] <= position[from]).map((to) => ({ from, to })),
  );
}

/** One loop for each header: the blocks that reach a latch without passing the header. */
export function naturalLoops(successors: Successors): Loop[] {
  const predecessors = successors.map((): number[] => []);
  successors.forEach((targets, from) => targets.forEach((to) => predecessors[to].push(from)));
  return [...groupBy(backEdges(successors), (edge) => edge.to)].map(([header, edges]) => {
    const latches = edges.map((edge) => edge.from);
    const blocks = new Set([header, ...latches]);
    // Iteration over a set reaches the members that are added meanwhile.
    for (const block of blocks) if (block !== header) predecessors[block].forEach((from) => blocks.add(from));
    return { header, latches, blocks };
  });
}

/** The loops that are entered only at their headers, inner ones first, and whether there are no other cycles. */
export function loopNest(successors: Successors): { loops: Loop[]; reducible: boolean } {
  const all = naturalLoops(successors);
  const loops = all.filter(({ header, blocks }) => header === 0 || !blocks.has(0));
  return { loops: loops.sort((a, b) => a.blocks.size - b.blocks.size), reducible: loops.length === all.length };
}

/** Null stands for a value that depends on inputs or state. */
export type Known = bigint | null;

function knownValues({ nodes }: Block, variables: readonly Known[]): Known[] {
  const values: Known[] = [];
  for (const node of nodes) {
    const operands = node.args.map((arg) => values[arg]);
    if (node.kind === "const") values.push(node.value);
    else if (node.kind === "read") values.push(wrapKnown(variables[node.variable], node.type));
    else if (isAccess(node)) values.push(null);
    else if (operands.every((operand) => operand !== null)) values.push(evaluate(node, operands, nodes));
    else if (node.kind !== "select" || operands[0] === null) values.push(null);
    else values.push(wrapKnown(operands[operands[0] ? 1 : 2], node.type));
  }
  return values;
}

function wrapKnown(value: Known, type: IntType): Known {
  return value === null ? null : wrap(value, type);
}

/** Applies a block's writes to what is known of the variables. Returns the blocks that may follow. */
export function runBlock(behavior: Behavior, index: number, variables: Known[]): number[] {
  const block = behavior.blocks[index];
  const { exit } = block;
  const values = knownValues(block, variables);
  for (const { variable, value } of block.writes) {
    variables[variable] = wrapKnown(values[value], behavior.variables[variable].type);
  }
  if (exit.kind !== "branch" || values[exit.condition] === null) return unique(successorsOf(exit));
  return [values[exit.condition] ? exit.whenTrue : exit.whenFalse];
}

/** How often each block runs in every call. Null when that depends on inputs or state, or the call is very long. */
export function constantVisits(behavior: Behavior): Visits | null {
  const variables = behavior.variables.map((): Known => null);
  const [runs, repeats] = [behavior.blocks.map(() => 0), behavior.blocks.map(() => 0)];
  for (let current = 0, budget = ABSTRACT_RUN_BUDGET; budget > 0;) {
    runs[current]++;
    const { exit, nodes } = behavior.blocks[current];
    if (exit.kind === "return") return { runs, repeats };
    budget -= nodes.length + 1;
    const next = runBlock(behavior, current, variables);
    if (next.length > 1) return null;
    if (next[0] === current) repeats[current]++;
    current = next[0];
  }
  return null;
}
