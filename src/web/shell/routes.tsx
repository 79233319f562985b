import type { ReactNode } from "react";
import { createBrowserRouter, type LoaderFunctionArgs, replace, useRouteError } from "react-router";
import { messageOf } from "../api/client.js";
import { FIRST_SOURCE } from "../drafts/examples.js";
import { draftOf, latestLocalDraft, newDraft } from "../drafts/store.js";
import { ComparisonPage } from "../pages/comparison-page.js";
import { DesignPage } from "../pages/design-page.js";
import { ExplorationPage } from "../pages/exploration-page.js";
import { HomePage } from "../pages/home-page.js";
import { JobsPage } from "../pages/jobs-page.js";
import { LibrariesPage } from "../pages/libraries-page.js";
import { SolutionPage } from "../pages/solution-page.js";
import { Frame } from "./frame.js";

/** The home page names its draft in its address, so that Back returns to the same one. */
function nameDraft({ request }: LoaderFunctionArgs): Response | null {
  const { searchParams } = new URL(request.url);
  if (draftOf(searchParams.get("draft") ?? "")?.source) return null;
  searchParams.set("draft", latestLocalDraft() ?? newDraft(FIRST_SOURCE, {}));
  return replace(`/?${searchParams}`);
}

/** A page that fails leaves the editor standing. */
function Failure(): ReactNode {
  return <p className="empty">This page cannot be shown: {messageOf(useRouteError())}</p>;
}

// The server sends the workbench for the same paths, in src/api/http/pages.ts.
const PAGES = [
  { path: "/", Component: HomePage, loader: nameDraft },
  { path: "/jobs", Component: JobsPage },
  { path: "/libraries", Component: LibrariesPage },
  { path: "/designs/:id", Component: DesignPage },
  { path: "/explorations/:id", Component: ExplorationPage },
  { path: "/solutions/:id", Component: SolutionPage },
  { path: "/solutions/:base/versus/:id", Component: ComparisonPage },
];

export const router = createBrowserRouter([
  { Component: Frame, HydrateFallback: () => null, children: [{ ErrorBoundary: Failure, children: PAGES }] },
]);
