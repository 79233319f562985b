import type { ReactNode } from "react";
import type { Solution } from "../api/solutions.js";
import { ClockView } from "../edits/clock-view.js";
import { HintsView } from "../edits/hints-view.js";
import { useParameter, useSetParameters } from "../shell/address.js";
import { Tabs } from "../shell/tabs.js";
import * as drawings from "./drawings.js";
import { FilesView } from "./files-view.js";
import { ImplementationView } from "./implementation-view.js";
import { type Kind, LinkedPicture } from "./linked-picture.js";
import { ScheduleView } from "./schedule-view.js";

interface View {
  readonly name: string;
  readonly title: string;
  readonly Content: (props: { solution: Solution }) => ReactNode;
}

function picture(kind: Kind): View["Content"] {
  return ({ solution }) => <LinkedPicture solution={solution} {...kind} />;
}

const VIEWS: readonly View[] = [
  { name: "schedule", title: "Schedule", Content: ScheduleView },
  { name: "dataflow", title: "Data flow", Content: picture({ draw: drawings.dataflow, reduces: "folds" }) },
  { name: "lifetimes", title: "Lifetimes", Content: picture({ draw: drawings.lifetimes, reduces: "folds" }) },
  { name: "datapath", title: "Datapath", Content: picture({ draw: drawings.datapath, reduces: "around" }) },
  { name: "states", title: "States", Content: picture({ draw: drawings.states, reduces: "folds" }) },
  { name: "floorplan", title: "Floorplan", Content: picture({ draw: drawings.floorplan, fitted: true }) },
  { name: "breakdown", title: "Breakdown", Content: picture({ draw: drawings.breakdown, fitted: true }) },
  { name: "clock", title: "Clock", Content: ClockView },
  { name: "hints", title: "Hints", Content: HintsView },
  { name: "hdl", title: "HDL", Content: FilesView },
  { name: "implementation", title: "Measured", Content: ImplementationView },
];

/** The view that a parameter of the address names, and the tabs that change it. */
export function useView(parameter: string, label: string): { Content: View["Content"]; tabs: ReactNode } {
  const [asked, setParameters] = [useParameter(parameter), useSetParameters()];
  const { name, Content } = VIEWS.find((view) => view.name === asked) ?? VIEWS[0];
  const tabs = (
    <Tabs label={label} tabs={VIEWS} current={name} onChoose={(next) => setParameters({ [parameter]: next })} />
  );
  return { Content, tabs };
}
