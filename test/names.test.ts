// One option has one name on the command line, in GraphQL and in the library.
import { existsSync } from "node:fs";
import { assertInputObjectType, assertObjectType, getNamedType, isEnumType } from "graphql";
import ts from "typescript";
import { expect, test } from "vitest";
import { schema } from "../src/api/schema.js";
import { createProgram } from "../src/cli/program.js";
import { packagePath } from "../src/support/package-path.js";

const entry = packagePath("src/index.ts");
const options = { module: ts.ModuleKind.NodeNext, lib: ["lib.es5.d.ts"], types: [] };
// The types of other packages take seconds to read, and no option is declared in them.
const fileExists = (file: string) => !file.startsWith(packagePath("node_modules")) && existsSync(file);
const compiled = ts.createProgram([entry], options, { ...ts.createCompilerHost(options), fileExists });
const checker = compiled.getTypeChecker();
const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(compiled.getSourceFile(entry)));
const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

function libraryKeys(...types: string[]) {
  return exported
    .filter(({ name }) => types.includes(name))
    .flatMap((symbol) => checker.getDeclaredTypeOfSymbol(resolved(symbol)).getProperties())
    .map(({ name }) => name);
}

/** GraphQL nests what the others keep flat. */
const GROUPS = ["design", "constraints", "integration", "layout", "edit"];

function flattened(fields) {
  return fields.flatMap((field) =>
    GROUPS.includes(field.name) ? flattened(Object.values(getNamedType(field.type).getFields())) : [field],
  );
}

const inputs = (...types: string[]) =>
  types.flatMap((type) => flattened(Object.values(assertInputObjectType(schema.getType(type)).getFields())));
const designArguments = (field: string) => [
  ...inputs("CreateDesignInput"),
  ...flattened(assertObjectType(schema.getType("Design")).getFields()[field].args),
];

const { commands } = createProgram();
const flagsOf = (command: string) => commands.find((known) => known.name() === command).options;

/** As with a compiler, each of these flags gives one entry of a list. */
const PLURALS = { define: "defines", generic: "generics", includeFolder: "includeFolders", length: "lengths" };
const keyOf = (flag) => PLURALS[flag.attributeName()] ?? flag.attributeName();

/** On the command line these come from the file, and in GraphQL `text` is `source`. */
const TEXT = ["file", "text", "source", "sources", "includes"];
const OF_A_TERMINAL = ["json", "out", "save", "csv", "pick", "implement"];
const OF_A_STORE = ["name", "parentId", "reuse", "vectorFile", "designId", "solutionId", "waitSeconds", "fresh"];
/** The others reach these through edits and solution files, or decide them for themselves. */
const OF_A_PROGRAM = ["decisions", "branches", "pinnedOperations", "allowPaths"];
const CHECKING = ["verify", "calls", "simulators", "vectors"];

const CASES = [
  ["schedule", inputs("ScheduleInput"), libraryKeys("Source", "ScheduleOptions"), []],
  ["synth", inputs("SynthesizeInput"), libraryKeys("Source", "SynthesisOptions"), []],
  [
    "implement",
    inputs("SynthesizeInput", "ImplementInput"),
    libraryKeys("Source", "SynthesisOptions", "ImplementationOptions"),
    [],
  ],
  // A server has its own threads, and these apply to a point only once it is built.
  [
    "explore",
    inputs("ExploreInput"),
    libraryKeys("Source", "ExplorationOptions"),
    ["workers", ...CHECKING, "closeMeasured", "pins"],
  ],
  ["graph", designArguments("graph"), [...libraryKeys("Source"), "disabledPasses"], []],
  ["clock", designArguments("clocks"), libraryKeys("Source", "ClockOptions"), []],
  ["bounds", designArguments("bounds"), libraryKeys("Source", "BoundsOptions"), []],
  // In GraphQL and the library, the parent's options say whether to verify.
  [
    "edit",
    inputs("EditSolutionInput", "ResynthesizeInput"),
    libraryKeys("Edit", "ResynthesisOptions"),
    ["kind", "verify", "goal"],
  ],
] as const;

test.each(CASES)("%s takes the same options everywhere", (command, fields, keys, own) => {
  const apart = [...TEXT, ...OF_A_TERMINAL, ...OF_A_STORE, ...OF_A_PROGRAM, ...own];
  const shared = (names) => [...new Set(names)].filter((name) => !apart.includes(name)).sort();
  const flags = shared(flagsOf(command).map(keyOf));
  expect(flags.length).toBeGreaterThan(5);
  expect(shared(fields.map(({ name }) => name))).toEqual(flags);
  expect(shared(keys)).toEqual(flags);
});

test("a flag's choices are the values of its enum", () => {
  const enums = new Map(inputs("SynthesizeInput").map(({ name, type }) => [name, getNamedType(type)]));
  const closed = flagsOf("synth").filter(({ argChoices }) => argChoices);
  expect(closed.length).toBeGreaterThan(8);
  for (const flag of closed) {
    const type = enums.get(keyOf(flag));
    const values = isEnumType(type) ? type.getValues().map(({ value }) => value) : [];
    expect(values.sort(), flag.long).toEqual([...flag.argChoices].sort());
  }
});

test("the library exports these types and no others", () => {
  const types = exported.filter((symbol) => !(resolved(symbol).flags & ts.SymbolFlags.Value));
  const promised = `BoundsOptions BoundsReport Chaining ClockOptions ClockReport Constraints Decisions DesignPoint
    DesignSummary Diagnostic Edit EditKind EstimateReport ExplorationContext ExplorationOptions
    ExplorationProgress ExplorationReport FailureKind Figures GeneratedFile Goal HdlPort HintsReport
    Implementation ImplementationOptions ImplementationReport IncludedFile Language Library Metric
    MetricChange MetricValues Module PointMeasurement Ranking Recipe ResynthesisOptions Revision RunContext
    ScheduleOptions ScheduleReport Source SynthesisOptions SynthesisReport UnitLimit Vector
    Verification`;
  expect(types.map(({ name }) => name).sort()).toEqual(promised.split(/\s+/));
});
