import type { TadaDocumentNode } from "gql.tada";
import { print } from "graphql";
import { createClient } from "graphql-ws";
import { credentials, fetchWithToken } from "./token.js";

const ENDPOINT = "/graphql";
export const sockets = createClient({
  url: location.origin.replace(/^http/, "ws") + ENDPOINT,
  connectionParams: credentials,
});

interface Answer<Data> {
  readonly data?: Data | null;
  readonly errors?: readonly { readonly message: string }[];
}

function dataOf<Data>({ data, errors }: Answer<Data>): Data {
  if (errors || !data) throw new Error(errors?.map(({ message }) => message).join("\n") ?? "The answer is empty.");
  return data;
}

function unreachable(): never {
  throw new Error("The server does not answer. Is `cstep serve` running?");
}

export async function ask<Data, Variables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  const body = JSON.stringify({ query: print(document), variables });
  const headers = { "content-type": "application/json" };
  const response = await fetchWithToken(ENDPOINT, { method: "POST", headers, body }).catch(unreachable);
  return dataOf((await response.json()) as Answer<Data>);
}

/** Hands over each event of a subscription, until it ends or the signal is aborted. */
export async function follow<Data>(
  document: TadaDocumentNode<Data, { id: string }>,
  id: string,
  onEvent: (data: Data) => void,
  signal?: AbortSignal,
): Promise<void> {
  const events = sockets.iterate<Data>({ query: print(document), variables: { id } });
  signal?.addEventListener("abort", () => void events.return?.());
  try {
    for await (const event of events) onEvent(dataOf(event));
  } catch (error) {
    // A socket fails with a DOM event or a list of GraphQL errors.
    if (Array.isArray(error)) dataOf({ errors: error });
    if (error instanceof Error) throw error;
    unreachable();
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
