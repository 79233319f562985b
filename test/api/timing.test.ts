import { expect, test } from "vitest";
import { serve } from "./client.js";

const TIMED = `mutation ($source: String!, $close: Boolean) {
  synthesize(input: {
    design: { name: "f", language: C, source: $source }
    constraints: { clock: 9 }
    closeMeasured: $close
    verify: false
  }) {
    solution {
      hardware { states { name } }
      estimate {
        timing {
          sensitizableClock
          unbufferedClock
          criticalPath { arrival }
          criticalPathShares { datapath controller wire }
          states { clock state { name } }
          falsePaths { reason elements { name } }
          inputToOutputPath { component { name } }
        }
      }
    }
  }
}`;

test.each([false, true])("timing details lead to the hardware, with closeMeasured %s", async (close) => {
  const server = await serve();
  const { synthesize } = await server.ask(TIMED, { close, source: "char f(char a, char b) { return a * b + a; }" });
  const { hardware, estimate } = synthesize.solution;
  const { states, criticalPath, criticalPathShares, sensitizableClock, inputToOutputPath } = estimate.timing;
  expect(states.map(({ state }) => state)).toEqual(hardware.states);
  expect(Math.max(...states.map(({ clock }) => clock))).toBe(sensitizableClock);
  expect(criticalPathShares.datapath + criticalPathShares.controller).toBeCloseTo(criticalPath.at(-1).arrival);
  expect(inputToOutputPath).toContainEqual({ component: { name: "multiplier1" } });
});
