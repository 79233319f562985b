// What each format wrote must stay readable. make-fixture.ts says what the fixtures hold.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { FORMAT } from "../../src/store/migrations.js";
import { openSqliteStore } from "../../src/store/sqlite.js";
import { range } from "../../src/support/collections.js";
import { scratchFolder } from "../support/cli.js";
import { DATABASES, emptyStore, exported, fixtureArchive, fixtureFile, fixturePath } from "./sample.js";
import { countStoredValues, execute, readWhole } from "./whole-query.js";

const FORMATS = range(FORMAT).map((at) => at + 1);

async function storedFixture(format: number) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "cstep.db"), fixtureFile("cstep.db", format));
  const store = await openSqliteStore(folder);
  onTestFinished(() => store.close());
  return store;
}

test.each(FORMATS)(
  "the database file of format %i gives every value that it gave when it was written",
  async (format) => {
    const counts = JSON.parse(readFileSync(fixturePath("value-counts.json", format), "utf8"));
    const whole = await readWhole({ store: await storedFixture(format) });
    // This metric came later, and is worked out from what was stored.
    if (format === 1)
      for (const one of whole.solutions.nodes)
        one.changes = one.changes.filter(({ metric }) => metric !== "BUILT_UNIT_AREA");
    expect(Object.keys(counts).length).toBeGreaterThan(400);
    expect(countStoredValues(whole, counts)).toEqual(counts);

    const [, products, accumulator] = whole.designs.nodes;
    expect(whole.designs.nodes).toMatchObject([
      {
        name: "loop",
        source: expect.stringContaining("// µ"),
        parent: null,
        labels: format > 1 ? ["v2", "µ arch"] : [],
      },
      { name: "products", parent: { id: accumulator.id } },
      { name: "accumulator" },
    ]);
    expect(whole.jobs.nodes.map(({ kind, status }) => `${kind} ${status}`).reverse()).toEqual([
      ...["SYNTHESIZE", "IMPLEMENT", "EXPLORE", "EXPLORE", "SYNTHESIZE", "EDIT", "RESYNTHESIZE"].map(
        (kind) => `${kind} SUCCEEDED`,
      ),
      "SCHEDULE FAILED",
      "SYNTHESIZE FAILED",
      ...["EXPLORE", "SYNTHESIZE", "IMPLEMENT_FRONT", "SYNTHESIZE", "SCHEDULE"].map((kind) => `${kind} SUCCEEDED`),
    ]);
    const [fpga, first, pinned, , wrong] = whole.solutions.nodes.toReversed();
    expect(fpga.implementations.nodes).toMatchObject([{ met: true, bitstreamUrl: expect.stringContaining("/") }]);
    expect(first).toMatchObject({ library: { id: whole.libraries.nodes.find(({ name }) => name === "tuned").id } });
    expect(first.files).toContainEqual(expect.objectContaining({ content: expect.stringContaining("entity f is") }));
    expect(pinned).toMatchObject({ parent: { id: first.id }, edit: { kind: "PIN", step: 2 }, schedule: { clock: 20 } });
    expect(wrong.verification).toMatchObject({
      passed: false,
      mismatch: { waveform: expect.stringContaining("$var") },
    });
    expect(whole.explorations.nodes).toMatchObject([
      { design: { id: products.id }, options: { budget: 3 } },
      { strategy: "FUZZY_CYCLIC", cyclic: { ii: expect.any(Number) } },
      { strategy: "MODULE_UTILITY", utilities: {} },
    ]);
  },
);

const IMPORTS = FORMATS.flatMap((format) => DATABASES.map((kind) => [format, kind] as const));

test.each(IMPORTS)(
  "the archive of format %i gives the same on %s, and exports as the file does",
  async (format, kind) => {
    const [{ store }, stored] = [await emptyStore(kind), await storedFixture(format)];
    const query =
      "mutation ($archive: String!) { importDesign(input: { archive: $archive }) { designs { name } errors { message } } }";
    expect((await execute({ store }, query, { archive: fixtureArchive(format) })).importDesign).toEqual({
      designs: [{ name: "loop" }, { name: "products" }, { name: "accumulator" }],
      errors: [],
    });
    expect(await readWhole({ store })).toEqual(await readWhole({ store: stored }));
    const again = await exported(store);
    expect(again === (await exported(stored))).toBe(true);
    const [, bitstreamOwner] = /"kind":"implementation","record":\{"id":"(\w+)"/.exec(again) ?? [];
    expect((await store.bitstream(bitstreamOwner))?.toString("hex", 0, 32)).toContain("7eaa997e");
  },
);
