// What a page shows lives in its address, so that a reload, Back and a shared link all keep it.
import { useCallback } from "react";
import { useNavigate, useSearchParams } from "react-router";

export function useParameter(name: string): string | null {
  return useSearchParams()[0].get(name);
}

export type Parameters = Readonly<Record<string, string | null>>;

/** Changes what the present page shows, without a new entry in the history. */
export function useSetParameters(): (parameters: Parameters) => void {
  const navigate = useNavigate();
  return useCallback(
    (parameters) => {
      const search = new URLSearchParams(location.search);
      for (const [name, value] of Object.entries(parameters)) {
        if (value) search.set(name, value);
        else search.delete(name);
      }
      void navigate({ pathname: location.pathname, search: search.toString() }, { replace: true });
    },
    [navigate],
  );
}

/** From one solution to another, the open views and the selection stay. */
export function solutionAddress(id: string): string {
  return `/solutions/${id}${location.pathname.startsWith("/solutions/") ? location.search : ""}`;
}

/** The page, without what it shows. */
export function currentPage(): string {
  return `${location.pathname} ${new URLSearchParams(location.search).get("draft")}`;
}
