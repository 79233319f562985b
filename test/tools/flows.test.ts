import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { measure } from "../../src/tools/flows/measure.js";
import { scratchFolder } from "../support/cli.js";

const counter = (width: number) => ({
  top: "counter",
  verilog: [
    {
      name: "counter.v",
      content: `module counter(input clk, output reg [${width - 1}:0] y); always @(posedge clk) y <= {y, ~y[0]}; endmodule`,
    },
  ],
  seeds: [1],
});
const CELLS = { kind: "liberty", liberty: "osu018_stdcells.lib" } as const;
const SMALL = { kind: "ice40", device: "lp384", package: "qn32" } as const;

test("measures standard cells", async () => {
  const { area, cells, staticClock, power, netlist } = await measure({ ...counter(4), flow: CELLS, keep: true });
  expect([area, cells]).toEqual([4 * 96 + 16, { DFFPOSX1: 4, INVX1: 1 }]);
  expect(staticClock).toBeCloseTo(0.4, 0);
  expect(power?.total).toBeGreaterThan(power?.leakage ?? Infinity);
  expect(netlist).toContain("DFFPOSX1");
});

test("a constraint that matches nothing is a fault", async () => {
  const sdc = "create_clock -period 0.1 clk\nset_false_path -through [get_pins absent/y]\n";
  await expect(measure({ ...counter(2), flow: CELLS, constraints: { clock: 0.1, sdc } })).rejects.toThrow("absent/y");
});

test("a seed that never ends gives way to another", { timeout: 60_000 }, async () => {
  const stalling = join(scratchFolder(), "nextpnr");
  const script = '#!/bin/sh\ncase "$*" in *"--seed 1 "*) exec sleep 600;; esac\nexec nextpnr-ice40 "$@"\n';
  writeFileSync(stalling, script, { mode: 0o755 });
  vi.stubEnv("CSTEP_NEXTPNR", stalling);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await measure({ ...counter(4), flow: SMALL, secondsPerSeed: 1 })).staticClock).toBeGreaterThan(0);
});

test.each([
  ["does-not-fit", /needs \d+ pins/, { ...counter(30), flow: SMALL }],
  ["does-not-fit", /needs \d+ logic cells of at most 384/, { ...counter(400), flow: SMALL }],
  ["unknown-package", /ct256/, { ...counter(2), flow: { ...SMALL, package: "ct256" } }],
  ["bad-pins", /Z99/, { ...counter(2), flow: SMALL, pins: { name: "p", content: "set_io clk Z99\n" } }],
  ["bad-pins", /unconstrained/, { ...counter(2), flow: SMALL, pins: { name: "p", content: "set_io clk 1\n" } }],
  ["bad-pins", /pin file/, { ...counter(2), flow: SMALL, pins: { name: "p", content: "set_io\n" } }],
  ["missing-tool", /CSTEP_LIBERTY_PATH/, { ...counter(2), flow: { ...CELLS, liberty: "absent.lib" } }],
])("explains %s: %s", async (code, message, request) => {
  await expect(measure(request)).rejects.toMatchObject({
    diagnostics: [{ code, message: expect.stringMatching(message) as string }],
  });
});
