/** What one request may ask for, over HTTP and WebSocket alike. */
export interface RequestLimits {
  readonly bodyBytes: number;
  /** Bounds a document's lexical tokens, and also the work of expanding its fragments and merging its fields. */
  readonly documentTokens: number;
  readonly queryDepth: number;
  /** Estimated before the operation runs. */
  readonly queryCost: number;
  /** Counted while it runs, since only then is the length of a list known. */
  readonly resultValues: number;
  readonly pageSize: number;
  /** Operations of any type that are under way on one socket. */
  readonly subscriptions: number;
  /** How long a socket has to introduce itself. */
  readonly handshakeSeconds: number;
}

export const DEFAULT_REQUEST_LIMITS: RequestLimits = {
  bodyBytes: 8 * 1024 * 1024,
  documentTokens: 10_000,
  queryDepth: 20,
  queryCost: 100_000,
  resultValues: 500_000,
  pageSize: 100,
  subscriptions: 100,
  handshakeSeconds: 3,
};

/** The size of a page that is asked for without `first`. */
export const DEFAULT_PAGE = 20;

export const DEFAULT_GRACE_SECONDS = 3;
