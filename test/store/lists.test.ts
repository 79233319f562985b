// Every list against a plain filter and sort of the same records, with matches both fewer and more than a query probes for.
import { type CompiledQuery, CompiledQuery as Query, sql } from "kysely";
import { describe, expect, test } from "vitest";
import { BUILT_IN_LIBRARIES } from "../../src/library/load.js";
import type { List } from "../../src/store/lists/list.js";
import { solutionListing } from "../../src/store/lists/listings.js";
import { Store } from "../../src/store/store.js";
import { range } from "../../src/support/collections.js";
import { bareSolution, type DatabaseKind, DATABASES, SAMPLE_DESIGN, sampleStore } from "./sample.js";

const NAMES = ["Diffeq", "fir_8 Taps", "Ärger", "100%_x", "fir_8 taps"];
const VERDICTS = ["passed", "passed", "passed", "passed", "failed", "unverified", "schedule-only"];

async function filledStore(kind: DatabaseKind, size: number) {
  const { db, store, request } = await sampleStore(kind);
  const designs = [];
  for (const name of NAMES) designs.push(await store.addDesign({ ...SAMPLE_DESIGN, name }));
  const jobId = await store.jobs.add(request);
  const facts = range(size).map((at) => {
    const design = designs[at % 50 < 4 ? (at % 50) + 1 : 0];
    const [verdict, latency] = [VERDICTS[at % 7], ((at * 37) % 101) / 3];
    const area = verdict === "schedule-only" ? Infinity : (at * 53) % 997;
    const verification = verdict === "unverified" ? null : { passed: verdict === "passed" };
    const hardware = area < Infinity && { files: [], verification, estimate: { area: { total: area } } };
    const library = { id: at % 11 === 0 ? "ice40-hx8k" : "osu018" };
    const record = bareSolution(design.id, jobId, {
      library,
      report: { callLatency: { expected: latency }, ...hardware },
    });
    return { record, id: record.id, design, verdict, latency, area, labels: at % 90 === 0 ? ["Tape out"] : [] };
  });
  const rows = facts.map(({ id, design, record }) => ({
    id,
    design_id: design.id,
    job_id: jobId,
    body: JSON.stringify(record),
  }));
  await db.insertInto("solutions").values(rows).execute();
  const listings = facts.map(({ record }) => solutionListing(record));
  await db.insertInto("solution_listings").values(listings).execute();
  for (const { id, labels } of facts) if (labels.length > 0) await store.relabel("solution", id, () => labels);
  return { db, store, request, designs, facts, jobId };
}

async function walk(list: List<{ id: string }>, size: number, backward: boolean) {
  let ids: string[] = [];
  for (let cursor, more = true; more;) {
    const page = await list.page(backward ? { last: size, before: cursor } : { first: size, after: cursor });
    const own = page.items.map(({ id }) => id);
    ids = backward ? [...own, ...ids] : [...ids, ...own];
    [more, cursor] = [page.hasMore, page.cursors.at(backward ? 0 : -1)];
  }
  return ids;
}

const idsOf = (list: List<{ id: string }>) => walk(list, 2, false);

