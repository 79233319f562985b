import { describe, expect, it } from "vitest";
import { optionsFor } from "../../../src/explore/choose.js";
import { explore } from "../../../src/explore/explore.js";
import type { ExploreOptions } from "../../../src/explore/options.js";
import type { ExplorationReport } from "../../../src/explore/report.js";
import { synthesize } from "../../../src/synthesize/synthesize.js";
import { cSource, fixture, STEP_LIBRARY } from "../../support/designs.js";
import { fixtureLibrary } from "./libraries.js";

const READY_MADE = [
  "residual-load",
  "power-levelling",
  "module-evolution",
  "module-selection",
  "configurations",
  "module-utility",
  "utility-rules",
];
const UNBOUND = { objectives: ["latency", "unit-area"], budget: 12, workers: 1 };

/** A loop, a branch, a memory, a divider and several widths. */
const MIXED = cSource(`
int32_t mixed(int16_t a, uint8_t n, int32_t c) {
  static int16_t seen[64];
  int32_t sum = c;
  for (uint8_t i = 0; i < (n & 3); i++) {
    if (seen[i] > a) sum += seen[i] * a - c;
    seen[(i + n) & 63] = a + i;
  }
  return sum + (uint8_t)a / (uint8_t)(n | 1);
}`);

function column({ tables }: ExplorationReport, name: string) {
  return tables.flatMap(({ columns, rows }) =>
    columns.includes(name) ? rows.map((row) => row[columns.indexOf(name)]) : [],
  );
}

describe.each([...READY_MADE, "priority-factors"])("%s", (strategy) => {
  const run = (options: ExploreOptions, source = fixture("ar_lattice")) =>
    explore(source, { ...UNBOUND, strategy, ...options });

  it("gives points that simulate correctly, for a design with control flow and a memory", async () => {
    const options = { strategy, budget: 2, workers: 1 };
    const { front } = await explore(MIXED, options);
    const built = await synthesize(MIXED, { ...optionsFor(front[0], options), simulators: ["ghdl"], calls: 8 });
    expect(built.verification?.passed).toBe(true);
    expect(built.estimate.area.total).toBe(front[0].figures.area);
  }, 60_000);

  it("works on a target without multicycle paths", async () => {
    expect((await run({ library: "ice40-hx8k", budget: 3 }, MIXED)).front).not.toEqual([]);
  });

  it("keeps to the budget, and gives the same report for the same seed", async () => {
    const first = await run({ seed: 5, budget: 4 });
    expect(first.evaluated).toBeLessThanOrEqual(4);
    expect(await run({ seed: 5, budget: 4 })).toEqual(first);
    for (const { columns, rows } of first.tables) for (const row of rows) expect(row).toHaveLength(columns.length);
  });

  it("keeps to a clock, a unit limit and a deadline", async () => {
    const { front } = await run({ clock: 12, units: [{ name: "mul", limit: 1 }], steps: 30, budget: 6 });
    for (const { clock, steps, units } of front) expect([clock, steps <= 30, units.multiplier]).toEqual([12, true, 1]);
  });

  it("keeps to a clock that the bound design would miss without a margin", async () => {
    const { front } = await explore(fixture("elliptic"), { strategy, clock: 4, budget: 5, workers: 1 });
    expect(new Set(front.map(({ clock }) => clock))).toEqual(new Set([4]));
  }, 60_000);

  it("fails as infeasible under a deadline that nothing meets", async () => {
    await expect(run({ latency: 0.5 })).rejects.toMatchObject({ kind: "infeasible" });
  });

  it("has a point however short the time", async () => {
    expect((await run({ timeLimit: 1e-6, budget: undefined })).front).not.toEqual([]);
  });
});

it.each(READY_MADE)("%s refuses a given interval", async (strategy) => {
  await expect(explore(fixture("fir"), { ...UNBOUND, strategy, ii: 4 })).rejects.toThrow(/cannot overlap calls/);
});

describe("configurations", () => {
  it("trade one ALU at a time for specialised units, and share less", async () => {
    const source = cSource("void f(int a, int b, int c, int d, int *x, int *y) { *x = a * b + c; *y = c * d + a; }");
    const report = await explore(source, {
      ...UNBOUND,
      strategy: "configurations",
      library: fixtureLibrary("alu-or-not"),
      clock: 2,
    });
    expect(column(report, "units")).toEqual(["alu=2", "adder=1,multiplier=1,alu=1", "adder=2,multiplier=2"]);
    expect(column(report, "sharing ratio")).toEqual([4 / (2 * 2), 4 / (2 * 3), 4 / (2 * 4)]);
  });

  it("are refused where no module has a rival", async () => {
    const exploring = explore(fixture("fir"), { ...UNBOUND, strategy: "configurations", library: STEP_LIBRARY });
    await expect(exploring).rejects.toThrow(/only one configuration/);
  });
});

describe("module selection", () => {
  const options = { ...UNBOUND, strategy: "module-selection", library: fixtureLibrary("five-speeds") };

  it("goes from the fastest modules to the smallest", async () => {
    const report = await explore(fixture("elliptic"), options);
    expect(column(report, "model area")).toEqual(column(report, "least model area"));
    expect(report.front[0].units).toHaveProperty("mult5");
    expect(Object.keys(report.front.at(-1)?.units ?? {})).toEqual(["mult1", "add1"]);
  });

  it("builds every selection under a limit that allows fewer modules than it picks", async () => {
    const units = ["mul", "add"].map((name) => ({ name, limit: 1 }));
    const report = await explore(fixture("elliptic"), { ...options, units });
    for (const cell of column(report, "units")) expect(cell).toMatch(/^mult\d=1,add\d=1$/);
  });
});

it("power-levelling lowers the installed power as the deadline grows", async () => {
  const report = await explore(fixture("ar_lattice"), { ...UNBOUND, strategy: "power-levelling" });
  const [before, after] = ["installed before", "installed after"].map((name) => column(report, name).map(Number));
  expect(after[0]).toBeLessThan(before[0]);
  expect(after.at(-1)).toBeLessThan(after[0] / 2);
});

it("priority-factors answers within a limit on time", async () => {
  const options = { ...UNBOUND, strategy: "priority-factors", library: STEP_LIBRARY, clock: 1, budget: 60 };
  const report = await explore(fixture("ar_lattice"), { ...options, limits: { latency: 20 } });
  const exact = await explore(fixture("ar_lattice"), { ...options, strategy: "exact", limits: { latency: 20 } });
  expect(column(report, "built area")).toEqual([exact.front.at(-1)?.unitArea]);
});
