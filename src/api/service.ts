import type { Log } from "../support/log.js";
import type { Context } from "./context.js";
import type { Policy } from "./guard/policy.js";
import type { RequestLimits } from "./limits.js";
import type { Metrics } from "./observe/metrics.js";

/** What the two transports of one server share. */
export interface Service {
  readonly context: Context;
  readonly policy: Policy;
  readonly limits: RequestLimits;
  readonly log: Log;
  readonly metrics: Metrics;
  /** Aborts when the server begins to shut down. */
  readonly stopping: AbortSignal;
}
