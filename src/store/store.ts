import { type Kysely, sql } from "kysely";
import { BUILT_IN_LIBRARIES, builtInLibrary } from "../library/load.js";
import { type ArchiveConsumer, exportArchive } from "./archive/export.js";
import type { PlacedEntry } from "./archive/format.js";
import { importArchive, type ImportSummary } from "./archive/import.js";
import { batched, type LookUp } from "./batch.js";
import { type Deletable, deleteRecord } from "./deletions.js";
import { decodeBody, documentBy } from "./documents.js";
import { ExplorationTable } from "./exploration-table.js";
import { JobTable } from "./job-table.js";
import type { Tables } from "./migrations.js";
import { type Page, type PageRequest, Pager } from "./page.js";
import type { DesignRecord, ImplementationRecord, LibraryRecord, SolutionRecord, Stamp } from "./records.js";
import { newStamp } from "./stamp.js";

export interface SolutionFilter {
  readonly designId?: string;
  readonly jobId?: string;
}

function builtInRecord(name: string): LibraryRecord {
  return { id: name, createdAt: null, parentId: null, library: builtInLibrary(name) };
}

function readAttachments(db: Kysely<Tables>, paths: string[]): Promise<{ key: string; content: string }[]> {
  const path = sql<string>`solution_id || '/' || name`;
  const solutionIds = paths.map((whole) => whole.split("/")[0]);
  const query = db.selectFrom("attachments").select(["content", path.as("key")]);
  return query.where("solution_id", "in", solutionIds).where(path, "in", paths).execute();
}

/** All that a server remembers, over any database that Kysely speaks to. */
export class Store {
  readonly jobs: JobTable;
  readonly explorations: ExplorationTable;
  readonly design: LookUp<DesignRecord>;
  readonly solution: LookUp<SolutionRecord>;
  // Each of these four gives the newest.
  readonly solutionOfJob: LookUp<SolutionRecord>;
  readonly solutionOfPoint: LookUp<SolutionRecord>;
  readonly implementationOfJob: LookUp<ImplementationRecord>;
  readonly implementationOfSolution: LookUp<ImplementationRecord>;
  private readonly storedLibrary: LookUp<LibraryRecord>;
  /** By a solution's id, a slash and the name. */
  private readonly attachmentAt: LookUp<string>;
  private readonly pager: Pager;

  constructor(private readonly db: Kysely<Tables>) {
    this.pager = new Pager(db);
    this.jobs = new JobTable(db);
    this.explorations = new ExplorationTable(db);
    this.design = documentBy(db, "designs");
    this.solution = documentBy(db, "solutions");
    this.solutionOfJob = documentBy(db, "solutions", "job_id");
    this.solutionOfPoint = documentBy(db, "solutions", "point_id");
    this.implementationOfJob = documentBy(db, "implementations", "job_id");
    this.implementationOfSolution = documentBy(db, "implementations", "solution_id");
    this.storedLibrary = documentBy(db, "libraries");
    this.attachmentAt = batched(
      (paths) => readAttachments(db, paths),
      ({ content }) => content,
    );
  }

  addDesign(design: Omit<DesignRecord, keyof Stamp>): Promise<DesignRecord> {
    return this.add("designs", design);
  }

  designs(page: PageRequest): Promise<Page<DesignRecord>> {
    return this.pager.read(this.db.selectFrom("designs").select(["id", "body"]), page, decodeBody<DesignRecord>);
  }

  addLibrary(library: Omit<LibraryRecord, keyof Stamp>): Promise<LibraryRecord> {
    return this.add("libraries", library);
  }

  async library(id: string): Promise<LibraryRecord | undefined> {
    return BUILT_IN_LIBRARIES.includes(id) ? builtInRecord(id) : this.storedLibrary(id);
  }

  /** The built-in libraries come first. */
  async libraries({ first, after }: PageRequest): Promise<Page<LibraryRecord>> {
    const position = after ? BUILT_IN_LIBRARIES.indexOf(after) : -1;
    const amongStored = Boolean(after) && position < 0;
    const builtIn = amongStored ? [] : BUILT_IN_LIBRARIES.slice(position + 1).map(builtInRecord);
    const query = this.db.selectFrom("libraries").select(["id", "body"]);
    const stored = await this.pager.read(
      query,
      { first, after: amongStored ? after : null },
      decodeBody<LibraryRecord>,
    );
    const items = [...builtIn, ...stored.items];
    return { items: items.slice(0, first), hasMore: stored.hasMore || items.length > first };
  }

  solutions(page: PageRequest, { designId, jobId }: SolutionFilter = {}): Promise<Page<SolutionRecord>> {
    let query = this.db.selectFrom("solutions").select(["id", "body"]);
    if (designId) query = query.where("design_id", "=", designId);
    if (jobId) query = query.where("job_id", "=", jobId);
    return this.pager.read(query, page, decodeBody<SolutionRecord>);
  }

  attachment(solutionId: string, name: string): Promise<string | undefined> {
    return this.attachmentAt(`${solutionId}/${name}`);
  }

  implementations(page: PageRequest, solutionId: string): Promise<Page<ImplementationRecord>> {
    const query = this.db.selectFrom("implementations").select(["id", "body"]).where("solution_id", "=", solutionId);
    return this.pager.read(query, page, decodeBody<ImplementationRecord>);
  }

  async bitstream(implementationId: string): Promise<Buffer | undefined> {
    const query = this.db.selectFrom("implementations").select("bitstream").where("id", "=", implementationId);
    const row = await query.executeTakeFirst();
    return row?.bitstream ? Buffer.from(row.bitstream, "base64") : undefined;
  }

  /** Refuses what is not there, and what a job still needs. */
  delete(kind: Deletable, id: string): Promise<void> {
    return deleteRecord(this.db, kind, id);
  }

  /** `consume` must not use the store, whose only connection it may be holding. */
  export<Result>(designIds: readonly string[] | undefined, consume: ArchiveConsumer<Result>): Promise<Result> {
    return exportArchive(this.db, designIds, consume);
  }

  import(entries: AsyncIterable<PlacedEntry>): Promise<ImportSummary> {
    return importArchive(this.db, entries);
  }

  close(): Promise<void> {
    return this.db.destroy();
  }

  private async add<Content>(table: "designs" | "libraries", content: Content): Promise<Content & Stamp> {
    const record = { ...content, ...newStamp() };
    await this.db
      .insertInto(table)
      .values({ id: record.id, body: JSON.stringify(record) })
      .execute();
    return record;
  }
}
