import { type ReactNode, useMemo, useState } from "react";
import { drawPareto } from "../../draw/views.js";
import { countOf } from "../../support/words.js";
import type { Exploration, Point } from "../api/explorations.js";
import { BUILD_POINT } from "../api/jobs.js";
import { figure, withUnit } from "../format.js";
import { mutate } from "../jobs/actions.js";
import { useSubmit } from "../jobs/use-submit.js";
import { Plot } from "../picture/picture.js";
import { useParameter, useSetParameters } from "../shell/address.js";
import { Menu } from "../shell/menu.js";
import { Problems } from "../shell/problems.js";
import { Table } from "../shell/table.js";
import { type Measure, measuresOf } from "./metrics.js";
import { useSteadyRows } from "./use-steady-rows.js";

function unitsOf({ schedule }: Point): string {
  return schedule.units.map(({ count, module }) => `${count} ${module.name}`).join(", ");
}

function plotOf(exploration: Exploration, points: readonly Point[], across: Measure, up: Measure): string {
  const onFront = new Set(exploration.front.map(({ id }) => id));
  const plotted = points.map((point) => {
    const estimate = { x: across.of(point) ?? NaN, y: up.of(point) ?? NaN };
    const [area, axis] = [
      point.implementation?.area.measured,
      across.metric === "AREA" ? "x" : up.metric === "AREA" && "y",
    ];
    return {
      ...estimate,
      id: point.id,
      note: unitsOf(point),
      best: point.id === exploration.best?.id,
      beaten: !onFront.has(point.id),
      measured: axis && area !== undefined ? { ...estimate, [axis]: area } : null,
    };
  });
  return drawPareto({ xLabel: across.title, yLabel: up.title, points: plotted });
}

function useAxis(parameter: string, label: string, measures: readonly Measure[], usual: number): [Measure, ReactNode] {
  const [asked, setParameters] = [useParameter(parameter), useSetParameters()];
  const measure = measures.find(({ metric }) => metric === asked) ?? measures[usual];
  const field = (
    <label className="group">
      {label}
      <select value={measure.metric} onChange={({ target }) => setParameters({ [parameter]: target.value })}>
        {measures.map(({ metric, title }) => (
          <option key={metric} value={metric}>
            {title}
          </option>
        ))}
      </select>
    </label>
  );
  return [measure, field];
}

export function Front({ exploration }: { exploration: Exploration }): ReactNode {
  const submit = useSubmit();
  const { front, objectives, options, library } = exploration;
  // A front that grows must not move the row that the user is about to open.
  const [holds, setHolds] = useState({ pointer: false, focus: false });
  const points = useSteadyRows(front, holds.pointer || holds.focus);
  const measures = useMemo(() => measuresOf(exploration), [exploration]);
  const [[across, acrossField], [up, upField]] = [useAxis("x", "Across", measures, 0), useAxis("y", "Up", measures, 1)];
  const svg = useMemo(() => plotOf(exploration, points, across, up), [exploration, points, across, up]);
  const listed = measures.filter(
    (measure) =>
      objectives?.includes(measure.metric) ||
      [across, up].includes(measure) ||
      ["LATENCY", "AREA"].includes(measure.metric),
  );

  function open(id: string | undefined): void {
    if (id) submit(async ({ run }) => run((await mutate(BUILD_POINT, { id })).buildPoint));
  }
  const standing = ({ id }: Point): string =>
    id === exploration.best?.id ? "ranks first" : front.some((point) => point.id === id) ? "" : "beaten";

  return (
    <>
      <div className="group">
        {acrossField}
        {upField}
      </div>
      <div
        className="front"
        onPointerEnter={() => setHolds({ ...holds, pointer: true })}
        onPointerLeave={() => setHolds({ ...holds, pointer: false })}
        onFocus={() => setHolds({ ...holds, focus: true })}
        onBlur={({ currentTarget, relatedTarget }) =>
          currentTarget.contains(relatedTarget) || setHolds({ ...holds, focus: false })
        }
      >
        <Plot svg={svg} onActivate={({ dataset }) => open(dataset.point)} />
        <Table
          title="The front. Opening a point builds and verifies its hardware."
          rows={points}
          keyOf={({ id }) => id}
          columns={[
            { title: "", cell: ({ id }) => <button onClick={() => open(id)}>Open</button> },
            ...listed.map(({ title, of }) => ({ title, numeric: true, cell: (point: Point) => figure(of(point)) })),
            points.some(({ implementation }) => implementation) && {
              title: withUnit("Measured area", library.areaUnit),
              numeric: true,
              cell: ({ implementation }) => figure(implementation?.area.measured),
            },
            { title: "Clock, ns", numeric: true, cell: ({ schedule }) => figure(schedule.clock) },
            { title: "Steps", numeric: true, cell: ({ schedule }) => schedule.steps },
            options.constraints?.latency != null && {
              title: `Steps × clock, of ${figure(options.constraints.latency)} ns`,
              numeric: true,
              cell: ({ schedule }) => figure(schedule.latency),
            },
            { title: "Units", cell: unitsOf },
            {
              title: "",
              cell: ({ notes }) =>
                notes.length > 0 && (
                  <Menu title={countOf(notes.length, "note")}>
                    <Problems problems={notes} />
                  </Menu>
                ),
            },
            { title: "", cell: (point) => <span className="unbroken muted">{standing(point)}</span> },
          ]}
        />
      </div>
    </>
  );
}
