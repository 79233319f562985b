import { basename, dirname } from "node:path";
import { optionsFor } from "../../explore/choose.js";
import { frontCsv } from "../../explore/csv.js";
import { explore } from "../../explore/explore.js";
import type { PointMeasurement } from "../../explore/implement-front.js";
import type { MetricValues } from "../../explore/metrics.js";
import type { ExploreOptions } from "../../explore/options.js";
import type { ExplorationReport, Point } from "../../explore/report.js";
import { quotingSource } from "../../frontend/load.js";
import type { Source } from "../../frontend/source.js";
import { diagnostic, infeasibleError, inputError } from "../../support/errors.js";
import { prepareDesign } from "../../synthesize/build.js";
import { explorationSummary, progressBar } from "../explore-summary.js";
import { EXIT_STATUS } from "../failure.js";
import { writeFiles } from "../files.js";
import type { SynthesisFlags } from "../flags.js";
import { printJson, printLines, withoutGraph, withProgress } from "../output.js";
import { frontReport } from "../report/front.js";
import type { ReportFile } from "../report/page.js";
import { readSource, synthesisOptions } from "../request.js";

export interface ExploreFlags extends SynthesisFlags {
  readonly objectives?: readonly string[];
  readonly limits?: MetricValues;
  readonly weights?: MetricValues;
  readonly dataSets?: number;
  readonly strategy?: string;
  readonly budget?: number;
  readonly workers?: number;
  readonly pick?: number | "best";
  readonly implement?: boolean;
  readonly csv?: string;
}

interface Results {
  readonly report: ExplorationReport;
  readonly measurements?: readonly PointMeasurement[];
}

interface WrittenFile extends Pick<ReportFile, "role" | "language"> {
  readonly path: string;
}

async function exploreOptions(flags: ExploreFlags): Promise<ExploreOptions> {
  const { objectives, limits, weights, dataSets, strategy, budget, workers } = flags;
  const options = await synthesisOptions(flags);
  return { ...options, objectives, limits, weights, dataSets, strategy, budget, workers };
}

/** Refuses what could not be built or implemented, before the search is spent on it. */
async function requireBuildable(source: Source, options: ExploreOptions, flags: ExploreFlags): Promise<void> {
  if (flags.pick === undefined && !flags.implement) return;
  const { library } = await quotingSource(source, () => prepareDesign(source, options));
  if (flags.implement) (await import("../../synthesize/implement.js")).flowOf(library, {});
}

/** The first Ctrl-C keeps what has been found and measured, and a second ends the process. */
async function search(source: Source, options: ExploreOptions, flags: ExploreFlags): Promise<Results> {
  const stop = new AbortController();
  const interrupt = (): void => stop.abort();
  process.once("SIGINT", interrupt);
  try {
    return await withProgress(async ({ onProgress }, show) => {
      const context = { onProgress, signal: stop.signal };
      const report = await explore(source, options, { ...context, onAdvance: (done) => show(progressBar(done)) });
      if (!flags.implement) return { report };
      const { implementFront } = await import("../../explore/implement-front.js");
      return { report, measurements: await implementFront(source, report.front, options, context) };
    });
  } finally {
    process.off("SIGINT", interrupt);
  }
}

function resultsJson({ report, measurements }: Results): object {
  return { ...report, front: report.front.map((point, at) => ({ ...point, ...measurements?.[at] })) };
}

function printedJson({ report, measurements }: Results): object {
  const front = report.front.map((point) => ({ ...point, decisions: withoutGraph(point.decisions) }));
  return resultsJson({ report: { ...report, front }, measurements });
}

function writeResults(results: Results, file: string, { csv, out }: ExploreFlags): string[] {
  const content = frontCsv(results.report, results.measurements);
  const both = [
    { name: "front.csv", content },
    { name: "front.json", content: `${JSON.stringify(resultsJson(results))}\n` },
  ];
  return [
    ...(csv === undefined ? [] : writeFiles(dirname(csv), [{ name: basename(csv), content }], file)),
    ...(out === undefined ? [] : writeFiles(out, both, file)),
  ];
}

function writeReport({ report, measurements }: Results, file: string, out?: string): WrittenFile[] {
  if (out === undefined) return [];
  const files = frontReport(report, measurements);
  return writeFiles(out, files, file).map((path, at) => ({ path, role: files[at].role, language: files[at].language }));
}

function pickedPoint({ front, best }: ExplorationReport, pick: number | "best"): [index: number, point: Point] {
  if (pick === "best" && best === null && front.length > 0)
    throw infeasibleError("goal-not-met", "cannot pick the best point: the goal accepts none");
  const index = pick === "best" ? (best ?? 0) : pick;
  if (index < front.length) return [index, front[index]];
  const range = front.length === 0 ? "is empty" : `has the points 0 to ${front.length - 1}`;
  throw inputError("no-such-point", `cannot pick point ${pick}: the front ${range}`);
}

export async function runExplore(file: string, flags: ExploreFlags): Promise<void> {
  const [source, options] = [await readSource(file, flags), await exploreOptions(flags)];
  await requireBuildable(source, options, flags);
  const results = await search(source, options, flags);
  if (!flags.json) printLines(explorationSummary(results.report, results.measurements));
  const data = writeResults(results, file, flags);
  const files = writeReport(results, file, flags.out);
  const exported = [...data, ...files.map(({ path }) => path)];
  if (!flags.json && exported.length > 0) printLines(["", `wrote ${exported.join(", ")}`]);
  if (flags.pick === undefined) return flags.json ? printJson({ ...printedJson(results), exported, files }) : undefined;

  const [index, point] = pickedPoint(results.report, flags.pick);
  const { printSynthesis, synthesisJson, synthesizeToFolder } = await import("../synthesis.js");
  const written = await synthesizeToFolder(file, flags, optionsFor(point, options));
  if (!flags.json) {
    printLines(["", `point ${index}`]);
    return printSynthesis(written, flags);
  }
  const { verification } = written.report;
  const failed = verification?.passed === false;
  if (failed) process.exitCode = EXIT_STATUS.verification;
  printJson({
    ...(failed && { errors: [diagnostic("verification-failed", verification.summary)] }),
    ...printedJson(results),
    exported,
    files,
    picked: { index, ...synthesisJson(written) },
  });
}
