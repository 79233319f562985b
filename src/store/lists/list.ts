// Pages seek by key, so one costs the same at any depth and new records never shift it.
import DataLoader from "dataloader";
import { type Kysely, sql } from "kysely";
import { groupBy, leastBy } from "../../support/collections.js";
import { inputError } from "../../support/errors.js";
import type { LookUp } from "../batch.js";
import type { Tables } from "../migrations.js";
import type { Condition, Sql } from "./conditions.js";

/** Well within the parts that SQLite allows in one union. */
const LARGEST_BATCH = 100;
/** Fewer matches than this are fetched and sorted. More are met soon enough by walking the list in its order. */
const FEW = 500;

/** `after` and `before` are cursors. With `last`, the page is the end of what lies between them, and else the start. */
export type PageRequest = { readonly after?: string | null; readonly before?: string | null } & (
  { readonly first: number } | { readonly last: number }
);

export interface Page<Item> {
  readonly items: readonly Item[];
  /** One for each item. */
  readonly cursors: readonly string[];
  /** In the direction of paging. */
  readonly hasMore: boolean;
}

export interface ListQuery {
  /** A table's name, or a query. */
  readonly from: string | Sql;
  readonly conditions: readonly Condition[];
  /** What the rows are sorted by, before their ids. */
  readonly column: string;
  readonly descending: boolean;
  /** Whether `tallies` counts the table's rows. */
  readonly tallied?: boolean;
}

interface Place {
  readonly id: string;
  readonly key: string;
}

/** Runs the queries of one turn of the event loop, which must select the same columns, as one statement. */
function together<Row>(db: Kysely<Tables>): (query: Sql) => Promise<Row[]> {
  const read = async (queries: readonly Sql[]): Promise<Row[][]> => {
    const parts = queries.map((query, slot) => sql`select ${sql.lit(slot)} as slot, part.* from (${query}) as part`);
    const { rows } = await sql<Row & { slot: number }>`${sql.join(parts, sql` union all `)}`.execute(db);
    const bySlot = groupBy(rows, ({ slot }) => slot);
    return queries.map((_, slot) => bySlot.get(slot) ?? []);
  };
  const loader = new DataLoader(read, { cache: false, maxBatchSize: LARGEST_BATCH });
  return (query) => loader.load(query);
}

/** What the lists of one store share, so that lists within a list cost one statement and not one each. */
export class ListReader {
  readonly places: (query: Sql) => Promise<Place[]>;
  private readonly totals: (query: Sql) => Promise<{ total: number | string | null }[]>;

  constructor(db: Kysely<Tables>) {
    this.places = together(db);
    this.totals = together(db);
  }

  async total(query: Sql): Promise<number> {
    return Number((await this.totals(query))[0].total);
  }
}

function allOf(tests: readonly Sql[]): Sql {
  return tests.length > 0 ? sql.join([...tests], sql` and `) : sql`1 = 1`;
}

/** As both databases sort keys. A union promises no order. */
function byBytes(one: Place, other: Place): number {
  const compare = (part: keyof Place): number => Buffer.compare(Buffer.from(one[part]), Buffer.from(other[part]));
  return compare("key") || compare("id");
}

/** The records that pass a filter, in an order. */
export class List<Item> {
  private leader?: Promise<Condition | undefined>;

  constructor(
    private readonly reader: ListReader,
    private readonly query: ListQuery,
    private readonly load: LookUp<Item>,
  ) {}

  async page(request: PageRequest): Promise<Page<Item>> {
    const { column, descending } = this.query;
    const [backward, size] = "last" in request ? [true, request.last] : [false, request.first];
    const falling = descending !== backward;
    const bounds = [...this.beyond(request.after, descending), ...this.beyond(request.before, !descending)];
    const order = this.sortColumns().map((part) => sql`${part} ${sql.raw(falling ? "desc" : "asc")}`);
    const rows = this.rows(await this.leading(), bounds);
    const found = await this.reader.places(
      sql`select listed.id, ${sql.ref(`listed.${column}`)} as key from ${rows}
        order by ${sql.join(order)} limit ${sql.lit(size + 1)}`,
    );
    const places = found.sort((one, other) => (falling ? byBytes(other, one) : byBytes(one, other))).slice(0, size);
    if (backward) places.reverse();
    const items = await Promise.all(places.map(({ id }) => this.load(id)));
    // A record may have been deleted between the two reads.
    const cursors = places.filter((_, at) => items[at] !== undefined).map((place) => this.cursorOf(place));
    return { items: items.filter((item) => item !== undefined), cursors, hasMore: found.length > size };
  }

  async count(): Promise<number> {
    const { from, conditions, tallied } = this.query;
    const tallies = conditions.flatMap(({ tally }) => tally ?? []);
    if (tallied && tallies.length === conditions.length)
      return this.reader.total(sql`select sum(total) as total from tallies where list = ${from} and ${allOf(tallies)}`);
    const leader = (await this.leading()) ?? conditions.find(({ seek }) => seek);
    return this.reader.total(sql`select count(*) as total from ${this.rows(leader)}`);
  }

  private rows(leader: Condition | undefined, bounds: readonly Sql[] = []): Sql {
    const { from, conditions } = this.query;
    const tests = conditions.map((condition) => (condition === leader && condition.seek) || condition.check);
    const source = typeof from === "string" ? sql.table(from) : sql`(${from})`;
    return sql`${source} as listed where ${allOf([...tests, ...bounds])}`;
  }

  private leading(): Promise<Condition | undefined> {
    return (this.leader ??= this.chooseLeader());
  }

  /** The condition whose index to take. With none, the list is walked in its order. */
  private async chooseLeader(): Promise<Condition | undefined> {
    const indexed = this.query.conditions.filter(({ seek }) => seek);
    const owner = indexed.find(({ matches }) => !matches);
    if (owner || indexed.length === 0) return owner;
    const ordered = indexed.find((condition) => condition.ordered);
    if (ordered && indexed.length === 1) return ordered;
    const sizes = await Promise.all(
      indexed.map(({ matches }) =>
        this.reader.total(sql`select count(*) as total from (${matches} limit ${sql.lit(FEW)}) as found`),
      ),
    );
    const rarest = leastBy(sizes.keys(), (at) => sizes[at]) ?? 0;
    return sizes[rarest] < FEW ? indexed[rarest] : ordered;
  }

  private sortColumns(): Sql[] {
    return [...new Set([this.query.column, "id"])].map((name) => sql.ref(`listed.${name}`));
  }

  private beyond(cursor: string | null | undefined, below: boolean): Sql[] {
    if (!cursor) return [];
    const columns = this.sortColumns();
    const { id, key } = this.placeOf(cursor);
    const values = columns.length > 1 ? [key, id] : [id];
    return [sql`(${sql.join(columns)}) ${sql.raw(below ? "<" : ">")} (${sql.join(values)})`];
  }

  /** It holds the key, so it stays good when its record is deleted. */
  private cursorOf({ id, key }: Place): string {
    const { column } = this.query;
    return column === "id" ? id : `${column}:${Buffer.from(key, "utf16le").toString("base64url")}:${id}`;
  }

  private placeOf(cursor: string): Place {
    const [, column = "id", key = "", id = cursor] = /^(\w+):([\w-]*):(.+)$/.exec(cursor) ?? [];
    if (column !== this.query.column) throw inputError("invalid-cursor", "the cursor is not from a list in this order");
    return { id, key: Buffer.from(key, "base64url").toString("utf16le") };
  }
}
