import { GraphQLError } from "graphql";

const HTTP_STATUS = {
  UNAUTHENTICATED: 401,
  READ_ONLY: 403,
  HOST_NOT_ALLOWED: 403,
  ORIGIN_NOT_ALLOWED: 403,
  BODY_TOO_LARGE: 413,
  DOCUMENT_TOO_LARGE: 400,
  QUERY_TOO_DEEP: 400,
  QUERY_TOO_COSTLY: 400,
  RESULT_TOO_LARGE: 400,
  PAGE_TOO_LARGE: 400,
  TOO_MANY_SUBSCRIPTIONS: 429,
  GRAPHQL_PARSE_FAILED: 400,
  GRAPHQL_VALIDATION_FAILED: 400,
} as const;

export type RefusalCode = keyof typeof HTTP_STATUS;

/** A request that the server will not serve. Both transports send it as the same GraphQL error. */
export class Refusal extends GraphQLError {
  readonly status: number;

  constructor(
    readonly code: RefusalCode,
    message: string,
    { limit, found, at }: { limit?: number; found?: number; at?: GraphQLError } = {},
  ) {
    const extensions = limit === undefined ? { code } : { code, limit, found };
    super(message, { source: at?.source, positions: at?.positions, extensions });
    this.status = HTTP_STATUS[code];
  }
}

export function overLimit(code: RefusalCode, finding: string, found: number, limit: number): Refusal {
  return new Refusal(code, `${finding}; the limit is ${limit}`, { limit, found });
}

export function bodyTooLarge(found: number, limit: number): Refusal {
  return overLimit("BODY_TOO_LARGE", `the request has ${found} bytes`, found, limit);
}

export function unauthenticated(): Refusal {
  return new Refusal("UNAUTHENTICATED", "this server needs a valid token, sent as 'Authorization: Bearer TOKEN'");
}
