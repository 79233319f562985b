import { describe, expect, test } from "vitest";
import type { Box, Coordinates } from "../../src/draw/inputs.js";
import { layOutSchematic } from "../../src/draw/schematic.js";
import * as draw from "../../src/draw/views.js";
import { range } from "../../src/support/collections.js";
import { itemsOf, operation } from "./markup.js";

const overlap = (a: Box, b: Box) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

const overlapping = (boxes: Box[]) => boxes.filter((a, at) => boxes.slice(0, at).some((b) => overlap(a, b)));

/** Ten operations a step, each reading two of the steps before. */
function lattice(count: number) {
  const operations = range(count).map((at) =>
    operation(`n${at}`, Math.floor(at / 10), {
      predecessors: [at - 10, at - 27].filter((from) => from >= 0).map((from) => ({ id: `n${from}` })),
    }),
  );
  return { blocks: [{ name: "entry", start: 0, steps: Math.ceil(count / 10) }], operations };
}

describe("the schedule chart", () => {
  const blocks = [
    { name: "entry", start: 0, steps: 3 },
    { name: "then", start: 3, steps: 1 },
    { name: "else", start: 3, steps: 2 },
  ];

  test("puts each operation in the rows of its steps and the column of its unit", () => {
    const operations = [
      operation("long", 1, { cycles: 2, unit: { name: "u1" } }),
      operation("late", 4, { block: { index: 2 }, unit: { name: "u2" } }),
    ];
    const svg = draw.drawSchedule({ blocks, operations });
    const [rows, columns] = [itemsOf(svg, "data-step"), itemsOf(svg, "data-column")];
    const covered = itemsOf(svg, "data-operation").map((bar) => [
      rows.filter((row) => overlap(row, bar)).map(({ data }) => `${data["data-block"]}:${data["data-step"]}`),
      columns.filter((column) => overlap({ ...column, height: 1e4 }, bar)).map(({ data }) => data["data-unit"]),
    ]);
    expect(covered).toEqual([
      [["0:1", "0:2"], ["u1"]],
      [["2:4"], ["u2"]],
    ]);
    expect(rows.map(({ data }) => [+data["data-y"], +data["data-height"]])).toEqual(rows.map((r) => [r.y, r.height]));
  });

  test("sets operations that overlap on one unit side by side", () => {
    const operations = [0, 1].map((start) => operation(`p${start}`, start, { cycles: 2, unit: { name: "u" } }));
    const bars = itemsOf(draw.drawSchedule({ blocks, operations }), "data-operation");
    expect([bars.length, overlapping(bars)]).toEqual([2, []]);
  });

  test("tells a chain from a dependence across steps", () => {
    const chart = (start: number) =>
      draw.drawSchedule({
        blocks,
        operations: [operation("a", 0), operation("b", start, { predecessors: [{ id: "a" }] })],
      });
    expect([0, 1].map((start) => chart(start).includes("edge chain"))).toEqual([true, false]);
  });
});

test.each([30, 300])("a data-flow graph of %i operations flows downwards without overlap", (count) => {
  const schedule = lattice(count);
  const nodes = itemsOf(draw.drawDataflow(schedule), "data-operation");
  const yOf = (id: string) => nodes[Number(id.slice(1))].y;
  expect([nodes.length, overlapping(nodes)]).toEqual([count, []]);
  expect(schedule.operations.filter(({ id, predecessors }) => predecessors.some((p) => yOf(p.id) >= yOf(id)))).toEqual(
    [],
  );
});

test("huge designs are cut short, and the picture says so", () => {
  const schedule = lattice(60_000);
  const states = range(4000).map((at) => ({
    name: `s${at}`,
    actions: [],
    successors: [{ name: `s${at + 1}` }],
    finishes: false,
  }));
  expect(draw.drawSchedule(schedule)).toMatch(/first 5000 of 6000 steps.*first 5000 of 60000 operations/);
  expect(draw.drawDataflow(schedule)).toContain("first 5000 of 60000 operations");
  expect(draw.drawStates({ states, schedule })).toContain("first 3000 of 4000 states");
});

