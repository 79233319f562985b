import { ApolloClient, ApolloLink, HttpLink, InMemoryCache, makeVar, ServerError } from "@apollo/client";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import { POSSIBLE_TYPES, SCHEMA } from "./served-schema.js";
import { ENDPOINT, socket } from "./socket.js";
import { fetchWithToken } from "./token.js";

/** Other ids are no identities: an operation's is unique only in its solution, and a solution's library is a copy. */
const ENTITIES = new Set(["Design", "DesignPoint", "Exploration", "Implementation", "Job", "Solution"]);

/** What belongs to a stored result never changes, so the parts that two queries ask for add up. */
const VALUES = Object.keys(SCHEMA.getTypeMap()).filter((name) => !ENTITIES.has(name));

function unreachable(): never {
  throw new Error("The server does not answer. Is `cstep serve` running?");
}

export const client = new ApolloClient({
  link: ApolloLink.split(
    ({ operationType }) => operationType === "subscription",
    new GraphQLWsLink(socket),
    new HttpLink({ uri: ENDPOINT, fetch: (url, init) => fetchWithToken(url, init).catch(unreachable) }),
  ),
  cache: new InMemoryCache({
    possibleTypes: POSSIBLE_TYPES,
    dataIdFromObject: ({ __typename = "", id }) => (ENTITIES.has(__typename) && id ? `${__typename}:${id}` : undefined),
    typePolicies: Object.fromEntries(VALUES.map((name) => [name, { merge: true }])),
  }),
});

/** For a query whose answer can change. It is asked again whenever it is shown, and by `refresh`. */
export const LIVE = {
  fetchPolicy: "cache-and-network",
  // An identical request that is under way may have left before the change.
  context: { queryDeduplication: false },
} as const;

/** Asks again for whatever is on screen and can have changed, or could not be loaded. */
export function refresh(): void {
  for (const query of client.getObservableQueries("active")) {
    const isStale = query.options.fetchPolicy === LIVE.fetchPolicy || query.getCurrentResult().error;
    // A failure shows where the query is used.
    if (isStale) query.refetch().catch(() => undefined);
  }
}

/** After a deletion, which takes much with it that the cache cannot tell. What is on screen is asked for again. */
export function forget(): void {
  const { cache } = client;
  for (const fieldName of ["design", "solution", "wholeSolution", "exploration"]) cache.evict({ fieldName });
  cache.gc();
}

export const isOffline = makeVar(false);
socket.on("closed", () => isOffline(true));
socket.on("connected", () => {
  if (isOffline()) refresh();
  isOffline(false);
});
// Another tab or another client may have been at work.
addEventListener("focus", refresh);

export function messageOf(error: unknown): string {
  if (ServerError.is(error) && error.response.headers.get("content-type")?.includes("json")) {
    const { errors } = JSON.parse(error.bodyText) as { errors?: { message: string }[] };
    if (errors) return errors.map(({ message }) => message).join("\n");
  }
  return error instanceof Error ? error.message : String(error);
}
