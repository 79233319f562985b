import { useQuery, useReactiveVar } from "@apollo/client/react";
import { type ReactNode, useEffect } from "react";
import { Link, useLocation } from "react-router";
import { isOffline, LIVE } from "../api/client.js";
import { JOBS } from "../api/jobs.js";
import { Problems } from "../shell/problems.js";
import { waiting } from "./actions.js";
import { follow, isUnfinished, jobTitle, resultAddress } from "./follow.js";
import { dismiss, dismissOnArrival, notices, type Posted } from "./notices.js";
import { Progress } from "./progress.js";

const MOST_JOBS = 4;

function UnfinishedJobs({ isAlone }: { isAlone: boolean }): ReactNode {
  const variables = { filter: { statuses: ["QUEUED" as const, "RUNNING" as const] }, first: MOST_JOBS };
  const { data, previousData } = useQuery(JOBS, { ...LIVE, variables });
  const { nodes, totalCount = 0 } = (data ?? previousData)?.jobs ?? {};
  useEffect(() => nodes?.forEach((job) => follow(job)), [nodes]);
  const jobs = nodes?.filter(isUnfinished);
  if (!jobs?.length) return isAlone && <div className="bar muted">{jobs && "No job is running."}</div>;
  return (
    <ul aria-label="Unfinished jobs">
      {jobs.map((job) => (
        <li key={job.id} className="bar">
          <Link to={resultAddress(job) ?? `/designs/${job.design.id}`}>{jobTitle(job)}</Link>
          <span className="spacer" />
          <Progress job={job} />
        </li>
      ))}
      {totalCount > MOST_JOBS && (
        <li className="bar">
          <Link to="/jobs?status=unfinished">and {totalCount - MOST_JOBS} more</Link>
        </li>
      )}
    </ul>
  );
}

function NoticeRow({ notice: { id, text, problems = [], link } }: { notice: Posted }): ReactNode {
  const close = (): void => dismiss((notice) => notice.id === id);
  return (
    <div className={problems.length > 0 ? "notice failure" : "notice"} role={problems.length > 0 ? "alert" : "status"}>
      <div>
        {text}{" "}
        {link && (
          <Link to={link.to} onClick={close}>
            {link.title}
          </Link>
        )}
        <Problems problems={problems} />
      </div>
      <button onClick={close}>Dismiss</button>
    </div>
  );
}

/** Under every page: what is under way on the server, and what came of it. */
export function Activity(): ReactNode {
  const [posted, offline, sending] = [useReactiveVar(notices), useReactiveVar(isOffline), useReactiveVar(waiting)];
  const { pathname } = useLocation();
  useEffect(dismissOnArrival, [pathname]);
  return (
    <aside className="activity" aria-label="Activity">
      {sending > 0 && <progress className="sending" aria-label="Waiting for the server" />}
      {offline && (
        <div className="notice warning" role="status">
          The server does not answer. Reconnecting… Your drafts are safe in this browser.
        </div>
      )}
      {posted.map((notice) => (
        <NoticeRow key={notice.id} notice={notice} />
      ))}
      <UnfinishedJobs isAlone={!offline && posted.length === 0} />
    </aside>
  );
}
