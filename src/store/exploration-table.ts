import type { Kysely } from "kysely";
import type { LookUp } from "./batch.js";
import { documentBy } from "./documents.js";
import type { Tables } from "./migrations.js";
import type { FindingsRecord, PointRecord } from "./records.js";

/** What explorations have found. The request, and so the id, is that of the job. */
export class ExplorationTable {
  /** Nothing until the job has read its design. */
  readonly findings: LookUp<FindingsRecord>;
  /** A point that has left the front stays here, so an id that a client has seen remains good. */
  readonly point: LookUp<PointRecord>;

  constructor(db: Kysely<Tables>) {
    this.findings = documentBy(db, "explorations");
    this.point = documentBy(db, "points");
  }

  /** By rising latency. */
  async front(findings: FindingsRecord | undefined): Promise<PointRecord[]> {
    const points = await Promise.all((findings?.front ?? []).map(this.point));
    return points.filter((point) => point !== undefined);
  }
}
