import { expect, test } from "vitest";
import type { Region } from "../../../src/ir/dataflow.js";
import { pipelineBounds } from "../../../src/schedule/modulo/cycle-bounds.js";
import { kernelOf } from "../../../src/schedule/modulo/kernel.js";
import { Orders } from "../../../src/schedule/modulo/orders.js";
import { overcrowds } from "../../../src/schedule/modulo/windows.js";
import { CHAINING_STYLES } from "../../../src/schedule/problem.js";
import { range, sumOf } from "../../../src/support/collections.js";
import { Random } from "../../../src/support/random.js";
import { cyclic, limits, MIXED, overlap } from "./cyclic.js";

const STEPS: Record<string, number> = { mul: 3, div: 2, add: 1, sub: 1 };

function randomCase(seed: number) {
  const random = new Random(seed);
  const size = 2 + random.below(4);
  const edges = range(size).flatMap((to) => range(to).flatMap((from) => (random.chance(0.45) ? `${from}>${to}` : [])));
  for (let left = random.below(4); left > 0; left--) {
    edges.push(`${size - 1 - random.below(2)}>${random.below(size)}@${random.pick([1, 1, 2, 3])}`);
  }
  const kinds = range(size).map(() => random.pick(["mul", "mul", "div", "div", "add", "sub"]));
  const counts = [random.pick([1, 1, 2]), random.pick([1, 1, 2]), random.below(2), 1];
  const units = limits(Object.fromEntries(MIXED.modules.map(({ name }, at) => [name, counts[at]])));
  return { body: cyclic(kinds.join(" "), edges.join(" ")), counts, units, random };
}

/** The steps of the earliest schedule with these slots, or Infinity. */
function stepsWith({ operations, dependences }: Region, ii: number, slots: number[]) {
  const starts = [...slots];
  const endOf = (at: number) => starts[at] + STEPS[operations[at].kind];
  while (Math.max(...starts) < (ii + 3) * (slots.length + 1)) {
    const broken = dependences.find(({ from, to, distance }) => starts[to] + distance * ii < endOf(from));
    if (!broken) return Math.max(...range(slots.length).map(endOf));
    starts[broken.to] += ii;
  }
  return Infinity;
}

/** Every legal choice of a slot and a unit for each operation. */
function allSchedules(body: Region, ii: number, counts: number[]) {
  const found: { steps: number; area: number }[] = [];
  const extend = (slots: number[], cells: string[], used: number[]) => {
    const kind = body.operations.at(slots.length)?.kind;
    if (kind === undefined) {
      const area = sumOf(used.entries(), ([at, count]) => count * MIXED.modules[at].area);
      return void found.push({ steps: stepsWith(body, ii, slots), area });
    }
    for (const [module, { operations, pipelined }] of MIXED.modules.entries()) {
      for (const unit of range(operations.includes(kind) ? Math.min(counts[module], used[module] + 1) : 0)) {
        for (const slot of range(ii)) {
          const taken = cells.concat(
            range(pipelined ? 1 : STEPS[kind]).map((at) => `${module} ${unit} ${(slot + at) % ii}`),
          );
          if (new Set(taken).size < taken.length) continue;
          extend([...slots, slot], taken, used.with(module, Math.max(used[module], unit + 1)));
        }
      }
    }
  };
  extend([], [], [0, 0, 0, 0]);
  return found.filter(({ steps }) => steps < Infinity);
}

/** The largest ratio of steps to distance over all simple cycles. */
function largestRatio({ operations, dependences }: Region) {
  const walk = (path: number[], distance: number): number[] =>
    dependences
      .filter(({ from }) => from === path.at(-1))
      .flatMap((edge) => {
        if (edge.to === path[0]) return sumOf(path, (at) => STEPS[operations[at].kind]) / (distance + edge.distance);
        return path.includes(edge.to) ? [] : walk([...path, edge.to], distance + edge.distance);
      });
  return Math.max(0, ...range(operations.length).flatMap((first) => walk([first], 0)));
}

test.each(range(80))("graph %i gets what brute force gets", async (seed) => {
  const { body, counts, units } = randomCase(seed);
  let ii = 1;
  let all = allSchedules(body, ii, counts);
  while (all.length === 0) all = allSchedules(body, ++ii, counts);
  const steps = all.reduce((least, one) => Math.min(least, one.steps), Infinity);
  const area = all.reduce((least, one) => Math.min(least, one.steps <= steps + 1 ? one.area : Infinity), Infinity);

  const least = await overlap([body], { ii: "min", units });
  expect(least).toMatchObject({ regions: [{ ii }], steps, objective: "ii", optimal: true, lowerBound: ii });
  expect(await overlap([body], { ii, units })).toMatchObject({ steps, objective: "steps", optimal: true });
  const small = await overlap([body], { ii, units, steps: steps + 1 });
  expect(small).toMatchObject({ objective: "unit-area", optimal: true, lowerBound: area });
  if (ii > 1) await expect(overlap([body], { ii: ii - 1, units })).rejects.toThrow(`works is an ii of ${ii}`);

  const bounds = pipelineBounds(least.problem, ii)[0];
  const { steps: cycleSteps = 0, distance = 1 } = bounds.criticalCycle ?? {};
  expect(cycleSteps / distance).toBe(largestRatio(body));
  expect(bounds.recurrenceInterval).toBe(Math.max(1, Math.ceil(largestRatio(body))));
  expect(bounds.ii).toBe(ii);
  expect(bounds.delayBound).toBeLessThanOrEqual(steps);
  expect(sumOf(bounds.processors, (bound) => (bound.modules.includes("adder") ? 0 : bound.count))).toBeLessThanOrEqual(
    sumOf(least.units, (count) => count),
  );
});

test("windows refute some intervals, and none that has a schedule", async () => {
  let refuted = 0;
  for (const seed of range(100)) {
    const { body: open, units } = randomCase(seed);
    // All operations lie on cycles through the last.
    const last = open.operations.length - 1;
    const closing = range(last).flatMap((at) => [
      { from: at, to: last, distance: 0 },
      { from: last, to: at, distance: 1 },
    ]);
    const body = { ...open, dependences: [...open.dependences, ...closing] };
    const { problem, regions, units: used } = await overlap([body], { ii: "min", units });
    const kernel = kernelOf(problem, 0);
    const refutes = (ii: number) => new Orders(kernel, ii).windows.some((around) => overcrowds(kernel, around, used));
    expect(refutes(Number(regions[0].ii))).toBe(false);
    refuted += Number(refutes(pipelineBounds(problem)[0].recurrenceInterval));
  }
  expect(refuted).toBeGreaterThan(0);
});

test("chaining never lengthens the interval, and random schedules keep it", async () => {
  let shuffled = 0;
  for (const seed of range(150)) {
    const { body, units, random } = randomCase(seed);
    const constraints = {
      ii: "min",
      units,
      clock: random.pick([7, 10, 20, 40]),
      maxChain: 2 + random.below(2),
    } as const;
    const chaining = random.pick(CHAINING_STYLES);
    const plain = await overlap([body], constraints);
    const chained = await overlap([body], { ...constraints, chaining });
    const odd = await overlap([body], { ...constraints, chaining }, { scheduler: "random", seed });
    expect(chained.regions[0].ii).toBeLessThanOrEqual(Number(plain.regions[0].ii));
    expect(odd.regions[0].ii).toBe(chained.regions[0].ii);
    shuffled += Number(odd.steps > chained.steps);
  }
  expect(shuffled).toBeGreaterThan(75);
});
