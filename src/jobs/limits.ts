import { availableParallelism } from "node:os";

export interface JobLimits {
  /** How many short jobs one process runs at a time. */
  readonly workers: number;
  /** No job is taken while this many wait. */
  readonly queueLength: number;
  /** A job fails when it has run this long, or needs more memory than this. */
  readonly jobSeconds: number;
  readonly jobMegabytes: number;
}

export const DEFAULT_JOB_LIMITS: JobLimits = {
  workers: availableParallelism(),
  queueLength: 1000,
  jobSeconds: 3600,
  jobMegabytes: 2048,
};
