// Which states a folded loop or function takes the place of. States are numbered block after block, one for each step.
import type { DrawnBlock, DrawnOperation, Fold, Foldable } from "./inputs.js";
import { relatedMarks } from "./marks.js";
import type { Attributes } from "./svg.js";

/** One state, or several in a row that are folded. */
export interface Run {
  readonly block: number;
  readonly step: number;
  /** The number of its first state. */
  readonly first: number;
  readonly states: number;
  /** Those that are under way in it. */
  readonly operations: readonly DrawnOperation[];
  readonly fold?: Fold;
}

/** Gives a function from a step of a block to the number of its state. */
export function stateNumbering(blocks: readonly DrawnBlock[]): (block: number, step: number) => number {
  let count = 0;
  const firsts = blocks.map(({ steps }) => (count += steps) - steps);
  return (block, step) => firsts[block] + step - blocks[block].start;
}

/** Gives a function from an operation to the first fold that holds it. */
export function foldFinder(folds: readonly Fold[] = []): (operation: DrawnOperation) => Fold | undefined {
  const members = folds.map((fold) => ({ fold, blocks: new Set(fold.blocks), ids: new Set(fold.operations) }));
  return ({ id, block }) => members.find(({ blocks, ids }) => blocks.has(block.index) || ids.has(id))?.fold;
}

function singleStates({ blocks, operations = [], folds = [] }: Foldable): Run[] {
  const states = blocks.flatMap(({ start, steps }, block) =>
    Array.from({ length: steps }, (_, offset) => ({ block, step: start + offset, operations: [] as DrawnOperation[] })),
  );
  const numberOf = stateNumbering(blocks);
  for (const operation of operations) {
    const first = numberOf(operation.block.index, operation.start);
    for (const state of states.slice(first, first + Math.max(1, operation.cycles))) state.operations.push(operation);
  }
  const foldOf = foldFinder(folds);
  const loops = blocks.map((_, index) => folds.find((fold) => fold.blocks?.includes(index)));
  return states.map((state, first) => {
    // A function shares its steps with its caller, and folds only those that it has to itself.
    const owners = new Set(state.operations.map(foldOf));
    return { ...state, first, states: 1, fold: loops[state.block] ?? (owners.size === 1 ? [...owners][0] : undefined) };
  });
}

export function runsOf(schedule: Foldable): Run[] {
  const groups: Run[][] = [];
  /** States without operations since the last one with some: they join a fold that goes on after them. */
  let idle: Run[] = [];
  for (const state of singleStates(schedule)) {
    const open = groups.at(-1);
    if (!state.fold && state.operations.length === 0) idle.push(state);
    else {
      if (state.fold && open?.[0].fold === state.fold) open.push(...idle, state);
      else groups.push(...idle.map((each) => [each]), [state]);
      idle = [];
    }
  }
  return [...groups, ...idle.map((each) => [each])].map((group) => ({
    ...group[0],
    states: group.length,
    operations: [...new Set(group.flatMap(({ operations }) => operations))],
  }));
}

export function foldMarks(fold: Fold, operations: readonly DrawnOperation[]): Attributes {
  return { class: "grey", "data-fold": fold.id, ...relatedMarks(operations) };
}
