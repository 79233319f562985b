// The first and the last thing that happens to every HTTP request.
import type { ErrorRequestHandler, RequestHandler, Response } from "express";
import { withoutServerDetails } from "../../jobs/failures.js";
import { HIDDEN_FAULT } from "../faults.js";
import { bodyTooLarge, Refusal } from "../guard/refusal.js";
import type { Access } from "../guard/tokens.js";
import { type Route, Trace } from "../observe/trace.js";
import type { Service } from "../service.js";

/** What is known of a request so far. */
export interface Exchange {
  readonly trace: Trace;
  access: Access;
}

const ROUTES: readonly Route[] = ["graphql", "bitstreams", "access", "health", "metrics"];
/** As nginx logs a client that left before its answer. */
const CLIENT_LEFT = 499;

export function exchangeOf(response: Response): Exchange {
  return response.locals.exchange as Exchange;
}

export function beginExchange(service: Service): RequestHandler {
  return (request, response, next) => {
    const folder = request.path.split("/")[1]?.toLowerCase();
    const trace = new Trace(service, ROUTES.find((route) => route === folder) ?? "other", request.get("x-request-id"));
    response.locals.exchange = { trace, access: "none" } satisfies Exchange;
    response.set("x-request-id", trace.id);
    response.once("close", () => trace.end(response.headersSent ? response.statusCode : CLIENT_LEFT));
    next();
  };
}

export function sendNotFound(response: Response, message: string): void {
  response.status(404).json({ errors: [{ message, extensions: { code: "NOT_FOUND" } }] });
}

/** As Express and its body parser throw them. */
interface HttpError extends Error {
  readonly status?: number;
  readonly limit?: number;
  readonly received?: number;
}

/** Express's own handler would answer with a stack trace in HTML. It knows a handler of errors by its four parameters. */
export const sendError: ErrorRequestHandler = (thrown: HttpError, _request, response, _next) => {
  const { trace } = exchangeOf(response);
  const { status = 500, limit, received } = thrown;
  const error = limit !== undefined && received !== undefined ? bodyTooLarge(received, limit) : thrown;
  if (status >= 500) trace.noteFaults([error]);
  if (response.headersSent) return void response.destroy();
  if (status === 401) response.set("www-authenticate", "Bearer");
  response.status(status).type("json");
  if (error instanceof Refusal) {
    trace.refuse(error);
    return void response.json({ errors: [error] });
  }
  const mistake = { message: withoutServerDetails(error.message), extensions: { code: "BAD_REQUEST" } };
  response.json({ errors: [status < 500 ? mistake : HIDDEN_FAULT] });
};
