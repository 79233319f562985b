import type { ReactNode } from "react";
import { CANCEL_JOB, type Job } from "../api/jobs.js";
import { words } from "../format.js";
import { accepted, act, mutate } from "./actions.js";

export function Progress({ job: { id, status, stage, fraction } }: { job: Job }): ReactNode {
  const cancel = (): void => act(async () => accepted((await mutate(CANCEL_JOB, { id })).cancelJob));
  return (
    <span className="progress">
      <span className="muted">{stage ?? words(status)}</span>
      <progress aria-label="Progress" value={fraction ?? undefined} />
      <button onClick={cancel}>Cancel</button>
    </span>
  );
}
