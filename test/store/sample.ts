import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { onTestFinished } from "vitest";
import type { Entry } from "../../src/store/archive/entry.js";
import { parseArchive, printArchive } from "../../src/store/archive/format.js";
import { FORMAT } from "../../src/store/migrations.js";
import { openDatabase } from "../../src/store/postgres.js";
import type { SolutionRecord } from "../../src/store/records.js";
import { openSqliteDatabase } from "../../src/store/sqlite.js";
import { newStamp } from "../../src/store/stamp.js";
import { Store } from "../../src/store/store.js";
import { packagePath } from "../../src/support/package-path.js";
import { scratchFolder } from "../support/cli.js";
import { freshDatabase } from "../support/postgres.js";

export const DATABASES = ["SQLite", "PostgreSQL"] as const;
export type DatabaseKind = (typeof DATABASES)[number];

/** It closes with the test. `place` is its folder or its URL. */
export async function emptyStore(kind: DatabaseKind = "SQLite") {
  const place = kind === "SQLite" ? scratchFolder() : await freshDatabase();
  const db = await (kind === "SQLite" ? openSqliteDatabase(place) : openDatabase(place));
  const store = new Store(db);
  onTestFinished(() => store.close());
  return { place, db, store };
}

export const SAMPLE_DESIGN = {
  name: "f\0µ",
  parentId: null,
  source: { file: "f.c", language: "c", text: "void f(void) {}" },
  summary: { top: "f", ports: [], blocks: [], operations: [] },
} as const;

/** Has only what the store itself reads. */
export const bareSolution = (designId: string, jobId: string, more: object = {}) =>
  ({
    ...newStamp(),
    designId,
    jobId,
    parentId: null,
    library: { id: "osu018" },
    report: { callLatency: { expected: 1 } },
    ...more,
  }) as SolutionRecord;

/** A fresh store with one design, and a request to synthesize it. */
export async function sampleStore(kind?: DatabaseKind) {
  const { store, ...rest } = await emptyStore(kind);
  const design = await store.addDesign(SAMPLE_DESIGN);
  const request = { kind: "synthesize", designId: design.id, libraryId: "osu018", options: {} } as const;
  return { ...rest, store, design, request };
}

export const fixturePath = (name: string, format = 1) => packagePath(`test/store/fixtures/format-${format}/${name}`);
export const fixtureFile = (name: string, format = 1) => gunzipSync(readFileSync(fixturePath(`${name}.gz`, format)));
export const fixtureArchive = (format = 1) => fixtureFile("archive.jsonl", format).toString();

/** Formats differ only in labels, so far. */
export const inCurrentFormat = (archive: string) => archive.replace(/"version":\d+/, `"version":${FORMAT}`);

export async function entriesOf(archive: string) {
  const entries: Entry[] = [];
  for await (const { entry } of parseArchive([archive], "archive")) entries.push(entry);
  return entries;
}

export const archiveOf = (entries: Entry[]) => text(printArchive(entries));
export const exported = (store: Store, designIds?: string[]) => store.export(designIds, text);
export const imported = (store: Store, archive: string) => store.import(parseArchive([archive], "archive"));

/** A store with every kind of record. */
export async function fullStore(kind?: DatabaseKind) {
  const made = await emptyStore(kind);
  await imported(made.store, fixtureArchive());
  const { items } = await made.store.designs().page({ first: 10 });
  return { ...made, designs: Object.fromEntries(items.map(({ name, id }) => [name, id])) };
}
