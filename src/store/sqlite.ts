import { existsSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { Kysely, SqliteAdapter, type SqliteDatabase, SqliteDialect } from "kysely";
import Database from "libsql";
import { CstepError, inputError } from "../support/errors.js";
import { uniform } from "./dialect.js";
import { explainFault } from "./faults.js";
import { LOCK_FILE, lockFolder } from "./folder-lock.js";
import { listMissing } from "./lists/listings.js";
import { migrate, type Tables } from "./migrations.js";
import { checkDatabaseFile } from "./sqlite-check.js";
import { Store } from "./store.js";

/** SQLite can roll back a change of schema, though Kysely assumes not. A migration cut short must leave no trace. */
class AtomicMigrationAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

class Dialect extends SqliteDialect {
  override createAdapter(): SqliteAdapter {
    return new AtomicMigrationAdapter();
  }
}

export const DATABASE_FILE = "cstep.db";

export type Role = "owner" | "reader";

function connect(file: string, onClose: () => void): SqliteDatabase {
  const database = new Database(file);
  for (const setting of ["busy_timeout = 5000", "journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"]) {
    database.exec(`PRAGMA ${setting}`);
  }
  const close = (): void => {
    try {
      // libsql closes lazily, which would leave the last writes in the log and a copy of the one file without them.
      database.exec("PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)");
    } catch {
      // As on a full disk. The log keeps them.
    }
    database.close();
    onClose();
  };
  return { prepare: (statement) => (database as SqliteDatabase).prepare(statement), close };
}

/** Names the folder, which an error from inside the database does not. */
function refusal(directory: string, error: unknown): unknown {
  const explained = explainFault(error);
  if (!(explained instanceof Error)) return explained;
  const code = explained instanceof CstepError ? explained.diagnostics[0].code : "unusable-data-folder";
  return inputError(code, `cannot use the data folder '${directory}': ${explained.message}`);
}

/** Gives the way to unlock the folder. A store that is refused gains no lock file. */
function claim(directory: string, file: string): () => void {
  mkdirSync(directory, { recursive: true });
  const check = (): void => (existsSync(file) ? checkDatabaseFile(file, { everyPage: true }) : undefined);
  const wasLockedBefore = existsSync(join(directory, LOCK_FILE));
  if (!wasLockedBefore) check();
  const unlock = lockFolder(directory);
  try {
    if (wasLockedBefore) check();
    return unlock;
  } catch (error) {
    unlock();
    throw error;
  }
}

/** A reader takes no lock, and may save what it can from a store that is damaged elsewhere. */
function visit(file: string): void {
  if (!existsSync(file)) throw inputError("no-store", "it holds no store");
  checkDatabaseFile(file, { everyPage: false });
}

/**
 * Opens the database in a folder, and upgrades it as needed. Its one "owner" creates it if it is missing, and any
 * number of readers may work beside the owner.
 */
export async function openSqliteDatabase(directory: string, role: Role = "owner"): Promise<Kysely<Tables>> {
  const file = resolve(directory, DATABASE_FILE);
  let unlock: (() => void) | undefined;
  let db: Kysely<Tables> | undefined;
  try {
    if (role === "owner") unlock = claim(directory, file);
    else visit(file);
    db = new Kysely({ dialect: uniform(new Dialect({ database: connect(file, () => unlock?.()) })) });
    await migrate(db);
    if (role === "owner") await listMissing(db);
    return db;
  } catch (error) {
    if (db) await db.destroy();
    else unlock?.();
    throw refusal(directory, error);
  }
}

export async function openSqliteStore(directory: string, role?: Role): Promise<Store> {
  return new Store(await openSqliteDatabase(directory, role));
}
