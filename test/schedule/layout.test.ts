import { expect, test } from "vitest";
import { backEdges, loopNest } from "../../src/ir/control-flow.js";
import { Layout } from "../../src/schedule/layout.js";
import { range, sumOf } from "../../src/support/collections.js";
import { Random } from "../../src/support/random.js";
import { design, region } from "./graphs.js";

test("any control flow is laid out in order, and every call is expected to end once", () => {
  let irreducible = 0;
  for (const seed of range(300)) {
    const random = new Random(seed);
    const last = 2 + random.below(12);
    const successors = [...range(last).map((block) => random.shuffled([block + 1, random.below(last + 1)])), []];
    const layout = new Layout(design(...successors.map((next) => region("", "", next))));
    const { offsets } = layout.place(successors.map(() => 1));
    const back = new Set(backEdges(successors).map(({ from, to }) => `${from} ${to}`));
    const early = successors.flatMap((targets, from) =>
      targets.filter((to) => offsets[to] <= offsets[from] && !back.has(`${from} ${to}`)),
    );
    expect(early, `seed ${seed}`).toEqual([]);
    expect(layout.visits.runs[last], `seed ${seed}`).toBeCloseTo(1, 5);
    irreducible += Math.sign(sumOf(loopNest(successors).loops, ({ sideEntries }) => sideEntries.length));
  }
  expect(irreducible).toBeGreaterThan(100);
});
