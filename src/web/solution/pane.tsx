import type { ReactNode } from "react";
import type { Solution } from "../api/solutions.js";
import { useView } from "./views.js";

interface Props {
  readonly solution: Solution;
  /** The parameter of the address that holds its view. */
  readonly parameter: string;
  readonly label: string;
  readonly children?: ReactNode;
}

export function Pane({ solution, parameter, label, children }: Props): ReactNode {
  const { Content, tabs } = useView(parameter, label);
  return (
    <section className="stack pane">
      <div className="bar tabs">
        {tabs}
        <span className="trailing">{children}</span>
      </div>
      <div className="stack" role="tabpanel" aria-label={label}>
        <Content solution={solution} />
      </div>
    </section>
  );
}
