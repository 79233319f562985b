// Merges a variable with one that is copied to it, unless one of them is written while the other holds a different
// value that is still needed (Chaitin's coalescing). The copy, its register and often its block then vanish. State is
// left alone, and the binder loses the freedom to place the two apart.
import type { Behavior, Block } from "../../ir/behavior.js";
import { analyzeLiveness, type Liveness } from "../../ir/liveness.js";
import { tidy } from "../../ir/tidy.js";
import { sameType } from "../../ir/types.js";
import { canonical } from "../editor.js";

/** Variables that have become one. The first names it. */
interface Group {
  readonly members: number[];
  readonly conflicts: Set<number>;
}

function copiedFrom({ nodes }: Block, value: number): number | undefined {
  const node = nodes[value];
  return node.kind === "read" ? node.variable : undefined;
}

function copiesOf({ blocks, variables }: Behavior, { persistent }: Liveness): [from: number, to: number][] {
  return blocks.flatMap((block) =>
    block.writes.flatMap(({ variable: to, value }): [number, number][] => {
      const from = copiedFrom(block, value);
      if (from === undefined || persistent.has(from) || persistent.has(to)) return [];
      if (variables[from].isReturnAddress !== variables[to].isReturnAddress) return [];
      return sameType(variables[from].type, variables[to].type) ? [[from, to]] : [];
    }),
  );
}

function groupsOf(behavior: Behavior, candidates: ReadonlySet<number>, { liveOut }: Liveness): Group[] {
  const groups = behavior.variables.map((_, at): Group => ({ members: [at], conflicts: new Set() }));
  const separate = (a: number, b: number): void => {
    groups[a].conflicts.add(b);
    groups[b].conflicts.add(a);
  };
  for (const ports of [behavior.inputs, behavior.outputs]) {
    const held = ports.map(({ variable }) => variable).filter((variable) => candidates.has(variable));
    for (const a of held) for (const b of held) separate(a, b);
  }
  behavior.blocks.forEach((block, index) => {
    const written = new Map(block.writes.map(({ variable, value }) => [variable, value]));
    const occupied = [...liveOut[index], ...written.keys()].filter((variable) => candidates.has(variable));
    for (const [variable, value] of written) {
      for (const other of candidates.has(variable) ? occupied : []) {
        const agree = written.has(other) ? written.get(other) === value : copiedFrom(block, value) === other;
        if (!agree) separate(variable, other);
      }
    }
  });
  return groups;
}

export function propagateCopies(original: Behavior): Behavior {
  const behavior = canonical(original);
  const liveness = analyzeLiveness(behavior);
  const copies = copiesOf(behavior, liveness);
  if (copies.length === 0) return behavior;
  const groups = groupsOf(behavior, new Set(copies.flat()), liveness);
  // Later copies first: one that follows a loop is harder to remove otherwise than one on an early return.
  for (const [from, to] of copies.toReversed()) {
    const [kept, absorbed] = [groups[from], groups[to]];
    if (kept === absorbed || absorbed.members.some((member) => kept.conflicts.has(member))) continue;
    for (const member of absorbed.members) groups[member] = kept;
    for (const conflict of absorbed.conflicts) kept.conflicts.add(conflict);
    kept.members.push(...absorbed.members);
  }
  const rename = <T extends { readonly variable: number }>(user: T): T => ({
    ...user,
    variable: groups[user.variable].members[0],
  });
  const blocks = behavior.blocks.map((block) => ({
    ...block,
    nodes: block.nodes.map((node) => (node.kind === "read" ? rename(node) : node)),
    writes: block.writes.map(rename),
  }));
  return tidy(
    canonical({ ...behavior, inputs: behavior.inputs.map(rename), outputs: behavior.outputs.map(rename), blocks }),
  );
}
