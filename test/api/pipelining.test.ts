import { expect, test } from "vitest";
import { packagePath } from "../../src/support/package-path.js";
import { cstep } from "../support/cli.js";
import { fixture, serve } from "./client.js";

const OVERLAP = `mutation ($source: String!, $ii: Interval) {
  schedule(input: { design: { name: "biquad", language: C, source: $source }, constraints: { clock: 8, ii: $ii } }) {
    solution {
      schedule { ii objective blocks { ii } }
      design { bounds(constraints: { clock: 8, ii: "min" }) { analysis { pipelines { ii processors { modules { name } } } } } }
    }
    errors { code }
  }
}`;

test("the interval is a number or min, and agrees with the command line", async () => {
  const server = await serve();
  const ask = async (ii: number | string) => (await server.ask(OVERLAP, { source: fixture("biquad.c"), ii })).schedule;
  const { stdout } = await cstep([
    "schedule",
    packagePath("fixtures/biquad.c"),
    "--clock",
    "8",
    "--ii",
    "min",
    "--json",
  ]);
  const { ii } = JSON.parse(stdout);

  const { solution } = await ask("min");
  expect(solution.schedule).toEqual({ ii, objective: "II", blocks: [{ ii }] });
  expect(solution.design.bounds.analysis.pipelines).toMatchObject([{ ii }]);
  expect((await ask(9)).solution.schedule).toMatchObject({ ii: 9, objective: "UNIT_AREA" });
  expect((await ask(1)).errors).toEqual([{ code: "ii-too-short" }]);
});
