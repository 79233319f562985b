import { GraphQLError, type GraphQLFormattedError } from "graphql";
import { withoutServerDetails } from "../jobs/failures.js";
import { CstepError } from "../support/errors.js";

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
  const fault = faultOf(error);
  if (fault === undefined) return formatted;
  if (!(fault instanceof CstepError) || fault.kind !== "input") return { ...formatted, ...HIDDEN_FAULT };
  // Such as a database that is down. A mutation says the same in its payload.
  return {
    ...formatted,
    message: withoutServerDetails(fault.message),
    extensions: { code: fault.diagnostics[0].code },
  };
}

/** For a query or a subscription, which has no payload to carry a mistake. */
export function badArgument(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: "BAD_USER_INPUT" } });
}
