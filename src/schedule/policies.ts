// How list scheduling decides: the longest path to the end goes first, on the module that finishes soonest.
import type { RegionGraph } from "./graph.js";
import type { Choice, Problem } from "./problem.js";
import type { Policy } from "./sweep.js";
import type { Option } from "./timeline.js";
import { mayLeadChain, stepsAlone } from "./timing.js";

/** Holding a chain costs time in proportion to its length, so even the longest have an end. */
const MOST_EXTRA_STEPS = 64;

type Reach = (option: Option) => boolean;

/** How far a chain may run. The further, the more units it keeps from other work. */
const REACHES = {
  /** No unit is held past its own result. */
  tight: ({ holds }) => !holds,
  /** Only a multicycle operation takes a chain over a clock edge, and the rest of the chain adds one step at most. */
  moderate: ({ holds, ready, start, slowest }) => !holds || (slowest > 1 && ready - start <= slowest + 1),
  far: ({ holds, ready, start, slowest }) => !holds || ready - start <= slowest + MOST_EXTRA_STEPS,
} satisfies Record<string, Reach>;

/** By operation, minus the time from its beginning to the end of the region. */
function urgency(problem: Problem, { size, choices, consumers }: RegionGraph): Float64Array {
  const duration = (choice: Choice): number => {
    const steps = stepsAlone(problem, choice);
    return mayLeadChain(problem, choice, steps) ? choice.delay : steps * problem.clock;
  };
  const ranks = new Float64Array(size);
  for (let operation = size - 1; operation >= 0; operation--) {
    let rank = 0;
    for (let at = consumers.first[operation]; at < consumers.first[operation + 1]; at++) {
      rank = Math.min(rank, ranks[consumers.other[at]]);
    }
    ranks[operation] = rank - Math.min(...choices[operation].map(duration));
  }
  return ranks;
}

function soonest(problem: Problem, reach: Reach): Policy["choose"] {
  const areaOf = (option: Option): number => problem.resources[option.choice.resource].area;
  // Time left within the last step is worth something only to a chain.
  const sooner = (a: Option, b: Option): number => (problem.chaining === "none" ? 0 : a.finish - b.finish);
  const compare = (a: Option, b: Option): number => a.ready - b.ready || sooner(a, b) || areaOf(a) - areaOf(b);
  return (options) => {
    let best: Option | undefined;
    for (const option of options) if (reach(option) && (!best || compare(option, best) < 0)) best = option;
    return best;
  };
}

interface ListPolicies {
  readonly usual: readonly Policy[];
  /** These save steps with long multicycle chains that share nothing, so they serve only to meet a deadline. */
  readonly lastResort: readonly Policy[];
}

export function listPolicies(problem: Problem, graphs: readonly RegionGraph[]): ListPolicies {
  const ranks = graphs.map((graph) => urgency(problem, graph));
  const policy = (reach: Reach): Policy => ({ ranks: (region) => ranks[region], choose: soonest(problem, reach) });
  if (problem.chaining !== "head" && problem.chaining !== "any")
    return { usual: [policy(REACHES.tight)], lastResort: [] };
  return { usual: [policy(REACHES.tight), policy(REACHES.moderate)], lastResort: [policy(REACHES.far)] };
}
