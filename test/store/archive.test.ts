import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import type { Entry, EntryKind } from "../../src/store/archive/entry.js";
import { openPostgresStore } from "../../src/store/postgres.js";
import { openSqliteStore } from "../../src/store/sqlite.js";
import type { Store } from "../../src/store/store.js";
import {
  archiveOf,
  DATABASES,
  emptyStore,
  entriesOf,
  exported,
  fixtureArchive,
  fullStore,
  imported,
  inCurrentFormat,
  sampleStore,
} from "./sample.js";
import { execute } from "./whole-query.js";

const ARCHIVE = fixtureArchive();
const LINES = ARCHIVE.trimEnd().split("\n");
const ENTRIES = await entriesOf(ARCHIVE);
const lineOf = (kind: EntryKind) => ENTRIES.findIndex((entry) => entry.kind === kind) + 2;

async function importDesign(store: Store, archive: string) {
  const query = `mutation ($archive: String!) {
    importDesign(input: { archive: $archive, file: "a.jsonl" }) { added skipped errors { code message file line } }
  }`;
  return (await execute({ store }, query, { archive })).importDesign;
}

/** With good checksums, as anyone can make them. Changes the first entry of a kind, and ends there. */
function forged<Kind extends EntryKind>(kind: Kind, change: (entry: Entry<Kind>) => unknown) {
  const entry = structuredClone(ENTRIES[lineOf(kind) - 2]);
  change(entry);
  return archiveOf([...ENTRIES.slice(0, lineOf(kind) - 2), entry]);
}

describe.each(DATABASES)("on %s", (kind) => {
  test("a fault in the last line undoes the rest, a second import adds nothing, and a clash is refused", async () => {
    const { store } = await emptyStore(kind);
    expect((await importDesign(store, LINES.slice(0, -1).join("\n"))).errors).toMatchObject([
      { code: "damaged-archive", file: "a.jsonl", line: LINES.length - 1 },
    ]);
    expect(await entriesOf(await exported(store))).toEqual([]);
    expect(await importDesign(store, ARCHIVE)).toEqual({ added: ENTRIES.length, skipped: 0, errors: [] });
    expect(await importDesign(store, ARCHIVE)).toEqual({ added: 0, skipped: ENTRIES.length, errors: [] });
    const renamed = await forged("design", ({ record }) => (record.name = "other"));
    expect((await importDesign(store, renamed)).errors).toMatchObject([
      { code: "archive-conflict", line: lineOf("design") },
    ]);
  });

  test("a design goes with its results and libraries, and with its parent's source alone", async () => {
    const { store, designs } = await fullStore(kind);
    const query = "query ($id: ID!) { exportDesign(id: $id) { archive file errors { code } } }";
    const { archive, file } = (await execute({ store }, query, { id: designs.products })).exportDesign;
    expect(file).toBe("products.cstep.jsonl");
    const { store: other } = await emptyStore();
    await imported(other, archive);
    const results =
      "solutions { nodes { id files { content } implementations { nodes { id } } } } jobs { nodes { id library { name parent { name } } } } explorations { nodes { front { id solution { id } } } }";
    const products = `{ design(id: "${designs.products}") { parent { source } ${results} } }`;
    expect(await execute({ store: other }, products)).toEqual(await execute({ store }, products));
    expect((await other.designs().page({ first: 5 })).items.map(({ name }) => name)).toEqual([
      "products",
      "accumulator",
    ]);
    expect((await other.jobs.list({ designId: designs.accumulator }).page({ first: 5 })).items).toEqual([]);
    expect(
      (await other.libraries({ builtIn: false }).page({ first: 9 })).items.map(({ library }) => library.name),
    ).toEqual(["tuned", "plain"]);
    expect((await execute({ store }, query, { id: "absent" })).exportDesign.errors).toEqual([
      { code: "unknown-design" },
    ]);
  });

  test("an export sees one moment while the store changes", async () => {
    const { place, db, store, design, request } = await sampleStore(kind);
    await db
      .updateTable("jobs")
      .set({ status: "cancelled" })
      .where("id", "=", await store.jobs.add(request))
      .execute();
    const before = await exported(store);
    const reader = await (kind === "SQLite" ? openSqliteStore(place, "reader") : openPostgresStore(place));
    const during = reader.export(undefined, async (lines) => {
      await store.delete("design", design.id);
      return text(lines);
    });
    expect(await during.finally(() => reader.close())).toBe(before);
    expect(await store.design(design.id)).toBeUndefined();
  });

  test("a record that is there already keeps its labels and gains the archive's", async () => {
    const { store, designs } = await fullStore(kind);
    await store.relabel("design", designs.loop, () => ["theirs"]);
    const archive = await exported(store, [designs.loop]);
    await store.relabel("design", designs.loop, () => ["mine"]);
    expect((await imported(store, archive)).added).toBe(0);
    expect(await store.labels("design", designs.loop)).toEqual(["mine", "theirs"]);
  });

  test("an unfinished job comes in as failed, until an archive brings its end", async () => {
    const { store } = await emptyStore(kind);
    const early = structuredClone(ENTRIES.slice(0, lineOf("point") - 2));
    const findings = early.at(-1).record;
    Object.assign(findings, { front: [] });
    Object.assign(early.find(({ kind, record }) => kind === "job" && record.id === findings.id).record, {
      status: "running",
    });
    await imported(store, await archiveOf(early));
    expect(await store.jobs.get(findings.id)).toMatchObject({
      status: "failed",
      errors: [{ code: "exported-unfinished" }],
      requestKey: null,
    });
    expect((await imported(store, await archiveOf(early))).added).toBe(0);
    await imported(store, ARCHIVE);
    expect((await exported(store)) === inCurrentFormat(ARCHIVE)).toBe(true);
  });
});

