import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { LIVE } from "../api/client.js";
import { SOLUTIONS } from "../api/designs.js";
import { figure, moment, words } from "../format.js";
import { Verdict } from "../solution/verdict.js";
import { LabelFilters, labelsWanted } from "./labels.js";
import { chosen, ListChoice, PagedList, SearchField } from "./paged-list.js";
import { useList } from "./use-list.js";

const ORDERS = {
  newest: { title: "newest first", field: "CREATED_AT", direction: "DESC" },
  oldest: { title: "oldest first", field: "CREATED_AT", direction: "ASC" },
  fastest: { title: "fastest first", field: "CALL_LATENCY", direction: "ASC" },
  smallest: { title: "smallest first", field: "AREA", direction: "ASC" },
} as const;

const VERDICTS = {
  all: { title: "all", verdict: undefined },
  passed: { title: "verified", verdict: "PASSED" },
  failed: { title: "failing", verdict: "FAILED" },
  unverified: { title: "not verified", verdict: "UNVERIFIED" },
  scheduled: { title: "only scheduled", verdict: "SCHEDULE_ONLY" },
} as const;

interface Props {
  /** Without it, those of all designs. */
  readonly designId?: string;
  /** Gives null for a solution that cannot be chosen. */
  readonly addressOf?: (id: string) => string | null;
}

export function SolutionList({ designId, addressOf = (id) => `/solutions/${id}` }: Props): ReactNode {
  const list = useList("solutions-");
  const [{ field, direction }, { verdict }] = [chosen(list, "order", ORDERS), chosen(list, "verdict", VERDICTS)];
  const filter = { designId, search: list.search, labels: labelsWanted(list), verdicts: verdict && [verdict] };
  const variables = { filter, orderBy: { field, direction }, ...list.page };
  const { data, previousData, error } = useQuery(SOLUTIONS, { ...LIVE, variables });
  return (
    <PagedList
      title="Solutions"
      list={list}
      connection={(data ?? previousData)?.solutions}
      error={error}
      columns={[
        {
          title: "Made",
          cell: ({ id, createdAt }) => {
            const to = addressOf(id);
            return to ? <Link to={to}>{moment(createdAt)}</Link> : moment(createdAt);
          },
        },
        !designId && { title: "Design", cell: ({ design }) => design.name },
        { title: "Library", cell: ({ library }) => library.name },
        { title: "Latency, ns", numeric: true, cell: ({ schedule }) => figure(schedule.callLatency.expected) },
        { title: "Clock, ns", numeric: true, cell: ({ schedule }) => figure(schedule.clock) },
        { title: "Steps", numeric: true, cell: ({ schedule }) => figure(schedule.steps) },
        {
          title: "Area",
          numeric: true,
          cell: ({ estimate, library }) =>
            estimate ? `${figure(estimate.area.total)} ${library.areaUnit ?? ""}` : "–",
        },
        { title: "Simulation", cell: (solution) => <Verdict solution={solution} /> },
        { title: "Edit", cell: ({ edit }) => edit && words(edit.kind) },
        { title: "Labels", cell: ({ labels }) => <LabelFilters labels={labels} list={list} /> },
      ]}
    >
      <SearchField list={list} label="Search solutions" />
      <ListChoice list={list} name="verdict" label="Show" choices={VERDICTS} />
      <ListChoice list={list} name="order" label="Order" choices={ORDERS} />
    </PagedList>
  );
}
