import { beforeAll, describe, expect, it } from "vitest";
import { metricChanges } from "../../src/edit/changes.js";
import type { Edit } from "../../src/edit/edit.js";
import { findHints } from "../../src/edit/hints.js";
import { rebuildOptions } from "../../src/edit/recipe.js";
import { resynthesize } from "../../src/edit/revise.js";
import { builtInLibrary } from "../../src/library/load.js";
import { synthesize } from "../../src/synthesize/synthesize.js";
import { cSource } from "../support/designs.js";
import { byHand, edited, IN_GHDL, moduleOf, refusal, revised, solve, type Solved, starts } from "./support.js";

const library = {
  name: "small",
  modules: [
    moduleOf("add", "add", 10),
    moduleOf("sub", "sub", 10),
    moduleOf("mul", "mul", 20, 100),
    moduleOf("lean", "mul", 35, 60),
  ],
};
const source = cSource(`int f(int a, int b, int c, int d) {
  int p = a * b, q = c * d, s = a - d;
  return (p + q) * s;
}`);
const options = {
  clock: 20,
  chaining: "single",
  disabledPasses: ["tree-balancing"],
  units: [{ name: "mul", limit: 1 }],
} as const;
const decisions = byHand(20, { add: 1, sub: 1, mul: 1 }, [
  ["mul1", "mul", 0],
  ["sub1", "sub", 0],
  ["mul2", "mul", 1],
  ["add1", "add", 2],
  ["mul3", "mul", 3],
]);

let parent: Solved;
beforeAll(async () => {
  parent = await solve(source, library, { ...options, decisions });
});

const unitsOf = ({ report }: Solved) =>
  report.binding.units.map(({ name, operations }) => `${name}: ${operations.join(" ")}`);
const registerOf = ({ report }: Solved, value: string) =>
  report.binding.registers.find(({ values }) => values.includes(value));

describe("a legal edit", () => {
  it("moves one operation, and keeps the others and the units", async () => {
    const child = await edited(parent, { kind: "move", operation: "sub1", step: 2 });
    expect(starts(child)).toEqual({ ...starts(parent), sub1: 2 });
    expect(unitsOf(child)).toEqual(unitsOf(parent));
  });

  it("lengthens a block for an operation at its end, and shortens it again", async () => {
    const longer = await edited(parent, { kind: "move", operation: "mul3", step: 4 });
    expect(metricChanges(parent.report, longer.report)).toContainEqual({
      metric: "latency",
      unit: "ns",
      before: 80,
      after: 100,
      change: 20,
    });
    expect((await edited(longer, { kind: "move", operation: "mul3", step: 3 })).report.files).toEqual(
      parent.report.files,
    );
  });

  it("gives an operation a unit of its own, swaps its module, and takes it back", async () => {
    const apart = await edited(parent, { kind: "rebind-operation", operation: "mul3" }, { units: [] });
    expect(unitsOf(apart)).toEqual(expect.arrayContaining(["mul1: mul1 mul2", "mul2: mul3"]));
    const lean = await edited(apart, { kind: "swap-module", unit: "mul2", module: "lean" });
    expect(lean.report).toMatchObject({ steps: 5, units: { mul: 1, lean: 1 } });
    const back = await edited(lean, { kind: "rebind-operation", operation: "mul3", unit: "mul1" });
    expect([back.report.steps, unitsOf(back)]).toEqual([4, unitsOf(parent)]);
  });

  it("gives a value a register of its own, and takes it back", async () => {
    const apart = await edited(parent, { kind: "rebind-value", value: "p" });
    expect(registerOf(apart, "p")?.values).toEqual(["p"]);
    const [neighbour] = registerOf(parent, "p")?.values ?? [];
    const back = await edited(apart, {
      kind: "rebind-value",
      value: "p",
      register: registerOf(apart, neighbour)?.name,
    });
    expect(back.report.registers).toBe(parent.report.registers);
  });

  it("splits the named operations off a state, and merges them back", async () => {
    const split = await edited(parent, { kind: "split-state", state: "step_0", operations: ["sub1"] });
    expect(starts(split)).toEqual({ mul1: 0, sub1: 1, mul2: 2, add1: 3, mul3: 4 });
    expect(starts(await edited(split, { kind: "merge-states", state: "step_0" }))).toEqual(starts(parent));
  });

  it("merges states into a chain at a longer clock, and stretches that chain", async () => {
    const merged = await edited(parent, { kind: "merge-states", state: "step_1", fitClock: true });
    expect(merged.report).toMatchObject({ clock: 30, steps: 3 });
    const stretched = await edited(
      merged,
      { kind: "stretch-state", state: "step_1", cycles: 2, fitClock: true },
      IN_GHDL,
    );
    expect(stretched.report).toMatchObject({ clock: 20, steps: 4, verification: { passed: true } });
  });

  it("gives each state the cycles that a new clock needs", async () => {
    const faster = await edited(parent, { kind: "set-clock", clock: 10 });
    expect(starts(faster)).toEqual({ mul1: 0, sub1: 0, mul2: 2, add1: 4, mul3: 5 });
    expect(starts(await edited(faster, { kind: "set-clock", clock: 20 }))).toEqual(starts(parent));
  });
});

