// Looks at a database file before it is opened for writing, and changes no byte of it or beside it.
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import Database from "libsql";
import { explainFault } from "./faults.js";
import { checkFormat, foreignStore, MIGRATION_TABLE } from "./migrations.js";

/** Even a reader of a database in WAL mode would otherwise create the log and its index, or write to the index. */
function attachUntouched(viewer: Database.Database, file: string): void {
  const [hasLog, hasIndex] = ["wal", "shm"].map((suffix) => existsSync(`${file}-${suffix}`));
  let access = "immutable=1";
  if (hasLog && hasIndex) access = "mode=ro&readonly_shm=1";
  else if (hasLog) {
    // Nobody has it open, so the index can be built in memory and without locks.
    viewer.exec("PRAGMA locking_mode = EXCLUSIVE");
    access = `mode=ro&vfs=${process.platform === "win32" ? "win32" : "unix"}-none`;
  }
  viewer.prepare("ATTACH ? AS stored").run([`${pathToFileURL(file).href}?${access}`]);
}

function checkAttached(viewer: Database.Database, everyPage: boolean): void {
  const column = (query: string): string[] => viewer.prepare(query).pluck().all() as string[];
  const tables = column("SELECT name FROM stored.sqlite_schema WHERE type = 'table'");
  const applied = tables.includes(MIGRATION_TABLE) ? column(`SELECT name FROM stored.${MIGRATION_TABLE}`) : [];
  checkFormat(applied);
  if (applied.length === 0 && tables.some((name) => !name.startsWith(MIGRATION_TABLE))) throw foreignStore();
  const [verdict] = everyPage ? column("PRAGMA stored.quick_check(1)") : ["ok"];
  if (verdict !== "ok") throw Object.assign(new Error(verdict), { code: "SQLITE_CORRUPT" });
}

/** Refuses a file that is newer, another program's or damaged. */
export function checkDatabaseFile(file: string, { everyPage }: { readonly everyPage: boolean }): void {
  // libsql closes a connection only once its statements have been collected, but detaching closes a file at once.
  const viewer = new Database(":memory:", { timeout: 5000 });
  try {
    attachUntouched(viewer, file);
    try {
      checkAttached(viewer, everyPage);
    } finally {
      viewer.exec("DETACH stored");
    }
  } catch (error) {
    throw explainFault(error);
  } finally {
    viewer.close();
  }
}
