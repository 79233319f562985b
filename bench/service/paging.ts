// The time of a page from two stores, one ten times the size of the other.
import { median, type SuiteResult } from "../harness.js";
import { QUERIES, type StoredSolution, storedSolutions, timeRead } from "./reads.js";
import type { Server } from "./server.js";

export const GROWTH = 10;
const WARM_TURNS = 30;
const TURNS = 100;
const LEAST_MISS = 1.5;

/** Counted from the oldest solution, so that the last page is a full one. */
const BEFORE_LAST_PAGE = -21;

const PAGES: Record<string, (stored: StoredSolution[]) => [query: string, variables?: object]> = {
  "the first page of solutions": () => [QUERIES.solutions],
  "the last page": (stored) => [QUERIES.solutions, { after: stored.at(BEFORE_LAST_PAGE)?.id }],
  "a page of one design's": ([{ design }]) => [QUERIES.solutionsOfDesign, design],
};

export async function measurePaging(small: Server, large: Server): Promise<SuiteResult> {
  const servers = [small, large];
  const stored = await Promise.all(servers.map((server) => storedSolutions(server)));
  const [few, many] = stored.map(({ length }) => length);
  if (many < GROWTH * few) throw new Error(`${many} solutions are not ${GROWTH} times ${few}`);
  const figures = [];
  for (const [page, request] of Object.entries(PAGES)) {
    const times: number[][] = [[], []];
    // The servers take turns, so that a change in load touches both alike.
    for (let turn = 0; turn < WARM_TURNS + TURNS; turn++)
      for (const [at, server] of servers.entries()) times[at].push(await timeRead(server, ...request(stored[at])));
    const [before, after] = times.map((own) => median(own.slice(WARM_TURNS)));
    figures.push({ name: `Median ms of ${page}, with ${many} solutions against ${few}`, before, after });
  }
  return {
    details: figures.map(({ name, before, after }) => [name, before.toFixed(1), after.toFixed(1)]),
    measures: figures.map(({ name, before, after }) => ({
      name,
      target: `under ${LEAST_MISS} times`,
      measured: `${(after / before).toFixed(2)} times`,
      met: after / before < LEAST_MISS,
    })),
  };
}
