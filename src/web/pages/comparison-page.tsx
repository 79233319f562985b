import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { Link, useParams } from "react-router";
import { COMPARISON } from "../api/solutions.js";
import { useSolution } from "../api/use-solution.js";
import { moment } from "../format.js";
import { solutionAddress } from "../shell/address.js";
import { Pending } from "../shell/pending.js";
import { Notes } from "../shell/problems.js";
import { Metrics } from "../solution/metrics.js";
import { Verdict } from "../solution/verdict.js";
import { useView } from "../solution/views.js";

export function ComparisonPage(): ReactNode {
  const { base = "", id = "" } = useParams();
  const queries = [useSolution(base), useSolution(id)];
  const comparison = useQuery(COMPARISON, { variables: { id, base } }).data?.solution?.compare;
  const [left, right] = queries.map(({ solution }) => solution);
  const { Content, tabs } = useView("view", "View");
  if (!left || !right) return <Pending query={queries[left ? 1 : 0]} what="solution" />;
  return (
    <div className="stack">
      <div className="bar tabs">{tabs}</div>
      <Notes notes={comparison?.notes ?? []} />
      <div className="halves" role="tabpanel" aria-label="View">
        {[left, right].map((solution, side) => (
          <section key={side} className="stack">
            <div className="bar">
              <h1>{solution.design.name}</h1>
              <span className="muted">{solution.library.name}</span>
              <Link to={solutionAddress(solution.id)}>{moment(solution.createdAt)}</Link>
              <Verdict solution={solution} />
            </div>
            <Metrics solution={solution} changes={(side === 1 && comparison?.changes) || []} isCompared />
            <Content solution={solution} />
          </section>
        ))}
      </div>
    </div>
  );
}
