// A large solution has some 100,000 objects, which would take the cache seconds to take apart and put together again.
// None of them ever changes, so the cache keeps the whole answer as the value of one local field.
import { gql, type TypedDocumentNode } from "@apollo/client";
import { LocalState } from "@apollo/client/local-state";
import { skipToken, useQuery } from "@apollo/client/react";
import { client } from "./client.js";
import { SOLUTION, type Solution } from "./solutions.js";

interface Answer {
  readonly wholeSolution: Solution | null;
}

const WHOLE_SOLUTION: TypedDocumentNode<Answer, { id: string }> = gql`
  query WholeSolution($id: ID!) {
    wholeSolution(id: $id) @client
  }
`;

client.localState = new LocalState({
  resolvers: {
    Query: {
      wholeSolution: async (_, { id }: { id: string }) =>
        (await client.query({ query: SOLUTION, variables: { id }, fetchPolicy: "no-cache" })).data?.solution ?? null,
    },
  },
});

interface Loaded {
  /** While the next one loads, the last one stays, so that a picture keeps its place over an edit. */
  readonly solution?: Solution | null;
  readonly loading: boolean;
  readonly error?: unknown;
}

export function useSolution(id: string | undefined): Loaded {
  const { data, previousData, loading, error } = useQuery(WHOLE_SOLUTION, id ? { variables: { id } } : skipToken);
  return { solution: id ? (data ?? (loading ? previousData : undefined))?.wholeSolution : undefined, loading, error };
}
