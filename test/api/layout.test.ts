import { expect, test } from "vitest";
import { serve } from "./client.js";

const LAID_OUT = `mutation ($source: String!) {
  synthesize(input: {
    design: { name: "mac", language: C, source: $source }
    layout: { layoutStyle: BIT_SLICED, controllerStyle: PLA, floorplanner: CLUSTER_GROWTH }
    verify: false
  }) {
    solution {
      options { layout { layoutStyle } }
      library { layout { rowHeight } power { period } modules { power(width: 8) } }
      hardware { states { name } }
      estimate {
        layout { layoutStyle floorplanner blocks { kind regions { name component { name } } } }
        power { peak steps { total state { name } } }
      }
    }
  }
}`;

test("layout options reach the estimate, whose regions and steps lead to the hardware", async () => {
  const server = await serve();
  const { synthesize } = await server.ask(LAID_OUT, {
    source: "short mac(char a, char b, short c) { return a * b + c; }",
  });
  const { options, library, hardware, estimate } = synthesize.solution;
  expect(options.layout).toEqual({ layoutStyle: "BIT_SLICED" });
  expect(library).toMatchObject({ layout: { rowHeight: 10 }, power: { period: 10 } });
  expect(library.modules[0].power).toBeGreaterThan(0);
  expect(estimate.layout).toMatchObject({ layoutStyle: "BIT_SLICED", floorplanner: "CLUSTER_GROWTH" });
  expect(estimate.layout.blocks).toContainEqual({ kind: "PLA", regions: [{ name: "controller", component: null }] });
  expect(estimate.layout.blocks).toContainEqual({
    kind: "MACRO",
    regions: [{ name: "multiplier1", component: { name: "multiplier1" } }],
  });
  expect(estimate.power.steps).toMatchObject(hardware.states.map((state: object) => ({ state })));
  expect(estimate.power.steps).toContainEqual(expect.objectContaining({ total: estimate.power.peak }));
});
