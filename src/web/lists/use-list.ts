import { useSearchParams } from "react-router";
import { type Parameters, useSetParameters } from "../shell/address.js";

const PAGE_SIZE = 20;

/** The search, filters, order and page of a list. They are parameters of the address. */
export interface List {
  get(name: string): string | null;
  /** Any change but one of the cursor returns to the first page. */
  set(parameters: Parameters): void;
  readonly search: string | undefined;
  readonly page: { first?: number; after?: string; last?: number; before?: string };
}

/** `prefix` keeps apart the lists of one page. */
export function useList(prefix = ""): List {
  const [[parameters], setParameters] = [useSearchParams(), useSetParameters()];
  const get = (name: string): string | null => parameters.get(prefix + name);
  const [after, before] = [get("after") ?? undefined, get("before")];
  return {
    get,
    set(changed) {
      const entries = Object.entries({ after: null, before: null, ...changed });
      setParameters(Object.fromEntries(entries.map(([name, value]) => [prefix + name, value])));
    },
    search: get("search")?.trim() || undefined,
    page: before ? { last: PAGE_SIZE, before } : { first: PAGE_SIZE, after },
  };
}
