import DataLoader from "dataloader";
import { type Expression, type Kysely, type SelectQueryBuilder, sql } from "kysely";
import { groupBy } from "../support/collections.js";
import type { Tables } from "./migrations.js";

/** Well within the parts that SQLite allows in one union. */
const LARGEST_BATCH = 100;

export interface PageRequest {
  readonly first: number;
  /** The id of the last record of the page before. */
  readonly after?: string | null;
}

/** Newest first. */
export interface Page<Item> {
  readonly items: readonly Item[];
  readonly hasMore: boolean;
}

interface Keyed {
  readonly id: string;
}

/** The rows of each query, from one statement. */
async function readTogether(db: Kysely<Tables>, queries: readonly Expression<Keyed>[]): Promise<Keyed[][]> {
  const parts = queries.map((query, slot) => sql`select ${sql.lit(slot)} as slot, part.* from ${query} as part`);
  const { rows } = await sql<Keyed & { slot: number }>`${sql.join(parts, sql` union all `)}`.execute(db);
  const bySlot = groupBy(rows, ({ slot }) => slot);
  return queries.map((_, slot) => (bySlot.get(slot) ?? []).sort((a, b) => (a.id < b.id ? 1 : -1)));
}

function batchReader(db: Kysely<Tables>): DataLoader<Expression<Keyed>, Keyed[]> {
  return new DataLoader((queries) => readTogether(db, queries), { cache: false, maxBatchSize: LARGEST_BATCH });
}

/**
 * Seeks by key, so a page costs the same at any depth and new records never shift it. The pages asked for in one turn
 * of the event loop are read together, so every query of one pager must select the same columns.
 */
export class Pager {
  private readonly rows: DataLoader<Expression<Keyed>, Keyed[]>;
  private readonly ids: DataLoader<Expression<Keyed>, Keyed[]>;

  constructor(db: Kysely<Tables>) {
    this.rows = batchReader(db);
    this.ids = batchReader(db);
  }

  async read<Name extends keyof Tables, Row extends Keyed, Item>(
    query: SelectQueryBuilder<Tables, Name, Row>,
    { first, after }: PageRequest,
    decode: (row: NoInfer<Row>) => Item,
  ): Promise<Page<Item>> {
    const id = sql.ref<string>("id");
    const below = (last?: string | null): typeof query =>
      (last ? query.where(id, "<", last) : query).orderBy(id, "desc");
    const rows = (await this.rows.load(below(after).limit(first))) as Row[];
    // An index alone tells whether more follow, so no body is read that the page does not hold.
    const next = below(rows.at(-1)?.id ?? after)
      .clearSelect()
      .select(id.as("id"))
      .limit(1)
      .$castTo<Keyed>();
    const hasMore = rows.length === first && (await this.ids.load(next)).length > 0;
    return { items: rows.map(decode), hasMore };
  }
}
