// The number of SQL statements for a query depends on its shape, and not on how many items it gives.
import { assertObjectType, getNamedType, type GraphQLObjectType, isLeafType, isObjectType } from "graphql";
import { getMetadataStorage } from "type-graphql";
import { expect, test } from "vitest";
import { schema } from "../../src/api/schema.js";
import { Store } from "../../src/store/store.js";
import { range } from "../../src/support/collections.js";
import { inputError } from "../../src/support/errors.js";
import { archiveOf, emptyStore, entriesOf, fixtureArchive, imported } from "../store/sample.js";
import { execute } from "../store/whole-query.js";

/** The way to every record of each kind. */
const LISTS: Record<string, (selection: string) => string> = {
  Design: (selection) => `designs(first: 100) { nodes { ${selection} } }`,
  Library: (selection) => `libraries(first: 100) { nodes { ${selection} } }`,
  Job: (selection) => `jobs(first: 100) { nodes { ${selection} } }`,
  Solution: (selection) => `solutions(first: 100) { nodes { ${selection} } }`,
  Exploration: (selection) => `explorations(first: 100) { nodes { ${selection} } }`,
  DesignPoint: (selection) => LISTS.Exploration(`front { ${selection} }`),
  Implementation: (selection) => LISTS.Solution(`implementations { nodes { ${selection} } }`),
};

const ARGUMENTS: Record<string, string> = { first: "(first: 2)", baseId: '(baseId: "none")' };

/** Only a field with a resolver that takes the context can read the store. */
const READERS = getMetadataStorage()
  .fieldResolvers.filter(({ params }) => params?.some(({ kind }) => kind === "context"))
  .map(({ getObjectType, schemaName }) => `${(getObjectType?.() as { name: string }).name}.${schemaName}`);

/** The selections below `type` that read the store, each going through at most `hops` further records. */
function readsOf(type: GraphQLObjectType, hops: number, asked: Set<string>, seen = new Set([type])): string[] {
  return Object.values(type.getFields()).flatMap(({ name, args, type: wrapped }) => {
    const [inner, place] = [getNamedType(wrapped), `${type.name}.${name}`];
    const reads = READERS.includes(place);
    if (reads) asked.add(place);
    if (isLeafType(inner)) return reads || name === "totalCount" ? name : [];
    if (!isObjectType(inner)) return [];
    let below: string[] = [];
    if (inner.name in LISTS) below = hops > 0 ? readsOf(inner, hops - 1, asked) : [];
    else if (!seen.has(inner)) below = readsOf(inner, hops, asked, seen.add(inner));
    const page = args.map((argument) => ARGUMENTS[argument.name] ?? "").join("");
    return reads || below.length > 0 ? `${name}${page} { __typename ${below.join(" ")} }` : [];
  });
}

/** Holds the fixture's records so many times over, and counts the statements for a query. */
async function countingStore(copies: number) {
  const { db, store } = await emptyStore();
  const entries = JSON.stringify(await entriesOf(fixtureArchive()));
  const copy = (number: number) => JSON.parse(entries.replace(/(?<="[\da-f]{23})[\da-f](?=["-])/g, String(number)));
  await imported(store, await archiveOf(range(copies).flatMap(copy)));
  let statements = 0;
  const counting = db.withPlugin({
    transformQuery: ({ node }) => node,
    transformResult: ({ result }) => (statements++, Promise.resolve(result)),
  });
  // An analysis has read all that it needs by the time that it reaches the engine.
  const reader = { run: () => Promise.reject(inputError("not-run", "not run")) };
  const context = { store: new Store(counting), reader };
  return async (query: string) => {
    statements = 0;
    const answer = JSON.stringify(await execute(context, `{ ${query} }`));
    return { statements, items: answer.split("__typename").length - 1 };
  };
}

test("no list costs a read for each item, nor does any reference or list within it", async () => {
  const [few, many] = [await countingStore(1), await countingStore(2)];
  const asked = new Set<string>();
  for (const [name, list] of Object.entries(LISTS)) {
    for (const selection of readsOf(assertObjectType(schema.getType(name)), 1, asked)) {
      const query = list(`__typename ${selection}`);
      const [before, after] = [await few(query), await many(query)];
      expect(before.statements, query).toBeGreaterThan(0);
      expect(after.items, query).toBeGreaterThan(before.items);
      expect.soft(after.statements, query).toBe(before.statements);
    }
  }
  expect(READERS).toEqual(expect.arrayContaining(["Design.solutions", "File.content", "Mismatch.waveform"]));
  expect(asked).toEqual(new Set(READERS));
});
