import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { LIVE } from "../api/client.js";
import { EXPLORATIONS } from "../api/explorations.js";
import { figure, moment, words } from "../format.js";
import { PagedList } from "./paged-list.js";
import { useList } from "./use-list.js";

export function ExplorationList({ designId }: { designId: string }): ReactNode {
  const list = useList("explorations-");
  const variables = { filter: { designId }, ...list.page };
  const { data, previousData, error } = useQuery(EXPLORATIONS, { ...LIVE, variables });
  return (
    <PagedList
      title="Explorations"
      list={list}
      connection={(data ?? previousData)?.explorations}
      error={error}
      columns={[
        { title: "Started", cell: ({ id, createdAt }) => <Link to={`/explorations/${id}`}>{moment(createdAt)}</Link> },
        { title: "Library", cell: ({ library }) => library.name },
        { title: "Objectives", cell: ({ objectives }) => objectives?.map(words).join(", ") },
        { title: "Candidates", numeric: true, cell: ({ evaluated }) => figure(evaluated) },
        { title: "Status", cell: ({ job }) => words(job.status) },
      ]}
    />
  );
}
