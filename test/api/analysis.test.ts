import { expect, test } from "vitest";
import { cstep } from "../support/cli.js";
import { packagePath } from "../../src/support/package-path.js";
import { fixture, serve } from "./client.js";

const ANALYSES = `mutation ($source: String!) {
  createDesign(input: { name: "diffeq", language: C, source: $source }) {
    design {
      clocks(chaining: SINGLE) { analysis { candidates { clock kept } leastSlack { clock utilization averageSlack } } }
      bounds(constraints: { steps: 9 }) { analysis { deadline units { modules { name } count summedWidth } } }
      refused: bounds(constraints: { clock: 3, steps: 1 }) { analysis { steps } errors { code } }
      misspelt: clocks(library: "osu18") { errors { code } }
    }
  }
}`;

test("clocks and bounds agree with the command line, and mistakes are data", async () => {
  const server = await serve();
  const run = async (command: string, ...flags: string[]) =>
    JSON.parse((await cstep([command, packagePath("fixtures/diffeq.c"), ...flags, "--json"])).stdout);
  const { design } = (await server.ask(ANALYSES, { source: fixture("diffeq.c") })).createDesign;

  const { candidates, pruned, leastSlack } = await run("clock", "--chaining", "single");
  expect(design.clocks.analysis).toEqual({
    candidates: candidates.map((clock: number) => ({ clock, kept: pruned.includes(clock) })),
    leastSlack,
  });
  const { units } = await run("bounds", "--steps", "9");
  expect(design.bounds.analysis.deadline).toBe(9);
  expect(design.bounds.analysis.units).toEqual(
    units.map(({ modules, count, summedWidth }: { modules: string[]; count: number; summedWidth: number }) => ({
      modules: modules.map((name) => ({ name })),
      count,
      summedWidth,
    })),
  );
  expect(design.refused).toEqual({ analysis: null, errors: [{ code: "deadline-too-short" }] });
  expect(design.misspelt.errors).toEqual([{ code: "unknown-library" }]);
});
