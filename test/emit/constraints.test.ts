import { execa } from "execa";
import { expect, test } from "vitest";
import { exceptionsOf } from "../../src/emit/constraints/exceptions.js";
import type { PointGraph } from "../../src/emit/constraints/points.js";
import { ACCUMULATOR, TWO_PRODUCTS, project } from "../support/project.js";

const SHARED = [
  { name: "mul", limit: 1 },
  { name: "add", limit: 1 },
];
const DIVISION = "unsigned short f(unsigned short a, unsigned short b) { return a / b; }";
const VOLUME = "unsigned char f(unsigned char a, unsigned char b, unsigned char c) { return a * b * c; }";
const CHAINS = `typedef unsigned _BitInt(11) word;
word f(word a, word b, word c) {
  word p = a * b + c;
  return p * a + b;
}`;
const ARRAYS = `unsigned char f(unsigned char i, unsigned char x) {
  static unsigned char seen[8];
  static const unsigned char weights[8] = {3, 9, 1, 77, 5, 200, 7, 8};
  unsigned char old = seen[i & 7];
  seen[x & 7] = old * weights[i & 7] * x;
  return old;
}`;

test.each([
  ["a shared multiplier", TWO_PRODUCTS, { clock: 2.6, units: SHARED, chaining: "none" }],
  ["held chains", CHAINS, { clock: 3.3, units: SHARED, chaining: "any" }],
  ["a paced divider", DIVISION, { clock: 3 }],
  ["memories", ARRAYS, { clock: 2.7, units: SHARED }],
  ["overlapped calls behind a stream", VOLUME, { clock: 2.5, ii: 4, units: SHARED, interface: "axi-stream" }],
] as const)(
  "%s: timing is met with the SDC, but not without it or at a quarter of the period",
  async (_, text, options) => {
    const { make, read, write } = await project(text, options);
    const sdc = read("f.sdc");
    const met = await make("time");
    expect(met.all).not.toMatch(/^(Warning|Error)/m);
    expect(met.exitCode, met.all).toBe(0);

    const clockOnly = /^create_clock.*$/m.exec(sdc)?.[0] ?? "";
    for (const wrong of [clockOnly, sdc.replace(/-period \S+/, `-period ${options.clock / 4}`)]) {
      write("f.sdc", wrong);
      expect(await make("time")).toMatchObject({ exitCode: 2, all: expect.stringContaining("VIOLATED") as string });
    }
  },
);

type Project = Awaited<ReturnType<typeof project>>;

/** What OpenSTA answers, once `make time` has run. */
async function ask({ read, write, folder }: Project, query: string) {
  write(
    "query.tcl",
    read("timing.tcl").replace(/report_checks.*/, () => query),
  );
  return (await execa("sta", ["-no_splash", "-exit", "query.tcl"], { cwd: folder })).stdout;
}

