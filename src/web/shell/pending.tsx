import type { ReactNode } from "react";
import { messageOf } from "../api/client.js";

interface Props {
  readonly query: { readonly loading: boolean; readonly error?: unknown };
  readonly what: string;
}

/** Stands in for something that has not come: still loading, failed or unknown. */
export function Pending({ query: { loading, error }, what }: Props): ReactNode {
  return <p className="empty">{loading ? "Loading…" : error ? messageOf(error) : `There is no such ${what}.`}</p>;
}
