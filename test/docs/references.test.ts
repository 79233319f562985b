import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import type { Command } from "commander";
import { execa } from "execa";
import { beforeAll, describe, expect, test } from "vitest";
import { BINDERS } from "../../src/bind/bind.js";
import { createProgram } from "../../src/cli/program.js";
import { STRATEGIES } from "../../src/explore/strategies.js";
import * as library from "../../src/index.js";
import { ALL_PASSES, PASSES } from "../../src/optimize/names.js";
import { SCHEDULERS } from "../../src/schedule/strategies/index.js";
import { packagePath } from "../../src/support/package-path.js";
import { filesIn, linesOf, type Page, PAGES, parsePage, wordsOf } from "./manual.js";

const read = (path: string) => readFileSync(packagePath(path), "utf8");
const exists = (path: string) => existsSync(packagePath(path));
const flagsIn = (text: string): string[] => text.match(/(?<![\w-])(--[a-z][a-z-]*|-[A-Z](?!\w))/g) ?? [];

const COMMANDS = createProgram().commands;
const SCRIPTS = Object.keys(JSON.parse(read("package.json")).scripts);
const NAMED = {
  "--scheduler": SCHEDULERS,
  "--binder": BINDERS,
  "--strategy": STRATEGIES,
  "--disabled-passes": [...PASSES, ALL_PASSES],
};

/** The help of each npm script that has a command line. */
const HELP = { bench: "", fuzz: "" };

beforeAll(async () => {
  for (const script of Object.keys(HELP))
    HELP[script] = (await execa({ preferLocal: true })`tsx ${packagePath(`${script}/main.ts`)} --help`).stdout;
});

const flagsOf = (command: Command) => [...command.options.flatMap(({ flags }) => flagsIn(flags)), "--help"];
const targetOf = (page: Page, link: string) =>
  link.startsWith("#") ? page.path + link : posix.join(posix.dirname(page.path), link);

function resolves(target: string) {
  const [path, anchor] = target.split("#");
  return anchor ? PAGES.some((page) => page.path === path && page.anchors.includes(anchor)) : exists(path);
}

const brokenLinks = (page: Page) => page.links.filter((link) => !link.includes(":") && !resolves(targetOf(page, link)));

/** A word in capitals stands for a name of the reader's. */
const missingPaths = ({ spans }: Page) =>
  spans
    .filter((span) => /^(src|test|bench|fuzz|scripts|templates|fixtures|libraries|schemas|docs|\.ci)\/\S*$/.test(span))
    .filter((path) => !/[A-Z]{2}/.test(path) && !exists(path) && !exists(`fixtures/${path}`));

function unknownNames(words: string[]) {
  return words.flatMap((word, at) => {
    const names = (NAMED[words[at - 1]] && /^[a-z]/.test(word) ? word : "").split(",").filter(Boolean);
    return names.filter((name) => !NAMED[words[at - 1]].includes(name));
  });
}

function unknownInNpm([verb, script, ...rest]: string[]) {
  if (verb !== "run") return [...SCRIPTS, "install", "pack"].includes(verb) ? [] : [verb];
  if (!SCRIPTS.includes(script)) return [script];
  const help: string = HELP[script] ?? (script === "setup" ? read("scripts/setup.sh") : "");
  const given = rest.filter((word, at) => word !== "--" && !/^--\w/.test(rest[at - 1]));
  return given.filter((word) => !help.match(/[\w-]+/g)?.includes(word));
}

/** What a command, or a part of one, names that does not exist. Those of other programs are not judged. */
function unknownIn(text: string): string[] {
  const words = wordsOf(text);
  if (words[0] === "npm") return unknownInNpm(words.slice(1));
  if (words[0] !== "cstep" && !text.startsWith("-")) return [];
  const name = words[0] === "cstep" && /^[a-z]/.test(words[1] ?? "") ? words[1] : undefined;
  const commands = COMMANDS.filter((command) => name === undefined || command.name() === name);
  if (commands.length === 0) return [words[1]];
  const others = name === undefined ? ["--version", ...Object.values(HELP).flatMap(flagsIn)] : [];
  const known = [...commands.flatMap(flagsOf), ...others];
  return [...flagsIn(text).filter((flag) => !known.includes(flag)), ...unknownNames(words)];
}

