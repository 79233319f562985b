import { join } from "node:path";
import Database from "libsql";
import { inputError } from "../support/errors.js";

export const LOCK_FILE = "cstep.lock";

/**
 * Takes the folder for this process, and gives the way to release it. Node cannot lock a file, but SQLite can, and the
 * operating system drops that lock however the process ends. The file stays empty, and means nothing by being there.
 */
export function lockFolder(directory: string): () => void {
  const lock = new Database(join(directory, LOCK_FILE));
  try {
    lock.exec("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
  } catch (error) {
    lock.close();
    if ((error as { code?: string }).code !== "SQLITE_BUSY") throw error;
    throw inputError("data-folder-in-use", "another cstep is using it; stop that one first");
  }
  return () => void lock.close();
}
