import express, { type Express } from "express";
import { beginExchange, sendError, sendNotFound } from "./http/exchange.js";
import { checkOrigin, requireToken, sendAccess } from "./http/gate.js";
import { serveGraphql } from "./http/graphql.js";
import { pages } from "./http/pages.js";
import { checkHealth } from "./observe/health.js";
import type { Service } from "./service.js";
import { BITSTREAMS } from "./views/implementation.js";

export async function createApp(service: Service): Promise<{ app: Express; stop: () => Promise<void> }> {
  const { context, policy, metrics } = service;
  const graphql = await serveGraphql(service);
  const app = express().disable("x-powered-by");
  app.use(beginExchange(service), checkOrigin(policy));

  app.use(pages);
  app.get("/access", sendAccess(policy));
  app.get("/health", async (_request, response) => {
    const status = await checkHealth(service);
    response.set("cache-control", "no-store");
    response.status(status === "ok" ? 200 : 503).json({ status });
  });

  app.use(requireToken(policy));
  app.use("/graphql", graphql.handlers);
  app.get(`${BITSTREAMS}/:id`, async (request, response) => {
    const bitstream = await context.store.bitstream(request.params.id);
    if (bitstream) response.attachment("bitstream.bin").send(bitstream);
    else sendNotFound(response, "there is no such bitstream");
  });
  app.get("/metrics", async (_request, response) => {
    const text = await metrics.text(context.store);
    response.set("content-type", metrics.contentType).end(text);
  });

  app.use((_request, response) => sendNotFound(response, "there is no such route; the API is at /graphql"));
  app.use(sendError);
  return { app, stop: graphql.stop };
}
