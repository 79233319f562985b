// Identical requests give identical results, so the work of one serves the others.
import { digestOf } from "../store/digest.js";
import type { Results } from "../store/job-table.js";
import type { JobRecord, JobRequest, LibraryRecord, NewSolution, SolutionRecord } from "../store/records.js";
import { newStamp } from "../store/stamp.js";
import type { Store } from "../store/store.js";
import { VERSION } from "../support/version.js";
import { pointRecord } from "./front-recorder.js";
import { libraryOf, stored } from "./solutions.js";

/** A search that ends by the clock finds more on an idle machine. A front's job skips finished points by itself. */
function isRepeatable({ kind, options }: JobRequest): boolean {
  return kind === "implement" || (kind !== "implement-front" && options.timeLimit === undefined);
}

/** A digest of all that the result depends on, or null when it depends on more than the request. */
export async function requestKey(request: JobRequest, store: Store): Promise<string | null> {
  if (!isRepeatable(request)) return null;
  const [design, library] = await Promise.all([store.design(request.designId), libraryOf(request, store)]);
  const options = { ...request.options, workers: undefined };
  const work = { ...request, options, designId: undefined, libraryId: undefined, fresh: undefined };
  return digestOf([VERSION, design?.source, library?.library, work]);
}

/** A client may have deleted it. */
async function hasResult({ id, request: { kind } }: JobRecord, store: Store): Promise<boolean> {
  if (kind === "explore") return (await store.explorations.findings(id)) !== undefined;
  return (await (kind === "implement" ? store.implementationOfJob(id) : store.solutionOfJob(id))) !== undefined;
}

/** An earlier job whose result answers the request, of the same design if there is one. */
export async function findTwin(request: JobRequest, key: string | null, store: Store): Promise<JobRecord | undefined> {
  if (key === null || request.fresh) return undefined;
  for (const designId of [request.designId, undefined]) {
    const twin = await store.jobs.lastSuccess(key, designId);
    if (twin && (await hasResult(twin, store))) return twin;
  }
  return undefined;
}

async function copySolution(
  original: SolutionRecord,
  { id: jobId, request: { designId } }: JobRecord,
  library: LibraryRecord,
  store: Store,
): Promise<NewSolution> {
  const names = "files" in original.report ? original.report.files.map(({ name }) => name) : [];
  const texts = await Promise.all(names.map((name) => stored("file", store.attachment(original.id, name))));
  const attachments = new Map(names.map((name, at) => [name, texts[at]]));
  return { record: { ...original, ...newStamp(), designId, jobId, library }, attachments };
}

/** The twin's result as the job's own, so that each belongs to its own design and can be deleted alone. */
export async function copyResults(twin: JobRecord, job: JobRecord, store: Store): Promise<Results> {
  const { id, request } = job;
  if (request.kind === "implement") {
    const original = await stored("implementation", store.implementationOfJob(twin.id));
    const bitstream = (await store.bitstream(original.id)) ?? null;
    return { implementations: [{ record: { ...original, ...newStamp(), jobId: id }, bitstream }] };
  }
  const library = await stored("library", libraryOf(request, store));
  if (request.kind !== "explore") {
    const original = await stored("solution", store.solutionOfJob(twin.id));
    return { solutions: [await copySolution(original, job, library, store)] };
  }
  const findings = await stored("exploration", store.explorations.findings(twin.id));
  const front = await store.explorations.front(findings);
  // Had the twin gone in between, its front would be short of points.
  await stored("exploration", store.explorations.findings(twin.id));
  const points = front.map(({ point }) => pointRecord(id, point));
  return { exploration: { findings: { ...findings, id, library, front: points.map((point) => point.id) }, points } };
}
