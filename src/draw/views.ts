// Every view is a pure function from plain data to an SVG element, which needs `STYLESHEET` in its page.
// docs/workbench.md lists the data attributes by which a page links the views.
export { drawBreakdown } from "./breakdown.js";
export { drawDataflow } from "./dataflow.js";
export { drawDatapath } from "./datapath.js";
export { drawFloorplan } from "./floorplan.js";
export { stateNumbering } from "./folds.js";
export type * from "./inputs.js";
export { drawLifetimes } from "./lifetimes.js";
export { operationToken } from "./marks.js";
export { drawClockCurve, drawPareto } from "./plots.js";
export { drawSchedule } from "./schedule.js";
export { drawStates } from "./states.js";
export { STYLESHEET } from "./style.js";
