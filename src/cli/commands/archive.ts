import { resolve } from "node:path";
import { parseArchive } from "../../store/archive/format.js";
import { DATABASE_FILE, openSqliteStore, type Role } from "../../store/sqlite.js";
import type { Store } from "../../store/store.js";
import { inputError } from "../../support/errors.js";
import { countOf } from "../../support/words.js";
import { readArchive, STANDARD_STREAM, writeArchive } from "../archive-file.js";
import { printJson, printLines } from "../output.js";
import { databaseUrl } from "../serve-flags.js";

export interface ArchiveFlags {
  readonly data: string;
  readonly json?: boolean;
}

export interface ExportFlags extends ArchiveFlags {
  readonly design?: readonly string[];
}

async function withStore<Result>(folder: string, role: Role, work: (store: Store) => Promise<Result>): Promise<Result> {
  const url = databaseUrl();
  const store = await (url
    ? (await import("../../store/postgres.js")).openPostgresStore(url)
    : openSqliteStore(folder, role));
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}

export async function runExport(file: string, { data, design, json }: ExportFlags): Promise<void> {
  if (resolve(file).startsWith(resolve(data, DATABASE_FILE)))
    throw inputError("overwrites-input", `'${file}' would replace the store; give the archive another name`);
  const records = await withStore(data, "reader", (store) =>
    store.export(design, async (lines, count) => {
      await writeArchive(file, lines);
      return count;
    }),
  );
  if (file === STANDARD_STREAM) return;
  if (json) printJson({ file, records });
  else printLines([`wrote ${countOf(records, "record")} to ${file}`]);
}

export async function runImport(file: string, { data, json }: ArchiveFlags): Promise<void> {
  const text = await readArchive(file);
  const { schema } = await import("../../api/schema.js");
  const { showable } = await import("../../api/views/showable.js");
  const entries = showable(parseArchive(text, file), schema);
  const summary = await withStore(data, "owner", (store) => store.import(entries));
  if (json) printJson(summary);
  else printLines([`added ${countOf(summary.added, "record")}; the store had ${summary.skipped} already`]);
}
