import type { TypedDocumentNode } from "@apollo/client";
import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import { forget } from "../api/client.js";
import type { Problem } from "../api/jobs.js";
import { accepted, act, mutate } from "../jobs/actions.js";
import { notify } from "../jobs/notices.js";
import { currentPage } from "../shell/address.js";
import { Confirm } from "../shell/menu.js";

interface Props {
  readonly mutation: TypedDocumentNode<{ deleted: { errors: readonly Problem[] } }, { id: string }>;
  readonly id: string;
  /** For a person: "the solution". */
  readonly what: string;
  /** Where to go, if the open page shows it. */
  readonly then?: string;
  /** What goes with it, and what stays. */
  readonly children?: ReactNode;
}

export function DeleteButton({ mutation, id, what, then, children }: Props): ReactNode {
  const navigate = useNavigate();
  async function remove(): Promise<void> {
    const page = currentPage();
    accepted((await mutate(mutation, { id })).deleted);
    if (then && currentPage() === page) await navigate(then, { replace: true, flushSync: true });
    forget();
    notify({ text: `Deleted ${what}.` });
  }
  return (
    <Confirm verb="Delete" onConfirm={() => act(remove)}>
      This deletes {what} for everyone, and cannot be undone. {children}
    </Confirm>
  );
}
