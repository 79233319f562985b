// Jobs belong to the server. The page only follows them, and says what came of each.
import { client, messageOf, refresh } from "../api/client.js";
import { type Job, JOB_PROGRESS } from "../api/jobs.js";
import { words } from "../format.js";
import { notify, problemOf } from "./notices.js";

const KINDS: Readonly<Record<Job["kind"], string>> = {
  SYNTHESIZE: "Synthesis",
  SCHEDULE: "Scheduling",
  EXPLORE: "Search",
  EDIT: "Edit",
  RESYNTHESIZE: "Resynthesis",
  IMPLEMENT: "Implementation",
  IMPLEMENT_FRONT: "Implementation of a front",
};

export function jobTitle({ kind, design }: Job): string {
  return `${KINDS[kind]} of ${design.name}`;
}

export function isUnfinished({ status }: Pick<Job, "status">): boolean {
  return status === "QUEUED" || status === "RUNNING";
}

/** The page of what a job has made so far. */
export function resultAddress({ kind, exploration, implementation, solution }: Job): string | null {
  if (kind === "EXPLORE" || kind === "IMPLEMENT_FRONT") return exploration && `/explorations/${exploration.id}`;
  if (implementation) return `/solutions/${implementation.solution.id}?view=implementation`;
  return solution && `/solutions/${solution.id}`;
}

export function announce(job: Job, draft?: string): void {
  const to = resultAddress(job);
  const isOpen = to?.split("?")[0] === location.pathname;
  const problems = job.status === "FAILED" ? job.errors : undefined;
  // The page of a result shows how its job ended.
  if (isOpen && job.kind === "EXPLORE") return;
  notify({
    text: `${jobTitle(job)} ${words(job.status)}.`,
    problems,
    draft,
    link: to && !isOpen ? { to, title: "Open" } : undefined,
  });
}

type Ending = (job: Job) => void;
const endings = new Map<string, Ending>();
/** A late list may show one of these as running again. Its end is then fetched once more, but not told twice. */
const ended = new Set<string>();

/** Keeps a job up to date in the cache until it ends, over any break. The last `onEnd` that is given counts. */
export function follow(job: Job, onEnd?: Ending): void {
  if (!isUnfinished(job)) return onEnd?.(job);
  const { id } = job;
  const earlier = endings.get(id);
  endings.set(id, onEnd ?? earlier ?? (ended.has(id) ? () => undefined : announce));
  if (earlier) return;
  client.subscribe({ query: JOB_PROGRESS, variables: { id } }).subscribe(({ data, error }) => {
    if (!endings.has(id) || (data && isUnfinished(data.jobProgress))) return;
    if (data) endings.get(id)?.(data.jobProgress);
    else notify({ text: `${jobTitle(job)} cannot be followed.`, problems: [problemOf(messageOf(error))] });
    endings.delete(id);
    if (!data) return;
    ended.add(id);
    refresh();
  });
}
