import { createClient } from "graphql-ws";
import { credentials, forgetCredentials } from "./token.js";

export const ENDPOINT = "/graphql";
const LONGEST_RETRY_MS = 3000;
const FORBIDDEN = 4403;

/** Stays open, so that its state tells whether the server is there, and resumes its subscriptions after a break. */
export const socket = createClient({
  url: location.origin.replace(/^http/, "ws") + ENDPOINT,
  // Without an answer about the token, the attempt is refused and the next one asks again.
  connectionParams: () => credentials().catch(() => ({})),
  lazy: false,
  retryAttempts: Infinity,
  shouldRetry: () => true,
  retryWait: (retries) => new Promise((resolve) => setTimeout(resolve, Math.min(200 * 2 ** retries, LONGEST_RETRY_MS))),
  on: { closed: (event) => (event as CloseEvent).code === FORBIDDEN && forgetCredentials() },
});
