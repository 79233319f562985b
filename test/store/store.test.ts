import { sql } from "kysely";
import { describe, expect, test } from "vitest";
import { BUILT_IN_LIBRARIES } from "../../src/library/load.js";
import { openPostgresStore } from "../../src/store/postgres.js";
import { insertResults } from "../../src/store/results.js";
import { openSqliteStore } from "../../src/store/sqlite.js";
import { dropConnections, freshDatabase, query as run } from "../support/postgres.js";
import { bareSolution, DATABASES, SAMPLE_DESIGN, sampleStore } from "./sample.js";

const FULL_DISK = {
  SQLite: ["pragma max_page_count = 1", "pragma max_page_count = 1000000"],
  PostgreSQL: [
    `create function refuse() returns trigger language plpgsql as 'begin raise disk_full; end';
     create trigger full_disk before insert on attachments execute function refuse()`,
    "drop trigger full_disk on attachments",
  ],
};

describe.each(DATABASES)("on %s", (kind) => {
  test("any text reads back whole through another connection", async () => {
    const { place, db, store, design, request } = await sampleStore(kind);
    const odd = "\0 \ud800 \udc00 😀 \uffff \uffff0000 \\u0000";
    const record = bareSolution(design.id, await store.jobs.add(request));
    await insertResults(db, { solutions: [{ record, attachments: new Map([["odd", odd]]) }] });
    const named = await store.addDesign({ ...SAMPLE_DESIGN, name: odd });

    const again = await (kind === "SQLite" ? openSqliteStore(place, "reader") : openPostgresStore(place));
    try {
      expect(await again.design(named.id)).toEqual(named);
      expect(await again.attachment(record.id, "odd")).toBe(odd);
      expect(await again.design(`${design.id}${odd}`)).toBeUndefined();
      expect((await again.designs().page({ first: 5, after: `00${odd}` })).items).toEqual([]);
    } finally {
      await again.close();
    }
  });

  test("pages neither skip nor repeat while records are added", async () => {
    const { store } = await sampleStore(kind);
    const add = async () => (await store.addLibrary({ parentId: null, library: { name: "l", modules: [] } })).id;
    const stored = [await add(), await add(), await add()];
    const seen: string[] = [];
    for (let more = true, after; more;) {
      const page = await store.libraries().page({ first: 1, after });
      seen.push(...page.items.map(({ id }) => id));
      [more, after] = [page.hasMore, page.cursors[0]];
      if (seen.length > BUILT_IN_LIBRARIES.length) await add();
    }
    expect(seen).toEqual([...BUILT_IN_LIBRARIES, ...stored.reverse()]);
    expect(await store.designs().page({ first: 0 })).toEqual({ items: [], cursors: [], hasMore: true });
  });

  test("a full disk refuses a write whole, and the store works again when there is room", async () => {
    const { db, store, design, request } = await sampleStore(kind);
    const record = bareSolution(design.id, await store.jobs.add(request));
    const solutions = [{ record, attachments: new Map([["large", "x".repeat(100_000)]]) }];
    const write = () => db.transaction().execute((transaction) => insertResults(transaction, { solutions }));
    const [fill, empty] = FULL_DISK[kind];
    await sql.raw(fill).execute(db);
    await expect(write()).rejects.toMatchObject({ diagnostics: [{ code: "disk-full" }] });
    expect(await store.solution(record.id)).toBeUndefined();
    await sql.raw(empty).execute(db);
    await write();
    expect(await store.attachment(record.id, "large")).toHaveLength(100_000);
  });

  test("a job for a design or a library that has just gone is refused clearly", async () => {
    const { store, request } = await sampleStore(kind);
    for (const gone of [{ designId: "gone" }, { libraryId: "gone" }])
      await expect(store.jobs.add({ ...request, ...gone })).rejects.toMatchObject({
        diagnostics: [{ code: "changed-meanwhile" }],
      });
  });
});

test("PostgreSQL sorts every key by its bytes, as SQLite does, and a newer format is refused", async () => {
  const { db, place } = await sampleStore("PostgreSQL");
  const { rows } = await sql`select distinct collation_name from information_schema.columns
    where table_schema = 'public' and table_name not like 'kysely%' and column_name ~ '(^|_)id$'`.execute(db);
  expect(rows).toEqual([{ collation_name: "C" }]);
  await sql`insert into kysely_migration values ('format-999', '2100-01-01')`.execute(db);
  await expect(openPostgresStore(place)).rejects.toMatchObject({ diagnostics: [{ code: "newer-store" }] });
});

test("another program's tables in PostgreSQL matter only in the store's own schema", async () => {
  const url = await freshDatabase();
  await run(
    url,
    "create table jobs (title text); create schema other; create table other.kysely_migration (name text)",
  );
  await expect(openPostgresStore(url)).rejects.toMatchObject({ diagnostics: [{ code: "foreign-store" }] });
  expect(await run(url, "select tablename from pg_tables where schemaname = 'public'")).toEqual([
    { tablename: "jobs" },
  ]);
  await run(url, "alter table jobs set schema other");
  await (await openPostgresStore(url)).close();
});

test("a connection to PostgreSQL that is lost in a transaction is a clear error, and the next request works", async () => {
  const { db, place, store, design } = await sampleStore("PostgreSQL");
  const cut = db.transaction().execute(() => dropConnections(place));
  await expect(cut).rejects.toMatchObject({ diagnostics: [{ code: "store-unreachable" }] });
  await expect.poll(() => store.design(design.id), { timeout: 30_000 }).toEqual(design);
});