/** Each select that starts a multicycle path in the SDC, with the cells that OpenSTA finds before it. */
async function cellsBeforeSelects(built: Project) {
  const relaxed = built.read("f.sdc").match(/^set_(multicycle_path|max_delay)(.*\\\n)*.*/gm) ?? [];
  expect(relaxed.join()).not.toMatch(/-from .*controller/);
  const selects = new Set(relaxed.flatMap((command) => command.match(/[\w/]*controller\/\w+(\[\*\])?/g) ?? []));
  const queries = [...selects].map(
    (pins) => `foreach pin [get_pins {${pins}}] { report_checks -through $pin -fields {input_pins net} }`,
  );
  const stdout = await ask(built, queries.join("\n"));
  const paths = stdout.split("Startpoint:").slice(1);
  expect(paths.length, stdout).toBeGreaterThanOrEqual(selects.size);
  const launches = paths.map((path) => path.slice(0, path.search(/[v^] \S*datapath\//)));
  return launches.map((path) => [...new Set(path.match(/(?<=[v^] \S*controller\/\S+ \()\w+/g))].join(" "));
}

const LOOP = `unsigned char f(unsigned char a, unsigned char b, unsigned char n) {
  for (n &= 3; n; n--) { a = a * b; b = a * n; }
  return a;
}`;

test.each([
  ["a loop", LOOP, {}],
  ["binary codes and a clock enable", LOOP, { stateEncoding: "binary", clockEnable: true }],
  ["Gray codes and an asynchronous reset", LOOP, { stateEncoding: "gray", resetStyle: "asynchronous" }],
  ["one flag for each state", LOOP, { stateEncoding: "one-hot", resetStyle: "asynchronous", clockEnable: true }],
  ["overlapped calls", TWO_PRODUCTS, { ii: 4 }],
] as const)("%s: a select starts a multicycle path only straight from a flip-flop", async (_, text, options) => {
  const built = await project(text, { clock: 3.2, units: SHARED, chaining: "none", ...options });
  const { all, exitCode } = await built.make("simulate", "time");
  expect(exitCode, all).toBe(0);
  const cells = await cellsBeforeSelects(built);
  expect(cells.length).toBeGreaterThan(0);
  for (const before of cells) expect(before).toMatch(/^DFF\w+$/);
});

test("with decoded control, only a multicycle path gives a select flip-flops", async () => {
  const controller = async (clock: number) =>
    (await project(TWO_PRODUCTS, { clock, units: SHARED, chaining: "none", decodedControl: true })).read(
      "f_controller.v",
    );
  expect(await controller(2.6)).toMatch(/_sel <= next_/);
  expect(await controller(20)).not.toMatch(/_sel <=/);
});

test("registers joined by a slow and a quick unit keep one cycle through the quick one", async () => {
  const text = "unsigned char f(unsigned char a, unsigned char b) { a *= b; a += b; a *= b; return a; }";
  const built = await project(text, { clock: 2.8, units: SHARED, chaining: "none" });
  await built.make("time");
  const worstThrough = async (unit: string) => {
    const stdout = await ask(built, `report_checks -through [get_pins {datapath/u_${unit}/y[*]}]`);
    const [end, edge] = [/Endpoint: (\S+)\//, /(\S+) +clock clk \(rise edge\)(?![^]*rise edge\))/].map(
      (pattern) => pattern.exec(stdout)?.[1],
    );
    return { end, edge: Number(edge) };
  };
  const [quick, slow] = [await worstThrough("adder1"), await worstThrough("multiplier1")];
  expect([quick.edge, slow.edge]).toEqual([2.8, 5.6]);
  expect(quick.end).toBe(slow.end);
});

test("a chain gets its own time in OpenSTA, not that of its slow part", async () => {
  const text =
    "unsigned char f(unsigned char a, unsigned char b, unsigned char c) { a *= b; a = a * b * c; return a * b; }";
  const built = await project(text, { clock: 3, units: [{ name: "mul", limit: 2 }], chaining: "any" });
  const sdc = built.read("f.sdc");
  const [command, options] = /^set_max_delay 9((?:.*\\\n)*.*)/m.exec(sdc) ?? [""];
  const { all, exitCode } = await built.make("time");
  expect(all).not.toMatch(/^(Warning|Error)/m);
  expect(exitCode, all).toBe(0);
  expect(await ask(built, `report_checks ${options}`)).toMatch(/ 9\.00 +max_delay/);

  built.write("f.sdc", sdc.replace(command, ""));
  expect(await ask(built, `report_checks ${options}`)).toMatch(/ 6\.00 +clock clk/);
});

test("a design whose every path fits gets only its clock", async () => {
  const { read } = await project(ACCUMULATOR, { clock: 20 });
  for (const name of ["f.sdc", "f.xdc"])
    expect(read(name).match(/^[^#\n].*/gm)).toEqual(["create_clock -name clk -period 20 [get_ports clk]"]);
});

test("the XDC has the paths of the SDC, and keeps every instance that they name", async () => {
  const { read } = await project(TWO_PRODUCTS, { clock: 2.6, units: SHARED });
  const commands = (name: string) => read(name).match(/^set_(?!property).*/gm);
  expect(commands("f.xdc")).toEqual(commands("f.sdc"));
  const named = read("f.xdc").match(/(datapath\/\w+|controller)(?=\/)/g) ?? [];
  expect(named).toContain("datapath/u_multiplier1");
  for (const instance of named) expect(read("f.xdc")).toContain(`KEEP_HIERARCHY TRUE [get_cells ${instance}]`);
});

// A register feeds the units 1 and 2, unit 1 also feeds unit 2, and the end takes either.
const place = (cells: string) => ({ pins: [], cells, loads: [] });
const [source, first, second] = ["source", "first", "second"].map(place);
const end = { ...place("end"), inputs: [1, 2] };
const CHAIN: PointGraph = {
  origins: [
    { kind: "source", point: source },
    { kind: "logic", point: first, inputs: [0] },
    { kind: "logic", point: second, inputs: [0, 1] },
  ],
  ends: [end],
  state: end,
  statuses: [],
  paced: [],
};

test.each([
  ["the quickest use of a path decides", { "1": [3, 2] }, ["first 2", "second unused", "first second unused"]],
  ["a held chain does not relax its quick parts", { "1": [1], "2": [1], "1,2": [2] }, ["first second 2"]],
  ["a quick chain holds back its parts", { "1": [3], "2": [3], "1,2": [1] }, []],
  [
    "a longer chain outranks its slow part",
    { "1": [2], "2": [1], "1,2": [3] },
    ["first 2", "first second 3 outranking"],
  ],
])("%s", (_, uses, expected) => {
  const transfers = Object.entries<number[]>(uses).flatMap(([route, ages]) =>
    ages.map((cycles) => ({ source, end, cycles, route: route.split(",").map(Number) })),
  );
  const described = exceptionsOf(CHAIN, transfers, 9).exceptions.map(({ crossed, cycles, overrides }) =>
    [
      ...crossed.map(({ cells }) => cells),
      cycles < Infinity ? cycles : "unused",
      ...(overrides ? ["outranking"] : []),
    ].join(" "),
  );
  expect(described).toEqual(expected);
});
