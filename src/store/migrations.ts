// The tables, in SQL that SQLite and PostgreSQL share. A released migration never changes: add another.
import {
  type Generated,
  type ColumnBuilderCallback,
  type CreateTableBuilder,
  type Kysely,
  type Migration,
  Migrator,
  type Selectable,
  sql,
} from "kysely";
import { type CstepError, inputError } from "../support/errors.js";
import { isPostgres, keyType } from "./dialect.js";
import { createFormat2 } from "./format-2.js";
import type { JobStatus, Verdict } from "./records.js";

/** A record as JSON. What lists go by is in its listing. */
interface DocumentRow {
  id: string;
  body: string;
}

interface JobColumns {
  id: string;
  design_id: string;
  /** Null for a built-in library. */
  library_id: string | null;
  kind: string;
  /** How often it has been started. */
  attempts: Generated<number>;
  /** Equal for requests that give the same result. Null when the result is not to be reused. */
  request_key: string | null;
  request: string;
  status: JobStatus;
  stage: string | null;
  fraction: number | null;
  errors: string;
  created_at: string;
  started_at: string | null;
  finished_at: string | null;
}

export type JobRow = Selectable<JobColumns>;

export interface Tables {
  designs: DocumentRow;
  libraries: DocumentRow;
  solutions: DocumentRow & { design_id: string; job_id: string; point_id: string | null };
  attachments: { solution_id: string; name: string; content: string };
  /** The bitstream is in base64, which both databases take as it is. */
  implementations: DocumentRow & { solution_id: string; job_id: string; bitstream: string | null };
  explorations: DocumentRow;
  points: DocumentRow & { exploration_id: string };
  jobs: JobColumns;
  design_listings: { id: string; parent_id: string | null; language: string; name: string; digest: string };
  library_listings: { id: string; name: string; digest: string };
  solution_listings: Record<"id" | "design_id" | "job_id" | "library_id" | "latency" | "area", string> & {
    parent_id: string | null;
    verdict: Verdict;
  };
  design_terms: { id: string; term: string };
  solution_terms: { id: string; term: string };
  /** Triggers keep it. The sum of `total` is how many rows of the table `list` have these two values. */
  tallies: { list: string; one: string; other: string; total: number };
}

type TableBuilder = CreateTableBuilder<string, string>;

const required: ColumnBuilderCallback = (column) => column.notNull();

/** The row goes when the one that it names is deleted. */
function partOf(table: keyof Tables): ColumnBuilderCallback {
  return (column) => column.notNull().references(`${table}.id`).onDelete("cascade");
}

function tablesOfFormat1(db: Kysely<unknown>): TableBuilder[] {
  const key = keyType(db);
  const keyed = (name: keyof Tables): TableBuilder =>
    db.schema.createTable(name).addColumn("id", key, (column) => column.notNull().primaryKey());
  // Bulky columns come last, since SQLite reads through a row to reach a column.
  const withBody = (table: TableBuilder): TableBuilder => table.addColumn("body", "text", required);
  return [
    withBody(keyed("designs")),
    withBody(keyed("libraries")),
    keyed("jobs")
      .addColumn("design_id", key, partOf("designs"))
      .addColumn("library_id", key, (column) => column.references("libraries.id"))
      .addColumn("kind", "text", required)
      .addColumn("status", "text", required)
      .addColumn("stage", "text")
      .addColumn("fraction", "double precision")
      .addColumn("attempts", "integer", (column) => column.notNull().defaultTo(0))
      .addColumn("request_key", key)
      .addColumn("created_at", "text", required)
      .addColumn("started_at", "text")
      .addColumn("finished_at", "text")
      .addColumn("errors", "text", required)
      .addColumn("request", "text", required),
    withBody(keyed("explorations")).addForeignKeyConstraint("explorations_job", ["id"], "jobs", ["id"], (link) =>
      link.onDelete("cascade"),
    ),
    withBody(keyed("points").addColumn("exploration_id", key, partOf("explorations"))),
    withBody(
      keyed("solutions")
        .addColumn("design_id", key, partOf("designs"))
        .addColumn("job_id", key, partOf("jobs"))
        .addColumn("point_id", key, (column) => column.references("points.id").onDelete("set null")),
    ),
    db.schema
      .createTable("attachments")
      .addColumn("solution_id", key, partOf("solutions"))
      .addColumn("name", key, required)
      .addColumn("content", "text", required)
      .addPrimaryKeyConstraint("attachments_key", ["solution_id", "name"]),
    withBody(
      keyed("implementations")
        .addColumn("solution_id", key, partOf("solutions"))
        .addColumn("job_id", key, partOf("jobs")),
    ).addColumn("bitstream", "text"),
  ];
}

