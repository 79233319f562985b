import { diagnostic } from "../../support/errors.js";
import { type Comparison, type ImplementationReport, flowOf, implementReport } from "../../synthesize/implement.js";
import { libraryOf } from "../../synthesize/schedule.js";
import { EXIT_STATUS } from "../failure.js";
import { writeFiles } from "../files.js";
import type { SynthesisFlags } from "../flags.js";
import { formatNumber, printJson, printLines, table, withProgress } from "../output.js";
import { holdsSolution, synthesisOptions } from "../request.js";
import { buildAndSave } from "../saved.js";
import { synthesisSummary } from "../summary.js";
import { printSynthesis, synthesisJson } from "../synthesis.js";

function verdictOf({ clock, slack, met }: ImplementationReport): string {
  const period = `the clock of ${formatNumber(clock, 4)} ns`;
  return met ? `meets ${period} with ${slack} ns to spare` : `misses ${period} by ${-slack} ns`;
}

function comparisonRow(name: string, { estimated, measured, error }: Comparison, decimals: number): string[] {
  const percent = error === null ? "" : `${error > 0 ? "+" : ""}${formatNumber(100 * error, 1)}%`;
  return [name, formatNumber(estimated, decimals), formatNumber(measured, decimals), percent];
}

function implementationLines(report: ImplementationReport, bitstream: string | null): string[] {
  const { area, staticClock, constrainedArea, power } = report;
  const comparisons = [
    ["", "estimated", "measured", "error"],
    comparisonRow("area", area, 0),
    comparisonRow("static clock (ns)", staticClock, 2),
  ];
  const rows = [["timing", verdictOf(report)]];
  if (constrainedArea !== null)
    rows.push(["", `under the SDC, with the hierarchy kept: area ${formatNumber(constrainedArea, 0)}`]);
  if (power) rows.push(["power", `${formatNumber(power.total)} mW at the tool's default activity`]);
  if (bitstream !== null) rows.push(["bitstream", bitstream]);
  return ["", "implemented", ...table(comparisons), "", ...table(rows)];
}

export async function runImplement(file: string, flags: SynthesisFlags): Promise<void> {
  const asked = await synthesisOptions(flags);
  const { pins } = asked;
  if (!(await holdsSolution(file, flags))) flowOf(await libraryOf(asked), asked);
  const built = await buildAndSave(file, flags);
  if (built.report.verification?.passed === false) return printSynthesis(built, flags);

  const { entity } = built.report;
  // The library in a saved solution is not one that the user chose, so its options allow no paths.
  const options = { ...built.options, pins };
  const { report, ...products } = await withProgress((context) => implementReport(built.report, options, context));
  const written = [{ name: `${entity}_timing.txt`, content: `${report.criticalPath}\n` as string | Uint8Array }];
  if (pins && products.bitstream)
    written.push({ name: `${entity}.bin`, content: products.bitstream }, { ...pins, name: `${entity}.pcf` });
  const paths = writeFiles(built.folder, written, file);
  const bitstream = paths.at(1) ?? null;
  if (!report.met) process.exitCode = EXIT_STATUS.infeasible;
  if (!flags.json) {
    const summary = synthesisSummary(built.report, [...built.paths, ...paths]);
    return printLines([...summary, ...implementationLines(report, bitstream)]);
  }
  printJson({
    ...(!report.met && { errors: [diagnostic("clock-missed", `the implemented design ${verdictOf(report)}`)] }),
    ...synthesisJson(built),
    implementation: { ...report, bitstream },
  });
}
