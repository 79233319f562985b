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
    .filter(({ change }) => change !== 0)
    .map(({ metric, before, after, change }) => [metric, before, after, change]);
  return section("changes", ["metric", "before", "after", "change"], rows);
}

/** As `cstep edit` takes it. */
function editArguments({ kind, fitClock, ...fields }: Edit): string {
  const flags = Object.entries(fields).map(([name, value]) => `--${name} ${String(value)}`);
  return [kind, ...flags, ...(fitClock ? ["--fit-clock"] : [])].join(" ");
}

export function hintLines({ states, totalSlack, paths, pathCount, shape, suggestions }: HintsReport): string[] {
  return [
    ...section(
      `states, with ${formatNumber(totalSlack)} ns of slack in all`,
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
      ["gain (ns)", "area", "edit"],
      suggestions.map(({ gain, areaChange, edit }) => [gain, areaChange, editArguments(edit)]),
    ),
  ].slice(1);
}
