import { expect, test } from "vitest";
import { packagePath } from "../../src/support/package-path.js";
import { GHDL } from "../../src/tools/ghdl.js";
import { runTool } from "../../src/tools/run-tool.js";
import { cstep } from "../support/cli.js";
import { PATIENT, testMachine } from "./machine.js";

const GCD = packagePath("fixtures/gcd.c");

test("stopping a tool stops what it has started", async () => {
  const machine = testMachine();
  machine.toolDoes(machine.hang.replace(/mktemp [^;]*;/, ""));
  const stop = new AbortController();
  const standIn = { ...GHDL, command: machine.tool, variable: "CSTEP_STAND_IN" };
  const run = runTool(standIn, [], { timeoutSeconds: 100, signal: stop.signal });
  await machine.untilHung();
  stop.abort();
  await expect(run).rejects.toMatchObject({ name: "AbortError" });
  await machine.untilClean();
});

test.each([
  ["Ctrl-C", "SIGINT", []],
  ["a second Ctrl-C, after a search on a thread,", "SIGINT", ["--time-limit", "1"]],
  ["SIGTERM", "SIGTERM", []],
] as const)("%s ends the command line with its tools and files", async (_, signal, flags) => {
  const machine = testMachine();
  const command = cstep(["synth", GCD, ...flags], machine.root, machine.env);
  await machine.untilHung();
  await expect.poll(() => !command.kill(signal), PATIENT).toBe(true);
  expect(await command).toMatchObject({ signal });
  await machine.untilClean();
});
