import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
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

test("further C files may stand among the flags, and a solution keeps them with what they include", async () => {
  const folder = folderWith({
    "f.c": "int f(int a[4]) { return a[0] + a[3]; }",
    "lib/g.c": '#include "g.h"\nword g(word a) { return a; }',
    "lib/g.h": "typedef short word;",
    "h.c": "int h;",
  });
  const flags = ["--length", "a=4", "--ignore-pragmas", "interface,inline", "--no-verify", "--save", "s.json"];
  const { stderr } = await cstep(["synth", "f.c", "--top", "f", "lib/g.c", ...flags, "h.c"], folder);
  expect(stderr).toBe("");
  expect(JSON.parse(readFileSync(join(folder, "s.json"), "utf8")).source).toMatchObject({
    sources: [{ name: "lib/g.c" }, { name: "h.c", content: "int h;" }],
    includes: [{ name: "lib/g.h", content: "typedef short word;" }],
    lengths: [{ name: "a", length: 4 }],
    ignorePragmas: ["interface", "inline"],
  });
  expect((await cstep(["synth", "s.json", "--no-verify"], folder)).exitCode).toBe(0);
  expect((await cstep(["synth", "s.json", "h.c"], folder)).stderr).toContain("a saved solution holds all its files");
});

test.each([
  [["graph", "f.c", "bad.c"], /^bad\.c:2:.*\n 2 \| #error no/],
  [["clock", "f.c", "g.dot"], /cannot link 'g.dot': only C/],
  [["bounds", "g.dot", "f.c"], /cannot link 'f.c'.*g.dot is not C/],
  [["explore", "f.c", "./f.c"], /'f.c' is given twice/],
  [["schedule", "f.c", "--length", "a=0"], /length of 'a' must be a whole number from 1/],
  [["schedule", "f.c", "--length", "a=2,a=3"], /length of 'a' is given twice/],
  [["schedule", "f.c", "--length", "a"], /Expected NAME=COUNT/],
  [["schedule", "g.dot", "--length", "a=2"], /only C has pointers/],
])("%j says what is wrong with its files or lengths", async (args, cause) => {
  const files = { "f.c": "int f(int *a) { return *a; }", "bad.c": "\n#error no", "g.dot": "digraph { a [label=add] }" };
  const { exitCode, stderr } = await cstep(args, folderWith(files));
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(cause)]);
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
