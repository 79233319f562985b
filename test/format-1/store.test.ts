// The solutions and points in a store of format 1 hold no graph.
import { beforeAll, expect, test } from "vitest";
import { editSolution, optionsFor, rebuild, synthesize } from "../../src/index.js";
import { recipeOf } from "../../src/jobs/solutions.js";
import { entriesOf, fixtureArchive, fullStore } from "../store/sample.js";

let entries;

beforeAll(async () => {
  entries = await entriesOf(fixtureArchive());
});

const recordsOf = (kind: string) => entries.filter((entry) => entry.kind === kind).map(({ record }) => record);
const placements = ({ operations }) => operations.map(({ id, kind, module, start }) => ({ id, kind, module, start }));

test("each stored solution with hardware rebuilds, and can be edited", async () => {
  const { store } = await fullStore();
  const solutions = recordsOf("solution").filter(({ report }) => "decisions" in report);
  expect(solutions.length).toBeGreaterThan(5);
  for (const { id, report: stored } of solutions) {
    const recipe = await recipeOf(id, store);
    const unverified = { ...recipe, options: { ...recipe.options, verify: false, units: undefined } };
    const report = await rebuild(unverified);
    expect({ ...report.decisions, design: undefined }).toEqual(stored.decisions);
    expect(placements(report)).toEqual(placements(stored));

    const [operation] = stored.decisions.binding.units[0];
    const edited = await editSolution(unverified, { kind: "rebind-operation", operation });
    expect(edited.report.binding.units.map(({ operations }) => operations)).toContainEqual([operation]);
    expect(edited.recipe.decisions.design).toEqual(report.decisions.design);
  }
});

test("each stored point is built as it was explored", async () => {
  const byId = (kind: string, id: string) => recordsOf(kind).find((record) => record.id === id);
  const points = recordsOf("point");
  expect(points.length).toBeGreaterThan(2);
  for (const { explorationId, point } of points) {
    const { designId, options } = byId("job", explorationId).request;
    const { library } = byId("exploration", explorationId).library;
    const report = await synthesize(byId("design", designId).source, {
      ...optionsFor(point, options),
      library,
      verify: false,
    });
    expect(placements(report)).toEqual(placements(point));
    expect(report.decisions).toMatchObject(point.decisions);
  }
});
