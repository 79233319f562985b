import { createHash } from "node:crypto";
import { once } from "node:events";
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import Database from "libsql";
import { expect, test } from "vitest";
import { openSqliteStore } from "../../src/store/sqlite.js";
import { packagePath } from "../../src/support/package-path.js";
import { scratchFolder } from "../support/cli.js";
import { fixtureFile, sampleStore } from "./sample.js";

const STORE = fixtureFile("cstep.db");
const NEWER = "insert into kysely_migration values ('format-999', '2100-01-01')";

const digest = (file: string) => createHash("sha256").update(readFileSync(file)).digest("hex");
const contentsOf = (folder: string) => readdirSync(folder).map((name) => [name, digest(join(folder, name))]);

/** A folder as a process leaves it that has run the statements and then closed the database, or crashed. */
function folderWith(bytes: Uint8Array | string, statements?: string, crashed = false) {
  const [working, folder] = [scratchFolder(), scratchFolder()];
  writeFileSync(join(working, "cstep.db"), bytes);
  const database = statements === undefined ? undefined : new Database(join(working, "cstep.db"));
  database?.exec(statements);
  if (!crashed) database?.close();
  for (const name of readdirSync(working)) copyFileSync(join(working, name), join(folder, name));
  if (crashed) database?.close();
  return folder;
}

function withoutIndex(folder: string) {
  rmSync(join(folder, "cstep.db-shm"));
  return folder;
}

test.each([
  ["a newer store", "newer-store", () => folderWith(STORE, NEWER)],
  [
    "a newer store with another journal",
    "newer-store",
    () => folderWith(STORE, `${NEWER}; pragma journal_mode = delete`),
  ],
  ["a store that is newer only in its log", "newer-store", () => folderWith(STORE, NEWER, true)],
  ["such a store without the log's index", "newer-store", () => withoutIndex(folderWith(STORE, NEWER, true))],
  ["another program's database", "foreign-store", () => folderWith("", "create table notes (text)")],
  [
    "one with migrations of its own",
    "foreign-store",
    () => folderWith(STORE, "update kysely_migration set name = 'a'"),
  ],
  ["a file that is no database", "corrupt-store", () => folderWith("Dear diary,\n".repeat(100))],
  ["half a store", "corrupt-store", () => folderWith(STORE.subarray(0, STORE.length / 2))],
  ["a store with a hole", "corrupt-store", () => folderWith(Buffer.from(STORE).fill(0, 2 ** 18, 2 ** 19))],
])("%s is refused untouched", async (_, code, make) => {
  const folder = make();
  const before = contentsOf(folder);
  const diagnostics = [{ code, message: expect.stringContaining(folder) }];
  await expect(openSqliteStore(folder)).rejects.toMatchObject({ diagnostics });
  expect(contentsOf(folder)).toEqual(before);
});

test.each([
  ["an empty file", () => folderWith("")],
  ["a first start that was cut short", () => folderWith("", "create table kysely_migration (name, timestamp)")],
  ["a store with a log", () => folderWith(STORE, "delete from attachments", true)],
  ["a store with a log and no index", () => withoutIndex(folderWith(STORE, "delete from attachments", true))],
])("%s opens", async (_, make) => {
  const store = await openSqliteStore(make());
  expect((await store.addLibrary({ parentId: null, library: { name: "l", modules: [] } })).id).toHaveLength(24);
  await store.close();
});

test("once closed, the one file holds everything", async () => {
  const { place, store, design } = await sampleStore();
  await store.close();
  const copy = await openSqliteStore(folderWith(readFileSync(join(place, "cstep.db"))));
  expect(await copy.design(design.id)).toEqual(design);
  await copy.close();
});

test("a folder has one owner at a time, and one that is killed leaves it free", async () => {
  const folder = join(scratchFolder(), "a #?% folder");
  const inUse = { diagnostics: [{ code: "data-folder-in-use" }] };
  const script = `const { openSqliteStore } = await import(process.argv[1]);
    globalThis.store = await openSqliteStore(process.argv[2]);
    console.log("open");
    process.stdin.resume();`;
  const args = ["--import=tsx", "--input-type=module", "-e", script];
  const owner = execa(process.execPath, [...args, packagePath("src/store/sqlite.ts"), folder], { reject: false });
  try {
    await once(owner.stdout, "data");
    await expect(openSqliteStore(folder)).rejects.toMatchObject(inUse);
  } finally {
    owner.kill("SIGKILL");
    await owner;
  }
  const next = await openSqliteStore(folder);
  await expect(openSqliteStore(folder)).rejects.toMatchObject(inUse);
  await next.close();
  await (await openSqliteStore(folder)).close();
});
