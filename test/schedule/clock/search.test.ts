import { expect, test } from "vitest";
import { controlOf } from "../../../src/ir/counting/control-facts.js";
import type { Library } from "../../../src/library/library.js";
import { CHAINING_STYLES, type Constraints } from "../../../src/schedule/problem.js";
import type { Schedule } from "../../../src/schedule/schedule.js";
import { scheduleDataflow } from "../../../src/schedule/solve.js";
import { range, sumOf } from "../../../src/support/collections.js";
import { CstepError } from "../../../src/support/errors.js";
import { Random } from "../../../src/support/random.js";
import { design, PLAIN, region } from "../graphs.js";

const SHORTEST = 3;
const LONGEST = 36;

function randomCase(seed: number) {
  const random = new Random(seed);
  const library: Library = {
    name: "random",
    minClock: SHORTEST,
    clockStep: 1,
    modules: [
      { name: "mul", operations: ["mul"], delay: 7 + random.below(6), area: 9, pipelined: random.chance(0.25) },
      { name: "add", operations: ["add"], delay: 2 + random.below(5), area: 2 },
      ...(random.chance(0.4) ? [{ name: "slow", operations: ["add"], delay: 8, area: 1 }] : []),
    ],
  };
  const kinds = range(3 + random.below(3)).map(() => random.pick(["add", "add", "mul"]));
  const edges = kinds.flatMap((_, to) => range(to).flatMap((from) => (random.chance(0.4) ? [`${from}>${to}`] : [])));
  const constraints: Constraints = {
    chaining: CHAINING_STYLES[seed % CHAINING_STYLES.length],
    maxChain: random.pick([2, 3]),
    ...random.pick([{}, {}, { steps: 2 + random.below(4) }, { latency: 20 + random.below(20) }]),
    units: [
      { name: "mul", limit: 1 },
      { name: "add", limit: 1 + random.below(2) },
    ],
  };
  return { dataflow: design(region(kinds.join(" "), edges.join(" "))), library, constraints, scheduler: "exact" };
}

const orRefused = (error: unknown) => {
  if (error instanceof CstepError && error.kind === "infeasible") return null;
  throw error;
};

function costOf(schedule: Schedule | null) {
  if (!schedule) return Infinity;
  const { problem, steps, units } = schedule;
  if (problem.deadline === null) return steps * problem.clock;
  return sumOf(units.entries(), ([at, count]) => count * problem.resources[at].area);
}

test("the automatic clock is as good as the best of all whole clocks, and proves it", async () => {
  for (const seed of range(40)) {
    const request = randomCase(seed);
    const fixed = [];
    for (let clock = SHORTEST; clock <= LONGEST; clock++) {
      fixed.push(
        await scheduleDataflow({ ...request, constraints: { ...request.constraints, clock } }).catch(orRefused),
      );
    }
    const auto = await scheduleDataflow(request).catch(orRefused);
    const least = Math.min(...fixed.map(costOf));
    expect(costOf(auto), `seed ${seed}`).toBe(least);
    if (!auto) continue;
    expect(auto, `seed ${seed}`).toMatchObject({ optimal: true, allClocks: true });
    if (auto.problem.deadline !== null) continue;
    const tied = fixed.flatMap((schedule) => (schedule && costOf(schedule) === least ? [schedule.steps] : []));
    expect(auto.steps, `seed ${seed}`).toBe(Math.min(...tied));
  }
});

test("a heuristic's bound holds for every clock", async () => {
  for (const seed of range(40)) {
    const request = randomCase(seed);
    const [quick, best] = await Promise.all(
      ["list", "exact"].map((scheduler) => scheduleDataflow({ ...request, scheduler }).catch(orRefused)),
    );
    if (!quick) continue;
    const { lowerBound, problem } = quick;
    expect(lowerBound * (problem.deadline === null ? problem.clock : 1)).toBeLessThanOrEqual(costOf(best));
  }
});

test("with control flow, the clock suits the likelier branch", async () => {
  const branches = design(region("", "", [1, 2]), region("mul mul mul", "0>1 1>2"), region("add add add", "0>1 1>2"));
  const library = { ...PLAIN, minClock: 4 };
  const clockFor = async (chance: number) => {
    const visits = { runs: [1, chance, 1 - chance], repeats: [0, 0, 0] };
    const dataflow = { ...branches, control: { ...controlOf(branches), visits } };
    const { problem, allClocks } = await scheduleDataflow({ dataflow, library, constraints: {} });
    expect(allClocks).toBe(false);
    return problem.clock;
  };
  expect([await clockFor(0.99), await clockFor(0.01)]).toEqual([5e6, 4e6]);
});
