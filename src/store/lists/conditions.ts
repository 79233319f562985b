// What a filter asks of a list's rows, which go by the name `listed`.
import { type RawBuilder, sql } from "kysely";
import { firstIdAt } from "../stamp.js";
import { LABEL_MARK, type Labelled, LAST_CHARACTER, searchWords } from "./terms.js";

export type Sql = RawBuilder<unknown>;

/** One condition of a query is sought in an index and the others are checked, so no plan depends on statistics. */
export interface Condition {
  /** In a form for which a planner takes no index of the list. */
  readonly check: Sql;
  /** Left out where no index leads to the rows. */
  readonly seek?: Sql;
  /** Has a row for each that matches, and can be stopped early. Left out where they all belong to one record. */
  readonly matches?: Sql;
  /** Whether its index gives the rows in the list's order. */
  readonly ordered?: boolean;
  /** The same, of the rows of `tallies`. */
  readonly tally?: Sql;
}

type Given<Value> = Value | null | undefined;

const listed = (column: string): Sql => sql.ref(`listed.${column}`);

/** In SQL that both databases share, and with no character special. */
export function contains(column: string, text: string): Sql {
  return sql`replace(${listed(column)}, ${text}, '') <> ${listed(column)}`;
}

/** The rows that belong to one record, such as a design's. */
export function ownedBy(column: string, id: Given<string>): Condition[] {
  return id == null ? [] : [{ seek: sql`${listed(column)} = ${id}`, check: sql`${listed(column)} || '' = ${id}` }];
}

/** `tally` names the column of `tallies` that holds the same values. */
export function among(
  { table, column, tally }: { readonly table: string; readonly column: string; readonly tally: "one" | "other" },
  given: Given<readonly string[]>,
): Condition[] {
  if (given == null) return [];
  const values = [...new Set(given)];
  const holds = (value: Sql): Sql => (values.length > 0 ? sql`${value} in (${sql.join(values)})` : sql`1 = 0`);
  const seek = holds(listed(column));
  const matches = sql`select 1 as found from ${sql.table(table)} as listed where ${seek}`;
  const check = holds(sql`${listed(column)} || ''`);
  return [{ seek, check, matches, ordered: values.length === 1, tally: holds(sql.ref(tally)) }];
}

/** The kinds of record whose terms count for a row, each with the row's column that holds its id. */
export type TermOwners = Partial<Record<Labelled, string>>;

function withTerm(table: string, owners: TermOwners, test: (term: Sql) => Sql): Condition {
  const sources = Object.entries(owners).map(([kind, column]) => ({ terms: sql.table(`${kind}_terms`), column }));
  const found = sources.map(({ terms, column }) =>
    column === "id"
      ? sql`select id from ${terms} where ${test(sql`term`)}`
      : // SQLite joins in the order written for a cross join.
        sql`select owned.id from ${terms} as terms cross join ${sql.table(table)} as owned
          where ${test(sql`terms.term`)} and ${sql.ref(`owned.${column}`)} = terms.id`,
  );
  // With an offset, PostgreSQL looks at this row's terms alone, and does not gather everyone's first.
  const held = sources.map(
    ({ terms, column }) =>
      sql`exists (select 1 from ${terms} as terms
        where terms.id = ${listed(column)} and ${test(sql`terms.term`)} limit 1 offset 0)`,
  );
  const matches = sql.join(found, sql` union all `);
  return { seek: sql`listed.id in (${matches})`, check: sql`(${sql.join(held, sql` or `)})`, matches };
}

export function searched(table: string, owners: TermOwners, search: Given<string>): Condition[] {
  return searchWords(search ?? "").map((word) =>
    withTerm(table, owners, (term) => sql`${term} >= ${word} and ${term} <= ${word + LAST_CHARACTER}`),
  );
}

export function labelled(kind: Labelled, labels: Given<readonly string[]>): Condition[] {
  return [...new Set(labels)].map((label) =>
    withTerm(`${kind}_listings`, { [kind]: "id" }, (term) => sql`${term} = ${LABEL_MARK + label.trim()}`),
  );
}

export interface Period {
  readonly createdSince?: Date | null;
  readonly createdBefore?: Date | null;
}

/** Every index ends in the id, so these narrow whichever is taken. */
export function within({ createdSince, createdBefore }: Period): Condition[] {
  return [
    ...(createdSince ? [{ check: sql`listed.id >= ${firstIdAt(createdSince)}` }] : []),
    ...(createdBefore ? [{ check: sql`listed.id < ${firstIdAt(createdBefore)}` }] : []),
  ];
}