describe("an illegal edit", () => {
  it.each<[Edit, RegExp]>([
    [
      { kind: "move", operation: "add1", step: 0 },
      /^edit-conflict: add1 would start in step 0, but it needs mul2, which starts in step 1 and is ready in step 2$/,
    ],
    [
      { kind: "move", operation: "mul1", step: 3 },
      /add1 would start in step 2, but it needs mul1, which starts in step 3/,
    ],
    [
      { kind: "move", operation: "mul2", step: 0 },
      /step 0 would run mul1 and mul2, so the design needs 2 units against the limit mul=1/,
    ],
    [{ kind: "pin", operation: "mul3", step: 9 }, /mul3 can start in steps 0 to 4 of its block, not in 9/],
    [{ kind: "move", operation: "mull", step: 0 }, /^unknown-operation: .*did you mean 'mul1'/],
    [{ kind: "move", operation: "mul1" }, /^invalid-edit: a move edit needs 'step'/],
    [{ kind: "branch", operation: "mul1", step: 1 }, /^invalid-edit: .* not 'step'/],
    [{ kind: "unpin", operation: "mul1" }, /mul1 is not pinned/],
    [{ kind: "rebind-operation", operation: "mul1" }, /^edit-conflict: 2 units count against the limit mul=1/],
    [{ kind: "rebind-operation", operation: "mul1", unit: "add1" }, /module add cannot perform mul1/],
    [{ kind: "rebind-value", value: "a", register: "b_reg" }, /a and b would both need b_reg in state step_0/],
    [
      { kind: "swap-module", unit: "mul1", module: "lean" },
      /add1 would start in step 2, but it needs mul2, .* ready in step 3/,
    ],
    [{ kind: "swap-module", unit: "mul1", module: "fast" }, /^unknown-module/],
    [{ kind: "split-state", state: "step_0", operations: ["add1"] }, /add1 does not start in step_0/],
    [{ kind: "split-state", state: "step_2" }, /^edit-not-applicable: step_2 has no operation to move/],
    [{ kind: "merge-states", state: "step_1" }, /add1, chained after mul2, needs 30 ns, but has 20 ns from step 1/],
    [{ kind: "merge-states", state: "step_3" }, /step_3 is the last state of its block/],
    [{ kind: "stretch-state", state: "step_0", cycles: 0 }, /2 to 64 cycles, not 0/],
    [{ kind: "branch", operation: "add1" }, /only a select can become a branch/],
    [{ kind: "set-clock", clock: -1 }, /the clock must be from/],
    [{ kind: "set-clock", clock: 0.001 }, /steps/],
  ])("is refused: %j", async (edit, message) => {
    expect(await refusal(parent, edit)).toMatch(message);
  });

  it("names both operations that would share a unit", async () => {
    const parallel = await edited(parent, { kind: "move", operation: "mul2", step: 0 }, { units: [] });
    const message = await refusal(parallel, { kind: "rebind-operation", operation: "mul2", unit: "mul1" });
    expect(message).toBe("edit-conflict: mul1 (step 0) and mul2 (step 0) would need one unit at once");
  });

  it("keeps a deadline", async () => {
    const due = { ...parent, options: { ...parent.options, steps: 4 } };
    expect(await refusal(due, { kind: "stretch-state", state: "step_0", cycles: 2 })).toMatch(/^edit-conflict: .*5.*4/);
  });

  it("leaves the steps of overlapping calls alone, but not their binding", async () => {
    const overlapped = await solve(source, library, { ...options, ii: 3 });
    expect(await refusal(overlapped, { kind: "merge-states", state: "step_0" })).toMatch(
      /^edit-not-applicable: .* ii of 3/,
    );
    const { report } = await edited(
      overlapped,
      { kind: "rebind-operation", operation: "mul3" },
      { ...IN_GHDL, units: [] },
    );
    expect(report).toMatchObject({ ii: 3, verification: { passed: true } });
  });

  it("stretches no state on a target without multicycle paths", async () => {
    const fpga = await solve(cSource("char f(char a, char b) { return a + b; }"), builtInLibrary("ice40-hx8k"));
    expect(await refusal(fpga, { kind: "stretch-state", state: "step_0", cycles: 2 })).toMatch(/no multicycle paths/);
  });
});

