import { createHash } from "node:crypto";
import { deadlineNotes } from "../explore/deadline-notes.js";
import { Front } from "../explore/front.js";
import type { ExplorationPlan } from "../explore/options.js";
import type { ExplorationReport, Point } from "../explore/report.js";
import { digestOf } from "../store/digest.js";
import type { FindingsRecord, JobRecord, LibraryRecord, PointRecord } from "../store/records.js";
import type { News } from "./explore-task.js";
import type { Workplace } from "./workplace.js";

/** News comes after every candidate, which is more often than a disk or a client needs it. */
const SAVE_MS = 200;

/** The id follows from the design, so a point keeps it in the final report and when the job runs again. */
export function pointRecord(explorationId: string, point: Point): PointRecord {
  const digest = createHash("sha256").update(
    JSON.stringify([point.overrides, { ...point.decisions, design: undefined }]),
  );
  return { id: `${explorationId}-${digest.digest("hex").slice(0, 12)}`, explorationId, point };
}

/** Keeps the stored front of a running exploration up to date. */
export class FrontRecorder {
  private search?: { readonly plan: ExplorationPlan; readonly front: Front };
  private progress = { evaluated: 0, fraction: 0 };
  private saved = new Map<Point, PointRecord>();
  /** What an earlier run of the job stored. */
  private earlier: { readonly points: readonly Point[]; readonly evaluated: number } = { points: [], evaluated: 0 };
  private timer?: NodeJS.Timeout;
  private saving = Promise.resolve();

  constructor(
    private readonly job: JobRecord,
    private readonly library: LibraryRecord,
    private readonly workplace: Workplace,
  ) {}

  /** A job that runs again searches from the start. Its stored points stay on the front until it beats them or ends. */
  async resume(): Promise<void> {
    const { explorations } = this.workplace.store;
    const findings = await explorations.findings(this.job.id);
    // A release may have changed a built-in library in between.
    if (!findings || digestOf(findings.library) !== digestOf(this.library)) return;
    this.saved = new Map((await explorations.front(findings)).map((record) => [record.point, record]));
    this.earlier = { points: [...this.saved.keys()], evaluated: findings.evaluated };
  }

  readonly hear = (news: News): void => {
    if ("plan" in news) this.search = { plan: news.plan, front: new Front(news.plan) };
    else if ("point" in news) this.search?.front.offer(news.point);
    else this.progress = news.progress;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.saving = this.saving
        .then(() => this.save())
        .catch((error: unknown) => this.workplace.log.warn({ err: error }, "front not stored"));
    }, SAVE_MS);
  };

  /** Without a report, as when the thread had to be ended, what was heard stands. */
  async close(report?: ExplorationReport): Promise<void> {
    clearTimeout(this.timer);
    await this.saving;
    await this.save(report);
  }

  /** A search that spends its whole budget of work has met every earlier point again. */
  private withEarlier(plan: ExplorationPlan, found: readonly Point[], report?: ExplorationReport): readonly Point[] {
    if (report && !report.cancelled && this.job.request.options.timeLimit === undefined) return found;
    const front = new Front(plan);
    for (const point of found) front.offer(point);
    const kept = this.earlier.points.filter((point) => front.offer(point));
    return kept.length > 0 ? front.points : found;
  }

  private async save(report?: ExplorationReport): Promise<void> {
    if (!this.search) return;
    const { job, library, progress, workplace } = this;
    const found = report?.front ?? this.search.front.points;
    const front = this.withEarlier(this.search.plan, found, report);
    const points = front.map((point) => this.saved.get(point) ?? pointRecord(job.id, point));
    const notes = report?.notes ?? deadlineNotes(front, job.request.options);
    const sofar = { exact: false, evaluated: progress.evaluated, best: null, tables: [], notes };
    const findings: FindingsRecord = {
      ...this.search.plan,
      ...(report ?? sofar),
      ...(front !== found && { exact: false, best: null }),
      evaluated: Math.max(this.earlier.evaluated, (report ?? sofar).evaluated),
      id: job.id,
      library,
      front: points.map((point) => point.id),
    };
    const fresh = points.filter(({ point }) => !this.saved.has(point));
    await workplace.store.jobs.keep(job, { exploration: { findings, points: fresh } });
    this.saved = new Map(points.map((record) => [record.point, record]));
    await workplace.advance({ fraction: progress.fraction });
  }
}
