// The work of making a solution and of measuring one, which several kinds of job share.
import { rebuildOptions, type Recipe } from "../edit/recipe.js";
import { packSolution } from "../store/attachments.js";
import type {
  JobEnd,
  JobRequest,
  LibraryRecord,
  NewImplementation,
  NewSolution,
  SolutionRecord,
  Stamp,
} from "../store/records.js";
import { newStamp } from "../store/stamp.js";
import type { Store } from "../store/store.js";
import { type Diagnostic, diagnostic, inputError, internalError } from "../support/errors.js";
import type { ScheduleReport, SynthesisReport } from "../synthesize/report.js";
import { withoutServerDetails } from "./failures.js";
import type { Workplace } from "./workplace.js";

type Order = Pick<SolutionRecord, "designId" | "jobId" | "pointId" | "library" | "options">;

/** Nothing that an unfinished job needs can be deleted, but it may have gone just as the job was submitted. */
export async function stored<Found>(what: string, lookUp: Promise<Found | undefined>): Promise<Found> {
  const found = await lookUp;
  if (found === undefined) throw inputError("changed-meanwhile", `another request has deleted the job's ${what}`);
  return found;
}

/** A point is built with the library as it was explored, and a solution keeps its own. */
export async function libraryOf(request: JobRequest, store: Store): Promise<LibraryRecord | undefined> {
  const { explorationId, solutionId, libraryId } = request;
  if (solutionId !== undefined) return (await store.solution(solutionId))?.library;
  if (explorationId !== undefined) return (await store.explorations.findings(explorationId))?.library;
  return store.library(libraryId);
}

export function newSolution(
  solution: Omit<SolutionRecord, keyof Stamp | "report">,
  report: ScheduleReport | SynthesisReport,
): NewSolution {
  const stamped = { ...newStamp(), ...solution };
  if (!("files" in report) || report.verification?.passed !== false) return packSolution(stamped, report);
  // The summary of a failure quotes the simulator.
  const verification = { ...report.verification, summary: withoutServerDetails(report.verification.summary) };
  return packSolution(stamped, { ...report, verification });
}

export async function makeSolution(
  kind: "schedule" | "synthesize",
  order: Order,
  { store, runner, context }: Workplace,
): Promise<NewSolution> {
  const { source } = await stored("design", store.design(order.designId));
  const input = { source, options: { ...order.options, library: order.library.library } };
  const report = await runner.run(kind, input, context);
  return newSolution({ ...order, parentId: null }, report);
}

export function verificationErrors({ report }: SolutionRecord): Diagnostic[] {
  if (!("verification" in report) || report.verification?.passed !== false) return [];
  return [diagnostic("verification-failed", report.verification.summary)];
}

/** A solution that fails verification is kept all the same, to be looked into. */
export function endWith(solution: NewSolution): JobEnd {
  const errors = verificationErrors(solution.record);
  return { status: errors.length > 0 ? "failed" : "succeeded", errors, solutions: [solution] };
}

export function isVerified({ report }: SolutionRecord): boolean {
  return "verification" in report && report.verification?.passed === true;
}

export async function recipeOf(solutionId: string, store: Store): Promise<Recipe> {
  const { designId, library, options, report } = await stored("solution", store.solution(solutionId));
  if (!("decisions" in report))
    throw inputError("no-hardware", "this solution is only a schedule; `synthesize` makes one with hardware");
  const { source } = await stored("design", store.design(designId));
  return { source, library: library.library, options, decisions: report.decisions };
}

async function hardwareOf(
  { id, report, imported }: SolutionRecord,
  { store, runner, context }: Workplace,
): Promise<SynthesisReport> {
  if (!("files" in report)) throw internalError("the job's solution has no hardware");
  // Tools obey the files that they are given, so those that came in an archive are made anew.
  if (imported) {
    const recipe = await recipeOf(id, store);
    const options = { ...rebuildOptions(recipe), verify: false, closeMeasured: false };
    return runner.run("synthesize", { source: recipe.source, options }, context);
  }
  const files = await Promise.all(
    report.files.map(async (file) => ({ ...file, content: await stored("file", store.attachment(id, file.name)) })),
  );
  return { ...report, files };
}

/** `pins` is the text of a PCF file. */
export async function measureSolution(
  solution: SolutionRecord,
  { jobId, pins }: { readonly jobId: string; readonly pins?: string },
  workplace: Workplace,
): Promise<NewImplementation> {
  const input = {
    hardware: await hardwareOf(solution, workplace),
    library: solution.library.library,
    options: { pins },
  };
  const { report: measured, bitstream } = await workplace.runner.run("implement", input, workplace.context);
  // It is in the tool's words, which name the files that the tool was installed with.
  const report = { ...measured, criticalPath: withoutServerDetails(measured.criticalPath) };
  const record = { ...newStamp(), solutionId: solution.id, jobId, report, hasBitstream: bitstream !== null };
  return { record, bitstream };
}
