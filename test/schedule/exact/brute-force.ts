// Small random problems, and their optima by trying every start and module. It shares no code with the schedulers.
import type { Region } from "../../../src/ir/dataflow.js";
import { CHAINING_STYLES, type Choice, type Problem } from "../../../src/schedule/problem.js";
import { range, sumOf } from "../../../src/support/collections.js";
import type { Random } from "../../../src/support/random.js";
import { design, region } from "../graphs.js";

/** Schedules of a region are tried up to this many steps. */
export const HORIZON = 7;
const CLOCK = 10;
const DELAYS = [0, 2, 3, 3, 4, 5, 7, 10, 12, 15, 19];
const SHAPES = [[[]], [[]], [[]], [[1], []], [[1, 2], [], []]];

function randomRegion(random: Random, size: number, successors: number[]): Region {
  const pairs = range(size).flatMap((to) => range(to).map((from) => `${from}>${to}`));
  const plain = region("op ".repeat(size), pairs.filter(() => random.chance(1.8 / size)).join(" "), successors);
  return { ...plain, dependences: plain.dependences.map((edge) => ({ ...edge, orderOnly: random.chance(0.08) })) };
}

/** Brute force can take a region of up to five operations. */
export function randomProblem(random: Random, most = 5): Problem {
  const shape = random.pick(SHAPES);
  const size = () => (shape.length === 1 ? most - random.below(2) : random.below(most));
  const regions = shape.map((successors) => randomRegion(random, size(), successors));
  const styles = range(3).map(() => random.pick(["plain", "plain", "plain", "plain", "pipelined", "clocked"]));
  const delays = styles.map(() => random.pick(DELAYS));
  const phases = 1 + random.below(2);
  const choice = (resource: number): Choice => ({
    resource,
    delay: random.chance(0.15) ? random.pick(DELAYS) : delays[resource],
    ...(styles[resource] === "clocked" && random.chance(0.8) && { clocked: { phases, trailing: 2 - phases } }),
  });
  const needs = range(3).map(() => random.pick([[0], [1], [2], [0, 1], [1, 2]]));
  const limited = random.pick([[], [[0], [1], [2]], [[0], [1], [2]], [[0, 1], [2]], [[1, 2]], [[0], [0, 1, 2]]]);
  return {
    dataflow: design(...regions),
    resources: styles.map((style, at) => ({
      module: { name: `m${at}`, operations: ["op"], delay: 0, area: 0, pipelined: style === "pipelined" },
      area: random.pick([0, 1, 2, 3.5, 7]),
    })),
    choices: regions.map(({ operations }) => operations.map(() => random.pick(needs).map(choice))),
    capacities: limited.map((resources) => ({
      name: resources.join(),
      resources,
      limit: resources.length + Number(random.chance(0.25)),
    })),
    clock: CLOCK,
    overhead: random.pick([0, 0, 1, 2]),
    chaining: random.pick(CHAINING_STYLES),
    maxChain: random.pick([Infinity, Infinity, 1, 2, 2, 3]),
    unchained: regions.map(({ dependences }) => new Set(range(dependences.length).filter(() => random.chance(0.08)))),
    deadline: null,
  };
}

interface Run {
  choice: Choice;
  start: number;
  finish: number;
  ready: number;
  depth: number;
  rigid: boolean;
  chained: number[];
}

interface Point {
  steps: number;
  units: number[];
}

const isPipelined = (problem: Problem, { resource }: Choice) => problem.resources[resource].module.pipelined === true;

function runAt(problem: Problem, at: number, runs: Run[], choice: Choice, start: number): Run | null {
  const { clock, overhead, chaining } = problem;
  const links = [...problem.dataflow.regions[at].dependences.entries()].filter(
    ([, { from, to }]) => to === runs.length && runs[from].ready > start,
  );
  if (links.some(([index, { orderOnly }]) => orderOnly === true || problem.unchained[at].has(index))) return null;
  const chained = links.map(([, { from }]) => from);
  const heads = chained.map((from) => runs[from]);
  const finish = Math.max(start * clock, ...heads.map((head) => head.finish)) + choice.delay;
  const settled = Math.max(start + 1, Math.ceil((finish + overhead) / clock));
  let ready = settled;
  if (choice.clocked) ready = start + (settled - start) * choice.clocked.phases + choice.clocked.trailing;
  if (isPipelined(problem, choice)) ready = start + Math.max(1, Math.ceil(choice.delay / (clock - overhead)));
  const rigid = choice.clocked !== undefined || (isPipelined(problem, choice) && ready > start + 1);
  const depth = 1 + Math.max(0, ...heads.map((head) => head.depth));
  if (heads.length > 0 && (rigid || chaining === "none" || depth > problem.maxChain || settled > ready)) return null;
  const needsShortHead = chaining === "single" || chaining === "head";
  const isBad = (head: Run) => head.rigid || head.start > start || (needsShortHead && head.ready > head.start + 1);
  return heads.some(isBad) || ready > HORIZON ? null : { choice, start, finish, ready, depth, rigid, chained };
}

function pointOf(problem: Problem, runs: Run[]): Point | null {
  const ends = runs.map(({ ready }) => ready);
  const load = problem.resources.map(() => new Array<number>(HORIZON).fill(0));
  for (let at = runs.length - 1; at >= 0; at--) {
    const { choice, start, ready, chained } = runs[at];
    for (const head of chained) ends[head] = Math.max(ends[head], ends[at]);
    if (chained.length > 0 && ends[at] > start + 1 && ["single", "tail"].includes(problem.chaining)) return null;
    if (isPipelined(problem, choice) && ends[at] > ready) return null;
    const free = isPipelined(problem, choice) ? start + 1 : ends[at] - (choice.clocked?.trailing ?? 0);
    for (let step = start; step < free; step++) load[choice.resource][step]++;
  }
  return { steps: Math.max(1, ...ends), units: load.map((steps) => Math.max(...steps)) };
}

function regionPoints(problem: Problem, at: number, horizon: number): Point[] {
  const points = new Map<string, Point>();
  const extend = (runs: Run[]): void => {
    if (runs.length === problem.choices[at].length) {
      const point = pointOf(problem, runs);
      const key = point?.units.join() ?? "";
      if (point && point.steps < (points.get(key)?.steps ?? Infinity)) points.set(key, point);
      return;
    }
    for (const choice of problem.choices[at][runs.length]) {
      for (const start of range(horizon)) {
        const run = runAt(problem, at, runs, choice, start);
        if (run) extend([...runs, run]);
      }
    }
  };
  extend([]);
  return [...points.values()];
}

/** The least steps for each allocation within the limits. The first region runs before any one of the others. */
export function allPoints(problem: Problem, horizon = HORIZON): Point[] {
  const [first, ...others] = problem.choices.map((_, at) => regionPoints(problem, at, horizon));
  const join = (left: Point[], right: Point[], steps: (a: number, b: number) => number): Point[] =>
    left.flatMap((a) =>
      right.map((b) => ({
        steps: steps(a.steps, b.steps),
        units: a.units.map((count, at) => Math.max(count, b.units[at])),
      })),
    );
  const rest = others.reduce((a, b) => join(a, b, Math.max), [{ steps: 0, units: problem.resources.map(() => 0) }]);
  return join(first, rest, (a, b) => a + b).filter(({ units }) =>
    problem.capacities.every(({ resources, limit }) => sumOf(resources, (at) => units[at]) <= limit),
  );
}
