// Format 2 adds what lists filter, sort and count by. It changes no record: `listMissing` fills the new tables.
import { type CreateTableBuilder, type Kysely, sql } from "kysely";
import { isPostgres, keyType } from "./dialect.js";

type Database = Kysely<unknown>;

/** The columns of each table that hold keys, after the id of the record that it lists. */
const LISTINGS = {
  design_listings: { of: "designs", keys: ["language", "name", "digest"], optional: ["parent_id"] },
  library_listings: { of: "libraries", keys: ["name", "digest"], optional: [] },
  solution_listings: {
    of: "solutions",
    keys: ["design_id", "job_id", "library_id", "verdict", "latency", "area"],
    optional: ["parent_id"],
  },
};

const LABELLED = ["design", "solution"];

/** Each index ends in the id, which breaks ties. */
const INDEXES = [
  ...["language", "name", "digest", "parent_id"].map((column) => ["design_listings", column]),
  ...["name", "digest"].map((column) => ["library_listings", column]),
  ...["job_id", "parent_id", "latency", "area"].map((column) => ["solution_listings", column]),
  ...["design_id", "library_id", "verdict"].flatMap((column) =>
    [[], ["latency"], ["area"]].map((order) => ["solution_listings", column, ...order]),
  ),
  ...LABELLED.map((kind) => [`${kind}_terms`, "term"]),
];

/** The two columns by whose values each table's rows are counted. */
const TALLIED = {
  design_listings: ["language", "language"],
  solution_listings: ["library_id", "verdict"],
  jobs: ["kind", "status"],
};

function newTables(db: Database): CreateTableBuilder<string, string>[] {
  const key = keyType(db);
  const partOf = (name: string, whole: string): CreateTableBuilder<string, string> =>
    db.schema
      .createTable(name)
      .addColumn("id", key, (id) => id.notNull().references(`${whole}.id`).onDelete("cascade"));
  const withKeys = (table: CreateTableBuilder<string, string>, names: string[]): typeof table =>
    names.reduce((built, name) => built.addColumn(name, key, (column) => column.notNull()), table);
  return [
    ...Object.entries(LISTINGS).map(([name, { of, keys, optional }]) =>
      optional
        .reduce((table, column) => table.addColumn(column, key), withKeys(partOf(name, of), keys))
        .addPrimaryKeyConstraint(`${name}_key`, ["id"]),
    ),
    ...LABELLED.map((kind) =>
      withKeys(partOf(`${kind}_terms`, `${kind}s`), ["term"]).addPrimaryKeyConstraint(`${kind}_terms_key`, [
        "id",
        "term",
      ]),
    ),
    withKeys(db.schema.createTable("tallies"), ["list", "one", "other"]).addColumn("total", "integer", (column) =>
      column.notNull(),
    ),
  ];
}

/** A counter that another transaction holds is passed over and a second one begun, so no writer ever waits for one. */
const POSTGRES_TALLY = `
  create function tally(of_list text, of_one text, of_other text, change integer) returns void
  language plpgsql set search_path from current as $$ begin
    update tallies set total = total + change where ctid = (
      select ctid from tallies where (list, one, other) = (of_list, of_one, of_other) limit 1 for update skip locked);
    if not found then insert into tallies values (of_list, of_one, of_other, change); end if;
  end $$`;

function triggers(postgres: boolean, table: string, [one, other]: string[]): string[] {
  const add = (row: string, change: number): string => {
    const values = `('${table}', ${row}.${one}, ${row}.${other}, ${change})`;
    if (postgres) return `perform tally${values};`;
    return `insert into tallies values ${values} on conflict (list, one, other) do update set total = total + ${change};`;
  };
  const events = {
    added: ["insert", add("new", 1)],
    removed: ["delete", add("old", -1)],
    changed: [`update of ${[...new Set([one, other])].join(", ")}`, `${add("old", -1)} ${add("new", 1)}`],
  };
  return Object.entries(events).flatMap(([suffix, [event, body]]) => {
    const name = `${table}_${suffix}`;
    const trigger = `create trigger ${name} after ${event} on ${table} for each row`;
    if (!postgres) return `${trigger} begin ${body} end`;
    return [
      `create function ${name}() returns trigger language plpgsql set search_path from current
       as $$ begin ${body} return null; end $$`,
      `${trigger} execute function ${name}()`,
    ];
  });
}

export async function createFormat2(db: Database): Promise<void> {
  const postgres = isPostgres(db);
  for (const table of newTables(db)) await table.execute();
  for (const [table, ...columns] of INDEXES) {
    const index = db.schema.createIndex(`${table}_by_${columns.join("_and_")}`).on(table);
    await index.columns([...columns, "id"]).execute();
  }
  const statements = [
    `create ${postgres ? "" : "unique"} index tallies_by_list on tallies (list, one, other)`,
    ...(postgres ? [POSTGRES_TALLY] : []),
    ...Object.entries(TALLIED).flatMap(([table, columns]) => triggers(postgres, table, columns)),
    "insert into tallies select 'jobs', kind, status, count(*) from jobs group by kind, status",
  ];
  for (const statement of statements) await sql.raw(statement).execute(db);
}