describe.each(DATABASES)("on %s", (kind) => {
  test("each filter of solutions gives its matches and their number, in each order and from either end", async () => {
    const { store, designs, facts, jobId } = await filledStore(kind, 900);
    type Fact = (typeof facts)[number];
    const fir = ({ design }: Fact) => design.name.startsWith("fir");
    const cases: [object, (fact: Fact) => boolean][] = [
      [{}, () => true],
      [{ jobId, verdicts: ["failed"] }, ({ verdict }) => verdict === "failed"],
      [{ designId: designs[2].id }, ({ design }) => design === designs[2]],
      [{ verdicts: ["passed", "unverified"] }, ({ verdict }) => /passed|unverified/.test(verdict)],
      [
        { libraryId: "osu018", verdicts: ["passed"] },
        ({ record, verdict }) => record.library.id === "osu018" && verdict === "passed",
      ],
      [{ search: " TAPS  r_8" }, fir],
      [{ search: "ffeq" }, ({ design }) => design === designs[0]],
      [{ search: "tap" }, (fact) => fir(fact) || fact.labels.length > 0],
      [{ search: "äRG" }, ({ design }) => design === designs[2]],
      [{ search: "%_" }, ({ design }) => design === designs[3]],
      [{ labels: ["Tape out"], search: "diffeq" }, ({ labels, design }) => labels.length > 0 && design === designs[0]],
    ];
    const orders = [
      ["created-at", "desc", () => 0],
      ["call-latency", "asc", ({ latency }: Fact) => latency],
      ["area", "desc", ({ area }: Fact) => Math.min(area, 1e9)],
    ] as const;
    for (const [filter, passes] of cases) {
      expect(facts.some(passes)).toBe(true);
      for (const [field, direction, key] of orders) {
        const rising = facts.filter(passes).sort((a, b) => key(a) - key(b));
        const expected = (direction === "asc" ? rising : rising.reverse()).map(({ id }) => id);
        const [list, what] = [store.solutions(filter, { field, direction }), JSON.stringify([filter, field])];
        const size = Math.ceil(expected.length / 3);
        expect(await list.count(), what).toBe(expected.length);
        for (const backward of [false, true]) expect(await walk(list, size, backward), what).toEqual(expected);
      }
    }
    for (const none of [{ verdicts: [] }, { labels: ["tape out"] }, { labels: ["Tape"] }, { search: "diffeq fir" }])
      expect([await store.solutions(none).count(), await idsOf(store.solutions(none))]).toEqual([0, []]);
  });

  test("counts follow every change of status and every deletion", async () => {
    const { store, request, designs, jobId } = await filledStore(kind, 100);
    const explore = await store.jobs.add({ ...request, kind: "explore", designId: designs[1].id });
    const counts = () =>
      Promise.all([
        ...(["queued", "running", "cancelled"] as const).map((status) => store.jobs.count(status)),
        store.jobs.list({ kinds: ["explore"] }).count(),
        store.designs({ languages: ["c"] }).count(),
        store.solutions().count(),
      ]);
    expect(await counts()).toEqual([2, 0, 0, 1, 6, 100]);
    await store.jobs.start(jobId);
    await store.jobs.finish(explore, { status: "cancelled", errors: [], solutions: [] });
    expect(await counts()).toEqual([0, 1, 1, 1, 6, 100]);
    expect(await idsOf(store.jobs.list({ statuses: ["queued", "running"] }))).toEqual([jobId]);
    expect(await idsOf(store.jobs.list({ search: "FIR" }))).toEqual([explore]);
    const fpga = await store.jobs.add({ ...request, libraryId: "ice40-hx8k", designId: designs[1].id });
    expect(await idsOf(store.jobs.list({ libraryId: "ice40-hx8k" }))).toEqual([fpga]);
    await store.jobs.finish(fpga, { status: "failed", errors: [], solutions: [] });
    await store.delete("design", designs[1].id);
    expect(await counts()).toEqual([0, 1, 0, 0, 5, 98]);
  });

  test("designs and libraries sort by name, and a cursor outlives its record but serves no other order", async () => {
    const { store, designs } = await filledStore(kind, 1);
    const byName = { field: "name", direction: "asc" } as const;
    const list = store.designs({ createdSince: new Date(designs[0].createdAt) }, byName);
    const own = (ids: string[]) => ids.map((id) => designs.findIndex((one) => one.id === id)).filter((at) => at >= 0);
    expect(own(await idsOf(list))).toEqual([3, 0, 1, 4, 2]);
    expect(await store.designs({ createdBefore: new Date(0) }).count()).toBe(0);
    expect(await store.designs({ createdSince: new Date(Date.now() + 60_000) }).count()).toBe(0);
    const [after] = (await list.page({ first: 1 })).cursors;
    await store.delete("design", designs[3].id);
    expect((await list.page({ first: 1, after })).items).toEqual([designs[0]]);
    await expect(store.designs().page({ first: 1, after })).rejects.toThrow("not from a list in this order");

    const { id } = await store.addLibrary({ parentId: null, library: { name: "My OSU", modules: [] } });
    expect(await idsOf(store.libraries({ search: "osu" }, byName))).toEqual([id, "osu018"]);
    expect(await walk(store.libraries({ builtIn: true }), 1, true)).toEqual(BUILT_IN_LIBRARIES);
    expect(await store.libraries({ builtIn: false }).count()).toBe(1);
  });

  test("pages seek by an index and read their own bodies alone, and those asked together share a statement", async () => {
    const { db, designs, facts } = await filledStore(kind, 3000);
    if (kind === "PostgreSQL") await sql`analyze`.execute(db);
    const seen = { queries: [] as CompiledQuery[], bodies: 0 };
    const store = new Store(
      db.withPlugin({
        transformQuery({ node, queryId }) {
          if (node.kind === "RawNode") seen.queries.push(db.getExecutor().compileQuery(node, queryId));
          return node;
        },
        async transformResult({ result }) {
          seen.bodies += result.rows.filter((row) => "body" in row).length;
          return result;
        },
      }),
    );
    const filters = [{}, { designId: designs[0].id }, { libraryId: "osu018" }, { verdicts: ["passed" as const] }];
    const pages = await Promise.all(
      filters.flatMap((filter) => [
        store.solutions(filter).page({ last: 2, before: facts[1500].id }),
        store.solutions(filter, { field: "area", direction: "asc" }).page({ first: 2 }),
      ]),
    );
    expect(seen.bodies).toBe(new Set(pages.flatMap(({ items }) => items.map(({ id }) => id))).size);
    expect(seen.queries).toHaveLength(1);
    const [{ sql: text, parameters }] = seen.queries;
    const explain = kind === "SQLite" ? "explain query plan" : "explain";
    const plan = JSON.stringify((await db.executeQuery(Query.raw(`${explain} ${text}`, [...parameters]))).rows);
    expect(plan.match(/listed USING (COVERING )?INDEX|Index (Only )?Scan/g)).toHaveLength(pages.length);
    expect(plan).not.toMatch(/TEMP B-TREE|Seq Scan|Sort/);
  });
});

test("on PostgreSQL, a long transaction keeps no other from being counted", async () => {
  const { db, store, request } = await sampleStore("PostgreSQL");
  await store.jobs.add(request);
  await db.transaction().execute(async (transaction) => {
    await new Store(transaction).jobs.add(request);
    await store.jobs.add(request);
    expect(await store.jobs.count("queued")).toBe(2);
  });
  expect(await store.jobs.count("queued")).toBe(3);
});
