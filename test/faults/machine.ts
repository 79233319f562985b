// Real processes to break, and the means to see what they leave behind.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { isRunning } from "../../src/support/processes.js";
import { scratchFolder } from "../support/cli.js";

export const PATIENT = { timeout: 90_000, interval: 20 };

/** A temporary folder of its own, and a stand-in for a tool whose behaviour a test can change. */
export function testMachine() {
  const root = scratchFolder();
  const [temporary, tool, script, pidFile] = ["tmp", "tool", "script", "pids"].map((name) => join(root, name));
  mkdirSync(temporary);
  const start = `#!/bin/sh\n[ "$1" = --version ] && exec echo GHDL 2.0.0\n. "${script}"\n`;
  writeFileSync(tool, start, { mode: 0o755 });
  const toolDoes = (commands: string) => writeFileSync(script, `${commands}\n`);
  /** Of each run that hung: the process that started the tool, the tool, and a child of the tool's. */
  const hung = () =>
    (existsSync(pidFile) ? readFileSync(pidFile, "utf8") : "")
      .split("\n")
      .slice(0, -1)
      .map((line) => line.split(" ").map(Number));
  // Like Yosys, it has a child and a temporary file of its own. It also ignores polite requests.
  const hang = `trap '' TERM INT; mktemp "$TMPDIR/abc.XXXXXX"; sleep 120 & echo $PPID $$ $! >> "${pidFile}"; wait`;
  toolDoes(hang);
  const leftovers = () => [...hung().flatMap(([, ...tools]) => tools.filter(isRunning)), ...readdirSync(temporary)];
  return {
    root,
    tool,
    env: { TMPDIR: temporary, CSTEP_GHDL: tool },
    hang,
    toolDoes,
    leftovers,
    async untilHung(runs = 1) {
      await expect.poll(() => hung().length, PATIENT).toBeGreaterThanOrEqual(runs);
      return { starter: hung()[runs - 1][0] };
    },
    untilClean: () => expect.poll(leftovers, PATIENT).toEqual([]),
  };
}

export type Machine = ReturnType<typeof testMachine>;
