import type { MetricChange } from "../edit/changes.js";
import type { Edit } from "../edit/edit.js";
import type { HintsReport } from "../edit/hints.js";
import { formatNumber, table } from "./output.js";

const MOST_PATHS_SHOWN = 5;

function section(title: string, heading: readonly string[], rows: readonly (readonly (string | number)[])[]): string[] {
  const cells = rows.map((row) => row.map((cell) => (typeof cell === "number" ? formatNumber(cell) : cell)));
  return ["", title, ...(rows.length > 0 ? table([heading, ...cells]) : ["  none"])];
}

export function changeLines(changes: readonly MetricChange[]): string[] {
  const rows = changes
    // As in the summary above, the area of the units is the estimate's and not the tables'.
    .filter(({ metric, change }) => change !== 0 && metric !== "unit-area")
    .map(({ metric, before, after, change, unit }) => [metric, before, after, change, unit ?? ""]);
  return section("changes", ["metric", "before", "after", "change", "unit"], rows);
}

/** As `cstep edit` takes it. */
function editArguments({ kind, fitClock, ...fields }: Edit): string {
  const flags = Object.entries(fields).map(([name, value]) => `--${name} ${String(value)}`);
  return [kind, ...flags, ...(fitClock ? ["--fit-clock"] : [])].join(" ");
}

export function hintLines(hints: HintsReport): string[] {
  const { states, totalSlack, shortestClock, paths, pathCount, shape, suggestions } = hints;
  return [
    ...section(
      `states, with ${formatNumber(totalSlack)} ns of slack in all; they work down to a clock of ${formatNumber(shortestClock)} ns`,
      ["state", "delay (ns)", "slack (ns)", "operations"],
      states.map(({ state, delay, slack, operations }) => [state, delay, slack, operations.join(" ")]),
    ),
    ...section(
      `the longest execution paths of ${pathCount}; * marks a state in a loop`,
      ["cycles", "time (ns)", "states"],
      paths
        .slice(0, MOST_PATHS_SHOWN)
        .map((path) => [
          path.cycles,
          path.time,
          path.states.map((state) => (path.repeated.includes(state) ? `${state}*` : state)).join(" "),
        ]),
    ),
    ...section(
      "clock against execution time",
      ["clock (ns)", "controller (ns)", "cycles", "time (ns)"],
      shape.map(({ clock, controllerDelay, callCycles, callLatency }) => [
        clock,
        controllerDelay,
        callCycles,
        callLatency,
      ]),
    ),
    ...section(
      "edits to try",
      ["gain (ns)", "area", "clock (ns)", "edit"],
      suggestions.map(({ gain, areaChange, clock, edit }) => [gain, areaChange, clock, editArguments(edit)]),
    ),
  ].slice(1);
}
