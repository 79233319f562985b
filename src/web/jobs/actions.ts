// Every action gets an answer: it is seen to be under way, and a failure is listed. None waits for another.
import { makeVar, type OperationVariables, type TypedDocumentNode } from "@apollo/client";
import { client, messageOf, refresh } from "../api/client.js";
import { type Problem, VIEWER } from "../api/jobs.js";
import { dismissAnswers, notify, problemOf } from "./notices.js";

/** The server's reasons for not doing what was asked. */
class Refusal extends Error {
  constructor(readonly problems: readonly Problem[]) {
    super(problems[0].message);
  }
}

/** How many actions wait for the server. */
export const waiting = makeVar(0);

/** `draft` is the key of the draft into which the problems may point. */
export function act(work: () => Promise<unknown>, draft?: string): void {
  dismissAnswers();
  waiting(waiting() + 1);
  work()
    .catch((error) =>
      notify({ problems: error instanceof Refusal ? error.problems : [problemOf(messageOf(error))], draft }),
    )
    .finally(() => waiting(waiting() - 1));
}

/** Throws the errors of a payload, if it has any. */
export function accepted<Payload extends { readonly errors: readonly Problem[] }>(payload: Payload): Payload {
  if (payload.errors.length > 0) throw new Refusal(payload.errors);
  return payload;
}

export async function mutate<Data, Variables extends OperationVariables>(
  mutation: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  if (client.readQuery({ query: VIEWER })?.viewer.readOnly)
    throw new Error("Your token is read-only, so nothing was changed. Sign out to give another.");
  const { data } = await client.mutate({ mutation, variables });
  refresh();
  return data as Data;
}

/** For what is wanted once, such as a download. */
export async function fetchOnce<Data, Variables extends OperationVariables>(
  query: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  return (await client.query({ query, variables, fetchPolicy: "no-cache" })).data as Data;
}
