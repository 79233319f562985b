// npm run bench [-- SUITE...] [--dot FOLDER] [--cases FILE.jsonl]
import { Argument, Command } from "commander";
import { type BenchOptions, markdownTable, type Measure, type Suite } from "./harness.js";
import { allocation } from "./suites/allocation.js";
import { arrays } from "./suites/arrays.js";
import { binding } from "./suites/binding.js";
import { estimates } from "./suites/estimates.js";
import { fronts } from "./suites/fronts.js";
import { exploration } from "./suites/exploration.js";
import { imprecise } from "./suites/imprecise.js";
import { layout } from "./suites/layout.js";
import { lists } from "./suites/lists.js";
import { programs } from "./suites/programs.js";
import { proof } from "./suites/proof.js";
import { quality } from "./suites/quality.js";
import { scale } from "./suites/scale.js";
import { service } from "./suites/service.js";
import { startup } from "./suites/startup.js";
import { widths } from "./suites/widths.js";

const SUITES: Record<string, Suite> = {
  startup,
  scale,
  arrays,
  programs,
  quality,
  proof,
  fronts,
  widths,
  estimates,
  layout,
  binding,
  allocation,
  exploration,
  imprecise,
  service,
  lists,
};

function collect(text: string, earlier: readonly string[]): string[] {
  return [...earlier, text];
}

const command = new Command("npm run bench --")
  .addArgument(new Argument("[suites...]", "the suites to run (default: all)").choices(Object.keys(SUITES)))
  .option("--dot <folder>", "schedule the DOT files in this folder", collect, [])
  .option("--cases <file>", "schedule the cases in this file, one {input, library, args} on each line", collect, [])
  .option("--cache <folder>", "keep the real tools' measurements in this folder")
  .parse();

const measures: Measure[] = [];
for (const name of command.args.length > 0 ? command.args : Object.keys(SUITES)) {
  const { details, remarks = [], measures: own } = await SUITES[name](command.opts<BenchOptions>());
  console.log([`## ${name}`, markdownTable(details), remarks.join("\n")].filter(Boolean).join("\n\n"), "\n");
  measures.push(...own);
}
const rows = measures.map(({ name, target, measured, met }) => [name, target, measured, met ? "yes" : "no"]);
console.log(`## Targets\n\n${markdownTable([["Measure", "Target", "Measured", "Met"], ...rows])}`);
if (!measures.every(({ met }) => met)) process.exitCode = 1;
