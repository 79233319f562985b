import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { LIVE } from "../api/client.js";
import { DELETE_JOB, type Job, JOBS } from "../api/jobs.js";
import { moment, words } from "../format.js";
import { isUnfinished, jobTitle, resultAddress } from "../jobs/follow.js";
import { Progress } from "../jobs/progress.js";
import { DeleteButton } from "../lists/delete-button.js";
import { chosen, ListChoice, PagedList, SearchField } from "../lists/paged-list.js";
import { useList } from "../lists/use-list.js";
import { Problems } from "../shell/problems.js";

/** Jobs that other clients start send no event. */
const POLL_MS = 3000;

const STATUSES: Record<string, { title: string; statuses?: Job["status"][] }> = {
  all: { title: "all" },
  unfinished: { title: "unfinished", statuses: ["QUEUED", "RUNNING"] },
  succeeded: { title: "succeeded", statuses: ["SUCCEEDED"] },
  failed: { title: "failed", statuses: ["FAILED"] },
  cancelled: { title: "cancelled", statuses: ["CANCELLED"] },
};

function Outcome({ job }: { job: Job }): ReactNode {
  if (isUnfinished(job)) return <Progress job={job} />;
  const to = resultAddress(job);
  if (to) return <Link to={to}>Open</Link>;
  return <DeleteButton mutation={DELETE_JOB} id={job.id} what="the job" />;
}

export function JobsPage(): ReactNode {
  const list = useList();
  const filter = { search: list.search, statuses: chosen(list, "status", STATUSES).statuses };
  const { data, previousData, error } = useQuery(JOBS, {
    ...LIVE,
    variables: { filter, ...list.page },
    pollInterval: POLL_MS,
    skipPollAttempt: () => document.hidden,
  });
  return (
    <div className="sheet">
      <PagedList
        title="Jobs"
        list={list}
        connection={(data ?? previousData)?.jobs}
        error={error}
        columns={[
          { title: "Asked", cell: ({ createdAt }) => moment(createdAt) },
          { title: "Job", cell: (job) => <Link to={`/designs/${job.design.id}`}>{jobTitle(job)}</Link> },
          {
            title: "Status",
            cell: ({ status }) => <span className={status === "FAILED" ? "bad" : undefined}>{words(status)}</span>,
          },
          { title: "", cell: (job) => <Outcome job={job} /> },
          { title: "Errors", cell: ({ status, errors }) => status === "FAILED" && <Problems problems={errors} /> },
        ]}
      >
        <SearchField list={list} label="Search jobs" />
        <ListChoice list={list} name="status" label="Show" choices={STATUSES} />
      </PagedList>
    </div>
  );
}
