import { type Kysely, sql } from "kysely";
import type { Source } from "../frontend/source.js";
import type { Library } from "../library/library.js";
import { BUILT_IN_LIBRARIES, builtInLibrary } from "../library/load.js";
import { type ArchiveConsumer, exportArchive } from "./archive/export.js";
import type { PlacedEntry } from "./archive/format.js";
import { importArchive, type ImportSummary } from "./archive/import.js";
import { batched, type LookUp } from "./batch.js";
import { type Deletable, deleteRecord } from "./deletions.js";
import { inTransaction } from "./dialect.js";
import { digestOf, sourceDigest } from "./digest.js";
import { documentBy } from "./documents.js";
import { ExplorationTable } from "./exploration-table.js";
import { JobTable } from "./job-table.js";
import { labelsBy, type Relabel, relabel } from "./labels.js";
import { List, ListReader } from "./lists/list.js";
import { listDesign, listLibrary, nameKey } from "./lists/listings.js";
import {
  type DesignFilter,
  designQuery,
  type ImplementationFilter,
  implementationQuery,
  type LibraryFilter,
  libraryQuery,
  type NamedOrderField,
  type Order,
  type SolutionFilter,
  type SolutionOrderField,
  solutionQuery,
} from "./lists/queries.js";
import type { Labelled } from "./lists/terms.js";
import type { Tables } from "./migrations.js";
import type { DesignRecord, ImplementationRecord, LibraryRecord, SolutionRecord, Stamp } from "./records.js";
import { newStamp } from "./stamp.js";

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
  readonly implementation: LookUp<ImplementationRecord>;
  // Each of these four gives the newest.
  readonly solutionOfJob: LookUp<SolutionRecord>;
  readonly solutionOfPoint: LookUp<SolutionRecord>;
  readonly implementationOfJob: LookUp<ImplementationRecord>;
  readonly implementationOfSolution: LookUp<ImplementationRecord>;
  private readonly storedLibrary: LookUp<LibraryRecord>;
  /** By a solution's id, a slash and the name. */
  private readonly attachmentAt: LookUp<string>;
  private readonly labelsOf: Record<Labelled, LookUp<string[]>>;
  private readonly reader: ListReader;

  constructor(private readonly db: Kysely<Tables>) {
    this.reader = new ListReader(db);
    this.labelsOf = { design: labelsBy(db, "design"), solution: labelsBy(db, "solution") };
    this.jobs = new JobTable(db);
    this.explorations = new ExplorationTable(db);
    this.design = documentBy(db, "designs");
    this.solution = documentBy(db, "solutions");
    this.implementation = documentBy(db, "implementations");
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
    return this.add("designs", design, listDesign);
  }

  designs(filter: DesignFilter = {}, order?: Order<NamedOrderField> | null): List<DesignRecord> {
    return new List(this.reader, designQuery(filter, order), this.design);
  }

  /** The newest with this source and, if one is given, this name in any letter case. */
  async identicalDesign(source: Source, name?: string): Promise<DesignRecord | undefined> {
    const row = await this.newestWith("design_listings", sourceDigest(source), name);
    return row && this.design(row.id);
  }

  addLibrary(library: Omit<LibraryRecord, keyof Stamp>): Promise<LibraryRecord> {
    return this.add("libraries", library, listLibrary);
  }

  async library(id: string): Promise<LibraryRecord | undefined> {
    return BUILT_IN_LIBRARIES.includes(id) ? builtInRecord(id) : this.storedLibrary(id);
  }

  /** The built-in libraries count as the newest. */
  libraries(filter: LibraryFilter = {}, order?: Order<NamedOrderField> | null): List<LibraryRecord> {
    return new List(this.reader, libraryQuery(filter, order), (id) => this.library(id));
  }

  /** The newest stored one with this content. A built-in one may change with a release, so it stands for no other. */
  async identicalLibrary(library: Library): Promise<LibraryRecord | undefined> {
    const row = await this.newestWith("library_listings", digestOf(library));
    return row && this.storedLibrary(row.id);
  }

  solutions(filter: SolutionFilter = {}, order?: Order<SolutionOrderField> | null): List<SolutionRecord> {
    return new List(this.reader, solutionQuery(filter, order), this.solution);
  }

  /** Sorted. */
  async labels(kind: Labelled, id: string): Promise<string[]> {
    return (await this.labelsOf[kind](id)) ?? [];
  }

  /** False when there is no such record. */
  relabel(kind: Labelled, id: string, change: Relabel): Promise<boolean> {
    return inTransaction(this.db, (transaction) => relabel(transaction, kind, id, change));
  }

  attachment(solutionId: string, name: string): Promise<string | undefined> {
    return this.attachmentAt(`${solutionId}/${name}`);
  }

  implementations(filter: ImplementationFilter, order?: Order | null): List<ImplementationRecord> {
    return new List(this.reader, implementationQuery(filter, order), this.implementation);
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

  private newestWith(
    table: "design_listings" | "library_listings",
    digest: string,
    name?: string,
  ): Promise<{ id: string } | undefined> {
    let query = this.db.selectFrom(table).select("id").where("digest", "=", digest);
    // In this form no planner takes the index of names.
    if (name !== undefined) query = query.where(sql`name || ''`, "=", nameKey(name));
    return query.orderBy("id", "desc").limit(1).executeTakeFirst();
  }

  private async add<Content>(
    table: "designs" | "libraries",
    content: Content,
    list: (db: Kysely<Tables>, record: Content & Stamp) => Promise<void>,
  ): Promise<Content & Stamp> {
    const record = { ...content, ...newStamp() };
    await inTransaction(this.db, async (transaction) => {
      await transaction
        .insertInto(table)
        .values({ id: record.id, body: JSON.stringify(record) })
        .execute();
      await list(transaction, record);
    });
    return record;
  }
}
