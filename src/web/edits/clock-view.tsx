import type { ReactNode } from "react";
import { drawClockCurve } from "../../draw/views.js";
import type { Solution } from "../api/solutions.js";
import { figure } from "../format.js";
import { Plot } from "../picture/picture.js";
import { Table } from "../shell/table.js";
import { predictionColumns } from "./prediction-columns.js";
import { useEdit } from "./use-edit.js";
import { WithHints } from "./with-hints.js";

export function ClockView({ solution }: { solution: Solution }): ReactNode {
  const edit = useEdit(solution);
  return (
    <WithHints id={solution.id}>
      {({ shape }) => {
        const points = shape.map(({ clock, callLatency }) => ({ clock, value: callLatency }));
        function choose({ dataset }: SVGElement): void {
          const point = shape.find(({ clock }) => clock === Number(dataset.clock));
          if (point) edit(point.edit);
        }
        return (
          <>
            <Plot
              svg={drawClockCurve({ label: "latency (ns)", points, clock: solution.schedule.clock })}
              onActivate={choose}
            />
            <Table
              title="This solution at other clocks"
              rows={shape}
              columns={[
                { title: "Clock, ns", numeric: true, cell: ({ clock }) => figure(clock) },
                {
                  title: "In the controller, ns",
                  numeric: true,
                  cell: ({ controllerDelay }) => figure(controllerDelay),
                },
                { title: "Cycles", numeric: true, cell: ({ callCycles }) => figure(callCycles) },
                { title: "Latency, ns", numeric: true, cell: ({ callLatency }) => figure(callLatency) },
                ...predictionColumns(solution, edit),
              ]}
            />
          </>
        );
      }}
    </WithHints>
  );
}
