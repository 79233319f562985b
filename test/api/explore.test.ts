import { beforeAll, describe, expect, test } from "vitest";
import { serve } from "./client.js";

const api = await serve();

const source = "char f(char a, char b, char c, char d) { return a * b + c * d; }";
const FRONT = "front { id figures { latency area unitArea registers } schedule { clock steps } }";

async function explore(input: object) {
  const query = `mutation ($input: ExploreInput!) { explore(input: $input) {
    job { id kind status fraction exploration { id } }
    exploration {
      id strategy objectives level exact ${FRONT}
      options { budget limits { metric limit } } library { id } design { explorations { nodes { id } } }
      tables { columns rows { cells { text number } } }
    }
    errors { code }
  } }`;
  const design = { name: "f", language: "C", source };
  return (await api.ask(query, { input: { design, waitSeconds: 100, ...input } })).explore;
}

const read = (id: string, fields: string) =>
  api.send(`query ($id: ID!) { exploration(id: $id) { ${fields} } }`, { id });

async function build(pointId: string) {
  const query = `mutation ($pointId: ID!) { buildPoint(input: { pointId: $pointId, waitSeconds: 100 }) {
    solution {
      id point { id solution { id } } verification { passed } schedule { clock steps }
      estimate { area { total } } binding { registers { name } }
    }
    errors { code }
  } }`;
  return (await api.ask(query, { pointId })).buildPoint;
}

async function implementFront(id: string) {
  const query = `mutation ($id: ID!) { implementFront(input: { explorationId: $id, waitSeconds: 100 }) {
    job { kind status }
    exploration { export(format: CSV) front { figures { area } implementation { id area { estimated measured } } } }
    errors { code message }
  } }`;
  return (await api.ask(query, { id })).implementFront;
}

describe("a front of latency against area", () => {
  let made: Awaited<ReturnType<typeof explore>>;
  beforeAll(async () => {
    made = await explore({ budget: 10, constraints: { clock: 4 } });
  });

  test("is reached by id, from its job and from its design", async () => {
    const { job, exploration, errors } = made;
    const { id, front } = exploration;
    expect(errors).toEqual([]);
    expect(job).toMatchObject({ kind: "EXPLORE", status: "SUCCEEDED", fraction: 1, exploration: { id } });
    expect(exploration).toMatchObject({
      strategy: "LOCAL_SEARCH",
      objectives: ["LATENCY", "AREA"],
      level: "HARDWARE",
      exact: false,
      options: { budget: 10, limits: null },
      library: { id: "osu018" },
      design: { explorations: { nodes: [{ id }] } },
    });
    expect(front.length).toBeGreaterThan(1);
    expect(front[0].figures.area).toBeGreaterThan(front[1].figures.area);
    expect((await read(id, FRONT)).data.exploration.front).toEqual(front);
  });

  test("gives the best point under limits or weights", async () => {
    const { id, front } = made.exploration;
    const { data } = await read(
      id,
      `small: best(weights: [{ metric: AREA, weight: 1 }]) { id }
       fast: best(weights: [{ metric: LATENCY, weight: 1 }]) { id }
       within: best(limits: [{ metric: AREA, limit: ${front[1].figures.area} }]) { id }
       none: best(limits: [{ metric: AREA, limit: 1 }]) { id }`,
    );
    const ids = front.map((point) => ({ id: point.id }));
    expect(data.exploration).toEqual({ small: ids.at(-1), fast: ids[0], within: ids[1], none: null });
    const { errors } = await read(id, "best(weights: [{ metric: AREA, weight: -1 }]) { id }");
    expect(errors).toMatchObject([{ message: "a weight on area must be from 0 up, not -1" }]);
  });

  test("builds a point once, with the same figures", async () => {
    const { id, figures, schedule } = made.exploration.front.at(-1);
    const { solution, errors } = await build(id);
    expect(errors).toEqual([]);
    expect(solution).toMatchObject({
      point: { id, solution: { id: solution.id } },
      verification: { passed: true },
      schedule,
      estimate: { area: { total: figures.area } },
    });
    expect(solution.binding.registers).toHaveLength(figures.registers);
    expect((await build(id)).solution.id).toBe(solution.id);
  });

  test("is exported", async () => {
    const { id, front } = made.exploration;
    const { csv, json } = (await read(id, "csv: export(format: CSV) json: export(format: JSON)")).data.exploration;
    const [heading, ...rows] = csv
      .trim()
      .split("\r\n")
      .map((line) => line.split(","));
    expect(rows.map((row) => Number(row[heading.indexOf("area")]))).toEqual(front.map(({ figures }) => figures.area));
    expect(JSON.parse(json)).toMatchObject({
      top: "f",
      library: "osu018",
      front: front.map(({ id, figures }) => ({ id, figures })),
    });
  });

  test("is measured once, beside its estimates", async () => {
    const { job, exploration, errors } = await implementFront(made.exploration.id);
    expect([errors, job]).toEqual([[], { kind: "IMPLEMENT_FRONT", status: "SUCCEEDED" }]);
    for (const { figures, implementation } of exploration.front) {
      expect(implementation.area.estimated).toBe(figures.area);
      expect(implementation.area.measured).toBeGreaterThan(figures.area / 3);
      expect(exploration.export).toContain(`,${implementation.area.measured},`);
    }
    expect((await implementFront(made.exploration.id)).exploration).toEqual(exploration);
  });
});

test("an exact front says how its candidates were settled, and its points can be built", async () => {
  const { exploration } = await explore({ objectives: ["LATENCY", "UNIT_AREA"], constraints: { clock: 10 } });
  expect(exploration).toMatchObject({ strategy: "EXACT", level: "SCHEDULE", exact: true });
  expect(exploration.tables[0].rows.some(({ cells }) => cells[1].number > 0)).toBe(true);
  const { id, schedule } = exploration.front.at(-1);
  const { data } = await read(exploration.id, "front { asBuilt { figures { area } } } export(format: CSV)");
  const { area } = data.exploration.front.at(-1).asBuilt.figures;
  expect((await build(id)).solution).toMatchObject({
    schedule,
    estimate: { area: { total: area } },
    verification: { passed: true },
  });
  expect(data.exploration.export).toMatch(new RegExp(`,builtArea,.*,${area},`, "s"));
  const { errors } = await read(exploration.id, "best(limits: [{ metric: AREA, limit: 1 }]) { id }");
  expect(errors[0].message).toContain("no figure for area");
});

test("mistakes come back as data", async () => {
  const limit = { metric: "LATENCY", limit: 0.001 };
  expect(await explore({ limits: [limit, limit] })).toMatchObject({ job: null, errors: [{ code: "invalid-input" }] });
  expect((await explore({ budget: 0 })).errors).toEqual([{ code: "invalid-exploration" }]);
  const { exploration, errors } = await explore({ limits: [limit], budget: 2 });
  expect(errors).toEqual([{ code: "limits-not-met" }]);
  expect(exploration).toMatchObject({ front: [], options: { limits: [limit] } });
  expect((await implementFront(exploration.id)).errors).toMatchObject([{ code: "no-point" }]);
  expect((await implementFront("absent")).errors).toMatchObject([{ code: "unknown-exploration" }]);
  expect((await build("absent")).errors).toEqual([{ code: "unknown-point" }]);
});
