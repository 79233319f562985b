// A store of format 1 becomes one of the current format in place, with every list complete.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Kysely, Migrator, PostgresDialect } from "kysely";
import Database from "libsql";
import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { TABLE_OF } from "../../src/store/archive/entry.js";
import { MIGRATIONS } from "../../src/store/migrations.js";
import { openDatabase } from "../../src/store/postgres.js";
import { openSqliteDatabase } from "../../src/store/sqlite.js";
import { Store } from "../../src/store/store.js";
import { scratchFolder } from "../support/cli.js";
import { freshDatabase } from "../support/postgres.js";
import { DATABASES, exported, fixtureArchive, fixtureFile, inCurrentFormat } from "./sample.js";
import { execute } from "./whole-query.js";

function oldFolder() {
  const folder = scratchFolder();
  writeFileSync(join(folder, "cstep.db"), fixtureFile("cstep.db"));
  return folder;
}

/** The rows of the fixture's file, in the tables of format 1. */
async function oldDatabase() {
  const url = await freshDatabase();
  const db = new Kysely({ dialect: new PostgresDialect({ pool: new pg.Pool({ connectionString: url }) }) });
  await new Migrator({ db, provider: { getMigrations: async () => MIGRATIONS } }).migrateTo("format-001");
  const file = new Database(join(oldFolder(), "cstep.db"));
  for (const table of [...Object.values(TABLE_OF), "attachments"])
    await db
      .insertInto(table)
      .values(file.prepare(`select * from ${table}`).all())
      .execute();
  file.close();
  await db.destroy();
  return url;
}

const LISTS = `{
  designs(filter: { search: "duct" }) { nodes { name } }
  all: solutions { totalCount }
  failed: solutions(filter: { verdicts: [FAILED] }) { totalCount nodes { design { name } } }
  smallest: solutions(first: 1, orderBy: { field: AREA }) { nodes { library { id } } }
  jobs { totalCount }
  explorations(filter: { statuses: [SUCCEEDED] }) { totalCount }
  libraries(filter: { builtIn: false }) { totalCount }
}`;

test.each(DATABASES)("on %s, no record changes and all are listed, even if the upgrade was cut short", async (kind) => {
  const place = kind === "SQLite" ? oldFolder() : await oldDatabase();
  const open = () => (kind === "SQLite" ? openSqliteDatabase(place) : openDatabase(place));
  const first = await open();
  const listed = await execute({ store: new Store(first) }, LISTS);
  await first.deleteFrom("solution_listings").where("verdict", "=", "failed").execute();
  await first.deleteFrom("library_listings").execute();
  await first.destroy();

  const store = new Store(await open());
  onTestFinished(() => store.close());
  expect(listed).toEqual({
    designs: { nodes: [{ name: "products" }] },
    all: { totalCount: fixtureArchive().match(/^\{"kind":"solution"/gm).length },
    failed: { totalCount: 1, nodes: [{ design: { name: "products" } }] },
    smallest: { nodes: [{ library: { id: "ice40-hx8k" } }] },
    jobs: { totalCount: 14 },
    explorations: { totalCount: 3 },
    libraries: { totalCount: 3 },
  });
  expect(await execute({ store }, LISTS)).toEqual(listed);
  expect((await exported(store)) === inCurrentFormat(fixtureArchive())).toBe(true);
  const [design] = (await store.designs().page({ first: 1 })).items;
  expect(await store.identicalDesign(design.source, design.name)).toEqual(design);
});
