// What the store keeps. Only a job, labels and what an exploration has found change. Times are ISO 8601 text.
import type { Edit } from "../edit/edit.js";
import type { GeneratedFile } from "../emit/generated.js";
import type { ExplorationPlan, ExploreOptions } from "../explore/options.js";
import type { ExplorationReport, Point } from "../explore/report.js";
import type { Source } from "../frontend/source.js";
import type { Library } from "../library/library.js";
import type { Constraints } from "../schedule/problem.js";
import type { Diagnostic } from "../support/errors.js";
import type { ImplementationReport } from "../synthesize/implement.js";
import type { SynthesisOptions } from "../synthesize/options.js";
import type { DesignSummary, ScheduleReport, SynthesisReport } from "../synthesize/report.js";

export interface Stamp {
  /** Sorts by the time of creation, so it also serves as a page's cursor. */
  readonly id: string;
  readonly createdAt: string;
}

export interface DesignRecord extends Stamp {
  readonly name: string;
  readonly parentId: string | null;
  readonly source: Source;
  readonly summary: DesignSummary;
}

export interface LibraryRecord {
  /** A built-in library's id is its name. */
  readonly id: string;
  /** Null for a built-in library. */
  readonly createdAt: string | null;
  readonly parentId: string | null;
  readonly library: Library;
}

export type RunOptions = Omit<SynthesisOptions & ExploreOptions, "library">;

/** Without file contents and the waveform, which are attachments. */
export type StoredSynthesis = Omit<SynthesisReport, "files"> & {
  readonly files: readonly Omit<GeneratedFile, "content">[];
};

export interface SolutionRecord extends Stamp {
  readonly designId: string;
  readonly jobId: string;
  /** The point of an exploration that it builds. */
  readonly pointId?: string;
  readonly parentId: string | null;
  /** A copy, because a built-in library may change with a release. */
  readonly library: LibraryRecord;
  readonly options: RunOptions;
  readonly report: ScheduleReport | StoredSynthesis;
  /** Its files came from an archive, so no tool may read them: a constraints file, for one, is a script. */
  readonly imported?: true;
}

/** What simulation said of a solution. */
export type Verdict = "passed" | "failed" | "unverified" | "schedule-only";

/** A solution with its bulky texts, by name. */
export interface NewSolution {
  readonly record: SolutionRecord;
  readonly attachments: ReadonlyMap<string, string>;
}

export interface ImplementationRecord extends Stamp {
  readonly solutionId: string;
  readonly jobId: string;
  readonly report: ImplementationReport;
  readonly hasBitstream: boolean;
}

export interface NewImplementation {
  readonly record: ImplementationRecord;
  readonly bitstream: Uint8Array | null;
}

export interface FindingsRecord
  extends
    ExplorationPlan,
    Pick<ExplorationReport, "exact" | "evaluated" | "best" | "tables" | "utilities" | "cyclic" | "notes"> {
  /** The id of the exploration's job. */
  readonly id: string;
  /** A copy, as in a solution. */
  readonly library: LibraryRecord;
  /** The ids of its points, by rising latency. */
  readonly front: readonly string[];
}

export interface PointRecord {
  readonly id: string;
  readonly explorationId: string;
  readonly point: Point;
}

export const JOB_KINDS = [
  "schedule",
  "synthesize",
  "implement",
  "explore",
  "implement-front",
  "edit",
  "resynthesize",
] as const;

export interface JobRequest {
  readonly kind: (typeof JOB_KINDS)[number];
  readonly edit?: Edit;
  /** For a new automatic run, in place of the solution's own. */
  readonly constraints?: Constraints;
  /** Drops those of the solution's own that `constraints` leaves out. */
  readonly replaceConstraints?: boolean;
  /** The exploration whose front to implement, or whose point to synthesize. */
  readonly explorationId?: string;
  readonly pointId?: string;
  /** What to implement or revise. The design, library and options are then its own. */
  readonly solutionId?: string;
  /** The text of a PCF file. */
  readonly pins?: string;
  /** Runs even when an identical request has a result. */
  readonly fresh?: boolean;
  readonly designId: string;
  readonly libraryId: string;
  readonly options: RunOptions;
}

export const JOB_STATUSES = ["queued", "running", "succeeded", "failed", "cancelled"] as const;
export type JobStatus = (typeof JOB_STATUSES)[number];
export type EndStatus = Exclude<JobStatus, "queued" | "running">;

export interface JobRecord extends Stamp {
  readonly request: JobRequest;
  readonly status: JobStatus;
  readonly stage: string | null;
  /** From 0 to 1. Null when the job cannot tell. */
  readonly fraction: number | null;
  readonly errors: readonly Diagnostic[];
  /** How often it has been started, less the runs that a graceful stop ended. */
  readonly attempts: number;
  /** Equal for requests that give the same result. Null when the result is not to be reused. */
  readonly requestKey: string | null;
  readonly startedAt: string | null;
  readonly finishedAt: string | null;
}

export type JobProgress = Partial<Pick<JobRecord, "stage" | "fraction">>;

export interface JobResults {
  readonly solutions: readonly NewSolution[];
  readonly implementations?: readonly NewImplementation[];
}

export interface JobEnd extends JobResults {
  readonly status: EndStatus;
  readonly errors: readonly Diagnostic[];
}
