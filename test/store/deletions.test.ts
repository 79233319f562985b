import { describe, expect, test } from "vitest";
import type { JobRequest } from "../../src/store/records.js";
import type { Store } from "../../src/store/store.js";
import { DATABASES, emptyStore, entriesOf, exported, fixtureArchive, fullStore, imported } from "./sample.js";
import { execute, readWhole } from "./whole-query.js";

/** The codes of its errors. */
async function remove(store: Store, what: string, id: string) {
  const query = `mutation ($id: ID!) { answer: delete${what}(id: $id) { deletedId errors { code } } }`;
  const { deletedId, errors } = (await execute({ store }, query, { id })).answer;
  expect(deletedId).toBe(errors.length > 0 ? null : id);
  return errors.map(({ code }) => code).join();
}

const find = (list: { nodes: { id: string }[] }, id: string) => list.nodes.find((node) => node.id === id);

describe.each(DATABASES)("on %s", (kind) => {
  test("a record takes its parts with it and leaves what was made from it, and an import restores all", async () => {
    const { db, store, designs } = await fullStore(kind);
    const before = await readWhole({ store });
    const [fpga, first, pinned, , , built] = before.solutions.nodes.toReversed();
    const [search] = before.explorations.nodes;
    await db.updateTable("jobs").set({ request_key: "key" }).execute();

    expect(await remove(store, "Solution", first.id)).toBe("");
    expect(await remove(store, "Exploration", search.id)).toBe("");
    expect(await remove(store, "Design", designs.accumulator)).toBe("");
    const plain = before.libraries.nodes.find(({ name }) => name === "plain");
    expect(await remove(store, "Library", plain.id)).toBe("");

    const after = await readWhole({ store });
    expect(after.solutions.nodes).toHaveLength(before.solutions.nodes.length - 2);
    expect(find(after.solutions, pinned.id)).toMatchObject({ parent: null, changes: [] });
    expect(find(after.solutions, built.id)).toMatchObject({ point: null, implementations: { nodes: [{}] } });
    expect(find(after.jobs, first.job.id)).toMatchObject({ solution: null });
    expect(find(after.jobs, built.job.id)).toMatchObject({ exploration: null });
    expect(find(after.designs, designs.products)).toMatchObject({ parent: null });
    expect(find(after.libraries, first.library.id)).toMatchObject({ parent: null });
    expect(after.explorations.nodes).toEqual([]);
    expect(await store.explorations.point(search.front[0].id)).toBeUndefined();
    expect(await store.attachment(first.id, first.files[0].name)).toBeUndefined();
    expect(await store.bitstream(fpga.implementations.nodes[0].id)).toBeUndefined();

    const reusable = async ({ job }) => (await store.jobs.get(job.id))?.requestKey !== null;
    expect(await Promise.all([first, pinned, built, after.solutions.nodes[0]].map(reusable))).toEqual([
      false,
      false,
      false,
      true,
    ]);

    const { store: other } = await emptyStore();
    await imported(other, await exported(store));
    expect(await readWhole({ store: other })).toEqual(after);
    await imported(store, fixtureArchive());
    expect(await readWhole({ store })).toEqual(before);
  });

  test("what is unknown, built in or still needed stays, and all else can go", async () => {
    const { db, store, designs } = await fullStore(kind);
    const whole = await readWhole({ store });
    const [, first, , , , built] = whole.solutions.nodes.toReversed();
    const explorationId = whole.explorations.nodes[0].id;
    for (const what of ["Design", "Solution", "Exploration", "Library"])
      expect(await remove(store, what, first.job.id)).toBe(`unknown-${what.toLowerCase()}`);
    expect(await remove(store, "Library", "osu018")).toBe("built-in-library");
    expect(await remove(store, "Library", first.library.id)).toBe("library-in-use");

    const submit = (request: Partial<JobRequest>) =>
      store.jobs.add({ kind: "implement", designId: designs.products, libraryId: "osu018", options: {}, ...request });
    await submit({ solutionId: first.id });
    await submit({ kind: "implement-front", explorationId });
    expect(await remove(store, "Design", designs.products)).toBe("design-in-use");
    expect(await remove(store, "Exploration", explorationId)).toBe("exploration-in-use");
    for (const { id } of [first, built]) expect(await remove(store, "Solution", id)).toBe("solution-in-use");

    await db.updateTable("jobs").set({ status: "cancelled" }).execute();
    for (const id of Object.values(designs)) expect(await remove(store, "Design", id)).toBe("");
    for (const { id } of whole.libraries.nodes.slice(2)) expect(await remove(store, "Library", id)).toBe("");
    expect(await entriesOf(await exported(store))).toEqual([]);
    expect(await db.selectFrom("attachments").select("name").execute()).toEqual([]);
  });
});
