// Rebuilds a chain of sums, products or like bitwise operations as a tree, always joining the two terms that arrive
// first, as Huffman's algorithm does. Only links that are used once and are as wide as the root are taken apart, so
// wrapping keeps the result exact. A value that a loop or the next call feeds back counts as late and stays near the
// root. The tree is shallower but holds more values at once.
import { type Behavior, type Block, type Node, type OperationKind, successorsOf } from "../../../ir/behavior.js";
import { analyzeLiveness } from "../../../ir/liveness.js";
import { maxOf } from "../../../support/collections.js";
import { type BlockEditor, canonical, type Rewrite, rewriteBlocks } from "../editor.js";
import { delayOf, useCounts } from "../measures.js";
import type { CanPerform } from "../pass.js";

/** Later than any path within a block. */
const FEEDBACK_ARRIVAL = 1e6;

interface Term {
  readonly value: number;
  readonly negative: boolean;
  readonly arrival: number;
}

function familyOf({ kind }: Node): OperationKind | undefined {
  if (kind === "sub") return "add";
  return kind === "add" || kind === "mul" || kind === "and" || kind === "or" || kind === "xor" ? kind : undefined;
}

/** The nodes that belong to the chain of the node that uses them. */
function innerLinks(block: Block): Set<number> {
  const uses = useCounts(block);
  const inner = new Set<number>();
  for (const node of block.nodes) {
    for (const arg of familyOf(node) ? node.args : []) {
      const link = block.nodes[arg];
      if (uses[arg] === 1 && familyOf(link) === familyOf(node) && link.type.width >= node.type.width) inner.add(arg);
    }
  }
  return inner;
}

/** The variables that a block gives a computed value which will come round to it again. */
function fedBack({ nodes, writes }: Block, returns: (variable: number) => boolean): Set<number> {
  const computed: boolean[] = [];
  for (const node of nodes) computed.push(delayOf(node) > 0 || node.args.some((arg) => computed[arg]));
  return new Set(
    writes.filter(({ variable, value }) => computed[value] && returns(variable)).map(({ variable }) => variable),
  );
}

/** Joined terms come in order of arrival too, so two queues do the work of a heap. */
function joinByArrival(terms: readonly Term[], join: (a: Term, b: Term) => Term): Term {
  const leaves = terms.toSorted((a, b) => a.arrival - b.arrival);
  const joined: Term[] = [];
  let [leaf, next] = [0, 0];
  const take = (): Term =>
    next === joined.length || (leaf < leaves.length && leaves[leaf].arrival <= joined[next].arrival)
      ? leaves[leaf++]
      : joined[next++];
  while (joined.length < terms.length - 1) joined.push(join(take(), take()));
  return take();
}

function buildTree(terms: readonly Term[], kind: OperationKind, { type }: Node, editor: BlockEditor): Term {
  return joinByArrival(terms, (a, b) => {
    const operands = (a.negative && !b.negative ? [b, a] : [a, b]).map(({ value }) => value);
    const value = editor.compute(a.negative === b.negative ? kind : "sub", operands, type);
    const arrival = editor.constantOf(value) === undefined ? Math.max(0, a.arrival, b.arrival) + delayOf({ kind }) : -1;
    return { value, negative: a.negative && b.negative, arrival };
  });
}

function balance(block: Block, late: ReadonlySet<number>, canPerform: CanPerform): Rewrite {
  const inner = innerLinks(block);
  const [values, arrivals]: number[][] = [[], []];
  const termsOf = (root: number): Term[] => {
    const terms: Term[] = [];
    const stack = [{ at: root, negative: false }];
    for (let top = stack.pop(); top; top = stack.pop()) {
      const { at, negative } = top;
      const { kind, args } = block.nodes[at];
      if (at !== root && !inner.has(at)) terms.push({ value: values[at], negative, arrival: arrivals[at] });
      else stack.push({ at: args[1], negative: negative !== (kind === "sub") }, { at: args[0], negative });
    }
    return terms;
  };
  return (node, editor, index) => {
    const old = block.nodes[index];
    old.args.forEach((arg, at) => (values[arg] = node.args[at]));
    if (node.kind === "const") arrivals[index] = -1;
    else if (node.kind === "read" && late.has(node.variable)) arrivals[index] = FEEDBACK_ARRIVAL;
    else arrivals[index] = maxOf(old.args, (arg) => arrivals[arg]) + delayOf(node);
    const kind = familyOf(node);
    if (!kind || inner.has(index) || !canPerform(kind) || !old.args.some((arg) => inner.has(arg))) return undefined;
    const terms = termsOf(index);
    const { value, arrival } = buildTree(terms, kind, node, editor);
    const foldsConstants = terms.filter((term) => term.arrival < 0).length > 1;
    if (arrival >= arrivals[index] && !foldsConstants) return undefined;
    arrivals[index] = arrival;
    return value;
  };
}

export function balanceTrees(behavior: Behavior, canPerform: CanPerform): Behavior {
  const { persistent } = analyzeLiveness(behavior);
  return rewriteBlocks(canonical(behavior), (block, index) => {
    const loops = successorsOf(block.exit).some((target) => target <= index);
    return balance(
      block,
      fedBack(block, (variable) => loops || persistent.has(variable)),
      canPerform,
    );
  });
}
