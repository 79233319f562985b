import { expect, test } from "vitest";
import { serve } from "./client.js";

const QUERY = `mutation ($input: ExploreInput!) { explore(input: $input) { exploration {
  utilities { iterations { acceptability utilities { unit module utility } } elite { module } scheduled }
  cyclic {
    ii iterationBound { best worst } longestPaths { from to length { typical } }
    configurations { quality units { module count } firingTimes { operation step } }
  }
} } }`;

test("an exploration shows its utilities, or its cyclic analysis", async () => {
  const api = await serve();
  const design = { name: "f", language: "C", source: "char f(char a) { static char s; return s = s * a + a; }" };
  const explore = async (strategy: string) =>
    (await api.ask(QUERY, { input: { design, strategy, budget: 2, waitSeconds: 100 } })).explore.exploration;
  const { utilities, cyclic: none } = await explore("MODULE_UTILITY");
  expect(none).toBeNull();
  expect(utilities.iterations[0].utilities).toContainEqual({ unit: "mul 1", module: "multiplier", utility: 1 });
  const { cyclic } = await explore("FUZZY_CYCLIC");
  expect(cyclic.iterationBound.best).toBeGreaterThan(0);
  expect([cyclic.longestPaths.length, cyclic.configurations[0].firingTimes.length]).toEqual([4, 2]);
}, 60_000);
