import { beforeAll, expect, test } from "vitest";
import { fixtureLibrary } from "../explore/methods/libraries.js";
import { serve } from "./client.js";

const design = { name: "f", language: "DOT", source: "digraph { a [label=mul]; b [label=mul]; }" };
let api: Awaited<ReturnType<typeof serve>>;
let common: object;

beforeAll(async () => {
  api = await serve();
  const query = "mutation ($source: String!) { createLibrary(input: { source: $source }) { library { id } } }";
  const { createLibrary } = await api.ask(query, { source: JSON.stringify(fixtureLibrary("early-estimates")) });
  common = { design, library: createLibrary.library.id, constraints: { clock: 10 }, waitSeconds: 100 };
});

test("schedules towards a goal at a possibility", async () => {
  const query = `mutation ($input: ScheduleInput!) { schedule(input: $input) {
    solution { options { goal { shape } } schedule { latency acceptability possibleLatencies { value possibility } } }
    errors { code }
  } }`;
  const ask = async (goal: object) =>
    (await api.ask(query, { input: { ...common, scheduler: "INCLUSION", possibility: 0.5, goal } })).schedule;
  const { solution } = await ask({ latency: { ideal: 20, limit: 100, weight: null }, shape: "Z" });
  expect(solution).toMatchObject({
    options: { goal: { shape: "Z" } },
    schedule: { latency: 40, acceptability: 0.875 },
  });
  expect(solution.schedule.possibleLatencies).toEqual([
    { value: 30, possibility: 1 },
    { value: 40, possibility: 0.75 },
    { value: 50, possibility: 0.25 },
  ]);
  expect((await ask({ latency: { ideal: 2, limit: 1 } })).errors).toEqual([{ code: "invalid-goal" }]);
});

test("ranks the points of an exploration by its goal, or by another", async () => {
  const query = `mutation ($input: ExploreInput!) { explore(input: $input) { exploration {
    best { schedule { latency acceptability } }
    small: best(goal: { area: { limit: 2000 } }) { schedule { latency } }
    none: best(goal: { area: { limit: 1 } }) { id }
  } } }`;
  const goal = { latency: { ideal: 0, limit: 120 } };
  const { explore } = await api.ask(query, { input: { ...common, objectives: ["LATENCY", "UNIT_AREA"], goal } });
  expect(explore.exploration).toEqual({
    best: { schedule: { latency: 30, acceptability: 0.75 } },
    small: { schedule: { latency: 60 } },
    none: null,
  });
});
