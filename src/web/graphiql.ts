import "graphiql/setup-workers/vite";
import "graphiql/style.css";
import { createTransport } from "@graphiql/toolkit";
import { GraphiQL } from "graphiql";
import { createElement } from "react";
import { createRoot } from "react-dom/client";
import { sockets } from "./api/client.js";
import { fetchWithToken } from "./api/token.js";
import { EXAMPLES } from "./examples.js";

const transport = createTransport({
  url: "/graphql",
  fetch: fetchWithToken,
  subscriptionClient: sockets,
  enableIncrementalDelivery: false,
});
const defaultTabs = EXAMPLES.map((query) => ({ query }));
createRoot(document.getElementById("root") as HTMLElement).render(createElement(GraphiQL, { transport, defaultTabs }));
