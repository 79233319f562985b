import "./styles/base.css";
import "./styles/layout.css";
import "./styles/source.css";
import "./styles/views.css";
import { ApolloProvider } from "@apollo/client/react";
import { createRoot } from "react-dom/client";
import { RouterProvider } from "react-router/dom";
import { STYLESHEET } from "../draw/views.js";
import { client } from "./api/client.js";
import { router } from "./shell/routes.js";

createRoot(document.getElementById("root") as HTMLElement).render(
  <ApolloProvider client={client}>
    <style>{STYLESHEET}</style>
    {/* In a transition, keystrokes could reach the draft of the page that is being left. */}
    <RouterProvider router={router} useTransitions={false} />
  </ApolloProvider>,
);