/** Gives a command to the real parser, with nothing to do afterwards. */
function refusalsOf(line: string) {
  const [name, ...args] = wordsOf(line);
  if (name === "export") return [];
  if (name !== "cstep") return name === "npm" ? unknownIn(line) : [`${name} can be neither run nor checked`];
  const program = createProgram();
  for (const command of program.commands) command.action(() => undefined);
  try {
    program.parse(args, { from: "user" });
    return unknownNames(args);
  } catch (error) {
    return [String(error)];
  }
}

const faultsOf = (page: Page) => [
  ...brokenLinks(page),
  ...missingPaths(page),
  ...page.spans.flatMap(unknownIn),
  ...page.blocks.flatMap(({ mark, text }) => (mark === "not run" ? linesOf(text).flatMap(refusalsOf) : [])),
];

test.each(PAGES)("$path names only what exists", (page) => {
  expect(faultsOf(page)).toEqual([]);
});

test.each([
  ["[a](gone.md)", "gone.md"],
  ["[a](api.md#gone)", "api.md#gone"],
  ["`src/gone.ts`", "src/gone.ts"],
  ["| a |\n| - |\n| `--gone N` |", "--gone"],
  ["`cstep gone`", "gone"],
  ["`cstep schedule --pins FILE`", "--pins"],
  ["`--scheduler gone`", "gone"],
  ["`--disabled-passes algebra,gone`", "gone"],
  ["`npm run gone`", "gone"],
  ["<!-- not run: slow -->\n```sh\nnpm run bench -- proof gone --dot graphs\n```", "gone"],
  ["<!-- not run: slow -->\n```sh\ncstep characterize --quick\n```", "--out"],
])("the fault in %j is found", (markdown, fault) => {
  expect(faultsOf(parsePage("docs/wrong.md", markdown))).toEqual([expect.stringContaining(fault)]);
});

test("links lead from the README to every page", () => {
  const reached = new Set(["README.md"]);
  for (const path of reached) {
    const page = PAGES.find((candidate) => candidate.path === path);
    for (const link of page?.links ?? []) reached.add(targetOf(page, link).split("#")[0]);
  }
  expect(PAGES.map(({ path }) => path).filter((path) => !reached.has(path))).toEqual([]);
});

test("the code refers only to pages that exist", () => {
  const files = ["src", "templates", "scripts", "bench", "fuzz"].flatMap((top) => filesIn(top, /\.(tsx?|njk|sh)$/));
  const references = files.flatMap((file) => read(file).match(/\bdocs\/[\w/-]+\.md(#[\w-]+)?/g) ?? []);
  expect(references.filter((reference) => !resolves(reference))).toEqual([]);
});

describe("the manual names every", () => {
  const spans = PAGES.flatMap((page) => page.spans);
  const words = new Set(spans.flatMap((span) => span.split(/[ (]/)));

  test("command", () => {
    const names = COMMANDS.map((command) => `cstep ${command.name()}`);
    expect(names.filter((name) => !spans.some((span) => span.startsWith(name)))).toEqual([]);
  });

  test("option", () => {
    const flags = new Set([...COMMANDS.flatMap(flagsOf), ...Object.values(HELP).flatMap(flagsIn)]);
    expect([...flags].filter((flag) => !words.has(flag))).toEqual([]);
  });

  test("strategy, pass and export", () => {
    const names = [...Object.values(NAMED).flat(), ...Object.keys(library)];
    expect(names.filter((name) => !words.has(name))).toEqual([]);
  });
});
