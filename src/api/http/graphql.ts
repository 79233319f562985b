// GraphQL over HTTP.
import { setImmediate } from "node:timers/promises";
import { ApolloServer, type ApolloServerPlugin, type GraphQLResponse, HeaderMap } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { expressMiddleware } from "@as-integrations/express5";
import express, { type RequestHandler } from "express";
import type { Context } from "../context.js";
import { hideFaults } from "../faults.js";
import { screenDocument } from "../guard/document.js";
import { Meter } from "../guard/meter.js";
import { operationRefusal } from "../guard/operation.js";
import { bodyTooLarge, type Refusal } from "../guard/refusal.js";
import { servedSchema } from "../guard/served-schema.js";
import type { RequestLimits } from "../limits.js";
import type { Trace } from "../observe/trace.js";
import type { Service } from "../service.js";
import { type Exchange, exchangeOf } from "./exchange.js";

type HttpContext = Context & Exchange & { readonly meter: Meter };

/** The body parser would read all that is announced before it refuses. */
function checkLength({ bodyBytes }: RequestLimits): RequestHandler {
  return (request, _response, next) => {
    const length = Number(request.get("content-length"));
    next(length > bodyBytes ? bodyTooLarge(length, bodyBytes) : undefined);
  };
}

/** Apollo has no hook that can refuse a document before it is parsed. */
function screen(limits: RequestLimits): RequestHandler<object, unknown, { query?: unknown } | undefined> {
  return (request, _response, next) => {
    // Without a body, the integration blames the server's set-up rather than the request.
    request.body ??= {};
    // Express stops at the thousandth parameter of a URL, and Apollo does not.
    const inUrl = new URL(request.url, "http://localhost").searchParams.get("query");
    for (const query of [request.body.query, inUrl])
      if (query && typeof query === "string") screenDocument(query, limits);
    next();
  };
}

/**
 * Node accepts one connection in each turn of its event loop. Were a turn to answer every request that is ready, a
 * new client of a busy server would wait for seconds.
 */
function oneEachTurn(): RequestHandler {
  let turn = Promise.resolve();
  return async (_request, _response, next) => {
    await (turn = turn.then(() => setImmediate()));
    next();
  };
}

function refused(refusal: Refusal, trace: Trace): GraphQLResponse {
  trace.refuse(refusal);
  return {
    http: { status: refusal.status, headers: new HeaderMap() },
    body: { kind: "single", singleResult: { errors: [refusal.toJSON()] } },
  };
}

function guardOperations(limits: RequestLimits): ApolloServerPlugin<HttpContext> {
  return {
    requestDidStart: ({ contextValue: { trace, access, meter } }) =>
      Promise.resolve({
        responseForOperation: ({ document, operation, request: { variables } }) => {
          trace.operation = operation;
          const refusal = operation && operationRefusal({ document, operation, variables }, access, limits);
          return Promise.resolve(refusal ? refused(refusal, trace) : null);
        },
        willSendResponse: ({ response, errors = [] }) => {
          trace.noteFaults(errors);
          if (meter.refusal) {
            const { http, body } = refused(meter.refusal, trace);
            response.http.status = http.status;
            response.body = body;
          }
          return Promise.resolve();
        },
      }),
  };
}

export async function serveGraphql({
  context,
  limits,
  log,
}: Service): Promise<{ handlers: RequestHandler[]; stop: () => Promise<void> }> {
  const apollo = new ApolloServer<HttpContext>({
    schema: servedSchema,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: false,
    logger: log,
    formatError: hideFaults,
    plugins: [
      guardOperations(limits),
      ApolloServerPluginCacheControlDisabled(),
      // Each of these would otherwise reach Apollo's servers, given the right environment variables.
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  const execute = expressMiddleware(apollo, {
    context: ({ res }) => Promise.resolve({ ...context, ...exchangeOf(res), meter: new Meter(limits.resultValues) }),
  });
  const readBody = express.json({ limit: limits.bodyBytes });
  const handlers = [checkLength(limits), readBody, oneEachTurn(), screen(limits), execute];
  return { handlers, stop: () => apollo.stop() };
}