/** Each index ends in the id, which orders a page. */
const SEARCHES_OF_FORMAT_1 = [
  ["jobs", "design_id"],
  ["jobs", "design_id", "kind"],
  ["jobs", "library_id"],
  ["jobs", "kind"],
  ["jobs", "status"],
  ["jobs", "request_key"],
  ["points", "exploration_id"],
  ["solutions", "design_id"],
  ["solutions", "job_id"],
  ["solutions", "point_id"],
  ["implementations", "solution_id"],
  ["implementations", "job_id"],
];

async function createFormat1(db: Kysely<unknown>): Promise<void> {
  for (const table of tablesOfFormat1(db)) await table.execute();
  for (const [table, ...columns] of SEARCHES_OF_FORMAT_1) {
    const index = db.schema.createIndex(`${table}_by_${columns.join("_and_")}`).on(table);
    await index.columns([...columns, "id"]).execute();
  }
}

export const MIGRATIONS: Record<string, Migration> = {
  "format-001": { up: createFormat1 },
  "format-002": { up: createFormat2 },
};

const OWN_TABLES = /^(designs|libraries|jobs|explorations|points|solutions|attachments|implementations)$/;
export const MIGRATION_TABLE = "kysely_migration";

/** The number of the format that this cstep writes, in a store and in an archive. */
export const FORMAT = Object.keys(MIGRATIONS).length;

export function foreignStore(): CstepError {
  return inputError("foreign-store", "the database holds another program's data; give cstep an empty one");
}

/** `applied` names the migrations that a database has been through. */
export function checkFormat(applied: readonly string[]): void {
  const unknown = applied.filter((name) => !Object.hasOwn(MIGRATIONS, name));
  if (unknown.length === 0) return;
  const formats = unknown.map((name) => Number(/^format-(\d+)$/.exec(name)?.[1]));
  if (formats.some(Number.isNaN)) throw foreignStore();
  const versions = `it has format ${Math.max(...formats)}, and this cstep reads up to format ${FORMAT}`;
  throw inputError("newer-store", `the store was written by a newer cstep: ${versions}; upgrade cstep to open it`);
}

/** Other programs may keep tables in other schemas of a PostgreSQL database. */
async function ownSchema(db: Kysely<Tables>): Promise<string | undefined> {
  if (!isPostgres(db)) return undefined;
  const { rows } = await sql<{ name: string | null }>`select current_schema() as name`.execute(db);
  return rows[0].name ?? undefined;
}

async function appliedMigrations(db: Kysely<Tables>, schema?: string): Promise<string[]> {
  const tables = await db.introspection.getTables({ withInternalKyselyTables: true });
  const names = tables.filter((table) => table.schema === schema).map(({ name }) => name);
  const query = sql<{ name: string }>`select name from ${sql.table(MIGRATION_TABLE)}`;
  const applied = names.includes(MIGRATION_TABLE) ? (await query.execute(db)).rows.map(({ name }) => name) : [];
  if (applied.length === 0 && names.some((name) => OWN_TABLES.test(name))) throw foreignStore();
  return applied;
}

/** Writes nothing to a store that is up to date. */
export async function migrate(db: Kysely<Tables>): Promise<void> {
  const schema = await ownSchema(db);
  const applied = await appliedMigrations(db, schema);
  checkFormat(applied);
  if (applied.length === FORMAT) return;
  const provider = { getMigrations: () => Promise.resolve(MIGRATIONS) };
  const place = { migrationTableName: MIGRATION_TABLE, migrationTableSchema: schema };
  const { error } = await new Migrator({ db, provider, ...place }).migrateToLatest();
  if (error !== undefined) throw error instanceof Error ? error : new Error("a migration failed", { cause: error });
}
