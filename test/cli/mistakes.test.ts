import { expect, test, vi } from "vitest";
import { reportFailure } from "../../src/cli/failure.js";
import { createProgram } from "../../src/cli/program.js";

test.each([
  ["gcd.c", "did you mean 'cstep synth gcd.c'?"],
  ["synth gcd.c --clock 100MHz", "the period of 100MHz is 10 ns"],
  ["synth gcd.c --datapath-weight half", "Expected a number from 0 to 1"],
  ["synth gcd.c --pins gcd.pcf", "--pins only with --close-measured"],
  ["edit s.json resynthesize --from-register r", "--replace-constraints, and not --from-register"],
])("cstep %s says: %s", async (line, advice) => {
  const printed = vi.spyOn(console, "error").mockImplementation(() => undefined);
  const status = await createProgram()
    .parseAsync(line.split(" "), { from: "user" })
    .catch((error) => reportFailure(error, false));
  expect([status, printed.mock.lastCall?.[0]]).toEqual([2, expect.stringContaining(advice)]);
  printed.mockRestore();
});
