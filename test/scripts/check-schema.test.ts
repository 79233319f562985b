import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { buildSchema } from "graphql";
import { expect, it } from "vitest";
import { breakingChanges } from "../../scripts/breaking-changes.js";
import { scratchFolder } from "../support/cli.js";

const RELEASED = `
  "A design." type Design { id: ID!, name: String }
  enum Language { C, VHDL }
  input Range { least: Int, most: Int }
  input Options { language: Language!, seed: Int = 1, top: String, range: Range = { least: 1, most: 2 } }
  type Query { designs(first: Int = 20, options: Options): [Design!]! }`;

const changesOf = (before: string, after: string) => {
  expect(RELEASED).toContain(before);
  return breakingChanges(buildSchema(RELEASED), buildSchema(RELEASED.replace(before, after)));
};

it.each([
  ["a removed field", ", name: String", "", /Design.name was removed/],
  ["a result that may now be null", "id: ID!", "id: ID", /Design.id changed type/],
  ["a removed enum value", ", VHDL", "", /VHDL was removed/],
  ["a new required input", "top: String", "top: String, clock: Float!", /required field clock/],
  ["another default of an argument", "= 20", "= 10", /Query.designs\(first:\) .* from 20 to 10/],
  ["another default of an input field", "Int = 1", "Int = 2", /Options.seed .* from 1 to 2/],
  ["another default inside an object", "most: 2", "most: 3", /Options.range changed/],
  ["a lost default", "Int = 1", "Int", /Options.seed .* from 1 to none/],
  ["a default for what could be left out", "top: String", 'top: String = "f"', /Options.top .* from none to "f"/],
])("%s breaks the API", (_name, before, after, message) => {
  expect(changesOf(before, after)).toEqual([expect.stringMatching(message)]);
});

it.each([
  ["a new field", "name: String", "name: String, top: String"],
  ["a new enum value", "VHDL", "VHDL, DOT"],
  ["a new optional input", "top: String", "top: String, verify: Boolean! = true"],
  ["a default for a required input", "Language!", "Language! = C"],
  ["another order of fields", "least: Int, most: Int", "most: Int, least: Int"],
  ["another description", "A design.", "A source."],
])("%s does not", (_name, before, after) => {
  expect(changesOf(before, after)).toEqual([]);
});

it("the check passes on a renewed baseline, and fails once the schema breaks it", async () => {
  const folder = scratchFolder();
  const [schema, released] = ["schema.graphql", "released.graphql"].map((name) => join(folder, name));
  const check = (...flags: string[]) =>
    execa({ preferLocal: true, reject: false })`tsx scripts/check-schema.ts ${flags} ${schema} ${released}`;
  writeFileSync(schema, RELEASED);
  await check("--renew");
  expect(await check()).toMatchObject({ exitCode: 0, stderr: "" });
  writeFileSync(schema, RELEASED.replace(", name: String", ""));
  expect(await check()).toMatchObject({ exitCode: 1, stderr: "breaks the released API: Design.name was removed." });
});
