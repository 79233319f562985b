// The execution paths of a schedule. There can be exponentially many, so each block keeps only its longest few.
import { loopNest, reversePostorder } from "../ir/control-flow.js";
import { Layout } from "../schedule/layout.js";
import { groupBy, sumOf, unique } from "../support/collections.js";
import { toNanoseconds } from "../support/time.js";
import { statePlaces, type Subject } from "./subject.js";

const MOST_PATHS = 32;
const MOST_COUNTED = 1e9;

/** States go by name. Each loop is taken once. */
export interface ExecutionPath {
  readonly states: readonly string[];
  /** Those that are in a loop. */
  readonly repeated: readonly string[];
  readonly cycles: number;
  readonly time: number;
}

interface Way {
  readonly block: number;
  readonly rest?: Way;
  readonly cycles: number;
}

function blocksOf(way: Way): number[] {
  const blocks: number[] = [];
  for (let at: Way | undefined = way; at; at = at.rest) blocks.push(at.block);
  return blocks;
}

export function executionPaths(subject: Subject): { paths: ExecutionPath[]; pathCount: number } {
  const { problem, regions } = subject.built.schedule;
  const later = new Layout(problem.dataflow).later.map(unique);
  const ways: Way[][] = [];
  const counts: number[] = [];
  for (const block of reversePostorder(later).reverse()) {
    const { steps } = regions[block];
    const onward = later[block].flatMap((next) => ways[next] ?? []).sort((a, b) => b.cycles - a.cycles);
    const rests = later[block].length === 0 ? [undefined] : onward.slice(0, MOST_PATHS);
    ways[block] = rests.map((rest) => ({ block, rest, cycles: steps + (rest?.cycles ?? 0) }));
    counts[block] = Math.min(
      MOST_COUNTED,
      Math.max(
        1,
        sumOf(later[block], (next) => counts[next] ?? 0),
      ),
    );
  }

  const statesOf = groupBy(statePlaces(subject), ({ block }) => block);
  const names = (blocks: readonly number[]): string[] =>
    blocks.flatMap((block) => statesOf.get(block) ?? []).map(({ name }) => name);
  const { loops } = loopNest(problem.dataflow.regions.map(({ successors }) => successors));
  const looping = new Set(loops.flatMap(({ blocks }) => [...blocks]));
  const paths = ways[0].map((way) => ({
    states: names(blocksOf(way)),
    repeated: names(blocksOf(way).filter((block) => looping.has(block))),
    cycles: way.cycles,
    time: toNanoseconds(way.cycles * problem.clock),
  }));
  return { paths, pathCount: counts[0] };
}
