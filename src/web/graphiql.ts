import "graphiql/setup-workers/vite";
import "graphiql/style.css";
import { createTransport } from "@graphiql/toolkit";
import { GraphiQL } from "graphiql";
import { createElement } from "react";
import { createRoot } from "react-dom/client";
import { ENDPOINT, socket } from "./api/socket.js";
import { fetchWithToken } from "./api/token.js";
import { EXAMPLES } from "./examples.js";

const transport = createTransport({
  url: ENDPOINT,
  fetch: fetchWithToken,
  subscriptionClient: socket,
  enableIncrementalDelivery: false,
});
const defaultTabs = EXAMPLES.map((query) => ({ query }));
createRoot(document.getElementById("root") as HTMLElement).render(createElement(GraphiQL, { transport, defaultTabs }));
