import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { rebuildOptions } from "../../src/edit/recipe.js";
import { parseSolutionFile, printSolutionFile } from "../../src/edit/solution-file.js";
import { synthesize } from "../../src/synthesize/synthesize.js";
import { cstep, scratchFolder } from "../support/cli.js";
import { cSource } from "../support/designs.js";
import { moduleOf, solve } from "./support.js";

const library = { name: "small", modules: [moduleOf("add", "add", 10)] };
const solved = solve(cSource("int f(int a, int b) { return a + b; }"), library, { allowPaths: true });

it.each([
  ['"version": 2', '"version": 3', "solution.version must be 1 or 2"],
  ['"kind": "add"', '"kind": "plus"', "graph.blocks[0].nodes[2].kind must be one of"],
  ['"options": {', '"options": { "allowPaths": true', "solution.options has an unknown key 'allowPaths'"],
  ['"start": 0', '"start": -1', "solution.decisions.blocks[0].operations[0].start must be a whole number"],
  ['"delay": 10', '"delay": "slow"', "library.modules[0].delay"],
])("locates a fault in place of %s", async (good, bad, message) => {
  const text = printSolutionFile(await solved).replace(good, bad);
  const line = text.split("\n").findIndex((content) => content.includes(bad)) + 1;
  const diagnostics = [expect.objectContaining({ file: "s.json", line, message: expect.stringContaining(message) })];
  expect(() => parseSolutionFile(text, "s.json")).toThrow(expect.objectContaining({ diagnostics }));
});

it("never saves the right to read paths, and verifies the decisions that it reads", async () => {
  const text = printSolutionFile(await solved);
  expect(text).not.toContain("allowPaths");
  const altered = parseSolutionFile(text.replace('"start": 0', '"start": 1'), "s.json");
  await expect(synthesize(altered.source, rebuildOptions(altered))).rejects.toThrow("add1 starts in step 1");
});

it("saves, edits and rebuilds on the command line, without the source or its includes", async () => {
  const [home, away] = [scratchFolder(), scratchFolder()];
  const run = async (folder: string, ...args: string[]) =>
    JSON.parse((await cstep([...args, "--json"], folder)).stdout);
  writeFileSync(join(home, "k.h"), "#define K 3\n");
  writeFileSync(join(home, "f.c"), '#include "k.h"\nchar f(char a, char b) { return a + b + K; }\n');
  await run(home, "synth", "f.c", "--no-verify", "--save", "first.json");
  const [{ state }] = (await run(home, "hints", "first.json")).states;
  const saved = join(away, "second.json");
  const edit = await run(
    home,
    "edit",
    "first.json",
    "stretch-state",
    "--state",
    state,
    "--cycles",
    "2",
    "--no-verify",
    "--save",
    saved,
  );
  expect(edit.changes).toContainEqual(expect.objectContaining({ metric: "steps", change: 1 }));

  const { files } = await run(away, "synth", saved, "--no-verify");
  expect(files).toEqual(edit.files);
  for (const { path } of files)
    expect(readFileSync(join(away, path), "utf8")).toBe(readFileSync(join(home, path), "utf8"));
  expect((await run(away, "synth", saved, "--max-chain", "2")).errors[0].message).toContain(
    "--max-chain does not apply",
  );
});