describe("a pin", () => {
  const rerun = async (solved: Solved, changes = {}) => revised(await resynthesize(solved, changes));

  it("survives a new run, which is optimal only if the pin costs nothing", async () => {
    const free = await rerun(await edited(parent, { kind: "pin", operation: "sub1", step: 2 }));
    expect([starts(free).sub1, free.report.steps, free.report.optimal]).toEqual([2, 4, true]);

    const costly = await rerun(await edited(parent, { kind: "pin", operation: "mul3", step: 4 }), { units: [] });
    expect([starts(costly).mul3, costly.report.optimal, costly.report.lowerBound]).toEqual([4, false, 3]);
  });

  it("holds against a move and against the binder, and follows its state", async () => {
    const pinned = await edited(parent, { kind: "pin", operation: "sub1", step: 1 });
    expect(await refusal(pinned, { kind: "move", operation: "sub1", step: 0 })).toMatch(/sub1 is pinned/);
    expect(starts(await rerun({ ...pinned, options: { ...pinned.options, binderEffort: 1 } })).sub1).toBe(1);
    const later = await edited(pinned, { kind: "stretch-state", state: "step_0", cycles: 3 });
    expect(later.options.pinnedOperations).toEqual([{ operation: "sub1", step: 3 }]);
    expect((await edited(later, { kind: "unpin", operation: "sub1" })).options.pinnedOperations).toEqual([]);
  });

  it("is checked by the verifier, and named when it cannot be met", async () => {
    const pinnedOperations = [{ operation: "mul3", step: 0 }];
    await expect(synthesize(source, { ...rebuildOptions(parent), pinnedOperations })).rejects.toThrow(
      "mul3 starts in step 3, but is pinned to step 0",
    );
    await expect(solve(source, library, { ...options, pinnedOperations })).rejects.toThrow("with mul3 in step 0");
  });
});

describe("hints", () => {
  it("predict what each edit then gives", async () => {
    const slow = await edited(parent, { kind: "move", operation: "mul3", step: 4 });
    const { suggestions, shape } = await findHints(slow);
    const gains = suggestions.map(({ gain }) => gain);
    expect(gains).toEqual(gains.toSorted((a, b) => b - a));
    expect(suggestions.find(({ edit }) => edit.kind === "merge-states")).toMatchObject({ gain: 20 });
    for (const { edit, callLatency } of [...suggestions, shape[0]])
      expect((await edited(slow, edit)).report.latency).toBe(callLatency);
  });

  it("count every path, list only the longest, and mark loops", async () => {
    const tests = [0, 1, 2, 3, 4, 5].map((bit) => `if (a & ${1 << bit}) b += ${bit + 1};`).join(" ");
    const branching = cSource(`char f(char a, char b) { ${tests} while (b > 9) b -= 9; return b; }`);
    const solved = await solve(branching, builtInLibrary("osu018"), { disabledPasses: ["if-conversion"], clock: 5 });
    const { paths, pathCount } = await findHints(solved);
    expect([pathCount, paths.length, paths[0].cycles]).toEqual([128, 32, solved.report.steps]);
    expect(paths.map(({ cycles }) => cycles)).toEqual(paths.map(({ states }) => states.length).sort((a, b) => b - a));
    expect(paths[0].repeated).not.toEqual([]);
  });
});
