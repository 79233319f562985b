import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeDesign, schedule } from "../../src/index.js";
import { cstep, scratchFolder } from "../support/cli.js";
import { STEP_LIBRARY } from "../support/designs.js";

const c = (text: string) => ({ file: "f.c", language: "c", text });
const vhdl = (ports: string, body: string) => ({
  file: "f.vhd",
  language: "vhdl",
  text: `-- f\nentity f is port (a : in bit${ports}); end;\narchitecture r of f is begin\nprocess (a) begin\n${body}\nend process; end;`,
});

test.each([
  [c("// f\nvoid f(int a) { a++; }"), [["no-outputs", "'f' has no outputs", 2]]],
  [c("void f(const int a[2]) { int s = a[0]; }"), [["no-outputs", "'f' has no outputs", 1]]],
  [c("void f(int a[2]) { a[0] = 1; }"), []],
  [c("int f(int a) {\nreturn a - a + 7;\n}"), [["constant-output", "'return' of 'f' is constant: it is always 7", 1]]],
  [
    c("int g(int y);\nint f(int a,\nchar *y) {\n*y = 200;\nreturn a;\n}"),
    [["constant-output", "'y' of 'f' is constant: it is always -56", 3]],
  ],
  [c("int f(int a) { while (a & 1) if (a++ > 9) return 1; return 2; }"), []],
  [c("void f(int a[4], int *y) { for (int i = 0; i < 4; i++) if (a[i]) *y = 1; }"), []],
  [vhdl("", "null;"), [["no-outputs", "'f' has no outputs", 2]]],
  [vhdl("; y, z : out bit", "y <= a;"), [["constant-output", "'z' of 'f' is constant: it is always 0", 2]]],
  [vhdl("; y : out bit", "y <= '1';"), [["constant-output", "'y' of 'f' is constant: it is always 1", 2]]],
  [vhdl("; y : out bit", "if a = '1' then y <= '1'; end if;"), []],
])("what is doubtful about the outputs is noted: %#", async (source, expected) => {
  const { notes } = await describeDesign(source);
  const about = notes.filter(({ code }) => code.includes("output"));
  expect(about.map(({ code, message, file, line }) => [code, message, file, line])).toEqual(
    expected.map(([code, text, line]) => [code, expect.stringContaining(text), source.file, line]),
  );
});

test("a graph that can only be scheduled has its notes too", async () => {
  const source = { file: "g.dot", language: "dot", text: "digraph { a [label=LOD, bist=8] }" };
  const { notes } = await schedule(source, { library: STEP_LIBRARY });
  expect(notes).toMatchObject([{ line: 1, message: expect.stringContaining("'bist'") }]);
});

const PLACED = /f\.c:2:\d+: note: the output 'y'/;

function folderWithSource() {
  const folder = scratchFolder();
  writeFileSync(join(folder, "f.c"), "char f(char a, char b,\nchar *y) {\n*y = 3;\nreturn a + b;\n}");
  return folder;
}

test.each([["schedule"], ["bounds"], ["clock"], ["graph"], ["explore", "--budget", "1", "--workers", "1"]])(
  "%s gives the notes of reading the source, as text and in JSON",
  async (command, ...flags) => {
    const folder = folderWithSource();
    const { stdout, stderr } = await cstep([command, "f.c", ...flags], folder);
    expect(stdout + stderr).toMatch(PLACED);
    const { notes } = JSON.parse((await cstep([command, "f.c", ...flags, "--json"], folder)).stdout);
    expect(notes).toMatchObject([{ code: "constant-output", file: "f.c", line: 2 }]);
  },
);

test("the notes stay with a saved solution, an edit, the HTML report and a graph in JSON", async () => {
  const folder = folderWithSource();
  expect((await cstep(["synth", "f.c", "--no-verify", "--save", "s.json"], folder)).stdout).toMatch(PLACED);
  expect((await cstep(["edit", "s.json", "pin", "--operation", "add1", "--no-verify"], folder)).stdout).toMatch(PLACED);
  expect(readFileSync(join(folder, "out/f/f_report.html"), "utf8")).toMatch(/<code>f\.c:2:\d+<\/code>: the output/);
  writeFileSync(join(folder, "g.json"), (await cstep(["graph", "f.c", "--json"], folder)).stdout);
  expect((await cstep(["schedule", "g.json"], folder)).stdout).toMatch(PLACED);
});