describe("a fold", () => {
  const blocks = [
    { name: "entry", start: 0, steps: 4 },
    { name: "body", title: "body, line 7", start: 4, steps: 3 },
  ];
  const operations = [
    operation("own", 0),
    operation("shared", 0),
    operation("inner1", 1),
    operation("inner2", 3),
    ...[4, 6].map((start) => operation(`loop${start}`, start, { block: { index: 1 } })),
  ];
  const call = { id: "f", title: "f()", operations: ["shared", "inner1", "inner2"] };
  const schedule = { blocks, operations, folds: [{ id: "l", title: "the loop", blocks: [1] }, call] };
  const held = (svg: string) =>
    itemsOf(svg, "data-fold").flatMap(({ data }) => (data["data-operations"] ? [data["data-operations"]] : []));

  test("takes one row for a loop, and one for the steps that a function has to itself", () => {
    const svg = draw.drawSchedule(schedule);
    expect(itemsOf(svg, "data-y").map(({ title }) => title)).toEqual([
      "step 0 of entry",
      "f(), folded: 3 steps, 2 operations",
      "the loop, folded: 3 steps, 2 operations",
    ]);
    expect(itemsOf(svg, "data-operation").map(({ data }) => [data["data-operation"], data.class])).toEqual([
      ["own", "blue"],
      ["shared", "grey faded"],
    ]);
  });

  test("is one node of the data flow and of the states", () => {
    const states = range(7).map((at) => ({
      name: `s${at}`,
      actions: [],
      successors: [{ name: `s${at < 6 ? at + 1 : 4}` }],
      finishes: at === 6,
    }));
    expect(held(draw.drawDataflow(schedule))).toEqual(["shared inner1 inner2", "loop4 loop6"]);
    expect(held(draw.drawStates({ states, schedule }))).toEqual(["inner1 inner2", "loop4 loop6"]);
  });
});

test("many units with one operation each share a column", () => {
  const operations = range(50).map((at) => operation(`x${at}`, at, { unit: { name: `gate${Math.min(at, 48)}` } }));
  const svg = draw.drawSchedule({ blocks: [{ name: "b", start: 0, steps: 50 }], operations });
  expect(itemsOf(svg, "data-column").map(({ data }) => data["data-column"])).toEqual(["adder × 48", "gate48"]);
});

test("a state lists its operations, and a branch shows its condition", () => {
  const schedule = {
    blocks: [{ name: "b", start: 0, steps: 2 }],
    operations: [operation("a b", 0, { cycles: 2 }), operation("c", 1)],
  };
  const branches = [{ condition: "again", target: { name: "s1" } }, { condition: "not again" }];
  const svg = draw.drawStates({
    schedule,
    states: [
      { name: "s0", actions: [], successors: [{ name: "s1" }], finishes: false },
      { name: "s1", actions: [], successors: [{ name: "s1" }], finishes: true, branches },
    ],
  });
  expect(itemsOf(svg, "data-state").map(({ data }) => data["data-operations"])).toEqual(["a%20b", "a%20b c"]);
  expect(svg).toMatch(/>again<.*>not again</);
});

test("in a schematic, no wire runs along another net or through a part", () => {
  const parts = range(30).map((at) => ({ name: `p${at}`, column: at % 4, width: 40 }));
  const wires = range(90).map((at) => ({ from: `p${at % 30}`, to: `p${(at * 7 + Math.floor(at / 30) * 11) % 30}` }));
  const { boxes, routes } = layOutSchematic(parts, wires, Infinity);
  const between = (a: Coordinates, b: Coordinates) => {
    const [across, down] = [Math.abs(a.x - b.x), Math.abs(a.y - b.y)];
    const box = { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: across || 1, height: down || 1 };
    return { ...box, upright: across === 0, slanted: across > 0 && down > 0 };
  };
  const segments = routes.flatMap((route, at) =>
    route.slice(1).map((point, before) => ({ ...between(route[before], point), net: wires[at].from })),
  );
  const faulty = segments.filter(
    (a) =>
      a.slanted ||
      [...boxes.values()].some((box) => overlap(a, box)) ||
      segments.some((b) => a.net !== b.net && a.upright === b.upright && overlap(a, b)),
  );
  expect([routes.length, faulty, overlapping([...boxes.values()])]).toEqual([90, [], []]);
});

test("a floorplan has its origin at the lower left", () => {
  const region = (name: string, y: number) => ({ name, kind: "UNIT", x: 0, y, width: 10, height: 5 });
  const blocks = [{ ...region("cells", 0), height: 10, regions: [region("low", 0), region("high", 5)] }];
  const [low, high] = itemsOf(draw.drawFloorplan({ width: 10, height: 10, blocks, channels: [] }), "data-unit");
  expect(low.y).toBe(high.y + high.height);
});

test("a Pareto plot takes one point, measurements and missing figures", () => {
  const plot = (points: draw.ParetoPoint[]) => draw.drawPareto({ xLabel: "latency", yLabel: "area", points });
  const point = { id: "a", x: 0, y: 5, measured: { x: 0, y: 6 } };
  expect(itemsOf(plot([point, { id: "b", x: 1, y: NaN }]), "data-point").map(({ title }) => title)).toEqual([
    "latency: 0, area: 5\nmeasured latency: 0, area: 6",
  ]);
  expect(plot([])).toContain("no points");
});
