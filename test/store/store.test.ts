import { expect, test } from "vitest";
import { BUILT_IN_LIBRARIES } from "../../src/library/load.js";
import { openSqliteStore } from "../../src/store/sqlite.js";
import { sampleStore } from "./sample.js";

test("a record reads back whole through another connection", async () => {
  const { folder, design } = await sampleStore();
  const again = await openSqliteStore(folder, "reader");
  expect(await again.design(design.id)).toEqual(design);
  expect(await again.design("none")).toBeUndefined();
  await again.close();
});

test("pages neither skip nor repeat while records are added", async () => {
  const { store } = await sampleStore();
  const add = async () => (await store.addLibrary({ parentId: null, library: { name: "l", modules: [] } })).id;
  const stored = [await add(), await add(), await add()];
  const seen: string[] = [];
  for (let more = true; more;) {
    const page = await store.libraries({ first: 1, after: seen.at(-1) });
    seen.push(...page.items.map(({ id }) => id));
    more = page.hasMore;
    if (seen.length > BUILT_IN_LIBRARIES.length) await add();
  }
  expect(seen).toEqual([...BUILT_IN_LIBRARIES, ...stored.reverse()]);
});

test("a job starts once and ends once", async () => {
  const { store, request } = await sampleStore();
  const id = await store.jobs.add(request);
  expect(await store.jobs.start(id)).toMatchObject({ status: "running", request });
  expect(await store.jobs.start(id)).toBeUndefined();
  await store.jobs.finish(id, { status: "cancelled", errors: [], solutions: [] });
  await store.jobs.finish(id, { status: "succeeded", errors: [], solutions: [] });
  expect((await store.jobs.list({ first: 5 }, { status: "cancelled" })).items).toMatchObject([{ id }]);
  expect(await store.jobs.requeueUnfinished()).toEqual([]);
});
