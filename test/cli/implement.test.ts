import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { builtInLibrary } from "../../src/library/load.js";
import { findLiberty } from "../../src/tools/flows/liberty-file.js";
import { cstep, scratchFolder } from "../support/cli.js";
import { STEP_LIBRARY } from "../support/designs.js";
import { ACCUMULATOR, ACCUMULATOR_PINS, SLOW_UNITS, TWO_PRODUCTS } from "../support/project.js";

function folderWith(files: Record<string, string>) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

async function implement(folder: string, args: string[], env = {}) {
  const { exitCode, stdout } = await cstep(["implement", "f.c", "--no-verify", "--json", ...args], folder, env);
  return { exitCode, ...JSON.parse(stdout) };
}

test("meets a clock below the static one through the SDC, with a Liberty file beside the library", async () => {
  const library = { ...SLOW_UNITS, flow: { kind: "liberty", liberty: "my cells.lib" } };
  const folder = folderWith({ "f.c": TWO_PRODUCTS, "own.json": JSON.stringify(library) });
  copyFileSync(findLiberty("osu018_stdcells.lib"), join(folder, "my cells.lib"));
  const { exitCode, estimate, implementation } = await implement(folder, [
    "--library=own.json",
    "--clock=2.6",
    "--units=mul=1",
  ]);
  const { met, area, staticClock, constrainedArea } = implementation;
  expect([exitCode, met, area.estimated]).toEqual([0, true, estimate.area]);
  expect(area.error).toBeCloseTo(area.estimated / area.measured - 1);
  expect(staticClock.measured).toBeGreaterThan(2.6);
  expect(constrainedArea).toBeGreaterThan(0);
});

test("writes a bitstream even when it misses the clock, and leaves the user's Makefile alone", async () => {
  const library = { ...STEP_LIBRARY, flow: builtInLibrary("ice40-hx8k").flow };
  const folder = folderWith({
    "f.c": ACCUMULATOR,
    "own.json": JSON.stringify(library),
    pins: ACCUMULATOR_PINS,
    Makefile: "mine:\n",
  });
  const { exitCode, errors, implementation } = await implement(folder, [
    "--library=own.json",
    "--clock=1",
    "--pins=pins",
    "--out=.",
  ]);
  expect([exitCode, errors[0].code, implementation.bitstream]).toEqual([3, "clock-missed", "f.bin"]);
  expect(["f.bin", "f.pcf", "f.mk"].filter((name) => !existsSync(join(folder, name)))).toEqual([]);
  expect(readFileSync(join(folder, "Makefile"), "utf8")).toBe("mine:\n");
});

test("takes a saved solution, whose library may name no file by its path", async () => {
  const library = { ...SLOW_UNITS, flow: { kind: "liberty", liberty: "own.lib" } };
  const folder = folderWith({ "f.c": ACCUMULATOR, "own.json": JSON.stringify(library), "own.lib": "" });
  await cstep(["synth", "f.c", "--library=own.json", "--no-verify", "--save=s.json"], folder);
  const errorOf = async (...args: string[]) => JSON.parse((await cstep([...args, "--json"], folder)).stdout).errors[0];
  expect((await errorOf("implement", "s.json", "--no-verify")).code).toBe("bad-liberty");
  expect((await errorOf("schedule", "s.json")).message).toContain("is a saved solution");
});

test.each([
  [4, /Yosys.*To install it/, [], { CSTEP_YOSYS: "/absent/yosys" }],
  [4, /qflow-tech-osu018/, [], { CSTEP_LIBERTY_PATH: "/absent" }],
  [2, /pins are for an FPGA/, ["--pins=f.c"], {}],
  [2, /names no tools/, ["--library=own.json"], {}],
])("exits with %i and says %s", async (status, message, args, env) => {
  const folder = folderWith({ "f.c": ACCUMULATOR, "own.json": JSON.stringify(STEP_LIBRARY) });
  const { exitCode, errors } = await implement(folder, args, env);
  expect([exitCode, errors[0].message]).toEqual([status, expect.stringMatching(message)]);
});

test("with --close-measured, schedules again until the measured timing holds", async () => {
  // The library promises additions that are far faster than the cells, so the first schedule chains them all.
  const modules = [{ name: "alu", operations: ["other"], delay: 0.4, area: 1 }];
  const library = { name: "hopeful", multicyclePaths: false, modules, flow: builtInLibrary("osu018").flow };
  const source = `#include <stdint.h>
    uint8_t f(uint8_t a, uint8_t b) { uint8_t x = a + b; ${"x = (x >> 5 | x << 3) + a; ".repeat(5)} return x; }`;
  const folder = folderWith({ "f.c": source, "own.json": JSON.stringify(library) });
  const args = ["--library=own.json", "--clock=3.4", "--chaining=any"];
  const open = await implement(folder, args);
  const closed = await implement(folder, [...args, "--close-measured"]);
  expect([open.exitCode, closed.exitCode, closed.implementation.met]).toEqual([3, 0, true]);
  expect(closed.steps).toBeGreaterThan(open.steps);
});
