// Runs many blocks as one. Each runs under a guard, a bit that is high when control would have reached it. Stores take
// the guard as their enabling bit, and where ways meet, selects choose between what they left in the variables.
import { BIT } from "../../ir/types.js";
import { unique } from "../../support/collections.js";
import type { BlockEditor, Rewrite } from "./editor.js";

interface Fork {
  readonly guard: Guard;
  readonly condition: number;
}

/** One way of a branch. `bit` is high when it is taken. */
interface Way {
  readonly fork: Fork;
  readonly whenHigh: boolean;
  readonly bit: number;
}

/** Holds when one of its ways is taken, which exclude each other. With none it always holds. */
type Guard = readonly Way[];

/** Control on its way into a block. */
export interface Arrival {
  readonly guard: Guard;
  readonly writes: ReadonlyMap<number, number>;
  /** The variables that matter from here on. */
  readonly live: ReadonlySet<number>;
}

/** Makes every store depend on a bit, which is built only if there is a store. */
export function enabledBy(condition: () => number): Rewrite {
  return (node, editor) => {
    if (node.kind !== "store") return undefined;
    const [address, value, enable] = node.args;
    const guard = condition();
    const both = editor.constantOf(enable) === 1n ? guard : editor.compute("and", [guard, enable], BIT);
    return editor.add({ ...node, args: [address, value, both] });
  };
}

export function bitOf(guard: Guard, editor: BlockEditor): number {
  if (guard.length === 0) return editor.constant(1n, BIT);
  return guard.map(({ bit }) => bit).reduce((a, b) => editor.compute("or", [a, b], BIT));
}

/** The guards of a branch's two ways: for a high condition, and for a low one. */
export function forked(guard: Guard, condition: number, editor: BlockEditor): Guard[] {
  const fork = { guard, condition };
  const reached = bitOf(guard, editor);
  return [true, false].map((whenHigh) => {
    const own = whenHigh ? condition : editor.not(condition);
    return [{ fork, whenHigh, bit: guard.length === 0 ? own : editor.compute("and", [reached, own], BIT) }];
  });
}

/** Both ways of a branch give back the guard from before it. */
function either(a: Guard, b: Guard): Guard {
  const ways = new Map(a.map((way) => [way.fork, way]));
  const waiting = [...b];
  for (const way of waiting) {
    if (ways.delete(way.fork)) waiting.push(...way.fork.guard);
    else ways.set(way.fork, way);
  }
  return [...ways.values()];
}

function areTwins({ guard: a }: Arrival, { guard: b }: Arrival): boolean {
  return a.length === 1 && b.length === 1 && a[0].fork === b[0].fork;
}

function joinPair(first: Arrival, second: Arrival, editor: BlockEditor): Arrival {
  const twins = areTwins(first, second);
  if (twins && !first.guard[0].whenHigh) return joinPair(second, first, editor);
  const condition = twins ? first.guard[0].fork.condition : bitOf(first.guard, editor);
  const { location } = editor.nodes[condition];
  const writes = new Map<number, number>();
  editor.writes = new Map();
  for (const variable of unique([...first.writes.keys(), ...second.writes.keys()])) {
    const values = [first, second]
      .filter(({ live }) => live.has(variable))
      .map((arrival) => arrival.writes.get(variable) ?? editor.read(variable));
    if (values.length === 0) continue;
    const { name, type } = editor.storage.variables[variable];
    editor.origin = { name, location };
    writes.set(variable, editor.compute("select", [condition, values[0], values[values.length - 1]], type));
  }
  editor.origin = {};
  return { guard: either(first.guard, second.guard), writes, live: new Set([...first.live, ...second.live]) };
}

/** One arrival for several. The two ways of a branch are joined first, because its own condition tells them apart. */
export function joined(arrivals: readonly Arrival[], editor: BlockEditor): Arrival {
  const left = arrivals.slice(0, -1);
  let all = arrivals[left.length];
  while (left.length > 0) {
    const twin = left.findLastIndex((other) => areTwins(other, all));
    all = joinPair(left.splice(twin < 0 ? left.length - 1 : twin, 1)[0], all, editor);
  }
  return all;
}
