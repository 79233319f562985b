import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { fixture } from "../api/client.js";
import { cstep, scratchFolder } from "../support/cli.js";

function folderWith(files: Record<string, string | Buffer>) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

test("macros, include folders and encodings reach the preprocessor", async () => {
  const folder = folderWith({
    "src/F.C": Buffer.from('#include "../types.h"\r\n#if FAST\r\nword NAME(word a) { return a; }\r\n#endif', "utf16le"),
    "types.h": "#define WHICH <width.h>\n#include WHICH",
    "first/width.h": Buffer.from("/* größe */ typedef short word;", "latin1"),
    "second/width.h": "typedef long word;",
  });
  const { stdout } = await cstep(["graph", "src/F.C", "-DFAST", "-D", "NAME=g", "-Ifirst", "-I", "second"], folder);
  expect(JSON.parse(stdout)).toMatchObject({ name: "g", inputs: [{ type: "s16" }] });
});

test("an error of a later stage quotes the included file", async () => {
  const folder = folderWith({
    "f.c": '#include "g.h"\nint f(int a, int b) { return g(a, b); }',
    "g.h": "static int g(int a, int b) { return a * b; }",
    "adder.json": '{"name": "l", "modules": [{"name": "m", "operations": ["add"], "delay": 1, "area": 1}]}',
  });
  const { stderr } = await cstep(["schedule", "f.c", "--library", "adder.json"], folder);
  expect(stderr).toMatch(/^g\.h:1:.*\n 1 \| static int g/);
});

test("a printed graph schedules as its source does", async () => {
  const folder = folderWith({ "diffeq.txt": fixture("diffeq.c") });
  writeFileSync(join(folder, "G.JSON"), (await cstep(["graph", "diffeq.txt", "--language", "c"], folder)).stdout);
  const fromSource = await cstep(["schedule", "diffeq.txt", "--language", "c"], folder);
  expect(fromSource.stdout).toContain("multiplier");
  expect((await cstep(["schedule", "G.JSON"], folder)).stdout).toBe(fromSource.stdout);
});

test.each([
  [["a.txt"], "give --language"],
  [["a.txt", "-D", "1=2"], "Expected NAME or NAME=VALUE"],
  [["a.c"], "'a.c' is not text"],
])("%j is refused", async (args, cause) => {
  const { exitCode, stderr } = await cstep(["schedule", ...args], folderWith({ "a.txt": "", "a.c": "\x7fELF\x02" }));
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

test.each([
  [["g.dot", "--data-width", "5"], "s5"],
  [["isqrt.vhd", "-G", "half=3"], "u6"],
])("%j sets the width of an input", async (args, type) => {
  const folder = folderWith({ "g.dot": "digraph { a [label=add] }", "isqrt.vhd": fixture("isqrt.vhd") });
  expect(JSON.parse((await cstep(["graph", ...args], folder)).stdout).inputs[0].type).toBe(type);
});

test("--disabled-passes and --calls reach synthesis", async () => {
  const folder = folderWith({ "f.c": "char f(char a) { return a * 2; }" });
  const options = ["--disabled-passes", "all", "--calls", "7", "--simulators", "ghdl", "--json"];
  const { units, verification } = JSON.parse((await cstep(["synth", "f.c", ...options], folder)).stdout);
  expect([units, verification]).toMatchObject([{ multiplier: 1 }, { passed: true, calls: 7 }]);
});
