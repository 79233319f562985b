// The filters and orders of each list.
import { sql } from "kysely";
import type { Language } from "../../frontend/source.js";
import { BUILT_IN_LIBRARIES } from "../../library/load.js";
import type { JobRequest, JobStatus, Verdict } from "../records.js";
import { among, type Condition, contains, labelled, ownedBy, type Period, searched, within } from "./conditions.js";
import type { ListQuery } from "./list.js";
import { searchWords } from "./terms.js";

/** To a filter, null and a field left out mean the same. */
type Filter<Fields> = { readonly [Name in keyof Fields]?: Fields[Name] | null };

export interface Order<Field extends string = "created-at"> {
  readonly field: Field;
  readonly direction: "asc" | "desc";
}

export type NamedOrderField = "created-at" | "name";
export type SolutionOrderField = "created-at" | "call-latency" | "area";

const NEWEST_FIRST = { field: "created-at", direction: "desc" } as const;
const COLUMNS = { "created-at": "id", name: "name", "call-latency": "latency", area: "area" };

function sorted(order?: Order<keyof typeof COLUMNS> | null): Pick<ListQuery, "column" | "descending"> {
  const { field, direction } = order ?? NEWEST_FIRST;
  return { column: COLUMNS[field], descending: direction === "desc" };
}

export type DesignFilter = Period &
  Filter<{ search: string; labels: readonly string[]; languages: readonly Language[]; parentId: string }>;

export function designQuery(filter: DesignFilter, order?: Order<NamedOrderField> | null): ListQuery {
  const table = "design_listings";
  const conditions = [
    ...ownedBy("parent_id", filter.parentId),
    ...labelled("design", filter.labels),
    ...searched(table, { design: "id" }, filter.search),
    ...among({ table, column: "language", tally: "one" }, filter.languages).map((condition) => ({
      ...condition,
      ordered: condition.ordered && order?.field !== "name",
    })),
    ...within(filter),
  ];
  return { from: table, conditions, tallied: true, ...sorted(order) };
}

export type SolutionFilter = Period &
  Filter<{
    search: string;
    labels: readonly string[];
    designId: string;
    jobId: string;
    parentId: string;
    libraryId: string;
    verdicts: readonly Verdict[];
  }>;

export function solutionQuery(filter: SolutionFilter, order?: Order<SolutionOrderField> | null): ListQuery {
  const table = "solution_listings";
  const conditions = [
    ...ownedBy("job_id", filter.jobId),
    ...ownedBy("parent_id", filter.parentId),
    ...ownedBy("design_id", filter.designId),
    ...labelled("solution", filter.labels),
    ...searched(table, { solution: "id", design: "design_id" }, filter.search),
    ...among({ table, column: "library_id", tally: "one" }, filter.libraryId == null ? null : [filter.libraryId]),
    ...among({ table, column: "verdict", tally: "other" }, filter.verdicts),
    ...within(filter),
  ];
  return { from: table, conditions, tallied: true, ...sorted(order) };
}

export type JobFilter = Period &
  Filter<{
    search: string;
    designId: string;
    libraryId: string;
    kinds: readonly JobRequest["kind"][];
    statuses: readonly JobStatus[];
  }>;

/** Only a stored library has its id in a column. */
function jobsOnLibrary(libraryId?: string | null): Condition[] {
  if (!libraryId || !BUILT_IN_LIBRARIES.includes(libraryId)) return ownedBy("library_id", libraryId);
  return [{ check: contains("request", `"libraryId":${JSON.stringify(libraryId)}`) }];
}

export function jobQuery(filter: JobFilter, order?: Order | null): ListQuery {
  const table = "jobs";
  const conditions = [
    ...ownedBy("design_id", filter.designId),
    ...jobsOnLibrary(filter.libraryId),
    ...searched(table, { design: "design_id" }, filter.search),
    ...among({ table, column: "kind", tally: "one" }, filter.kinds),
    ...among({ table, column: "status", tally: "other" }, filter.statuses),
    ...within(filter),
  ];
  return { from: table, conditions, tallied: true, ...sorted(order) };
}

export type ImplementationFilter = Period & Filter<{ solutionId: string; hasBitstream: boolean }>;

export function implementationQuery(filter: ImplementationFilter, order?: Order | null): ListQuery {
  const { solutionId, hasBitstream } = filter;
  const conditions = [...ownedBy("solution_id", solutionId), ...within(filter)];
  if (hasBitstream != null)
    conditions.push({ check: sql`listed.bitstream is ${sql.raw(hasBitstream ? "not" : "")} null` });
  return { from: "implementations", conditions, ...sorted(order) };
}

export type LibraryFilter = Filter<{ search: string; builtIn: boolean }>;

/** Begins the `age` of a built-in library. It sorts after any id, so they count as the newest. */
const BUILT_IN_AGE = "z";

export function libraryQuery({ search, builtIn }: LibraryFilter, order?: Order<NamedOrderField> | null): ListQuery {
  const builtIns = BUILT_IN_LIBRARIES.map((name, at) => {
    const age = BUILT_IN_AGE + String(BUILT_IN_LIBRARIES.length - at).padStart(3, "0");
    return sql`select ${sql.lit(name)}, ${sql.lit(name)}, ${sql.lit(age)}`;
  });
  const from = sql.join([sql`select id, name, id as age from library_listings`, ...builtIns], sql` union all `);
  const conditions = searchWords(search ?? "").map((word): Condition => ({ check: contains("name", word) }));
  if (builtIn != null) conditions.push({ check: sql`listed.age ${sql.raw(builtIn ? ">" : "<")} ${BUILT_IN_AGE}` });
  const { column, descending } = sorted(order);
  return { from, conditions, descending, column: column === "id" ? "age" : column };
}
