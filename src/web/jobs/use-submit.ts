import { type NavigateFunction, useNavigate } from "react-router";
import { client } from "../api/client.js";
import type { Job, Problem } from "../api/jobs.js";
import { ORIGIN } from "../api/origins.js";
import { carryDraft, draftAddress, leaveDraft } from "../drafts/store.js";
import type { Origin } from "../drafts/use-open-draft.js";
import { currentPage, solutionAddress } from "../shell/address.js";
import { accepted, act } from "./actions.js";
import { announce, follow, resultAddress } from "./follow.js";
import { notify } from "./notices.js";

/** The answer of a mutation that starts a job. */
interface Started {
  readonly job: Job | null;
  readonly errors: readonly Problem[];
}

/** What the user has asked for, and where. */
export interface Request {
  /** Opens the page of a design, a solution or an exploration, and says whether it did. */
  open(id: string, address: () => string): Promise<boolean>;
  /** Follows a job, and opens its result. `onOpened` hears when a solution has opened. */
  run(started: Started, onOpened?: () => void): Promise<void>;
}

let latest: symbol | undefined;

/** A result opens only if it answers the user's last request, on the page where that was made. Else it is offered. */
function newRequest(navigate: NavigateFunction, draft: Origin | undefined): Request {
  const [ticket, page] = [(latest = Symbol()), currentPage()];
  const isAwaited = (): boolean => latest === ticket && currentPage() === page;

  async function open(id: string, address: () => string): Promise<boolean> {
    if (!isAwaited()) return false;
    // With the origin at hand, the editor passes to the next design between two keystrokes.
    const { data } = await client.query({ query: ORIGIN, variables: { id } }).catch(() => ({ data: undefined }));
    const design = data?.design ?? data?.solution?.design ?? data?.exploration?.design;
    if (!design || !isAwaited()) return false;
    const aside = draft && carryDraft(draft.key, draft.stored?.source, design.id);
    const to = address();
    await navigate(to, { flushSync: true, replace: to === location.pathname + location.search });
    if (draft && draft.key !== design.id) leaveDraft(draft.key);
    if (aside)
      notify({
        text: `Your earlier changes to ${design.name} are kept as a draft.`,
        link: { to: draftAddress(aside), title: "Open the draft" },
      });
    return true;
  }

  async function run(started: Started, onOpened?: () => void): Promise<void> {
    const { job } = started;
    if (!job) return void accepted(started);
    if (job.kind === "EXPLORE") await open(job.id, () => resultAddress(job) ?? "/jobs");
    follow(job, async (ended) => {
      const { solution, implementation, status, kind, errors } = ended;
      const isNew = solution && !implementation && status !== "CANCELLED" && kind !== "EXPLORE";
      if (!isNew || !(await open(solution.id, () => solutionAddress(solution.id)))) return announce(ended, draft?.key);
      if (errors.length > 0) notify({ problems: errors });
      onOpened?.();
    });
  }

  return { open, run };
}

/** Gives the function through which a click asks for a job. `draft` is the one that it sends, if any. */
export function useSubmit(): (work: (request: Request) => Promise<unknown>, draft?: Origin) => void {
  const navigate = useNavigate();
  return (work, draft) => act(() => work(newRequest(navigate, draft)), draft?.key);
}
