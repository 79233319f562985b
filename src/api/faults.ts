import { GraphQLError, type GraphQLFormattedError } from "graphql";

export const HIDDEN_FAULT = {
  message: "internal fault: see the server's log",
  extensions: { code: "INTERNAL_SERVER_ERROR" },
} as const;

/** The exception behind an error that is not the client's doing. */
export function faultOf(error: unknown): unknown {
  if (!(error instanceof GraphQLError)) return error;
  const { originalError, nodes, path } = error;
  // Without a path, an error that points into the document is about a value that the client gave.
  return originalError && (path || !nodes) ? faultOf(originalError) : undefined;
}

export function hideFaults(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  return faultOf(error) === undefined ? formatted : { ...formatted, ...HIDDEN_FAULT };
}

/** For a query or a subscription, which has no payload to carry a mistake. */
export function badArgument(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: "BAD_USER_INPUT" } });
}
