// The time of each kind of list query in two stores, one a hundred times the size of the other, on both databases.
import { connect } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { execute, parse } from "graphql";
import { type Kysely, sql } from "kysely";
import { schema } from "../../src/api/schema.js";
import type { Tables } from "../../src/store/migrations.js";
import { openDatabase } from "../../src/store/postgres.js";
import { openSqliteDatabase } from "../../src/store/sqlite.js";
import { maxOf } from "../../src/support/collections.js";
import { offerPostgres, STARTER } from "../../test/support/postgres-server.js";
import { median, type Suite } from "../harness.js";
import { inScratchFolder } from "../process.js";
import { COMMON, COMMON_SHARE, fillStore, type LargeStore, RARE, SOURCE } from "../service/large-store.js";

const SIZES = [1000, 100_000];
const [WARM_TURNS, TURNS] = [10, 50];
const LEAST_MISS = 1.5;

const PAGE = "nodes { id } pageInfo { hasNextPage endCursor }";
const COUNTED = `{ totalCount ${PAGE} }`;

type Queries = Record<string, (large: LargeStore) => string>;

const FLAT: Queries = {
  "Newest solutions": () => `solutions ${COUNTED}`,
  "Backwards from the middle": ({ solutionId }) => `solutions(last: 20, before: "${solutionId}") ${COUNTED}`,
  "By area": () => `solutions(orderBy: { field: AREA }) ${COUNTED}`,
  "Passed, by latency": () => `solutions(filter: { verdicts: [PASSED] }, orderBy: { field: CALL_LATENCY }) ${COUNTED}`,
  "The few that failed, by area": () =>
    `solutions(filter: { verdicts: [FAILED] }, orderBy: { field: AREA }) ${COUNTED}`,
  "Passed, on a rare library": ({ oldLibraryId }) =>
    `solutions(filter: { libraryId: "${oldLibraryId}", verdicts: [PASSED, FAILED] }) ${COUNTED}`,
  "One design's, by area": ({ designId }) =>
    `design(id: "${designId}") { solutions(orderBy: { field: AREA }) ${COUNTED} }`,
  "A rare label": () => `solutions(filter: { labels: ["${RARE}"] }) ${COUNTED}`,
  "A rare word": () => `solutions(filter: { search: "ldes" }) ${COUNTED}`,
  "A common word, without its count": () => `solutions(filter: { search: "${COMMON}" }) { ${PAGE} }`,
  "Designs by name": () => `designs(orderBy: { field: NAME }) ${COUNTED}`,
  "Designs by a rare word": () => `designs(filter: { search: "ldes" }) ${COUNTED}`,
  "Jobs of three statuses": () => `jobs(filter: { statuses: [QUEUED, RUNNING, FAILED] }) ${COUNTED}`,
  "One design's jobs": ({ designId }) => `jobs(filter: { designId: "${designId}", kinds: [SYNTHESIZE] }) ${COUNTED}`,
  "`node`": ({ solutionId }) => `node(id: "${solutionId}") { id }`,
  "`findDesign`": () => `findDesign(input: { file: "${SOURCE.file}", language: C, source: "${SOURCE.text}" }) { id }`,
};

/** These visit every match, so they have no target. */
const GROWING: Queries = {
  [`The count of a word that one solution in ${COMMON_SHARE} has`]: () =>
    `solutions(filter: { search: "${COMMON}" }) { totalCount }`,
};

/** In milliseconds, without HTTP, whose constant time would flatter the ratio. */
async function timeQuery({ store }: LargeStore, query: string): Promise<number> {
  const document = parse(`{ ${query} }`);
  const began = performance.now();
  const result = await execute({ schema, document, contextValue: { store } });
  const time = performance.now() - began;
  const answer = JSON.stringify(result);
  if (result.errors || /:null|\[\]|"totalCount":0/.test(answer)) throw new Error(`${query} gave ${answer}`);
  return time;
}

/** For each query, the median time in each store. */
async function measure(open: (size: number) => Promise<Kysely<Tables>>): Promise<number[][]> {
  const stores: LargeStore[] = [];
  try {
    for (const size of SIZES) stores.push(await fillStore(await open(size), size));
    const medians = [];
    for (const query of Object.values({ ...FLAT, ...GROWING })) {
      const times = stores.map((): number[] => []);
      // The stores take turns, so that a change in load touches both alike.
      for (let turn = 0; turn < WARM_TURNS + TURNS; turn++)
        for (const [at, large] of stores.entries()) times[at].push(await timeQuery(large, query(large)));
      medians.push(times.map((own) => median(own.slice(WARM_TURNS))));
    }
    return medians;
  } finally {
    await Promise.all(stores.map(({ store }) => store.close()));
  }
}

async function measurePostgres(): Promise<number[][]> {
  const { folder, close } = await offerPostgres();
  const urlOf = (database: string): string => `postgres://cstep@${encodeURIComponent(folder)}:5432/${database}`;
  try {
    const failure = await text(connect(join(folder, STARTER)));
    if (failure) throw new Error(failure);
    return await measure(async (size) => {
      const first = await openDatabase(urlOf("postgres"));
      await sql`create database ${sql.id(`of_${size}`)}`.execute(first).finally(() => first.destroy());
      return openDatabase(urlOf(`of_${size}`));
    });
  } finally {
    await close();
  }
}

export const lists: Suite = async () => {
  const databases = {
    SQLite: await inScratchFolder((folder) => measure((size) => openSqliteDatabase(join(folder, `${size}`)))),
    PostgreSQL: await measurePostgres(),
  };
  const cells = ([few, many]: number[]): string[] => [few.toFixed(1), many.toFixed(1), (many / few).toFixed(2)];
  return {
    details: [
      [
        "Query",
        ...Object.keys(databases).flatMap((name) => [...SIZES.map((size) => `${name}, ms at ${size}`), "Ratio"]),
      ],
      ...Object.keys({ ...FLAT, ...GROWING }).map((name, at) => [
        name,
        ...Object.values(databases).flatMap((medians) => cells(medians[at])),
      ]),
    ],
    measures: Object.entries(databases).map(([name, medians]) => {
      const worst = maxOf(medians.slice(0, Object.keys(FLAT).length), ([few, many]) => many / few);
      return {
        name: `The worst list query on ${name}, with ${SIZES[1]} solutions against ${SIZES[0]}`,
        target: `under ${LEAST_MISS} times`,
        measured: `${worst.toFixed(2)} times`,
        met: worst < LEAST_MISS,
      };
    }),
  };
};
