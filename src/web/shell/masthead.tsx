import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { Link, NavLink } from "react-router";
import { LIVE } from "../api/client.js";
import { VIEWER } from "../api/jobs.js";
import { isSignedIn, signOut } from "../api/token.js";
import { ThemeSelect } from "./theme-select.js";

export function Masthead({ children }: { children: ReactNode }): ReactNode {
  const { data, previousData } = useQuery(VIEWER, LIVE);
  return (
    <header className="bar masthead">
      <strong>
        <Link to="/">cstep</Link>
      </strong>
      <nav>
        <NavLink to="/">Designs</NavLink>
        <NavLink to="/jobs">Jobs</NavLink>
        <NavLink to="/libraries">Libraries</NavLink>
        <a href="/graphiql">API</a>
      </nav>
      <span className="spacer" />
      {(data ?? previousData)?.viewer.readOnly && (
        <span className="badge" title="This token can look and download, but not build, edit, cancel or delete">
          Read-only
        </span>
      )}
      {children}
      <ThemeSelect />
      {isSignedIn() && <button onClick={signOut}>Sign out</button>}
    </header>
  );
}
