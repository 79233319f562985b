import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { HINTS, type Hints } from "../api/edits.js";
import { Pending } from "../shell/pending.js";
import { Problems } from "../shell/problems.js";

/** Hints take a while to work out, so only the views that show them ask for them. */
export function WithHints({ id, children }: { id: string; children: (hints: Hints) => ReactNode }): ReactNode {
  const query = useQuery(HINTS, { variables: { id } });
  if (query.loading) return <p className="empty">Trying edits…</p>;
  if (!query.data?.solution) return <Pending query={query} what="solution" />;
  const { analysis, errors } = query.data.solution.hints;
  return <div className="sheet">{analysis ? children(analysis) : <Problems problems={errors} />}</div>;
}
