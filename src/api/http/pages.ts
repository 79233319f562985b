// The workbench and GraphiQL. They hold no data, and ask for the token themselves.
import express, { type RequestHandler, Router } from "express";
import { packagePath } from "../../support/package-path.js";

const WEB_ROOT = packagePath("dist/web");

const WORKBENCH_PATHS = [
  "/",
  "/jobs",
  "/libraries",
  "/designs/:id",
  "/explorations/:id",
  "/solutions/:id",
  "/solutions/:id/versus/:other",
];

function sendPage(file: string): RequestHandler {
  return (_request, response) => {
    response.sendFile(file, { root: WEB_ROOT }, (error) => {
      if (error && !response.headersSent)
        response.status(404).type("text").send("This page is not built: run `npm run build`.\n");
    });
  };
}

const sendGraphiql = sendPage("graphiql.html");

const graphiqlForBrowsers: RequestHandler = (request, response, next) => {
  if (request.query.query === undefined && request.accepts(["json", "html"]) === "html")
    sendGraphiql(request, response, next);
  else next();
};

export const pages: Router = Router()
  .get(WORKBENCH_PATHS, sendPage("index.html"))
  .get("/graphiql", sendGraphiql)
  .get("/graphql", graphiqlForBrowsers)
  .use("/web", express.static(WEB_ROOT));