const joined = (lines: string[]) => () => lines.join("\n");

test.each([
  ["nothing", () => "", "not-an-archive", 1, "empty"],
  ["another file", () => "int f() {}", "not-an-archive", 1, "first line"],
  ["a newer format", () => ARCHIVE.replace('"version":1', '"version":99'), "newer-archive", 1, "format 99"],
  ["half a line", joined([...LINES.slice(0, 3), LINES[3].slice(0, 50)]), "damaged-archive", 4, "cut short"],
  [
    "an edit",
    () => ARCHIVE.replace('"name":"accumulator"', '"name":"mine"'),
    "damaged-archive",
    lineOf("design"),
    "changed",
  ],
  ["a lost line", joined(LINES.toSpliced(2, 1)), "damaged-archive", 3, "missing"],
  ["two archives in one", async () => (await archiveOf([])).repeat(2), "damaged-archive", 3, "goes on"],
  ["deep nesting", joined([LINES[0], `{"a":${"[".repeat(1e5)}${"]".repeat(1e5)}}`]), "damaged-archive", 2, "nested"],
  ["a job without its design", () => archiveOf([ENTRIES[lineOf("job") - 2]]), "invalid-archive", 2, "needs the design"],
])("%s is refused at its line", async (_, make, code, line, words) => {
  const { errors } = await importDesign((await emptyStore()).store, await make());
  expect(errors).toMatchObject([{ code, line, message: expect.stringContaining(words) }]);
});

test.each<[EntryKind, string, (entry) => unknown]>([
  ["library", "must be an id", ({ record }) => (record.id = "osu018")],
  ["library", "library.modules", ({ record }) => (record.library.modules = 1)],
  ["design", "archive.kind", (entry) => (entry.kind = "user")],
  ["design", "Design.top", ({ record }) => delete record.summary.top],
  ["job", "allowPaths", ({ record }) => (record.request.options.allowPaths = true)],
  ["point", "allowPaths", ({ record }) => (record.point.overrides.allowPaths = true)],
  ["solution", "allowPaths", ({ record }) => (record.options.allowPaths = 1)],
  ["solution", "without a folder", ({ record }) => (record.report.files[0].name = "../f.v")],
  ["solution", "solution's files", ({ attachments }) => attachments.pop()],
  ["solution", "Schedule.steps", ({ record }) => (record.report.steps = "many")],
  ["solution", "a part of it", ({ record }) => delete record.report.binding],
])("a forged %s is refused: %s", async (kind, words, change) => {
  const { errors } = await importDesign((await emptyStore()).store, await forged(kind, change));
  expect(errors).toMatchObject([{ line: lineOf(kind), message: expect.stringContaining(words) }]);
});

test("a byte-order mark, line ends, blank lines and spacing make no difference", async () => {
  const lines = (await archiveOf(ENTRIES.slice(0, 4))).split("\n");
  const saved = `\uFEFF${lines.map((line) => line.replace('{"', ' { "')).join("\r\n\r\n")}`;
  expect(await entriesOf(saved)).toEqual(ENTRIES.slice(0, 4));
});
