// What clients read.
import type { Server } from "./server.js";

const SOLUTION_PAGE = "nodes { id createdAt design { name } schedule { clock steps } estimate { area { total } } }";
const PAGE_INFO = "pageInfo { hasNextPage endCursor }";

export const QUERIES = {
  designs: `{ designs { nodes { id name language createdAt } ${PAGE_INFO} } }`,
  solutions: `query ($after: String) { solutions(after: $after) { ${SOLUTION_PAGE} ${PAGE_INFO} } }`,
  solutionsOfDesign: `query ($id: ID!) { design(id: $id) { solutions { ${SOLUTION_PAGE} ${PAGE_INFO} } } }`,
  solution: `query ($id: ID!) { solution(id: $id) {
    schedule { clock steps optimal operations { id kind start cycles unit { name } } }
    binding { units { name module { name } } registers { name } multiplexers { name } }
    estimate { area { total } timing { staticClock criticalPath { kind name } } }
  } }`,
  job: "query ($id: ID!) { job(id: $id) { status stage fraction errors { message } } }",
};

export interface StoredSolution {
  readonly id: string;
  readonly design: { readonly id: string };
  readonly job: { readonly id: string; readonly kind: string };
}

interface Listing {
  readonly solutions: { nodes: StoredSolution[]; pageInfo: { hasNextPage: boolean; endCursor: string } };
}

/** Newest first. */
export async function storedSolutions(server: Server, after?: string): Promise<StoredSolution[]> {
  const selection = `nodes { id design { id } job { id kind } } ${PAGE_INFO}`;
  const query = `query ($after: String) { solutions(first: 100, after: $after) { ${selection} } }`;
  const { nodes, pageInfo } = (await server.ask<Listing>(query, { after })).solutions;
  return pageInfo.hasNextPage ? [...nodes, ...(await storedSolutions(server, pageInfo.endCursor))] : nodes;
}

/** In milliseconds. Throws when the record that was asked for is missing. */
export async function timeRead(server: Server, query: string, variables?: object): Promise<number> {
  const began = performance.now();
  const data = await server.ask<object>(query, variables);
  if (Object.values(data).includes(null)) throw new Error(`nothing was found for ${query}`);
  return performance.now() - began;
}
